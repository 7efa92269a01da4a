"""Any text as LaTeX that prints that text, under pdflatex and with no package."""

import re
import unicodedata

from toppleone.expressions.greek import LETTERS

_COMMANDS = (
    "≈approx √surd ∞infty ±pm ∓mp ×times ÷div ≤le ≥ge ⩽le ⩾ge ≠ne ≡equiv ∼sim ≃simeq ≅cong ≪ll ≫gg "
    "∝propto ·cdot ⋅cdot ∗ast ⋆star •bullet ∘circ →to ←leftarrow ↑uparrow ↓downarrow ⇒Rightarrow "
    "↔leftrightarrow ⇔Leftrightarrow ↗nearrow ↘searrow ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap "
    "∅emptyset ∂partial ∇nabla ∑sum ∏prod ∫int ∀forall ∃exists ¬neg ℓell †dagger ‡ddagger ⌊lfloor "
    "⌋rfloor ⌈lceil ⌉rceil ⟨langle ⟩rangle ⋯cdots ∣mid ∆Delta ϑvartheta ϕphi φvarphi ϵepsilon "
    "εvarepsilon ςvarsigma ϱvarrho ϖvarpi µmu"
)
_UPRIGHT = r"\mathrm"
_LIKE_LATIN = dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX", strict=True))
MATH = (
    {letter: f"\\{name}" for name, letter in LETTERS.items()}
    | {word[0]: f"\\{word[1:]}" for word in _COMMANDS.split()}
    | {letter: f"{_UPRIGHT}{{{latin}}}" for letter, latin in _LIKE_LATIN.items()}
    | {"−": "-", "<": "<", ">": ">", "|": "|", "′": "{}'", "″": "{}''", "°": r"{}^\circ"}
    | {"{": r"\{", "}": r"\}", "\\": r"\backslash", "«": r"\ll", "»": r"\gg"}
)
_TEXT = (
    {sign: f"\\{sign}" for sign in "&%$#_"}
    | {
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "`": r"\`{}",
        '"': r"\texttt{\char34}",
    }
    | {"[": "{[}", "*": "{*}"}  # after \\, they would be read as its argument
    | {"–": "--{}", "—": "---{}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", "„": ",,"}
    | {"‐": "-", "‑": "-", "⁄": "/", "∕": "/", "§": r"\S{}", "¶": r"\P{}", "£": r"\pounds{}"}
    | {
        w[0]: f"\\{w[1:]}{{}}"
        for w in ["ßss", "æae", "ÆAE", "œoe", "ŒOE", "øo", "ØO", "łl", "ŁL", "ıi"]
    }
    | {"đ": r"\={d}", "Đ": "D", "€": "EUR", "‰": r"\%o"}
)
# By combining character: the accent in text, and in mathematics.
_ACCENTS = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0305": ("=", "bar"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"),
    "\u030b": ("H", "ddot"),
    "\u030c": ("v", "check"),
    "\u0323": ("d", "underline"),
    "\u0326": ("c", "underline"),
    "\u0327": ("c", "underline"),
    "\u0328": ("c", "underline"),
}
_CLUSTER = re.compile(f".[{''.join(_ACCENTS)}]{{0,3}}", re.DOTALL)
_NEGATIVE = re.compile(r"(?<![\w.])-(?=\.?\d)")


def tex(text: str, room: float = 12) -> str:
    r"""A word of over `room` ems may break. What LaTeX's fonts lack is shown by its code point.

    >>> print(tex(r"θ̂ ≈ -1 & \input x² 中"))
    $\hat{\theta}$ $\approx$ $-$1 \& $\backslash$input x\textsuperscript{2} {[}U+4E2D]
    """
    words = []
    for word in _NEGATIVE.sub("−", text).split():
        signs = [_cluster(cluster) for cluster in _CLUSTER.findall(word)]
        for at in range(1, len(signs)):
            if signs[at] in ("-", "'") and signs[at - 1].endswith(signs[at]):  # no ligature
                signs[at - 1] += "{}"
        if ems(word) > room:
            signs = [sign + r"\hskip0pt plus1em\relax{}" for sign in signs]
        words.append("".join(signs))
    return " ".join(words)


def _cluster(cluster: str) -> str:
    base, marks = cluster[0], cluster[1:]
    if base in MATH:
        return f"${_accented(MATH[base], marks, in_math=True)}$"
    if base.isascii() and base.isalnum() and marks[1:]:  # accents stack only in mathematics
        return f"${_accented(f'{_UPRIGHT}{{{base}}}', marks, in_math=True)}$"
    if base in _TEXT or " " < base <= "~":
        return _accented(_TEXT.get(base, base), marks if base.isalnum() else "", in_math=False)
    if unicodedata.category(base) in ("Cc", "Cf") or base in _ACCENTS:
        return ""
    kind, *codes = unicodedata.decomposition(base).split() or [""]
    parts = "".join(chr(int(code, 16)) for code in (kind, *codes) if code[:1] not in "<")
    if not parts:
        return f"{{[}}U+{ord(base):04X}]"
    plain = "".join(map(_cluster, _CLUSTER.findall(parts + marks)))
    script = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(kind)
    return f"{script}{{{plain}}}" if script else plain


def _accented(letter: str, marks: str, in_math: bool) -> str:
    for mark in marks:
        letter = f"\\{_ACCENTS[mark][in_math]}{{{letter}}}"
    return letter


def ems(text: str) -> float:
    """The width of `text` once typeset, or a little more.

    >>> ems("0.25"), ems("中") > 4
    (1.79, True)
    """
    return round(sum(map(_width, _NEGATIVE.sub("−", text))), 2)


def _width(sign: str) -> float:
    if sign in _ACCENTS:
        return 0.0
    if sign in " -()fijlrst/":
        return 0.5 if sign == "/" else 0.4
    if sign in ".,:;'![]|":
        return 0.29
    if sign.isascii() and sign not in "MWmw":
        return 0.5 if sign.isdigit() else 0.56 if sign.islower() else 0.85
    letters = 3 if sign in "€‰" else len(unicodedata.normalize("NFKC", sign))
    return 5.5 * _cluster(sign).count("U+") or 1.1 * letters
