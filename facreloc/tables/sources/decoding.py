"""From bytes to text."""

import codecs
import re

CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "cp950"]
UNICODE = [
    "utf-32-le",
    "utf-32-be",
    "utf-16-le",
    "utf-16-be",
    "utf-8",
]  # known by their first bytes


def decoded(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding is a guess."""
    encoding = encoding or next((u for u in UNICODE if data.startswith("\ufeff".encode(u))), None)
    if not encoding and data.count(0) > len(data) / 5:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    notes = []
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ValueError(f"there is no encoding called {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"byte {error.start + 1} is not valid {encoding} text") from None
        lenient = data.decode("utf-8", "replace")
        if len(re.findall("[^\0-\x7f\ufffd]", lenient)) > lenient.count("\ufffd"):
            line = len(data[: error.start + 1].splitlines())
            raise ValueError(f"line {line}: a byte is not UTF-8, unlike the rest") from None
        encoding = _code_page(data)
        text = data.decode(encoding, "backslashreplace")
        notes = [f"The text is not UTF-8, and was read as {encoding}. `encoding=` overrides that."]
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise ValueError("this is not a text table or an .xlsx workbook: it holds binary data")
    return text, notes


def _code_page(data: bytes) -> str:
    """Guess the code page, which affects only labels. It is cp1252 unless another fits better."""
    from charset_normalizer import from_bytes

    chaos = {
        codecs.lookup(name).name: match.chaos
        for match in from_bytes(data, cp_isolation=CODE_PAGES)
        for name in match.could_be_from_charset
    }
    return min(CODE_PAGES, key=lambda page: round(chaos.get(page, 1), 1))
