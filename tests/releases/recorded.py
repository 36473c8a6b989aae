"""Read the records that ``record.py`` wrote."""

import json
from pathlib import Path

RELEASES = ["1.0.0", "1.1.0", "1.2.0", "1.3.0", "1.4.0"]


def recorded(release, part):
    return json.loads((Path(__file__).parent / release / f"{part}.json").read_text())


def assert_holds(now, then):
    if not isinstance(then, dict):
        assert now == then
        return
    for member in then:
        assert_holds(now[member], then[member])
