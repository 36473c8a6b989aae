"""Keep a reader's folder up to date. Only a copy that still reads as an original is replaced."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from facreloc.cli.fingerprints import fingerprint

# The fingerprint of each original that the folder has been given, one a line. The format's
# version is in the name. If the record is lost, old copies pass for edited ones, and are kept.
RECORD = ".facreloc-originals-v1"
# The originals of version 1.0.0, which kept no record.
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


def update(folder: Path, originals: dict[str, bytes], own: dict[str, bytes]) -> list[str]:
    """Copy the reader's ``own`` work, and then the originals. Returns what failed, and why.

    Each file appears whole or not at all, and is recorded only then, so that the next run
    finishes what an interrupted one began.
    """
    failures: list[str] = []

    @contextmanager
    def attempt(name: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            failures.append(f"{name} ({error.strerror})")

    given: set[str] = set()
    with suppress(OSError):
        given.update((folder / RECORD).read_text("ascii", errors="ignore").split())
    known = given | UNRECORDED
    for name, content in own.items():
        unedited = fingerprint(name, content) in known
        with attempt(name):
            if _replaceable(folder / name, set() if unedited else known):
                _write(folder / name, content)
                if name in originals:  # so that it is offered anew, beside the reader's version
                    known.discard(fingerprint(name, originals[name]) or "")
    for name, content in originals.items():
        latest = fingerprint(name, content)
        if latest is None:
            raise ValueError(f"the original {name} is damaged: install facreloc again")
        with attempt(name):
            _give(folder / name, content, known)
            if latest not in known:
                given.add(latest)
                _write(folder / RECORD, "".join(f"{each}\n" for each in sorted(given)).encode())
    return failures


def first_whole(copy: Path) -> Path | None:
    """The copy, or if that is damaged, the fresh one beside it."""
    while os.path.lexists(copy):
        if _found(copy):
            return copy
        copy = _beside(copy)
    return None


def _give(copy: Path, content: bytes, known: set[str]) -> None:
    latest, found = fingerprint(copy.name, content), _found(copy)
    if found == latest:
        return
    if _replaceable(copy, known):
        _write(copy, content)
        if found:
            print(f"Upgraded {copy.name}, which you had not edited.")
    elif found and found not in known and latest in known:
        print(f"Kept your {copy.name}. For a fresh copy, rename it and run this again.")
    else:
        fresh = _beside(copy)
        while _found(fresh) != latest and not _replaceable(fresh, known):
            fresh = _beside(fresh)
        if _found(fresh) != latest:
            _write(fresh, content)
        news = "A newer version" if found else "It cannot be read, and a fresh copy"
        print(f"Kept your {copy.name}. {news} is beside it, as {fresh.name}.")


def _found(path: Path) -> str | None:
    try:
        return fingerprint(path.name, path.read_bytes())
    except OSError:
        return None


def _replaceable(path: Path, known: set[str]) -> bool:
    """Missing, or unedited. A link or a read-only file was made so on purpose."""
    if not os.path.lexists(path):
        return True
    mode = path.lstat().st_mode
    return stat.S_ISREG(mode) and bool(mode & stat.S_IWUSR) and _found(path) in known


def _beside(path: Path) -> Path:
    return path.with_suffix(f".new{path.suffix}")


def _write(path: Path, content: bytes) -> None:
    part = path.with_name(f".facreloc-{os.getpid()}.part")
    try:
        with part.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        part.replace(path)
    finally:
        part.unlink(missing_ok=True)
