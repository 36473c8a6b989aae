"""The examples in the manual's page on mechanisms do what it says."""

import itertools
import random
import re
from pathlib import Path

import pytest

import facreloc

PAGE = (Path(__file__).parents[2] / "docs/your-mechanism.md").read_text(encoding="utf-8")
OPENING = PAGE.split("```python\n")[1].split("```")[0]


@pytest.fixture(scope="module")
def names():
    known = vars(facreloc) | {
        "__name__": "__main__",
        "random": random,
        "counter": itertools.count(),
    }
    exec(OPENING, known)
    return known


def rows_under(heading):
    section = PAGE.split(f"### {heading}\n")[1].split("\n#")[0]
    rows = [line.strip("| ").split(" | ") for line in section.splitlines() if line[:1] == "|"][2:]
    assert rows
    return [[cell.strip("`") for cell in row] for row in rows]


def test_the_opening_gives_the_results_in_its_comments(names):
    claims = re.findall(r"^(\S.*ratio.*)  # (.*)$", OPENING, re.M)
    assert len(claims) == 3
    for code, said in claims:
        assert ", ".join(map(str, eval(f"[{code}]", names))) == said


@pytest.mark.slow
def test_the_example_on_groups_gives_the_results_in_its_comments(names):
    example = PAGE.split("### Groups\n")[1].split("```python\n")[1].split("```")[0]
    claims = 0
    for line in example.splitlines():
        code, _, said = line.partition("  # ")
        if said:
            claims += 1
            assert str(eval(code, names)) == said
        else:
            exec(code, names)
    assert claims == 4


@pytest.mark.parametrize("row", rows_under("What gets no verdict"))
def test_each_refusal(names, row):
    step, fault, _ = row
    with pytest.raises(ValueError, match=f"it {fault.split()[0]}"):
        eval(f"decide(Rule(lambda y, stage: {step}), 3)", names)


@pytest.mark.slow
@pytest.mark.parametrize("row", rows_under("Limits"))
def test_each_limit(names, row):
    limit, within, past = row
    number = re.search(r"[\d,]{5,}", limit)  # the rows that have none are about kinds
    met = number[0] if number else "1,000 kinds"
    assert eval(within, names).ratio >= 1
    with pytest.raises(ValueError, match=f"limit.* {met}"):
        eval(past, names)
