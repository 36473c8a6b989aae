"""Find a sheet's header, and read the long or the wide layout as one list of records."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from facreloc.tables.cells import Cell, Row, Sheet, text_of
from facreloc.tables.stage_labels import kinds_of

LOOK = 100  # rows in which a header is sought
AGENT_HEADERS = {"", "agent", "id", "label", "name", "voter"}
SUMMARIES = {"total", "totals", "grand total", "sum", "mean", "median", "average"}


class Columns(NamedTuple):
    agent: str | None
    stage: str | None
    location: str | None
    weight: str | None


class Record(NamedTuple):
    agent: Cell
    stage: Cell
    location: Cell
    weight: Cell | None


class Layout(NamedTuple):
    records: list[Record]
    description: str
    unused: list[str]  # columns
    notes: list[str]
    axes: tuple[str, str]  # what to call the stages and the locations
    wide: bool = False


class NoLayout(ValueError):
    """Neither layout is evident."""


def layout_of(sheet: Sheet, named: Columns) -> Layout:
    if not sheet.rows:
        raise NoLayout("the table is empty")
    long = [given or role for given, role in zip(named[:3], Columns._fields, strict=False)]
    for at, row in enumerate(sheet.rows[:LOOK]):
        if {_plain(name) for name in long} <= set(map(_plain, row.texts)):
            return _long(sheet.rows, at, long, named.weight)
    # Title lines are narrower than the table under them.
    widths = sorted(len(row.texts) for row in sheet.rows[:LOOK])
    usual = widths[len(widths) * 3 // 4 - (len(widths) > 1)]
    at = next(i for i, row in enumerate(sheet.rows) if len(row.texts) >= usual)
    header = sheet.rows[at]
    for name in filter(None, named):
        _index(header, name)
    if not (named.stage or named.location) and len(stages := _stage_columns(header, named)) > 1:
        return _wide(sheet.rows, at, stages, named)
    raise NoLayout(
        f"cannot tell the layout. {_listing(header)} For a row for each agent and stage, name the "
        "columns with --agent, --stage and --location. For a row for each agent, two or more "
        "headers must look like stages (2020, 2020-03-01, week 3). A table with a row for each "
        "stage must be transposed first"
    )


def _plain(name: object) -> str:
    return text_of(name).casefold().lstrip("# ")


def _listing(header: Row) -> str:
    names = [repr(str(text)[:40]) for text in header.texts if text]
    more = f" and {len(names) - 30} more" * (len(names) > 30)
    return f"The columns ({header.line}) are {', '.join(names[:30])}{more}."


def _index(header: Row, name: str) -> int:
    found = [j for j, text in enumerate(header.texts) if _plain(text) == _plain(name)]
    if not found:
        raise NoLayout(f"there is no column {name!r}. {_listing(header)}")
    if len(found) > 1:
        raise ValueError(
            f"{header.line}: columns {found[0] + 1} and {found[1] + 1} are both {name!r}"
        )
    return found[0]


def _body(rows: list[Row], at: int, notes: list[str]) -> Iterator[Row]:
    width = len(rows[at].texts)
    if at:
        notes.append(f"The header is {rows[at].line}; the lines above it are left out.")
    for row in rows[at + 1 :]:
        if row.texts[0].startswith("#") and len(row.texts) == 1:
            continue
        if re.match(r"(source|note)s? ?:", next(filter(None, row.texts)), re.IGNORECASE):
            notes.append(f"{row.line.capitalize()} is left out as a footnote.")
            continue
        if len(row.texts) > width:
            raise ValueError(
                f"{row.line}, column {len(row.texts)}: {row.texts[-1]!r} has no header above it. "
                "If a number or a name holds the separator, put it in quotes"
            )
        yield row


def _is_summary(labels: list[str], notes: list[str]) -> bool:
    name = next((text for text in labels if text.casefold().strip(" :.*") in SUMMARIES), None)
    if name and (note := f"Rows labelled {name!r} are left out as summaries.") not in notes:
        notes.append(note)
    return bool(name)


def _long(rows: list[Row], at: int, names: list[str], weight: str | None) -> Layout:
    header, notes, records = rows[at], list[str](), []
    used = [_index(header, name) for name in [*names, *filter(None, [weight])]]
    if len(set(used)) < len(used):
        raise ValueError("--agent, --stage, --location and --weight must name different columns")
    for row in _body(rows, at, notes):
        agent, stage, location, *w = (row.cell(j, header.texts[j]) for j in used)
        if not _is_summary([agent.text], notes):
            records.append(Record(agent, stage, location, w[0] if w else None))
    roles = (f"{role} {header.texts[j]!r}" for role, j in zip(Columns._fields, used, strict=False))
    unused = [text for j, text in enumerate(header.texts) if text and j not in used]
    axes = header.texts[used[1]], header.texts[used[2]]
    return Layout(records, f"long layout, with {', '.join(roles)}", unused, notes, axes)


def _stage_columns(header: Row, named: Columns) -> list[int]:
    taken = {_plain(name) for name in named if name}
    free = {j: text for j, text in enumerate(header.texts) if text and _plain(text) not in taken}
    kinds = {j: kinds_of(text) for j, text in free.items()}
    if counts := Counter(kind for each in kinds.values() for kind in sorted(each)):
        return [j for j in kinds if counts.most_common(1)[0][0] in kinds[j]]
    # 1, 2, 3 might be a row of data, unless the corner shows that this is a header.
    whole = [j for j, text in free.items() if text.isdecimal()]
    counting = [int(free[j]) for j in whole] in ([*range(len(whole))], [*range(1, len(whole) + 1)])
    is_header = header.line == "the header" or _plain(header.texts[0]) in AGENT_HEADERS
    return whole if whole and (named.agent or (counting and is_header)) else []


def _wide(rows: list[Row], at: int, stages: list[int], named: Columns) -> Layout:
    header, notes, records = rows[at], list[str](), []
    body = list(_body(rows, at, notes))
    filled = {j for row in body for j, text in enumerate(row.texts) if text}
    weight = _index(header, named.weight) if named.weight else None
    before = [j for j in range(stages[0]) if j != weight and j in filled]
    labels = [_index(header, named.agent)] if named.agent else before
    others = sorted(filled - {*stages, *labels, weight})
    for j in others:
        if stages[0] < j < stages[-1]:
            raise ValueError(
                f"{header.line}, column {j + 1}: {header.texts[j]!r} stands among the stages, "
                "but does not look like one"
            )
    for j in labels[1:]:
        if all(re.fullmatch(r"[-+\d.,]*", row.cell(j, "").text) for row in body):
            notes.append(f"Column {header.texts[j]!r} holds numbers, but is read as a label.")
    heads = [header.cell(j, str(j + 1)) for j in stages]
    column = " / ".join(header.texts[j] for j in labels)
    for row in body:
        texts = [row.cell(j, "").text for j in labels]
        if _is_summary(texts, notes):
            continue
        name = ", ".join(filter(None, texts))
        agent = Cell(name if labels else row.line, row.line, column)
        w = None if weight is None else row.cell(weight, header.texts[weight])
        records += [
            Record(agent, head, row.cell(j, head.text), w)
            for j, head in zip(stages, heads, strict=True)
        ]
    by = f"agents named by {', '.join(repr(header.texts[j]) for j in labels)}"
    description = f"wide layout, with {by if labels else 'an agent in each row'}"
    description += "" if weight is None else f" and weight {header.texts[weight]!r}"
    unused = [header.texts[j] or f"column {j + 1}" for j in others]
    return Layout(records, description, unused, notes, ("stage", "location"), wide=True)
