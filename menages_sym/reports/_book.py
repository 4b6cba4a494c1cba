"""A book: one theorem for each class of equivalent families, worked out in parallel."""

import os
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial

from guessing.exact import Json, finished_results
from menages_sym._errors import InputError
from menages_sym.files import save
from menages_sym.methods import theorem_seconds
from menages_sym.problem import Family, choice
from menages_sym.reports._chapters import Chapter, book_json
from menages_sym.reports._html import book_html, notebook_html
from menages_sym.reports._known import representative
from menages_sym.reports._latex import book_latex
from menages_sym.reports._markdown import book_markdown
from menages_sym.reports._shelf import Shelf
from menages_sym.reports._text import book_text
from menages_sym.reports._theorem import Settings, Theorem, finished, parts_of
from menages_sym.runtime import expect, limit, limits, track, workers

RENDERERS = {
    "text": book_text,
    "markdown": book_markdown,
    "latex": book_latex,
    "json": book_json,
    "html": book_html,
}
_SUFFIXES = {".md": "markdown", ".tex": "latex", ".json": "json", ".html": "html", ".htm": "html"}
DEFAULT_TITLE = "Permutations with restricted positions"
_MOST_IN_A_NOTEBOOK = 20


@dataclass(frozen=True, repr=False)
class Book:
    """Numbered theorems under a title, from :func:`book`. It prints as text."""

    title: str
    """The heading of the whole book."""
    _chapters: tuple[Chapter, ...]

    @property
    def theorems(self) -> list[Theorem]:
        """One theorem for each family, in the order given."""
        return [Theorem(chapter.data) for chapter in self._chapters]

    def render(self, format: str = "text") -> str:
        """Write it in a ``format``: text, markdown, latex, json or html."""
        return RENDERERS[choice(format, "format", list(RENDERERS))](self.title, self._chapters)

    def save(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write it to the file ``path``. By default the file's suffix decides the ``format``."""
        save(path, self.render(format or format_of(path)))

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<Book of {len(self._chapters)} theorems: {self.title}>"

    def _repr_html_(self) -> str | None:
        return notebook_html(self._chapters) if len(self._chapters) <= _MOST_IN_A_NOTEBOOK else None


def format_of(path: str | os.PathLike[str]) -> str:
    """Return the format that a file's suffix names; an unknown suffix means text."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix == ".pdf":
        raise InputError("a book is not written as PDF: save it as .tex, and run pdflatex on that")
    return _SUFFIXES.get(suffix, "text")


def write_book(
    families: list[Family], title: str, settings: Settings, cache: str | os.PathLike[str] | None
) -> Book:
    """Work out one theorem for each class of equivalent families, and number them all."""
    settings = replace(settings, part_seconds=min(settings.part_seconds, limit("seconds")))
    done = _work_out(list(dict.fromkeys(map(representative, families))), settings, cache)
    chapters, first = [], dict[Family, int]()
    for number, family in enumerate(families, 1):
        key = representative(family)
        data = done[key] | {"family": family.to_data(), "statement": family.statement}
        original = first.setdefault(key, number)
        same_as = None if original == number else original
        chapters.append(Chapter(number, data, same_as, family == families[original - 1]))
    return Book("".join(c if c.isprintable() else " " for c in title), tuple(chapters))


def _work_out(
    families: list[Family], settings: Settings, cache: str | os.PathLike[str] | None
) -> dict[Family, Json]:
    gigabytes = limit("gigabytes")
    shelf = Shelf(cache, settings, gigabytes)
    done = {family: data for family in families if (data := shelf.load(family)) is not None}
    waiting = [family for family in families if family not in done]
    estimates = list(map(theorem_seconds, waiting))
    seconds = sum(estimates) * (len(waiting) > 1)
    expect(sum(min(estimate, settings.part_seconds) for estimate in estimates))
    job = partial(_job, settings=settings, gigabytes=gigabytes)
    jobs = [(family,) for family in waiting]
    with workers(seconds) as executor, closing(finished_results(job, jobs, executor)) as results:
        for (family,), data in track(results, "theorems", len(waiting), one_job=False):
            shelf.store(family, data)
            done[family] = data
    return {family: finished(data, settings) for family, data in done.items()}


def _job(family: Family, settings: Settings, gigabytes: float) -> Json:
    # The caller's limits do not travel to a worker by themselves.
    with limits(seconds=settings.part_seconds, gigabytes=gigabytes):
        return parts_of(family, settings)
