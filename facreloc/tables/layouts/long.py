"""The long layout: a row for each agent and stage."""

from facreloc.tables.cells import Sheet, plain
from facreloc.tables.layouts.body import data_rows, summaries
from facreloc.tables.layouts.columns import unused_columns
from facreloc.tables.layouts.records import Records, agents_of, labels_of, named_by
from facreloc.tables.layouts.table import LOOK, Named, Table


def long(sheet: Sheet, named: Named) -> Records | None:
    """The records, if some row names their columns: as asked, as usual, or as SDMX does."""
    usual = named._replace(**{role: role for role in Named._fields[:3] if not getattr(named, role)})
    for at, row in enumerate(sheet.texts[:LOOK]):
        labels = set(map(plain, row[~sheet.numeric[at]] if at >= 5 else set(row)))
        codes = {label.split(":")[0]: label for label in labels}  # TIME_PERIOD: Time period
        if labels.issuperset(map(plain, usual[:3])):
            roles = usual
        elif codes.keys() >= {"time_period", "obs_value"}:
            stage = named.stage or codes["time_period"]
            roles = named._replace(stage=stage, location=named.location or codes["obs_value"])
        else:
            continue
        return _records(Table(sheet, range(at, at + 1), at, list(row)), roles)
    return None


def _records(table: Table, named: Named) -> Records:
    roles = {role: table.index(name) for role, name in named._asdict().items() if name}
    if len(set(roles.values())) < len(roles):
        raise ValueError("--agent, --stage, --location and --weight must name different columns")
    stage, location, texts = roles["stage"], roles["location"], table.sheet.texts
    said = [f"{role} {table.labels[j]!r}" for role, j in roles.items()]
    if named.agent:
        labels = [roles["agent"]]
    else:  # in SDMX, the dimensions come before the time
        varying = [j for j in range(stage) if len(set(texts[table.rows, j])) > 1]
        labels = varying or [*range(stage)][-1:]
        said.insert(0, named_by(table, labels))
    rows = data_rows(table, [*labels, stage], [stage, location])
    rows = rows[~summaries(table, texts[rows[:, None], [*labels, stage]], "Rows")]
    return Records(
        table,
        "long",
        f"long layout, with {', '.join(said)}",
        agents_of(table, rows, labels),
        labels_of(texts[rows, stage], table.cells(rows, stage)),
        table.cells(rows, location),
        table.cells(rows, roles["weight"]) if named.weight else None,
        *unused_columns(table, rows, [*labels, *roles.values()], every=True),
        (table.labels[stage], table.labels[location]),
    )
