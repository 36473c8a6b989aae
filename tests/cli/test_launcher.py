"""`facreloc lab --copy-only`: which copies an upgrade updates. No edit is ever lost."""

import errno
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from facreloc.cli import copies, lab, main
from tests.cli.projects import FIRST, FRESH, SECOND, commit, git

ROOT = Path(__file__).parents[2]
SLIDE = {"metadata": {"slideshow": {"slide_type": "slide"}}}
# Work that leaves the text of the cells as it was.
QUIET_EDITS = {
    "slide types": SLIDE,
    "tags": {"metadata": {"tags": ["for class"]}},
    "attachments": {"attachments": {"a.png": {"image/png": "AAAA"}}},
    "outputs": {"outputs": [{"text": "an hour's search"}]},
}


def cell(source, kind="code", **more):
    return {"cell_type": kind, "source": source, **more}


def notebook(*cells):
    return json.dumps({"cells": [cell(c) if isinstance(c, str) else c for c in cells]})


def files(folder):
    return {path.name: path.read_text("latin-1") for path in folder.glob("[!.]*") if path.is_file()}


class Reader:
    def __init__(self, root, capsys):
        self.home, self.folder, self.capsys = root / "project/notebooks", root / "my copies", capsys
        self.home.mkdir(parents=True)
        self.release(1)

    def release(self, version):
        (self.home / FIRST).write_text(notebook("a\nb", f"v = {version}"))
        (self.home / SECOND).write_text(notebook(f"w = {version}"))
        (self.home / "data.csv").write_text(f"x\n{version}\n")

    def visit(self, status=0):
        """Run the command. It must keep every file's content, and must not change a backup."""
        before, backups = files(self.folder), self.backups()
        assert main(["lab", str(self.folder), "--copy-only"]) == status
        said = "".join(self.capsys.readouterr())
        assert backups.items() <= self.backups().items()
        added = {path: text for path, text in self.backups().items() if path not in backups}
        assert all(str(path) in said for path in added)
        moved = {path.name: text for path, text in added.items()}
        assert before.items() <= (files(self.folder) | moved).items()
        return said

    def backups(self):
        found = self.folder.glob("backups/*/*")
        return {path.relative_to(self.folder): path.read_text("latin-1") for path in found}


