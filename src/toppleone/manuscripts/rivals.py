"""What papers compare with and the catalogue lacks: further laws, and other parameters.

A name here is only a proposal; the manuscript's numbers must confirm it.
"""


def _damped(term: str) -> str:
    return f"1 - (1 + {term})*exp(-theta*x)"


_CUBIC = "theta*x*((theta*x)^2 + 3*theta*x + 6)"
#: Names and abbreviations, with each cdf that goes by them.
RIVALS = {
    "Akash": [_damped("theta*x*(theta*x + 2)/(theta^2 + 2)")],
    "Shanker": [_damped("theta*x/(theta^2 + 1)")],
    "Sujatha": [_damped("theta*x*(theta*x + theta + 2)/(theta^2 + theta + 2)")],
    "Ishita": [_damped("theta*x*(theta*x + 2)/(theta^3 + 2)")],
    "Aradhana": [_damped("theta*x*(theta*x + 2*theta + 2)/(theta^2 + 2*theta + 2)")],
    "Pranav": [_damped(f"{_CUBIC}/(theta^4 + 6)")],
    "Rama": [_damped(f"{_CUBIC}/(theta^3 + 6)")],
    "Garima": [_damped("theta*x/(theta + 2)")],
    "Komal": [_damped("theta*x/(theta^2 + theta + 1)")],
    "Chris-Jerry|CJ": [_damped("theta*x*(theta*x + 2)/(theta + 2)")],
    "Zeghdoudi": [_damped("theta*x + (theta*x)^2/(theta + 2)")],
    "XLindley|XL": [_damped("theta*x/(1 + theta)^2")],
    "moment exponential|length-biased exponential|ME|LBE": [_damped("theta*x")],
    "Ailamujia": ["1 - (1 + 2*theta*x)*exp(-2*theta*x)"],
    "Bilal": ["1 - (3 - 2*exp(-x/theta))*exp(-2*x/theta)"],
    "quasi Lindley|QL|QLD": [_damped("theta*x/(alpha + 1)")],
    "two-parameter Lindley|extended exponential|TPL|TPLD": [
        _damped("alpha*theta*x/(theta + alpha)")
    ],
    "weighted Lindley|WL|WLD": [
        "(theta*gamma_cdf(alpha, theta*x) + alpha*gamma_cdf(alpha + 1, theta*x))/(theta + alpha)"
    ],
    "weighted exponential|WE": [_damped("(1 - exp(-alpha*theta*x))/alpha")],
    "logistic exponential|LE": ["1 - 1/(1 + (exp(theta*x) - 1)^alpha)"],
    "generalized half-normal|GHN": ["gamma_cdf(0.5, (x/theta)^(2*alpha)/2)"],
    "modified Weibull|MW|MWD": ["1 - exp(-alpha*x - theta*x^beta)"],
    "Weibull extension|modified Weibull extension|MWE": [
        "1 - exp(theta*alpha*(1 - exp((x/alpha)^beta)))"
    ],
    "linear failure rate|LFR": ["1 - exp(-alpha*x - beta*x^2)"],
}
#: Usual parameters of a baseline that no renaming or reciprocal of the catalogue's gives.
#: A parameter that stays is listed, so that the formula is solved for the other.
OTHER_PARAMETERS = {
    "weibull": [{"rate": "a^b", "b": "b"}],
    "frechet": [{"rate": "scale^shape", "shape": "shape"}],
    "loglogistic": [{"rate": "s^(-c)", "c": "c"}],
    "lognormal": [{"location": "ln(scale)"}, {"location": "ln(scale)", "variance": "sigma^2"}],
    "rayleigh": [
        {"rate": "1/(2*sigma^2)"},
        {"rate": "1/(sqrt(2)*sigma)"},
        {"variance": "sigma^2"},
    ],
    "gompertz": [{"rate": "a/b", "b": "b"}],
    "burr10": [{"rate": "lambda^2"}],
    "burr12": [{"rate": "scale^(-c)", "c": "c"}],
    "dagum": [{"rate": "scale^a", "a": "a"}],
    "power-generalized-weibull": [{"rate": "scale^(-beta)", "beta": "beta"}],
    "maxwell": [{"rate": "1/(2*sigma^2)"}, {"variance": "sigma^2"}],
    "normal": [{"variance": "sigma^2"}],
}
