"""Where the study's own files live, and how to write a file whole or not at all."""

import hashlib
import os
import re
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

_PACKAGE = Path(__file__).parent
# A wheel carries the workflow, config and data inside the package; a checkout has them at its root.
STUDY_ROOT = _PACKAGE / "_study" if (_PACKAGE / "_study").is_dir() else _PACKAGE.parents[1]
LONGEST_SOCKET_FOLDER = 60  # bytes: a socket's whole path may have about 100


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Yield a scratch path with the same suffix, which takes the place of `path` on success."""
    path = Path(path)
    scratch = path.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def unfinished(path: str | Path) -> Iterator[TextIO]:
    """Like `replacing`, but after a failure what was written stays, under a name of its own."""
    path = Path(path)
    scratch = path.with_suffix(f".{secrets.token_hex(4)}.unfinished{path.suffix}")
    with scratch.open("w", encoding="utf-8", newline="") as file:
        yield file
    scratch.replace(path)


def remove_leftovers(path: str | Path) -> None:
    """Of attempts to write this file that failed or were killed."""
    path = Path(path)
    stem, suffix = re.escape(path.stem), re.escape(path.suffix)
    for file in path.parent.iterdir():
        if re.fullmatch(rf"(\.{stem}\.\d+|{stem}\.[0-9a-f]{{8}}\.unfinished){suffix}", file.name):
            file.unlink(missing_ok=True)


def write_text(path: str | Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def digest(path: str | Path) -> str | None:
    """Of the file's content, or None if there is no such file."""
    try:
        with Path(path).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


def folder_for_sockets() -> str:
    """The folder for temporary files, or another if its path is too long, as on many clusters."""
    for folder in tempfile.gettempdir(), "/tmp", "/var/tmp", "/dev/shm":
        if len(os.fsencode(folder)) <= LONGEST_SOCKET_FOLDER and os.access(folder, os.W_OK):
            return folder
    raise OSError(f"set TMPDIR to a folder whose path has at most {LONGEST_SOCKET_FOLDER} bytes")


def is_writable(folder: str | Path) -> bool:
    """Make the folder if need be, and try it."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
