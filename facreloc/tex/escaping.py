"""Translate any text into LaTeX that prints that same text."""

import re
import unicodedata
from collections.abc import Iterator

# Each sign is followed by the name of its command in TeX's math mode.
_NAMED = """
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa
    λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell
    ≈approx ≤le ≥ge ≠ne ≡equiv ∼sim ≪ll ≫gg ∝propto ∈in ∉notin ⊂subset ⊆subseteq ⊃supset ⊇supseteq
    ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ ∩cap ∪cup ∖setminus ∧wedge ∨vee ¬neg ∀forall ∃exists
    ∞infty ∅emptyset √surd ∑sum ∏prod ∫int ∂partial ∇nabla ⋯cdots
    ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ⟨langle ⟩rangle ‖Vert
    →to ←leftarrow ↔leftrightarrow ↑uparrow ↓downarrow ↦mapsto ⇒Rightarrow ⇔Leftrightarrow
    ⩽le ⩾ge ∆Delta ∗ast ∣mid ⊕oplus ⊗otimes ⊥perp ⟹Longrightarrow ⟺Longleftrightarrow ⇐Leftarrow
    ✓surd ✗times
"""
SIGNS = {each[0]: each[1:] for each in _NAMED.split()}
# All the characters that need math mode. TeX has no command for a Greek letter that looks like a
# Latin one, so the Latin letter is used.
_MATHEMATICS = {sign: rf"\{name}" for sign, name in SIGNS.items()}
_MATHEMATICS |= {"−": "-", "′": "'", "″": "''", "<": "<", ">": ">", "|": "|", "≔": ":="}
_MATHEMATICS |= {  # of the fractions, the text fonts have only ½, ¼ and ¾
    sign: r"\frac{{{}}}{{{}}}".format(*unicodedata.normalize("NFKC", sign).split("⁄"))
    for sign in "⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
}
_MATHEMATICS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_MATHEMATICS |= {sign: rf"\mathbf{{{x}}}" for sign, x in zip("ℕℤℚℝ𝔼ℙ", "NZQREP", strict=True)}

# A [ or * at the start of a row would be read as an option of the \\ that ends the row before.
_TEXT = {"~": r"\~{}", "^": r"\^{}", "\\": r"\textbackslash{}", "[": "{[}", "*": "{*}"}
_TEXT |= {sign: rf"\{sign}" for sign in "&%$#_{}"}

_ACCENTS = {  # the command in text, and the command in math mode
    "\N{COMBINING TILDE}": ("~", "tilde"),
    "\N{COMBINING MACRON}": ("=", "bar"),
    "\N{COMBINING OVERLINE}": ("=", "bar"),
    "\N{COMBINING CIRCUMFLEX ACCENT}": ("^", "hat"),
    "\N{COMBINING DOT ABOVE}": (".", "dot"),
    "\N{COMBINING DIAERESIS}": ('"', "ddot"),
    "\N{COMBINING ACUTE ACCENT}": ("'", "acute"),
    "\N{COMBINING GRAVE ACCENT}": ("`", "grave"),
    "\N{COMBINING BREVE}": ("u", "breve"),
    "\N{COMBINING CARON}": ("v", "check"),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
_MARKS = "\u0300-\u036f"  # all combining accents
_ROOTED = r"\d+(?:\.\d+)?|[a-zA-Z]\b|\([a-zA-Z0-9+\-−/. ]+\)"  # a number, a letter or a plain sum
# A piece is translated as a whole: an index, a root or one character, followed by its accents.
_PIECE = re.compile(rf"([{_RAISED}]+|[{_LOWERED}]+|√(?:{_ROOTED})|.)([{_MARKS}]*)")
_DISPLAYED = re.compile(r"(?<![^\s(])\$\$([^$]+)\$\$")  # $$…$$ is not allowed in a cell
_LIGATURES = {"--", "''", "``", ",,", "!`", "?`"}  # TeX would print each pair as one other sign
_DOLLAR = re.compile(r"(?<!\\)\$")


def escaped(text: str, math: bool = False) -> str:
    r"""The text as one line of LaTeX. With ``math``, each ``$…$`` stays a formula.

    As in matplotlib, a text with an odd number of dollar signs has no formula, and ``\$`` stands
    for a dollar sign.

    >>> print(escaped("5% of ε"), escaped(r"$\bar{y}₁$ in \$", math=True))
    5\% of $\varepsilon$ $\bar{y}_{1}$ in \$
    """
    text = " ".join(unicodedata.normalize("NFC", text).split())
    if not math:
        return _as_text(text)
    parts = _DOLLAR.split(_DISPLAYED.sub(r"$\1$", text))
    if len(parts) % 2 == 0:
        parts = [text]
    return "".join(
        f"${_as_formula(part)}$" if i % 2 and part else _as_text(part.replace(r"\$", "$"))
        for i, part in enumerate(parts)
    )


def _as_text(text: str) -> str:
    pieces = []
    for letter, accents in _pieces(text):
        if formula := _sign(letter):
            pieces.append(f"${_accented(formula, accents, math=True)}$")
        else:
            if pieces and pieces[-1] + letter in _LIGATURES:
                pieces.append("{}")
            pieces.append(_accented(_TEXT.get(letter, letter), accents, math=False))
    return "".join(pieces)


def _as_formula(formula: str) -> str:
    """The user's own TeX, with Unicode signs translated, and with %, & and # escaped."""
    pieces: list[str] = []
    for letter, accents in _pieces(formula):
        if letter in "%&#" and pieces[-1:] != ["\\"]:
            letter = _TEXT[letter]
        elif not letter.isascii():
            letter = _sign(letter) or rf"\mbox{{{letter}}}"  # math mode silently drops a ½
        written = _accented(letter, accents, math=True)
        is_command = re.fullmatch(r"\\[a-zA-Z]+", written)  # then a space must follow it
        pieces.append(f"{written} " if is_command else written)
    return "".join(pieces)


def _sign(piece: str) -> str:
    """The piece in math mode, or the empty string if it does not need math mode."""
    if piece[0] in _RAISED + _LOWERED:
        index = unicodedata.normalize("NFKC", piece).replace("−", "-")
        return f"^{{{index}}}" if piece[0] in _RAISED else f"_{{{index}}}"
    if piece[0] == "√" and len(piece) > 1:
        under = piece[1:].strip("()").replace("−", "-")
        return rf"\sqrt{{{under}}}"
    return _MATHEMATICS.get(piece, "")


def _pieces(text: str) -> Iterator[tuple[str, str]]:
    """Each piece and its accents. A letter with an accent that is not in _ACCENTS stays whole."""
    for piece, marks in _PIECE.findall(text):
        bare, accents = piece, marks
        if len(piece) == 1:  # one character may include an accent, as ỹ does
            apart = unicodedata.normalize("NFD", piece + marks)
            bare, accents = apart[0], apart[1:]
        if all(accent in _ACCENTS for accent in accents):
            yield bare, accents
        else:
            yield piece + marks, ""


def _accented(written: str, accents: str, *, math: bool) -> str:
    for accent in accents:
        in_text, in_math = _ACCENTS[accent]
        written = rf"\{in_math if math else in_text}{{{written}}}"
    return written
