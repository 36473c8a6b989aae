"""What each release offered is still there, and what it stored still opens.

The records are made by ``record.py``, and are never edited.
"""

import base64
import pickle
import subprocess
import sys

import pytest

from facreloc import Instance, middle_agent
from facreloc.moved import MOVED
from facreloc.pictures import Picture, Table
from tests.releases import survey
from tests.releases.recorded import RELEASES, assert_holds, recorded

STORED = {
    f"{release}: {name}": (base64.b64decode(each["pickle"]), each["holds"])
    for release in RELEASES
    for name, each in recorded(release, "pickles").items()
}


def takes_every_call(now, then):
    """Each old parameter keeps its place, name and default, and no new one is required."""
    if now is None:
        return False

    def in_place(parameters):
        return [name for name, kind, *_ in parameters if "POSITIONAL" in kind]

    old, new = ({name: rest for name, *rest in each} for each in (then, now))
    for name, (kind, *default) in new.items():
        if name not in old and not default and not kind.startswith("VAR"):
            return False
    for name, (kind, *default) in old.items():
        if name not in new or new[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            return False
        if default and new[name][1:] != default:
            return False
    return in_place(now)[: len(in_place(then))] == in_place(then)


@pytest.mark.parametrize("release", RELEASES)
def test_every_name_member_parameter_and_flag_is_kept(release):
    then, now = recorded(release, "interface"), survey.interface()
    assert [name for name in then if name not in now] == []
    calls = [name for name in then if then[name] is not None]
    assert [name for name in calls if not takes_every_call(now[name], then[name])] == []


@pytest.mark.parametrize(
    ("now", "kept"),
    [
        (lambda a, b=1, *, c=2: 0, True),
        (lambda a=0, b=1, c=2, *, d=3, **more: 0, True),
        (lambda a, b=1: 0, False),
        (lambda x, b=1, *, c=2: 0, False),
        (lambda a, d=3, b=1, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, b, *, c=2: 0, False),
        (lambda a, b=1, *, c=5: 0, False),
        (lambda a, b=1, *, c=2, d: 0, False),
        (7, False),
    ],
)
def test_a_break_would_be_seen(now, kept):
    then = survey.parameters(lambda a, b=1, *, c=2: 0)
    assert takes_every_call(survey.parameters(now), then) == kept


@pytest.mark.parametrize("name", STORED)
def test_a_pickle_opens_whole(name):
    stored, holds = STORED[name]
    thing = pickle.loads(stored)
    assert_holds(survey.contents(thing), holds)
    assert pickle.loads(pickle.dumps(thing)) == thing
    assert not any(old.encode() in pickle.dumps(thing) for old in MOVED)


@pytest.mark.parametrize("name", [name for name in STORED if "nothing" not in name])
def test_what_was_pickled_shows_itself(name, monkeypatch):
    shown = []
    monkeypatch.setattr("facreloc.pictures.display.display", lambda *views: shown.extend(views))
    thing = pickle.loads(STORED[name][0])
    assert thing.show() is None
    for kind in Picture, Table:
        assert any(isinstance(each, kind) for each in shown)
    assert repr(thing)
    if hasattr(thing, "board"):
        assert isinstance(thing.board(middle_agent).instance, Instance)


@pytest.mark.parametrize("name", ["1.0.0: lie", "1.3.0: mixture", "1.3.0: verdict"])
def test_a_pickle_opens_before_facreloc_is_imported(name):
    code = "import pickle, sys; print(type(pickle.load(sys.stdin.buffer)).__name__)"
    stored, holds = STORED[name]
    printed = subprocess.check_output([sys.executable, "-c", code], input=stored, timeout=100)
    assert printed.decode().strip() == holds["type"]


@pytest.mark.parametrize("old", MOVED)
def test_an_old_name_leads_to_the_new_module_itself(old):
    __import__(old)
    assert sys.modules[old] is sys.modules[MOVED[old]]
