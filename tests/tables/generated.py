"""Tables drawn at random, either way round, with the locations that they are known to hold.

``python -P tests/tables/generated.py N`` prints how the facreloc on PYTHONPATH reads the first N,
a letter for each. That is how released.json is made, from each release's source.
"""

import csv
import io
import random
import sys
import tempfile
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import openpyxl
import pandas as pd

from facreloc.tables import read_table

RIGHT, WRONG, REFUSED = "rw-"

TIMES = [
    lambda t: 2019 + t,
    lambda t: 1996 + t * (t + 3),
    lambda t: 201908 + t,
    lambda t: f"X{2019 + t}",
    lambda t: f"{2019 + t}{'*' if t == 1 else ''}",
    lambda t: f"{2019 + t}/{20 + t}",
    lambda t: f"2020-{8 + t:02}-01",
    lambda t: f"{13 + t}/1/2020",
    lambda t: f"X2020.01.{8 + t:02}",
    lambda t: f"{2019 + t // 4}Q{t % 4 + 1}",
    lambda t: f"2020M{8 + t:02}",
    lambda t: ["Jan", "Feb", "Mar", "Apr", "May"][t],
    lambda t: f"{['Jan', 'Feb', 'Mar', 'Apr', 'May'][t]} 2020",
    lambda t: f"{9 + t}:30",
    lambda t: f"week {8 + t}",
    lambda t: f"t{t + 1}",
]
NUMBERED = [
    lambda t: t,
    lambda t: 1 + t,
    lambda t: 500 * (t + 1),
    lambda t: f"V{t + 1}",
    lambda t: f"gdp_{2019 + t}",
    lambda t: f"Viikko {8 + t}",
    lambda t: f"第{8 + t}周",
]
NAMES = [
    lambda i: ["Ann", "Bo Li", "O'Neil", "Zoë", "Lee, Cy"][i],
    lambda i: ["AT", "NA", "BE", "May", "CY"][i],
    lambda i: f"agent {i + 1}",
]
CODES = [
    lambda i: ["May", "June", "April", "August", "Jan"][i],
    lambda i: f"s{i + 1}",
    lambda i: f"Ward {i + 1}",
    lambda i: f"Room {2001 + i}",
    lambda i: i,
    lambda i: i + 1,
    lambda i: [101, 205, 333, 340, 512][i],
    lambda i: [7, 3, 12, 5, 9][i],
    lambda i: 1021 + 13 * i,
    lambda i: 2001 + i,
]
VALUES = [
    lambda draw: Decimal(draw.randint(-9, 9)),
    lambda draw: Decimal(draw.randint(-9999, 9999)) / 100,
    lambda draw: Decimal(draw.randint(1900, 2100)),  # like years
]


class Drawn(NamedTuple):
    source: object  # the bytes of a file, or a DataFrame
    layout: str
    stage: str | None  # the name of the column of stages, with a row for each
    x: list  # a row for each stage, and None for an absence
    ordinary: bool  # named agents and stages that look like times


def drawn(seed):
    draw = random.Random(seed)
    value, n, T = draw.choice(VALUES), draw.randint(2, 5), draw.randint(2, 5)
    x = [[value(draw) for _ in range(n)] for _ in range(T)]
    if draw.random() < 0.2:
        x[draw.randrange(1, T)][draw.randrange(n)] = None
    stage, agent = draw.choice(TIMES + NUMBERED * 2), draw.choice(NAMES * 3 + CODES)
    stages, agents = [*map(stage, range(T))], [*map(agent, range(n))]
    layout = draw.choice(["long", *["wide", "stage-rows"] * 4])
    if layout == "long":
        rows = [[a, s, x[t][i]] for t, s in enumerate(stages) for i, a in enumerate(agents)]
        rows = [["agent", "stage", "location"], *rows]
    elif layout == "wide":
        corner = draw.choice(["name", "id", "agent", "Ort", "", ""])
        rows = [[corner, *stages], *map(list, zip(agents, *x, strict=True))]
    else:
        corner = draw.choice(["year", "date", "stage", "Aika", "", ""])
        rows = [[corner, *agents], *([s, *row] for s, row in zip(stages, x, strict=True))]
    if layout != "long" and draw.random() < 0.15:
        rows = with_margins(rows, draw.choice(["All", "Total"]))
    source = draw.choice([as_text, as_text, as_text, by_pandas, by_pandas, by_r])(draw, rows)
    x = [[None if v is None else Fraction(v) for v in row] for row in x]
    column = corner if layout == "stage-rows" and corner else None
    return Drawn(source, layout, column, x, stage in TIMES and agent in NAMES)


