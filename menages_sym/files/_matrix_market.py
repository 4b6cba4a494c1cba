"""Read the Matrix Market exchange format."""

import re
from decimal import Decimal

from guessing.exact import Rational, brief
from menages_sym._errors import InputError, TooLargeError
from menages_sym.files._sheet_survey import MAX_CELLS
from menages_sym.files._sheets import EXACT_FLOATS
from menages_sym.files._table import number

_BANNER = re.compile(
    r"%%matrixmarket matrix (array|coordinate) (integer|real|pattern) "
    r"(general|symmetric|skew-symmetric)"
)
_REAL = re.compile(r"[+-]?(?=\.?[0-9])[0-9]{0,40}(?:\.[0-9]{0,40})?(?:[eEdD][+-]?[0-9]{1,3})?")
_MIRROR = {"general": 0, "symmetric": 1, "skew-symmetric": -1}


def matrix_market(text: str) -> list[list[Rational]] | None:
    """Return the rows, or ``None`` if the text is in another format."""
    if not re.match(r"\s*%%matrixmarket", text, re.IGNORECASE):
        return None
    banner = _BANNER.fullmatch(" ".join(text.lstrip().partition("\n")[0].lower().split()))
    if not banner:
        raise InputError("a Matrix Market file must hold an integer, real or pattern matrix")
    sparse, mirror = banner[1] == "coordinate", _MIRROR[banner[3]]
    lines = [
        (k, [_entry(cell, k) for cell in line.split()])
        for k, line in enumerate(text.split("\n"), 1)
        if line.strip() and not line.lstrip().startswith("%")
    ]
    stated = lines.pop(0)[1] if lines else []
    size = [n for n in stated if isinstance(n, int) and n >= 0]
    if size != stated or len(size) != 2 + sparse or (mirror and size[0] != size[1]):
        raise InputError("the Matrix Market file's size is missing, or does not suit its form")
    height, width = size[:2]
    if max(height, 1) * max(width, 1) > MAX_CELLS:
        raise TooLargeError(f"the matrix is too large: the limit is {MAX_CELLS} entries")
    triangle = height * (height + mirror) // 2
    expected = size[2] if sparse else triangle if mirror else height * width
    if len(lines) != expected:
        raise InputError(f"the file has {len(lines)} entries, but its size says {brief(expected)}")
    # An array goes down its columns, and gives only the lower half of what is mirrored.
    places = (
        [i + 1, j + 1]
        for j in range(width)
        for i in range(j + (mirror < 0) if mirror else 0, height)
    )
    rows: list[list[Rational]] = [[0] * width for _ in range(height)]
    seen = set()
    for line, values in lines:
        values = [*([] if sparse else next(places)), *values, *[1] * (banner[2] == "pattern")]
        if len(values) != 3 or not all(
            isinstance(k, int) and 1 <= k <= most for k, most in zip(values, (height, width))
        ):
            raise InputError(f"line {line} is not an entry of a {height} by {width} matrix")
        i, j = int(values[0]) - 1, int(values[1]) - 1
        if mirror < 0 and i == j and values[2]:
            raise InputError(f"line {line}: a skew-symmetric matrix has only 0 on its diagonal")
        if (i, j) in seen:
            raise InputError(f"line {line}: entry ({i + 1}, {j + 1}) is given twice")
        seen.update([(i, j), (j, i)] if mirror else [(i, j)])
        if mirror:
            rows[j][i] = mirror * values[2]
        rows[i][j] = values[2]
    return rows


def _entry(cell: str, line: int) -> Rational:
    # This format has no thousands separators, and its writers drop zeros: 1.2e2 is exactly 120.
    if _REAL.fullmatch(cell):
        value = Decimal(cell.lower().replace("d", "e"))  # Fortran's exponent
        if abs(value) < EXACT_FLOATS and value == int(value):
            return int(value)
    return number(cell, line)
