"""The pickle of every public object, from every release, still loads and works."""

import inspect
import pickle
import pkgutil
import re
from fractions import Fraction

import matplotlib
import numpy as np
import pytest
from PIL import Image

from facreloc import Instance, Rule, lottery, middle_agent
from facreloc.model.display import Shown
from facreloc.paper import Ledger
from facreloc.pictures import Picture, Table
from facreloc.workshop import decide
from facreloc.workshop.record import record_of
from tests.releases import objects, survey
from tests.releases.recorded import RELEASES, assert_holds, recorded

RECORDS = {release: recorded(release, "objects") for release in RELEASES}
STORED = {
    f"{release}: {name}": each
    for release, records in RECORDS.items()
    for name, each in records.items()
    if "pickle" in each
}
# matplotlib reads only the pickles of its own version. With another version, we can check only
# that facreloc's part of a picture's pickle exists.
LOADABLE = [
    name
    for name, each in STORED.items()
    if each.get("matplotlib", matplotlib.__version__) == matplotlib.__version__
]
NEVER_PICKLED = {
    "module": "Python does not pickle modules. The functions in them are recorded.",
    "board": "No release could pickle a widget. A board is stored as a link, or as its instance.",
}


def loaded(name):
    return pickle.loads(objects.unpacked(STORED[name]["pickle"]))


def reason_for(name):
    """Why no instance of this name can be pickled, or None."""
    if name in ("facreloc.paper.examples", "facreloc.paper.simulate"):
        return NEVER_PICKLED["module"]
    return NEVER_PICKLED["board"] if name.endswith(("Board", "Puzzle")) else None


@pytest.mark.parametrize("release", RELEASES)
def test_each_function_and_class_loads_as_the_one_of_the_same_name(release):
    now, lost = survey.exported(), {}
    references = {name: each for name, each in RECORDS[release].items() if "reference" in each}
    for name, each in references.items():
        try:
            if pickle.loads(objects.unpacked(each["reference"])) is not now[name]:
                lost[name] = "another object"
        except (ImportError, AttributeError) as error:
            lost[name] = str(error)
    assert len(references) > 50
    assert lost == {}


@pytest.mark.parametrize("name", LOADABLE)
def test_an_instance_gives_the_results_that_it_gave_in_its_release(name):
    assert_holds(objects.results(loaded(name)), STORED[name]["gives"])
    pickled_again = pickle.loads(pickle.dumps(loaded(name)))
    assert_holds(objects.results(pickled_again), STORED[name]["gives"])


@pytest.mark.parametrize("name", LOADABLE)
def test_an_instance_has_every_attribute_and_method_of_today(name):
    """Other tests cover ``board`` and ``show``."""
    thing = loaded(name)
    assert repr(thing)
    for member in survey.members(thing):
        value = getattr(thing, member)
        if inspect.ismethod(value) and member not in ("board", *vars(Shown)):
            parameters = inspect.signature(value).parameters.values()
            if all(each.default is not each.empty for each in parameters):
                value()
    if isinstance(thing, Table | Ledger):
        shown = [getattr(thing, each)() for each in dir(thing) if each.startswith("_repr_")]
        assert any(shown)


@pytest.mark.parametrize("release", RELEASES)
def test_a_table_gives_latex(release):
    table = loaded(f"{release}: table")
    assert isinstance(table, Table)
    assert "Two shops" in table.latex()
    assert re.search(r"R\\&D & \$?20\$? & .*5.*7.* & \$?1\.75", table.latex())


@pytest.mark.parametrize("name", [name for name in LOADABLE if "picture" in name])
def test_a_picture_is_drawn(name, tmp_path):
    picture = loaded(name)
    assert isinstance(picture, Picture)
    picture.save(tmp_path / "picture.png")
    inked = np.asarray(Image.open(tmp_path / "picture.png").convert("L")) < 200
    assert 0.002 < inked.mean() < 0.5


@pytest.mark.parametrize("name", [name for name, each in STORED.items() if "names" in each])
def test_the_classes_of_a_picture_exist_with_any_matplotlib(name):
    assert all(map(pkgutil.resolve_name, STORED[name]["names"]))


@pytest.mark.parametrize("release", RELEASES[3:])
def test_a_rule_and_a_lottery_can_still_be_decided(release):
    assert decide(loaded(f"{release}: facreloc.follow_twice"), 3).ratio == Fraction(5, 4)
    verdict = decide(loaded(f"{release}: rule with a memory"), 3)
    assert verdict.ratio == decide(Rule(objects.counting_step, 0), 3).ratio


@pytest.mark.parametrize("release", RELEASES[3:])
def test_follow_twice_keeps_its_bound_and_no_other_lottery_gets_it(release):
    copy = loaded(f"{release}: facreloc.follow_twice")
    assert record_of(copy).bound_on(survey.STREET) == Fraction(5, 4)
    fewer = lottery([mechanism for _, mechanism in copy.outcomes[:2]], name="follow twice")
    assert record_of(fewer).bound is None


@pytest.mark.parametrize("release", RELEASES)
def test_a_lie_opens_on_a_board(release):
    lie = loaded(f"{release}: lie by a coalition")
    assert isinstance(lie.reported, Instance)
    assert lie.board(middle_agent).reported == lie.reported


def unrecorded(names, records, other_classes):
    """The names that lack a pickle, and the classes among them that lack a pickled instance."""
    pickled = {name for name, each in records.items() if "error" not in each}
    classes = {kind for name in pickled for kind in records[name].get("classes", ())}
    for name in names:
        last = name.rpartition(".")[2]
        no_instance = last[0].isupper() and last not in classes | other_classes
        if name not in records or ((name not in pickled or no_instance) and not reason_for(name)):
            yield name


@pytest.mark.parametrize("release", RELEASES)
def test_each_public_name_of_a_release_has_a_pickle_or_a_reason(release):
    interface, records = recorded(release, "interface"), RECORDS[release]
    names = [name for name in interface if name.rpartition(".")[0] in survey.PUBLIC]
    witnesses = {each["holds"]["type"] for each in recorded(release, "pickles").values()}
    assert list(unrecorded(names, records, witnesses)) == []
    assert [
        name for name, each in records.items() if "error" in each and not reason_for(name)
    ] == []


def test_a_missing_pickle_would_be_seen():
    records = {"facreloc.Rule": {"reference": "…"}, "facreloc.clamp": {"error": "…"}}
    names = ["facreloc.Rule", "facreloc.clamp", "facreloc.least"]
    assert list(unrecorded(names, records, set())) == names


@pytest.mark.slow
def test_the_next_release_will_record_each_exported_or_returned_class():
    witnesses = {type(each).__name__ for each in survey.samples().values()}
    names = [*survey.exported(), *survey.returned_classes()]
    records = {name: {} for name in survey.returned_classes()} | objects.records()
    assert list(unrecorded(names, records, witnesses)) == []
