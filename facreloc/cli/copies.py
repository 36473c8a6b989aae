"""Keep a reader's folder up to date, and never delete a file in it.

We can only guess whether the reader has edited a copy. We cannot even be sure that an original is
unchanged, because the reader may have saved work over it. So the guess decides only which version
keeps the file's name. Every file that is replaced moves to a backup folder.
"""

import os
import stat
from contextlib import suppress
from datetime import date
from functools import cached_property
from pathlib import Path

from facreloc.cli.fingerprints import digest, fingerprint

BACKUPS = "backups"  # not hidden, so that JupyterLab lists it
# The record lists the hashes of all originals that were copied to the folder, one per line. Its
# name includes the version of its format. If it is lost, old copies count as edited, and are kept.
RECORD = ".facreloc-originals-v1"
# The fingerprints of version 1.0.0's originals, because that version wrote no record.
UNRECORDED = {
    "e316a0f7f18f41285155d0175f75d7065894cff5f7b64e7eebda8d53331953e8",
    "32dca4cae1f6f6372973b0141c9718d15a9b5dc1daf9d9be948203ff05f5b213",
    "41f1a236dce4029cf30454330a99822e9a00d0efc043f11e7f9299f765b79530",
    "651ef203ec818f17e57f6a8875d338ccd7b9af112d90da9c47bdf71d5389e24e",
    "61d0bf9d06914cb8032f0de41f40da4a203b5c98fee61f74c00f226e8d39e0ae",
    "888f5e33a98b3ebbb1f9cf4607132b8148a2072342516c750d5f9706ba33bc74",
    "d80b30e0b8cdcf3d82c967fe92654ea1d68b2eae7b3705778e3d5fad100d12e7",
    "a44dd050bf37c7a03e6241ac6ef239ea6566aca1fd093570b622f5f6273ccc27",
}


class Copies:
    """One update of a reader's folder.

    Each file is written completely or not at all, and is recorded only afterwards. So if an update
    is interrupted, the next one finishes it.
    """

    def __init__(self, folder: Path) -> None:
        self._folder, self._known = folder, set(UNRECORDED)
        with suppress(OSError):
            self._known.update((folder / RECORD).read_text("ascii", errors="ignore").split())

    def update(self, original: Path) -> None:
        """Update the copy of an original. If the copy was edited, put the new version beside it."""
        name, content = original.name, original.read_bytes()
        latest = fingerprint(name, content)
        if latest is None:
            print(f"Did not copy {original}, which is damaged.")
            return
        is_new, unedited = digest(content) not in self._known, self._known | {latest}

        def is_current(path: Path) -> bool:  # running a copy does not make it out of date
            return _read(path) == content if is_new else _found(path) == latest

        copy = place = self._folder / name
        found = _found(copy)
        if found and found not in unedited and not is_new:
            print(f"Kept your {name}. For a fresh copy, rename yours and run this command again.")
            return
        while not is_current(place) and not _replaceable(place, unedited):
            place = _beside(place)
        if not is_current(place):
            self._write(place, content)
        if place != copy:
            news = "A newer version" if found else "It cannot be read, and a fresh copy"
            print(f"Kept your {name}. {news} is beside it, as {place.name}.")
        if is_new:
            self._known |= {latest, digest(content)}
            lines = "".join(f"{each}\n" for each in sorted(self._known))
            self._write(self._folder / RECORD, lines.encode())

    def _write(self, path: Path, content: bytes) -> None:
        part = path.with_name(f".facreloc-{os.getpid()}.part")
        try:
            with part.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if path.name != RECORD and os.path.lexists(path):
                kept = path.rename(self._backup / path.name).relative_to(self._folder)
                print(f"Updated {path.name}. The copy that you had is now {kept}.")
            part.replace(path)
        finally:
            part.unlink(missing_ok=True)

    @cached_property
    def _backup(self) -> Path:
        """A new folder for this update's backups, so that no other update writes in it."""
        (self._folder / BACKUPS).mkdir(exist_ok=True)
        number = 1
        while True:
            backup = self._folder / BACKUPS / f"{date.today()}_{number}"
            try:
                backup.mkdir()
                return backup
            except FileExistsError:
                number += 1


def first_readable(copy: Path) -> Path | None:
    """The copy, or the fresh version beside it if the copy is damaged."""
    while os.path.lexists(copy):
        if _found(copy):
            return copy
        copy = _beside(copy)
    return None


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None


def _found(path: Path) -> str | None:
    content = _read(path)
    return None if content is None else fingerprint(path.name, content)


def _replaceable(path: Path, unedited: set[str]) -> bool:
    """Whether a file is missing or unedited. Links and read-only files are never replaced."""
    if not os.path.lexists(path):
        return True
    mode = path.lstat().st_mode
    return stat.S_ISREG(mode) and bool(mode & stat.S_IWUSR) and _found(path) in unedited


def _beside(path: Path) -> Path:
    return path.with_suffix(f".new{path.suffix}")
