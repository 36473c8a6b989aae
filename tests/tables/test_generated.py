"""Tables in many layouts and spellings, compared with how each release read them."""

import json
from pathlib import Path

import pytest

from tests.tables.generated import RIGHT, WRONG, drawn, outcome

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.mark.slow
def test_what_a_release_read_rightly_is_still_read_so():
    for seed, released in enumerate(zip(*RELEASED.values(), strict=True)):
        if RIGHT in released:
            result, warnings = outcome(drawn(seed))
            # Where the earlier releases disagree, the latest one's guess stands, with a warning.
            disputed = released[-1] == WRONG and WRONG in released[:-1]
            assert result == RIGHT or (disputed and "`layout=" in "".join(warnings)), seed


def test_an_ordinary_table_gets_no_warning():
    for seed in range(400):
        if (table := drawn(seed)).ordinary:
            assert outcome(table) == (RIGHT, []), seed


@pytest.mark.slow
def test_naming_the_layout_and_the_stages_settles_every_table():
    for seed in range(400):
        table = drawn(seed)
        result, warnings = outcome(table, layout=table.layout, stage=table.stage)
        assert result == RIGHT, seed
        assert not any("`layout=" in each for each in warnings), seed
