"""A scheme in a notebook: each board beside its equation, in HTML that stands alone."""

from collections.abc import Iterable
from html import escape
from itertools import islice

from guessing.exact import Notation
from menages_sym.problem import Family

HTML = Notation("&#8239;", "{}<sup>{}</sup>", "{}/{}")
_UNFOLDED_BOARDS = 8
_MOST_BOARDS = 70

_ROW = "display:flex;gap:1em;align-items:center;padding:.5em 0;border-top:1px solid #8886"
_FORMULA = "font-family:serif;font-size:1.15em;line-height:1.5"


def scheme_html(family: Family, count: int, boards: Iterable[str]) -> str:
    """Show the first boards, fold the next ones away, and count the rest."""
    if family.allowed:
        meaning = "the number of ways to complete its board on the dark squares alone"
    elif family.has_rooks:
        meaning = "the rook polynomial of its board's dark squares"
    else:
        meaning = "the polynomial that replaces the rook polynomial for this kind"
    rows = list(islice(boards, _MOST_BOARDS))
    parts = [
        f"<p><b>Scheme of {count} board{'s' * (count > 1)}</b> for {escape(str(family))}. "
        f"Each name stands for {meaning}.</p>",
        *rows[:_UNFOLDED_BOARDS],
    ]
    if folded := rows[_UNFOLDED_BOARDS:]:
        label = f"Show boards {_UNFOLDED_BOARDS + 1} to {len(rows)}"
        parts += [f'<details><summary style="cursor:pointer">{label}</summary>', *folded]
        parts.append("</details>")
    if count > len(rows):
        parts.append(f"<p>To see the other {count - len(rows)}, use <code>print()</code>.</p>")
    return "<div>" + "\n".join(parts) + "</div>"


def board_html(name: str, caption: str, picture: str, lines: list[str]) -> str:
    """Show one board beside its formulas, which are written in the notation ``HTML``."""
    formulas = "<br>".join(lines).replace("-", "&minus;")
    return (
        f'<div style="{_ROW}"><div style="flex:none">{picture}</div><div>'
        f"<b>{name}</b>: {escape(caption)}"
        f'<div style="{_FORMULA}">{formulas}</div></div></div>'
    )