def with_margins(rows, word):
    rows = [[*rows[0], word], *([*row, sum(filter(None, row[1:]))] for row in rows[1:])]
    sums = [sum(filter(None, column)) for column in list(zip(*rows[1:], strict=True))[1:]]
    return [*rows, [word, *sums]]


def by_pandas(draw, rows):
    """A DataFrame, or its default to_csv, with the first column as its index or beside it."""
    header, *body = ([float(v) if isinstance(v, Decimal) else v for v in row] for row in rows)
    frame = pd.DataFrame(body, columns=header)
    if not header[0] or draw.random() < 0.5:
        frame = frame.set_index(header[0]).rename_axis(header[0] or None)
    return frame if draw.random() < 0.4 else frame.to_csv().encode()


def by_r(draw, rows):
    """As write.table does: quoted words, and no header over the row names."""
    header, *body = rows
    body = [[str(k), *row] for k, row in enumerate(body, 1)] if header[0] else body
    separator = draw.choice(" \t,")

    def spelt(cell):
        return "NA" if cell is None else f'"{cell}"' if isinstance(cell, str) else str(cell)

    lines = [[*map(str, header if header[0] else header[1:])], *body]
    return "".join(separator.join(map(spelt, line)) + "\n" for line in lines).encode()


def as_text(draw, rows):
    """With titles, remarks, flags and other separators, or as a workbook."""
    rows = [*rows]
    if draw.random() < 0.1:
        rows.insert(draw.randint(2, len(rows)), rows[0])
    above = draw.choice([[], [], [], [["Locations"], []], [["# made up"], ["Updated", "today"]]])
    below = draw.choice([[], [], [], [["Source: made up"]], [[], ["p", "provisional"]]])
    rows = above + rows + below
    if draw.random() < 0.1:
        book, saved = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(saved)
        return saved.getvalue()
    separator, absent = draw.choice(",,,;\t| "), draw.choice(["NA", ":", ".."])
    mark, flag = draw.choice(".," if separator in ";\t" else "."), draw.choice(["", "", "", " p"])

    def spelt(cell):
        if isinstance(cell, Decimal):
            return str(cell).replace(".", mark) + draw.choice(["", flag])
        return absent if cell is None else cell

    text = io.StringIO()
    quoting = draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=separator, quoting=quoting)
    writer.writerows(map(spelt, row) for row in rows)
    return text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16"]))


def outcome(table, **options):
    """Whether the table is read rightly, wrongly or not at all; and the warnings."""
    with tempfile.TemporaryDirectory() as folder:
        source = table.source
        if isinstance(source, bytes):
            source = Path(folder, "table")
            source.write_bytes(table.source)
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                instance = read_table(source, start=0, **options).instance
        except ValueError:
            return REFUSED, []
    rows = zip(instance.locations, instance.stage_weights, strict=True)
    x = [[Fraction(str(x)) if w else None for x, w in zip(*row, strict=True)] for row in rows]
    return RIGHT if x == table.x else WRONG, [str(warning.message) for warning in caught]


if __name__ == "__main__":
    print("".join(outcome(drawn(seed))[0] for seed in range(int(sys.argv[1]))))
