"""The words that the reader knows. They add weight to a reading; none is needed to find one."""

import re

TIME = {
    *("stage", "t", "time", "period", "step", "round", "wave", "term", "election", "session"),
    *("minute", "hour", "day", "week", "wk", "w", "month", "quarter", "q", "season", "year", "yr"),
    *("date", "datetime", "timestamp", "datum", "fecha", "jahr", "année", "año", "anno", "ano"),
    *("monat", "mois", "mes", "woche", "semaine", "semana", "jour", "zeit", "kw", "quartal"),
}
AGENT = {"agent", "id", "label", "name", "voter", "country", "nom", "nombre", "nome", "naam"}
SUMMARY = {
    *("total", "totals", "grand total", "subtotal", "sum", "mean", "median", "average", "avg"),
    *("all", "overall", "(all)", "gesamt", "insgesamt", "summe", "totaal", "totale", "moyenne"),
    *("std", "minimum", "maximum", "итого", "всего", "合计", "总计", "合計"),
}
LONG = AGENT | {"location", "value", "weight", "station", "site", "subject"}  # of its columns
ROW_NUMBER = {"", "x", "index", "unnamed: 0", "no", "nr"}
# It may end in a mark, as Total: and Mean (1) do. ALL in capitals is a currency or a share.
SUMMARY_LABEL = (
    rf"(?!(?-i:ALL)$)(?:{'|'.join(map(re.escape, SUMMARY))})(?: ?[(\[]\w[)\]]|[ :.*¹²³])*"
)


def mentions(label: str, known: set[str]) -> bool:
    """Whether a column's name has such a word. In geo\\time the first part is the column's."""
    words = re.findall(r"[^\W_]+", label.casefold().split("\\")[0])
    return any(word in known for word in words if len(word) > 1 or len(words) == 1)


def is_summary(label: str) -> bool:
    return bool(re.fullmatch(SUMMARY_LABEL, label, re.IGNORECASE))
