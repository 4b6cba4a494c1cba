"""Terms that are not laid out as a table: an OEIS entry, JSON, a power series, an R vector."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction
from unicodedata import normalize

from guessing.exact import MINUS_SIGNS, DocumentError, Fields, Json, Rational, brief, parse_json
from menages_sym._errors import InputError, TooLargeError
from menages_sym.files._markup import LABEL, Lines
from menages_sym.files._sheets import cell_text
from menages_sym.files._table import Row, number

MAX_TERMS = 100_000

_FIELD = re.compile(r"^%([A-Za-z]) (A[0-9]{6})?(.*)", re.MULTILINE)
_PAGE_OFFSET = re.compile(r"^[ \t]*OFFSET:?\s+(-?[0-9]{1,18})(?:,[0-9]+)?[ \t]*$", re.MULTILINE)
_PAGE_TERMS = re.compile(r"\s*(-?[0-9][-0-9, ]*+)(?:\(list;.*)?\s*")
_PAGE_TITLE = re.compile(r"^[ \t]*(A[0-9]{6})\b(?! - OEIS)\s*(.*)", re.MULTILINE)
_PAGE_HEADING = re.compile(
    r"^[ \t]*(COMMENTS?|REFERENCES|LINKS|FORMULAS?|EXAMPLES?|MAPLE|MATHEMATICA|PROG|CROSSREFS"
    r"|KEYWORDS?|AUTHOR|EXTENSIONS|STATUS)\b:?",
    re.MULTILINE,
)
_POWER = r"(?:(?:\^|\*\*)[({]?(?P<power>~?[0-9]{1,9})[)}]?)?"
_MONOMIAL = re.compile(
    r"\(?(?P<top>[0-9]++)?(?:/(?P<under>[0-9]++))?\)?"
    rf"(?:\*?(?P<letter>[a-z]){_POWER})?\)?(?:/(?P<bottom>[0-9]++))?"
)
_LOOKS_LIKE_SERIES = re.compile(r"(?:\A|[+-])[ 0-9./*()]*+[a-z](?:\^|\*\*)|\+ ?O[(\[]")
_SUPERSCRIPT = re.compile("(?<=[a-z])[\u00b2\u00b3\u00b9\u2070\u2074-\u2079]+")
_REMAINDER = re.compile(rf"\+O[(\[][a-z]\]?{_POWER}\)?$")


@dataclass(frozen=True)
class Terms:
    """Terms, and the first index if the file gives one. Only an OEIS entry has the rest."""

    terms: list[Rational]
    offset: int | None
    number: str = field(default="", repr=False, compare=False)
    name: str = field(default="", repr=False, compare=False)
    formulas: tuple[str, ...] = field(default=(), repr=False, compare=False)
    remarks: tuple[str, ...] = field(default=(), repr=False, compare=False)
    """The lines of its comments and links."""


def require_few(count: int) -> None:
    if count > MAX_TERMS:
        raise TooLargeError(f"the file is too large: the limit is {MAX_TERMS} terms")


def _require_one_entry(count: int) -> None:
    if count != 1:
        raise InputError(f"the file holds {count} OEIS entries; it must hold one")


def _listed(lines: Lines, offset: str | None) -> Terms:
    cells = [(k, cell.strip()) for k, line in lines for cell in line.strip(", \t").split(",")]
    require_few(len(cells))
    first = None if offset is None else int(number(offset.split(",")[0].strip(), lines[-1][0]))
    return Terms([number(cell, k) for k, cell in cells], first)


def _described(terms: Terms, number: str, parts: list[tuple[str, str]]) -> Terms:
    """Add an entry's words. Each part is tagged as in the internal format."""

    def lines(*tags: str) -> tuple[str, ...]:
        return tuple(line for tag, text in parts if tag in tags for line in text.splitlines())

    name = " ".join(" ".join(lines("N")).split())
    return replace(terms, number=number, name=name, formulas=lines("F"), remarks=lines("C", "H"))


def oeis_entry(text: str) -> Terms | None:
    """Read an entry in the internal format, or as pasted from its page."""
    if re.search(r"^%S ", text, re.MULTILINE):
        fields = [(k, m) for k, line in enumerate(text.split("\n"), 1) if (m := _FIELD.match(line))]
        _require_one_entry(sum(m[1] == "S" for _, m in fields))
        # Older entries give absolute values under S, T and U, and signed ones under V, W and X.
        tags = "VWX" if any(m[1] == "V" for _, m in fields) else "STU"
        offset = next((m[3] for _, m in fields if m[1] == "O"), None)
        terms = _listed([(k, m[3]) for k, m in fields if m[1] in tags], offset)
        return _described(terms, fields[0][1][2] or "", [(m[1], m[3]) for _, m in fields])
    offsets = list(_PAGE_OFFSET.finditer(text))
    if not offsets:
        return None
    _require_one_entry(len(offsets))
    lines: Lines = []
    for k, line in enumerate(text[: offsets[0].start()].split("\n"), 1):
        match = _PAGE_TERMS.fullmatch(line)
        if lines and lines[-1][1].rstrip().endswith(",") and line.strip():
            lines.append((k, match[1] if match else line))
        elif match and "," in line:
            if lines:
                raise InputError(f"lines {lines[0][0]} and {k} both look like the entry's terms")
            lines = [(k, match[1])]
    if not lines:
        raise InputError("the OEIS entry has no terms above its OFFSET")
    _, *sections = _PAGE_HEADING.split(text[offsets[0].end() :])
    tag_of = {"FORM": "F", "COMM": "C", "LINK": "H"}
    parts = [(tag_of.get(tag[:4], ""), part) for tag, part in zip(sections[::2], sections[1::2])]
    title = _PAGE_TITLE.search("\n".join(text.split("\n")[: lines[0][0] - 1])) or ("", "", "")
    return _described(_listed(lines, offsets[0][1]), title[1], [("N", title[2]), *parts])


