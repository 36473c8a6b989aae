"""Reads numbers, lists and ``Instance(…)`` in Python's syntax, in one pass. Nothing is run.

Python's own parser is not used. In a browser, a long enough ``1+1+…`` overflows its stack, which
stops every board on the page.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from facreloc.model.instance import Instance
from facreloc.model.numbers import plain

HINT = "Give Instance(start=…, locations=[[…], …]), or just numbers, with a row for each stage"
NUMBER = re.compile(r"[-+]?(\d+/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,3})?)")
IMPORT = re.compile(r"(^|(?<=;))[ \t]*(from +[\w.]+ +)?import\b( *\([^()]*\)|[^\n;]*);?", re.M)
TOKEN = re.compile(r"[][(),=;]|[^][(),=;]+")  # a punctuation mark, or the text between two marks
CLOSING = {"[": "]", "(": ")"}
PARTS = ["start", "locations", "weights"]


def number(text: str) -> Fraction:
    """The exact value of an integer, a decimal or a fraction."""
    if not NUMBER.fullmatch(text):
        raise ValueError(f"{text[:30]!r} is not a number" if text else "a number is missing")
    try:
        return Fraction(text)
    except ValueError:  # Python reads no integer of over 4,300 digits
        raise ValueError(f"{text[:10]}… has too many digits") from None


def literal(text: str) -> Any:
    """Read an instance or a list. It may follow imports, and may be assigned to a name."""
    tokens = _Tokens(text)
    tokens.name()
    if tokens.take("Instance"):
        value: Any = _instance(tokens)
    elif tokens.peek() in CLOSING:
        value = _value(tokens)
    else:
        raise ValueError(HINT)
    tokens.take(";")
    if tokens.peek():
        raise ValueError(HINT)
    return value


class _Tokens:
    """The punctuation marks and words of a text, without its comments and imports."""

    def __init__(self, text: str) -> None:
        text = "\n".join(line.partition("#")[0] for line in text.splitlines())
        text = IMPORT.sub(lambda found: "\n" * found[0].count("\n"), text)
        self._left: list[tuple[str, int]] = []  # tokens and their line numbers, in reverse order
        self.line = line = 1  # the line number of the last token taken
        for token in TOKEN.findall(text):
            if word := token.strip():
                self._left.append((word, line + token[: token.index(word)].count("\n")))
            line += token.count("\n")
        self._left.reverse()

    def peek(self, ahead: int = 0) -> str:
        return self._left[-1 - ahead][0] if ahead < len(self._left) else ""

    def pop(self) -> str:
        if not self._left:
            return ""
        token, self.line = self._left.pop()
        return token

    def take(self, wanted: str) -> bool:
        """Consume the next token if it is ``wanted``, and return whether it was."""
        return self.peek() == wanted and bool(self.pop())

    def name(self) -> str | None:
        """Consume ``name =`` if that comes next, and return the name."""
        if self.peek(1) != "=" or not self.peek().isidentifier():
            return None
        name = self.pop()
        self.pop()
        return name

    def entries(self) -> Iterator[None]:
        """Consume a list's brackets and commas. At each yield, the caller reads one entry."""
        opening, line = self.pop(), self.line
        if opening not in CLOSING:
            raise ValueError(HINT)
        while not self.take(closing := CLOSING[opening]):
            if not self.peek():
                raise ValueError(f"Line {line}: {opening!r} was never closed")
            yield
            if not self.take(",") and self.peek() not in (closing, ""):
                found = self.pop()[:30]
                raise self.fault(f"expected a comma or {closing!r}, but found {found!r}")

    def fault(self, cause: object) -> ValueError:
        return ValueError(f"Line {self.line}: {cause}")


def _instance(tokens: _Tokens) -> Instance:
    given = [(tokens.name(), _value(tokens)) for _ in tokens.entries()]
    names = [name or part for (name, _), part in zip(given, PARTS, strict=False)]
    if len(given) > len(PARTS) or sorted(names) not in (sorted(PARTS[:2]), sorted(PARTS)):
        raise ValueError("An Instance takes start, locations and optionally weights, each once")
    return Instance(**{name: value for name, (_, value) in zip(names, given, strict=True)})


def _value(tokens: _Tokens, depth: int = 0) -> Any:
    if tokens.peek() in CLOSING:
        if depth == 2:
            tokens.pop()
            raise tokens.fault("expected a number, but found a list")
        return [_value(tokens, depth + 1) for _ in tokens.entries()]
    if tokens.take("None"):
        return None
    if tokens.take("Fraction"):
        written = "/".join(tokens.pop() for _ in tokens.entries())
    else:
        written = tokens.pop()
    written = "/".join(part.strip() for part in written.split("/"))
    try:
        return plain(number(re.sub(r"^([-+])\s+", r"\1", written)))
    except ValueError as error:
        raise tokens.fault(error) from None