@pytest.fixture
def reader(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(lab, "PACKAGE", tmp_path / "project/facreloc")
    return Reader(tmp_path, capsys)


def test_the_real_notebooks_are_copied(tmp_path):
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    for path in ROOT.glob("notebooks/[!.]*.*"):
        assert (tmp_path / path.name).read_bytes() == path.read_bytes()
    assert main(["lab", str(tmp_path / FIRST), "--copy-only"]) == 2


def test_notebook_1_opens_first_and_the_short_tour_is_beside_it(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr("facreloc.cli.server.serve", lambda _, first: opened.append(first.name))
    assert main(["lab", str(tmp_path)]) == 0
    assert opened == [FIRST]
    assert (tmp_path / "the-paper-in-an-hour.ipynb").is_file()


@pytest.mark.parametrize("edited", [False, True], ids=["only run", "edited"])
@pytest.mark.parametrize("version", ["1.0.0", "1.1.0"])
def test_a_folder_made_by_a_release_opens_whole(reader, monkeypatch, version, edited):
    """Each folder is what that release made, cut down to the text of its first notebook."""
    monkeypatch.setattr(lab, "PACKAGE", ROOT / "facreloc")
    shutil.copytree(Path(__file__).parent / "released" / version, reader.folder)
    copy = (reader.folder / f"{FIRST}.json").rename(reader.folder / FIRST)
    cells = json.loads(copy.read_bytes())["cells"]
    copy.write_text(mine := notebook(cells[0] | SLIDE, *cells[1:], "mine" if edited else ""))
    (reader.folder / "own.ipynb").write_text(notebook("own"))
    expected = files(ROOT / "notebooks") | {"own.ipynb": notebook("own")}
    if edited:
        expected |= {FIRST: mine, FRESH: expected[FIRST]}
    for _ in range(2):
        reader.visit()
        assert files(reader.folder) == expected
        assert list(reader.backups().values()) == ([] if edited else [mine])


def test_the_hashes_in_a_record_never_change(reader):
    reader.folder.mkdir()
    (reader.folder / FIRST).write_text(notebook(cell("é", "markdown"), "1"))
    (reader.folder / "data.csv").write_bytes(b"x\r\n")
    (reader.folder / ".facreloc-originals-v1").write_text(
        "01e6ee4d3d2d28820de582209f0dde5afe47905a6fae9b7088a7fd8629713b77\n"
        "73cb3858a687a8494ca3323053016282f3dad39d42cf62ca4e79dda2aac7d9ac\n"
    )
    reader.visit()
    assert files(reader.folder) == files(reader.home)


@pytest.mark.parametrize(
    "run",
    [
        notebook(cell(["a\n", "b"], outputs=[{"text": "1"}], execution_count=7), "v = 1"),
        notebook(cell("a\nb", metadata={"jupyter": {"source_hidden": True}}, id="x"), "v = 1"),
        notebook("a\nb", "v = 1", "", cell([])),
    ],
    ids=["outputs", "folding", "empty last cells"],
)
def test_a_copy_that_was_only_run_stays_until_an_upgrade(reader, run):
    reader.visit()
    (reader.folder / FIRST).write_text(run)
    assert "Kept" not in reader.visit()
    assert (reader.folder / FIRST).read_text() == run
    assert not (reader.folder / "backups").exists()
    reader.release(2)
    assert reader.visit().count("Updated") == 3
    assert files(reader.folder) == files(reader.home)


@pytest.mark.parametrize(
    "edit",
    [
        notebook("a\nb ", "v = 1"),
        notebook("a\nb", "v = 1", "mine"),
        notebook("a\nb", "", "v = 1"),
        notebook("a\nb"),
        notebook("v = 1", "a\nb"),
        notebook(cell("a\nb", "raw"), "v = 1"),
    ],
    ids=["a space", "added", "inserted", "removed", "moved", "another kind"],
)
def test_an_edited_copy_is_kept_and_gets_the_newer_one_beside_it(reader, edit):
    reader.visit()
    (reader.folder / FIRST).write_text(edit)
    assert "newer" not in reader.visit()
    assert files(reader.folder) == files(reader.home) | {FIRST: edit}
    for version in 2, 3:
        reader.release(version)
        assert f"A newer version is beside it, as {FRESH}" in reader.visit()
        newer = (reader.home / FIRST).read_text()
        assert files(reader.folder) == files(reader.home) | {FIRST: edit, FRESH: newer}
    (reader.folder / FRESH).unlink()
    reader.visit()
    assert files(reader.folder) == files(reader.home) | {FIRST: edit}


def test_edits_to_the_newer_one_and_to_data_are_kept(reader):
    reader.visit()
    mine = {FIRST: notebook("mine"), FRESH: notebook("mine too"), "data.csv": "y\n"}
    for name, text in mine.items():
        (reader.folder / name).write_text(text)
    reader.release(2)
    assert "1-introduction.new.new.ipynb" in reader.visit()
    assert mine.items() < files(reader.folder).items()


@pytest.mark.parametrize("more", QUIET_EDITS.values(), ids=QUIET_EDITS)
def test_work_that_is_not_text_survives_an_upgrade_in_the_backup(reader, more):
    reader.visit()
    (reader.folder / FIRST).write_text(mine := notebook(cell("a\nb", **more), "v = 1"))
    reader.release(2)
    reader.visit()
    assert files(reader.folder) == files(reader.home)
    assert mine in reader.backups().values()


def test_no_later_visit_overwrites_a_backup(reader):
    versions = []
    for version in 1, 2, 1, 2, 3:
        reader.release(version)
        reader.visit()
        versions.append(files(reader.folder)[FIRST])
    kept = [text for path, text in sorted(reader.backups().items()) if path.name == FIRST]
    assert kept == versions[:-1]


def test_nothing_is_replaced_where_no_backup_can_be_made(reader):
    reader.visit()
    (reader.folder / "backups").write_text("a file of mine")
    before = files(reader.folder)
    reader.release(2)
    assert "backups" in reader.visit(status=2)
    assert files(reader.folder) == before


def test_a_notebook_that_a_release_adds_does_not_replace_the_readers_own(reader):
    reader.visit()
    (reader.folder / "appendix.ipynb").write_text(notebook("mine"))
    (reader.home / "appendix.ipynb").write_text(notebook("ours"))
    assert "appendix.new.ipynb" in reader.visit()
    assert files(reader.folder)["appendix.ipynb"] == notebook("mine")


@pytest.mark.parametrize("damage", [b"", b'{"cells": [{"sou', b"\xff\x00", b"[]", b'{"cells":[1]}'])
def test_a_damaged_copy_is_kept_and_a_fresh_one_opens(reader, damage):
    reader.visit()
    (reader.folder / FIRST).write_bytes(damage)
    assert "cannot be read" in reader.visit()
    assert (reader.folder / FIRST).read_bytes() == damage
    assert copies.first_readable(reader.folder / FIRST).read_text() == files(reader.home)[FIRST]


def test_a_damaged_record_loses_nothing(reader):
    reader.visit()
    before = files(reader.folder)
    (reader.folder / copies.RECORD).write_bytes(b"\xff\x00 half")
    reader.release(2)
    assert reader.visit().count("A newer version") == 3
    assert before.items() < files(reader.folder).items()


def test_a_read_only_copy_and_a_link_are_left_alone(reader, tmp_path):
    reader.visit()
    before = files(reader.folder)
    (reader.folder / FIRST).chmod(0o444)
    (reader.folder / SECOND).symlink_to((reader.folder / SECOND).rename(tmp_path / SECOND))
    reader.release(2)
    assert reader.visit().count("A newer version") == 2
    assert [files(reader.folder)[name] for name in (FIRST, SECOND)] == [
        before[FIRST],
        before[SECOND],
    ]


@pytest.mark.parametrize("writes", range(6))
def test_an_interrupted_upgrade_is_finished_by_the_next_visit(reader, monkeypatch, writes):
    reader.visit()
    old = files(reader.folder)
    reader.release(2)
    allowed = iter(range(writes))

    def fsync(_):
        if next(allowed, None) is None:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fsync)
        reader.visit(status=130)
    assert files(reader.folder).items() <= old.items() | files(reader.home).items()
    assert not list(reader.folder.glob("*.part"))
    for version in 2, 3:
        reader.release(version)
        reader.visit()
        assert files(reader.folder) == files(reader.home)


def test_a_folder_that_cannot_be_written_still_opens(reader, monkeypatch):
    def fsync(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    reader.visit()
    old, opened = files(reader.folder), []
    reader.release(2)
    monkeypatch.setattr(os, "fsync", fsync)
    monkeypatch.setattr("facreloc.cli.server.serve", lambda _, first: opened.append(first))
    assert f"{FIRST} (No space left on device" in reader.visit(status=2)
    assert main(["lab", str(reader.folder)]) == 0
    assert main(["lab", str(reader.folder / "empty")]) == 2
    assert opened == [reader.folder / FIRST]
    assert files(reader.folder) == old


@pytest.mark.parametrize("visited", [False, True])
@pytest.mark.parametrize("where", ["a zip download", "a course's repository", "a clone"])
@pytest.mark.parametrize(
    "edit",
    [notebook("mine"), *(notebook(cell("a\nb", **more), "v = 1") for more in QUIET_EDITS.values())],
    ids=["text", *QUIET_EDITS],
)
def test_an_edit_saved_over_an_original_outlives_its_restoring(reader, where, visited, edit):
    if where != "a zip download":
        commit(reader.home.parent if where == "a clone" else reader.home.parents[1])
    if visited:
        reader.visit()
    (reader.home / FIRST).write_text(edit)
    reader.visit()
    assert files(reader.folder)[FIRST] == edit
    for version in 1, 2:
        reader.release(version)
        reader.visit()
    assert files(reader.folder) == files(reader.home)
    assert edit in reader.backups().values()


@pytest.mark.parametrize("copy_is_edited", [False, True])
def test_a_second_edit_in_a_clone_is_carried_over_too(reader, copy_is_edited):
    commit(reader.home.parent)
    reader.visit()
    if copy_is_edited:
        (reader.folder / FIRST).write_text(notebook("in my copy"))
    edits = notebook("first"), notebook("second")
    for edit in edits:
        (reader.home / FIRST).write_text(edit)
        (reader.home / "own.txt").write_text(edit)
        reader.visit()
        assert files(reader.folder)[FRESH if copy_is_edited else FIRST] == edit
        assert files(reader.folder)["own.txt"] == edit
    git(reader.home, "checkout", "HEAD", FIRST)
    reader.visit()
    assert set(edits) <= {*files(reader.folder).values(), *reader.backups().values()}


def test_a_conflict_in_an_original_leaves_its_copy_alone(reader):
    commit(reader.home.parent)
    (reader.home / FIRST).write_text(notebook("mine"))
    reader.visit()
    git(reader.home, "stash")
    reader.release(2)
    commit(reader.home.parent)
    with pytest.raises(subprocess.CalledProcessError):
        git(reader.home, "stash", "pop")
    assert f"{reader.home / FIRST}, which is damaged" in reader.visit()
    assert files(reader.folder) == files(reader.home) | {FIRST: notebook("mine")}


def test_opening_the_originals_writes_nothing(reader):
    reader.folder = reader.home
    reader.visit()
    assert sorted(os.listdir(reader.home)) == [FIRST, SECOND, "data.csv"]