def from_json(text: str) -> Terms | list[Row]:
    """Read our own JSON or the OEIS's. Any other is returned as the table that it holds."""
    try:
        data = parse_json(text)
        if isinstance(data, dict) and "terms" in data:
            fields = Fields(data)
            offset = fields.integer("offset") if "offset" in data else None
            return Terms(fields.rationals("terms"), offset)
    except DocumentError as error:
        raise InputError(str(error)) from None
    if isinstance(data, dict) and "results" in data:
        data = data["results"] or []
    records = data if isinstance(data, list) else [data]
    if not records or not all(isinstance(record, dict) and record for record in records):
        raise InputError("the JSON holds no terms")
    if isinstance(records[0].get("data"), str):
        _require_one_entry(len(records))
        first = cell_text(records[0]["offset"]) if "offset" in records[0] else None
        return _described(_listed([(1, records[0]["data"])], first), *_words_of(records[0]))
    header, values = list(records[0]), list(records[0].values())
    if isinstance(data, list):
        table = [header, *([record.get(key, "") for key in header] for record in records)]
    elif all(isinstance(column, dict) for column in values):  # as pandas writes a frame
        table = [["", *header], *([k, *(c.get(k, "") for c in values)] for k in values[0])]
    elif all(isinstance(column, list) and len(column) == len(values[0]) for column in values):
        table = [header, *map(list, zip(*values))]
    elif all(re.fullmatch(r"-?[0-9]{1,18}", key) for key in header):
        table = [["n", "a(n)"], *([key, data[key]] for key in sorted(header, key=int))]
    else:
        raise InputError('the JSON needs a list named "terms", or indices for keys')
    cells = [list(map(cell_text, row)) for row in table]
    return [Row(1, " ".join(row), row) for row in cells]


def _words_of(record: Json) -> tuple[str, list[tuple[str, str]]]:
    """Return the A-number of a search result, and its tagged lines."""
    digits = re.fullmatch("A?([0-9]{1,6})", cell_text(record.get("number", "")))
    parts = []
    for key, tag in (("name", "N"), ("formula", "F"), ("comment", "C"), ("link", "H")):
        value = record.get(key) or []
        parts += [
            (tag, cell_text(line)) for line in (value if isinstance(value, list) else [value])
        ]
    return f"A{digits[1]:0>6}" if digits else "", parts


def power_series(lines: Lines) -> Terms | None:
    """Read a printed series. A power that it skips has coefficient 0.

    >>> power_series([(1, "x - 3*x^3/2 + O(x^5)")]).terms
    [0, 1, 0, Fraction(-3, 2), 0]
    """
    text = re.sub(rf"\A{LABEL}", "", " ".join(line for _, line in lines)).rstrip(";:. \u2026")
    text = re.sub(r"\Aseries\((.*), ?[a-z], ?[0-9]+\)\Z", r"\1", text.strip())  # Maple's lprint
    text = _SUPERSCRIPT.sub(lambda power: "^" + normalize("NFKC", power[0]), text)
    text = text.translate(MINUS_SIGNS)
    if "," in text or not re.search(r"[+-]", text) or not _LOOKS_LIKE_SERIES.search(text):
        return None
    if re.search(r"[0-9] +[0-9]", text):
        raise InputError("the series has a number with no sign before it; print it on one line")
    text = re.sub(r"(\^[({]?|\*\*\(?)-", r"\1~", "".join(text.split())).removesuffix("+")
    remainder = _REMAINDER.search(text)
    found: dict[int, Rational] = {}
    letters = set()
    for sign, part in re.findall(r"([+-]?)([^+-]*)", _REMAINDER.sub("", text))[:-1]:
        match = _MONOMIAL.fullmatch(part)
        if not match or not (match["top"] or match["letter"]) or part.count("(") != part.count(")"):
            raise InputError(f"{brief(sign + part)} is not a number times a power")
        letters |= {match["letter"]} - {None}
        power = _power(match) if match["letter"] else 0
        if power in found or len(letters) > 1:
            raise InputError(f"{brief(part)} repeats a power, or is in a second variable")
        value = Fraction(number(sign + (match["top"] or "1"), lines[0][0]))
        for divisor in filter(None, (match["under"], match["bottom"])):
            value *= number(f"1/{divisor}", lines[0][0])
        found[power] = value.numerator if value.denominator == 1 else value
    if not found or (remainder and _power(remainder) <= max(found)):
        raise InputError("the series must have terms, all below its O(...)")
    start, end = min(0, *found), _power(remainder) if remainder else max(found) + 1
    require_few(end - start)
    return Terms([found.get(power, 0) for power in range(start, end)], start)


def _power(match: re.Match[str]) -> int:
    return int((match["power"] or "1").replace("~", "-"))


def r_vector(lines: Lines) -> Terms | None:
    """Read a vector as R prints it, where each line starts with its first term's position."""
    if not lines or not re.match(r"\[1\]\s+[-0-9\"]", lines[0][1]):
        return None
    terms: list[Rational] = []
    for k, line in lines:
        position, *cells = line.split()
        if position != f"[{len(terms) + 1}]":
            raise InputError(f"line {k} should start with [{len(terms) + 1}]; is a line missing?")
        require_few(len(terms) + len(cells))
        terms += [number(cell.strip('"'), k) for cell in cells]
    return Terms(terms, None)
