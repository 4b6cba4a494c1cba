"""Remove what Markdown, LaTeX and programs put around a table, and keep its line numbers."""

import re

from guessing.exact import MINUS_SIGNS, brief
from menages_sym._errors import InputError

Lines = list[tuple[int, str]]

LABEL = r"(?:[%\w]{1,40}|Out\[[0-9]+\](?://\w+)?|[A-Za-z][A-Za-z .()\[\]_'-]{0,60})\s*+(?::?=|:|<-)"
"""What may stand before a list, as in ``L :=``."""

# In a name such as "Elm #2", or "C#" before a separator, the sign starts no comment.
_IN_NAME = (
    r"(?<=[^\W\d]{2}) ?#[0-9]|(?<=[^\W\d]) ?#[0-9]*+(?=[,;|\t]| ->)|(?<=[^\W\dxXoO]) #[0-9]+$"
)
_COMMENT = re.compile(rf'(?:"[^"]*+"|{_IN_NAME}|[^#])*+')
_SPREADSHEET_ERROR = re.compile(r'(?<![^\s,;|"])#(?:N/A\b|[A-Z/0]{3,6}[!?]|#{3,}(?="?$)(?<!^####))')
_PROMPT = re.compile(r"(?:>>>|>|\?|sage:|julia>|gp ?>|In ?\[[0-9]+\]:=?) +[A-Za-z]")
_DECORATION = re.compile(
    r"sep=.|```.*|\[[0-9]+ rows x [0-9]+ columns\]|(?:Name: .*, )?dtype: \w+"
    r"|(?=.*(?:-{3}|={3}))[-=+|: ]{3,}"
)
_FRACTION = re.compile(r"\b(?:Fraction|Rational|mpq)\((-?[0-9]+), ?([0-9]+)\)")
_SCALAR = re.compile(r"\b(?:np\.(?:int|float)[0-9]+|mpz|Integer)\(([-+.e0-9]+)\)")
_ENVIRONMENT = re.compile(
    r"\\begin\{(?:(?:tabular|array|longtable)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*+|\w*matrix\*?)\}"
)
_LATEX = [
    (r"(?<!\\)%.*", ""),
    (r"\\(?:hline|toprule|midrule|bottomrule|cline\{[-0-9]+\})|\$", ""),
    (r"\\[dt]?frac\{(-?[0-9]+)\}\{([0-9]+)\}", r"\1/\2"),
    (r"\\(?:text\w{0,2}|math\w\w|emph|num)\{([^{}]*)\}", r"\1"),
    (r"\\times\b", "x"),
    (r"\\cdot\b", "."),
    (r"(?<=[0-9])(?:\\,|\{,\})(?=[0-9]{3})", ""),
]
_OPENING = re.compile(
    rf"\s*+(?:{LABEL}\s*+)?(?P<list>(?:(?:[A-Za-z.]{{1,20}}(?=\())?"
    r"(?:\((?:(?P<rows>[0-9]{1,9}), ?(?P<columns>[0-9]{1,9}), ?(?=\[))?|[\[{])\s*+)++)"
    r"(?![-0-9\s]*+[)\]}]\s*+:?=|,|[0-9]+,?\]\s+[^\s\[]|[A-Za-z]\w*\))"
)
_INNERMOST = re.compile(r"\[([^\[\]]*)\]")
_SQUARE_BRACKETS = str.maketrans("{}()", "[][]")


def content_lines(text: str) -> Lines:
    """Number the lines, and drop comments, rules, prompts and a LaTeX table's commands."""
    if not text.isascii():
        text = re.sub(
            r"(?<!\w)[^\x00-\x7f](?!\S{0,40}[^\W\d])",
            lambda sign: sign[0].translate(MINUS_SIGNS),
            text,
        )
    text = _SCALAR.sub(r"\1", _FRACTION.sub(r"\1/\2", text))
    if _ENVIRONMENT.search(text):
        return _latex_rows(text)
    lines = []
    for number, line in _without_markdown_rule(list(enumerate(text.split("\n"), 1))):
        if "#" in line:
            line = _without_comment(line, number)
            if not line.strip():
                continue
        is_dashes = not line.strip("- ")  # which may be a board's free squares
        if is_dashes or not _DECORATION.fullmatch(line.strip()):
            lines.append((number, line))
    filled = [line for _, line in lines if line.strip()]
    return lines[1:] if len(filled) > 1 and _PROMPT.match(lines[0][1]) else lines


