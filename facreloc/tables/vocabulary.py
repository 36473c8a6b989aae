"""The words that the table reader recognises in labels."""

import re

YEAR_WORDS = {"year", "yr", "jahr", "année", "año", "anno", "ano"}
TIME = YEAR_WORDS | {
    *("stage", "t", "time", "period", "step", "round", "wave", "term", "election", "session"),
    *("minute", "hour", "day", "week", "wk", "month", "quarter", "season", "date", "datetime"),
    *("timestamp", "datum", "fecha", "monat", "mois", "mes", "woche", "semaine", "semana", "jour"),
    *("zeit", "kw", "quartal"),
}
UNITS = TIME | {"h", "s", "m", "k", "q", "w"}  # of a year's parts, as in 2020Q1
_MONTHS = "january february march april may june july august september october november december"
MONTHS = {name[:n]: k for k, name in enumerate(_MONTHS.split(), 1) for n in (3, 9)} | {"sept": 9}
AGENT = {"agent", "id", "label", "name", "voter", "country", "nom", "nombre", "nome", "naam"}
PLACE = {"station", "site", "subject"}  # titles that may also mean a column of agents
# Names that the columns of a long table often have.
LONG = AGENT | PLACE | {"location", "value", "weight"}
# Words in the title of a column of notes.
NOTES = {
    *("source", "sources", "note", "notes", "footnote", "footnotes", "comment", "comments"),
    *("remark", "remarks"),
}
# Words in the label of a line under the table, as in "Source" or "Prepared by".
CREDITS = NOTES | {
    *("legend", "key", "unit", "units", "data", "updated", "update", "by"),
    *("from", "author", "contact", "copyright", "licence", "license", "quelle", "fuente", "fonte"),
}
ROW_NUMBER = {"", "x", "index", "unnamed: 0", "no", "nr"}

_TOTAL = "totals?|grand total|subtotal|(ins)?gesamt|totaal|totale|итого|всего|合计|总计|合計"
_OTHERS = "sum|summe|mean|average|avg|moyenne|median|std|minimum|maximum|overall|all|[(]all[)]"
_MARK = r"( ?[(\[]\w[)\]]|[ :.*¹²³])*"  # as in Total: and Mean (1)
is_total = re.compile(rf"(?i:{_TOTAL}){_MARK}").fullmatch
is_summary = re.compile(rf"(?!ALL$)(?i:{_TOTAL}|{_OTHERS}){_MARK}").fullmatch  # ALL: a currency


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def mentions(label: str, known: set[str]) -> bool:
    """Whether a label contains one of these words. Of geo\\time, only the first part counts."""
    words = words_of(label.split("\\")[0])
    return any(word in known for word in words if len(word) > 1 or len(words) == 1)
