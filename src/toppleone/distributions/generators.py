"""The catalogue's generators: each turns a baseline with cdf G into a further model."""

from toppleone.distributions.entry import Entry
from toppleone.distributions.generated import Generated
from toppleone.distributions.model import Model

GENERATORS = (
    Entry("topp-leone", "Topp-Leone", "(1 - (1 - G)^2)^alpha", "alpha"),
    Entry("marshall-olkin", "Marshall-Olkin", "1/(1 + alpha*(1 - G)/G)", "alpha"),
    Entry("exponentiated", "exponentiated", "G^alpha", "alpha"),
    Entry("kumaraswamy", "Kumaraswamy", "1 - (1 - G^alpha)^beta", "alpha beta"),
)


def Exponentiated(baseline: Model) -> Model:
    return Generated(GENERATORS[2].model, baseline)