def _without_markdown_rule(lines: Lines) -> Lines:
    """Drop the rule under a Markdown table's header, and the header too if it is blank."""
    top = next((k for k, (_, line) in enumerate(lines[:-1]) if "|" in line), None)
    if top is None:
        return lines
    header, rule = lines[top][1], lines[top + 1][1]
    if "|" not in rule or "-" not in rule or rule.strip("|:- "):
        return lines
    is_blank = not header.strip("| ")
    is_squares = not header.strip("|-xX1 ") and not re.search("--|:", rule)
    if is_squares and not is_blank:  # a board whose free squares are dashes
        return lines
    return lines[: top + (not is_blank)] + lines[top + 2 :]


def _without_comment(line: str, number: int) -> str:
    match = _COMMENT.match(line)
    content = match[0] if match else line
    error = _SPREADSHEET_ERROR.search(line[: len(content) + 10])
    if error and (content.strip() or error[0].strip("#")):
        raise InputError(f"line {number}: {error[0]} is a spreadsheet's error, not a value")
    return content


def cut_lines(text: str) -> list[str]:
    """Say where a comment first cuts a line short, in case the sign was part of a name."""
    for number, line in enumerate(text.split("\n"), 1):
        content = _COMMENT.match(line) if "#" in line else None
        if content and content[0].strip() and content[0] != line:
            return [f"on line {number}, # starts a comment, so put a name that holds it in quotes"]
    return []


def _latex_rows(text: str) -> Lines:
    before, table, *others = _ENVIRONMENT.split(text)
    table, end, _ = table.partition("\\end{")
    if others or not end:
        raise InputError("the LaTeX must hold one whole table, from \\begin to \\end")
    for pattern, replacement in _LATEX:
        table = re.sub(pattern, replacement, table)
    rows, number = [], before.count("\n") + 1
    for row in re.split(r"\\\\(?:\[\w+\])?|\\cr\b", table):
        if row.strip():
            rows.append((number + row[: -len(row.lstrip())].count("\n"), " ".join(row.split())))
        number += row.count("\n")
    return rows


def bracketed(lines: Lines) -> list[Lines] | None:
    """Return the lines of each innermost list, or ``None`` if the text is not in brackets."""
    lines = [(number, line) for number, line in lines if line.strip()]
    for start, (_, line) in enumerate(lines[:10]):
        if opening := _OPENING.match(line):
            lines = [(lines[start][0], line[opening.start("list") :]), *lines[start + 1 :]]
            break
        is_title = line.lstrip()[0].isalpha() and not re.search(r"[0-9][\s,;]+-?[0-9]|=", line)
        if not (is_title and len(line.strip()) > 1 and re.search(r"[^\W\dxXoO]", line)) and (
            not re.fullmatch(LABEL, line.strip())
        ):
            return None
    else:
        return None
    body = "\n".join(line for _, line in lines).translate(_SQUARE_BRACKETS).rstrip(";:.~ \t")
    if body.count("[") != body.count("]"):
        raise InputError(f"line {lines[-1][0]}: a bracket is not closed; is the file cut short?")
    body = re.sub(r"dtype=[\w.]+|shape=\[[0-9, ]*\]", "", body)
    body = re.sub(r"\A[A-Za-z.]*\[(?:[0-9]+, ?[0-9]+, ?(?=\[))?(?:[A-Za-z.]+(?=\[))?", "[", body)
    if stray := re.search(r"[^\s,;\[\]]+", _INNERMOST.sub("", body)):
        if not body.endswith("]") and lines[0][1][0].isalpha():
            return None  # a heading such as "Terms(first 20)"
        raise InputError(f"{brief(stray[0])} stands outside the rows' brackets")
    lists, position, at = [], 0, 0
    for match in _INNERMOST.finditer(body):
        at += body.count("\n", position, match.start())
        position = match.start()
        lists.append([(lines[at + k][0], part) for k, part in enumerate(match[1].split("\n"))])
    if opening["rows"]:
        width = sum(part.count(",") for _, part in lists[0]) + 1
        if (int(opening["rows"]), int(opening["columns"])) != (len(lists), width):
            raise InputError("the matrix's stated size is not that of its rows; write them all out")
    return lists
