"""Save a file, or a set of files, whole or not at all."""

import os
import re
import shutil
import uuid
import warnings
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path
from typing import BinaryIO

from menages_sym._errors import InputError

_NOT_TEXT = re.compile(
    r"\.(xls[xmb]?|od[stp]|docx?|pptx?|rtf|pdf|epub|numbers|pages|ipynb|png|jpe?g|gif|svg"
    r"|zip|gz|tgz|bz2|xz|7z|tar|parquet|feather|np[yz]|pkl|pickle|sobj|sqlite)"
)


def require_writable(path: str | os.PathLike[str]) -> None:
    """Fail before a long job, rather than after it, if its result could not be saved."""
    target = Path(path)
    if str(path) == "-":
        raise InputError("cannot write to -: give a file's name")
    _require_text_name(target)
    if target.is_dir():
        raise InputError(f"cannot write {target}: it is a folder")
    if (
        not os.access(target if target.exists() else target.parent, os.W_OK)
        or not target.parent.is_dir()
    ):
        raise InputError(f"cannot write {target}: its folder is missing, or it is read-only")


def _require_text_name(target: Path) -> None:
    if _NOT_TEXT.fullmatch(target.suffix.lower()):
        raise InputError(
            f"cannot write {target}: the result is text, not a {target.suffix} file. "
            "Use a name that ends in .txt, or in .csv where a command has --format csv"
        )


def make_folder(path: str | os.PathLike[str]) -> Path:
    """Create a folder for results, unless it is there already."""
    target = Path(path)
    try:
        target.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        reason = "it is a file" if target.exists() else error.strerror
        raise InputError(f"cannot use {target} as a folder: {reason}") from None
    if not os.access(target, os.W_OK):
        raise InputError(f"cannot write in {target}: it is read-only")
    return target


def save(path: str | os.PathLike[str], text: str) -> None:
    """Write a text as UTF-8, whole or not at all."""
    _require_text_name(Path(path))
    with saving(path) as file:
        file.write(text.encode(errors="replace"))


def save_together(folder: Path, texts: Mapping[str, str | None]) -> None:
    """Save files that belong together, and keep each old one that differs under another name.

    A name with no text is not part of the new set. All the old files are moved away before any new
    one is put in place, so even a killed process leaves no mixture. Any other failure puts the old
    ones back.
    """
    new = {folder / name: text for name, text in texts.items() if text}
    try:
        same = [p for p in new if p.is_file() and p.read_bytes() == new[p].encode(errors="replace")]
        old = [p for name in texts if os.path.lexists(p := folder / name) and p not in same]
        namings = ({p: p.with_stem(f"{p.stem}.old{k}") for p in old} for k in count(1))
        kept = next(names for names in namings if not any(map(os.path.lexists, names.values())))
        drafts = {_draft_beside(path): path for path in new if path not in same}
        with ExitStack() as undo:
            for draft, path in drafts.items():
                undo.callback(draft.unlink, missing_ok=True)
                save(draft, new[path])
            for source, target in [*reversed(kept.items()), *drafts.items()]:
                undo.callback(_move_back, source, target)
                source.replace(target)
            undo.pop_all()
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None
    for path, other in kept.items():
        warnings.warn(f"{path} was there before, and is kept as {other.name}", stacklevel=3)


def _move_back(source: Path, target: Path) -> None:
    if not os.path.lexists(source):
        target.replace(source)


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".{uuid.uuid4().hex}.part")


@contextmanager
def saving(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Write beside the file and rename, so that an interruption leaves the old file or the new."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            with target.open("wb") as file:
                yield file
            return
        target = target.resolve()
        draft = _draft_beside(target)
        try:
            with draft.open("wb") as file:
                if target.exists():
                    shutil.copymode(target, draft)
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
