"""DataFrames, and the files that pandas makes of them."""

import io

import numpy as np
import pandas as pd
import pytest

from facreloc.tables import read_table
from tests.tables.samples import LONG, X, read, reads_as_x, refused

long = pd.read_csv(io.StringIO(LONG))
wide = long.pivot(index="agent", columns="stage", values="location")
days = pd.date_range("2020", periods=3)


def pivoted(index, columns, values="location", **options):
    more = long.assign(team=long.agent.map({"Ann": "A", "Bo": "A", "Cy": "B"}), size=100)
    return more.pivot_table(values, index, columns, **options)


FRAMES = {
    "long": long,
    "long, indexed": long.set_index(["agent", "stage"]),
    "long, indexed by stage": long.sort_values("stage").set_index(["stage", "agent"]),
    "wide": wide,
    "wide, with no index": wide.reset_index(),
    "wide, with dates": wide.set_axis(days, axis=1),
    "wide, with two labels": pivoted(["team", "agent"], "stage"),
    "wide, with two headers": pivoted("agent", "stage", ["location"]),
    "wide, with margins": pivoted("agent", "stage", margins=True),
    "wide, with named margins": pivoted("agent", "stage", margins=True, margins_name="Razem"),
    "wide, with everything": pivoted(["team", "agent"], "stage", ["location"], margins=True),
    "wide, with two functions' header": pivoted("agent", "stage", ["location"], aggfunc=["sum"]),
    "stage rows": wide.T,
    "stage rows, with no index": wide.T.reset_index(),
    "stage rows, with dates": pd.DataFrame(X, days),
    "stage rows, with years": pd.DataFrame(X, [2019, 2020, 2021], ["a", "b", "c"]),
    "stage rows, with quarters": wide.T.set_axis(pd.period_range("2019Q4", periods=3, freq="Q")),
    "stage rows, with weeks": wide.T.set_axis(pd.period_range("2020", periods=3, freq="W")),
    "stage rows, with a zone": wide.T.set_axis(days.tz_localize("UTC")),
    "stage rows, with two headers": pivoted("stage", "agent", ["location"]),
    "stage rows, with margins": pivoted("stage", "agent", margins=True),
}


def excel(frame):
    saved = io.BytesIO()
    frame.to_excel(saved)
    return saved.getvalue()


@pytest.mark.parametrize("name", FRAMES)
def test_a_frame_and_its_files_agree(name):
    frame = FRAMES[name]
    reads_as_x(frame)
    if "weeks" not in name:  # written as ranges of dates
        reads_as_x(frame.to_csv())
        reads_as_x(frame.to_csv(sep=";", decimal=",", float_format="%.2f"))
    if "weeks" not in name and "zone" not in name:  # which a workbook cannot hold
        reads_as_x(excel(frame))


@pytest.mark.parametrize("save", [pd.DataFrame.copy, pd.DataFrame.to_csv, excel])
@pytest.mark.parametrize("axes", [("agent", "stage"), ("stage", "agent")])
def test_a_pivot_table_of_two_measures(axes, save):
    source = save(pivoted(*axes, ["location", "size"], margins=True))
    refused(source, "2 measures, 'location', 'size'")
    reads_as_x(source, location="location")


def test_a_frame_with_no_labels_can_be_either_way_round():
    reads_as_x(pd.DataFrame(X), layout="stage-rows")
    reads_as_x(pd.DataFrame(np.transpose(X)), layout="wide")
    reads_as_x(pd.DataFrame(np.transpose(X), columns=["a1", "a2", "a3"]), warning="`layout=")


@pytest.mark.parametrize("ids", [None, [1, 2, 3], [10, 20, 30]])
def test_numbered_rows_under_numbered_columns_stay_agents_with_a_warning(ids):
    frame = pd.DataFrame(np.transpose(X), ids)
    with pytest.warns(UserWarning, match="layout='stage-rows'") as caught:
        assert read_table(frame, start=0).instance.locations.tolist() == X
    assert caught[0].filename == __file__
    reads_as_x(frame.to_csv(), warning="`layout=")


def test_labels_such_as_t1_are_preferred_to_ids_as_stages():
    index = pd.Index([1001, 1002, 1003], name="station")
    reads_as_x(pd.DataFrame(np.transpose(X), index, ["t1", "t2", "t3"]).to_csv())


def test_an_ordered_categorical_keeps_its_order():
    for names in ["Nov", "Dec", "Jan"], ["before", "during", "after"]:
        stages = pd.Categorical.from_codes(long.stage - 2019, names, ordered=True)
        frame = long.assign(stage=stages)
        reads_as_x(frame)
        reads_as_x(frame.pivot(index="agent", columns="stage", values="location"))
        reads_as_x(frame.pivot(index="stage", columns="agent", values="location"))
        assert read(frame, stages=(names[1], None)).stages == tuple(names[1:])


def test_every_missing_value_is_an_absence():
    for dtype in "float", "Int64", "object":
        data = read(wide.astype(dtype).mask(wide == 6))
        assert data.instance.weights.tolist() == [[1, 1, 1], [1, 0, 1], [1, 1, 1]]
