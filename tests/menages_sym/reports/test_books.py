import json
import re
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser
from itertools import permutations

import pytest
from hypothesis import given
from oracles import DATA, brute_count, families

from menages_sym import (
    InputError,
    RestrictedPermutations,
    TooLargeError,
    __version__,
    book,
    discordant,
    subsets,
)
from menages_sym._collections import APPENDIX, appendix_families
from menages_sym.reports import _book
from menages_sym.reports._line_breaks import pieces

TITLE = r"<script>a & b</script> 100% \input{x} $_#^~ ménage 中"


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user-cache"))


@pytest.fixture(scope="module")
def sample():
    sets = [{"forbidden": "0,1"}, {"forbidden": "-1,0"}, {"forbidden": "0..3", "circular": True}]
    sets += [{"allowed": "-2..2"}, {"allowed": "-2,2"}, {"allowed": "1"}, {"forbidden": "0..39"}]
    sets += [{"forbidden": "0,1;-1,0", "kind": "cycle", "every": 2}, {"forbidden": "0", "hits": 1}]
    sets += [{"forbidden": "-1,1", "kind": "succession"}, {"forbidden": "0", "kind": "involution"}]
    with ThreadPoolExecutor(1) as executor:
        return book([RestrictedPermutations(**s) for s in sets], title=TITLE, executor=executor)


@pytest.fixture
def computed(monkeypatch):
    calls, parts_of = [], _book.parts_of
    monkeypatch.setattr(_book, "parts_of", lambda f, s: calls.append(f) or parts_of(f, s))
    return calls


@given(families(-4, 4))
def test_a_representative_has_the_same_counts(family):
    other = _book.representative(RestrictedPermutations(**family)._family)
    twin = {other.rule: other.displacements, "circular": other.circular}
    assert all(brute_count(family, n) == brute_count(twin, n) for n in range(8))


def test_equivalent_families_are_computed_once(computed):
    sets = ("0,1", "5,6", "0,2", "-2,0")
    result = book([RestrictedPermutations(forbidden=s, circular=True) for s in sets], far=20)
    assert len(computed) == 2
    assert [t["same_as"] for t in json.loads(result.render("json"))["theorems"]] == [
        None,
        1,
        None,
        3,
    ]
    assert result.theorems[1].terms[:6] == [1, 0, 0, 1, 2, 13]
    assert "{5, 6}" in result.theorems[1].statement


def test_text_markdown_and_json(sample):
    text = sample.render("text")
    for words in ("Recurrence (proved)", "Recurrence (skipped)", "family of Theorem 1", TITLE):
        assert words in text
    assert "<script>" not in sample.render("markdown")
    assert json.loads(sample.render("json"))["title"] == TITLE


def test_html_is_self_contained(sample):
    tags, links, text = [], [], []

    class Reader(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.append(tag)
            links.extend(value for name, value in attributes if name == "href")
            assert "src" not in dict(attributes)

        def handle_data(self, data):
            text.append(data)

    page = sample.render("html")
    Reader().feed(page)
    assert {"math", "svg", "details", "nav"} <= set(tags)
    assert not {"script", "link", "img"} & set(tags)
    assert all(f'id="{link[1:]}"' in page for link in links if "oeis.org/A" not in link)
    assert text.count(TITLE) == 2
    assert not re.search(r"<m[a-z]+[^>]*>\\", page)  # no LaTeX command is left unconverted


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("long_numbers", [False, True])
def test_latex_compiles(sample, tmp_path, long_numbers):
    if long_numbers:
        sample = book(discordant([2]), terms=70, order=40, far=15000, whole_far_term=True)
    sample.save(tmp_path / "book.tex")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "book.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-2000:]
    assert "Overfull" not in run.stdout


def test_saved_theorems_are_reused_unless_damaged(tmp_path, computed):
    def write():
        computed.clear()
        return book(discordant("1..3"), cache=tmp_path, far=30).render("json")

    first = write()
    assert (write(), len(computed)) == (first, 0)
    one, two, _ = sorted(tmp_path.glob("*.json"))
    one.write_text(one.read_text()[:100])
    two.write_text(two.read_text().replace('"terms": ["1"', '"terms": ["2"'))
    assert (write(), len(computed)) == (first, 2)


def test_a_saved_theorem_of_version_1_opens(tmp_path, computed):
    shutil.copytree(DATA / "saved-theorems-v1", tmp_path / "kept")
    result = book(discordant([2]), cache=tmp_path / "kept", far=7)
    assert (result.theorems[0].far_term, computed) == ((7, 579), [])
    assert "a(7) = 579" in result.render("text")


def test_higher_limits_complete_a_saved_theorem(tmp_path):
    assert book(discordant([2]), cache=tmp_path, part_seconds=1e-9).theorems[0].skipped
    assert not book(discordant([2]), cache=tmp_path).theorems[0].skipped


@pytest.mark.skipif(sys.platform == "win32", reason="XDG_CACHE_HOME does not move its cache")
def test_a_killed_run_resumes(tmp_path, menages):
    request = ["book", "--subsets", "0..3", "--output", str(tmp_path / "book.json")]
    with subprocess.Popen(
        [sys.executable, "-m", "menages_sym", *request], stderr=subprocess.DEVNULL
    ) as process:
        while not (saved := list(tmp_path.glob("user-cache/*/*/*.json"))):
            assert process.poll() is None
            time.sleep(0.01)
        process.kill()
    assert not (tmp_path / "book.json").exists()
    stamp, kept = saved[0].stat().st_mtime_ns, saved[0].parent
    assert menages(*request, "--cache", kept)[0] == 0
    assert saved[0].stat().st_mtime_ns == stamp
    assert len(json.loads((tmp_path / "book.json").read_text())["theorems"]) == 15
    assert menages(*request)[0] == 0
    assert not kept.exists()


def test_a_dask_cluster(menages):
    distributed = pytest.importorskip("distributed")
    request = ["book", "--discordant", "1..3", "--format", "json"]
    options = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None}
    with (
        distributed.LocalCluster(host="127.0.0.1", **options) as cluster,
        cluster.get_client() as client,
    ):
        client.get_task_stream()
        status, out, _ = menages(*request, "--scheduler", cluster.scheduler_address)
        assert len(client.get_task_stream()) == 3
        P = RestrictedPermutations(allowed={-3, -1, 0, 4})
        assert P.generating_function(executor=client) == P.generating_function(algorithm="gordian")
        assert len(client.get_task_stream()) > 3
    assert (status, out) == menages(*request)[:2]


def test_the_papers_books_have_their_families():
    assert [len(appendix_families(name)) for name in APPENDIX] == [4, 6, 16, 26, 100]


@pytest.mark.slow
@pytest.mark.parametrize("name", APPENDIX)
def test_the_papers_books_are_complete(menages, name):
    status, out, _ = menages("book", "--appendix", name, "--format", "json")
    assert status == 0
    assert not any(theorem["skipped"] for theorem in json.loads(out)["theorems"])


def test_bad_requests(menages, tmp_path):
    for request in (
        [],
        ["--subsets", "0..40"],
        ["--forbid", "0", "--allowed"],
        ["--forbid", "0", "-o", tmp_path],
    ):
        assert menages("book", *request)[0] == 2
    with pytest.raises(TooLargeError):
        subsets(range(40))
    with pytest.raises(InputError, match="RestrictedPermutations"):
        book([{0, 1}])


def test_a_repeated_family_is_not_called_an_inverse():
    sets = [{0, 1}, {0, 1}, {-1, 0}]
    _, _, repeated, inverse = str(book(RestrictedPermutations(forbidden=S) for S in sets)).split(
        "\nTheorem "
    )
    assert "This is the family of Theorem 1." in repeated
    assert "Inverting the permutations gives the family of Theorem 1" in inverse


FORMULAS = {
    "latex": r"\$[^$]*\$|\\texttt\{.*?\}\}",
    "markdown": r"\$\$.*?\$\$|\$[^$]*\$|```.*?```|`[^`]*`",
    "html": r"<(math|svg|code)\b.*?</\1>|<[^>]*>",
}


@pytest.mark.parametrize("style", FORMULAS)
def test_no_mathematics_is_left_in_the_prose(sample, style):
    body = sample.render(style).split("Introduction", 1)[1]
    prose = re.sub(FORMULAS[style], " ", body, flags=re.S)
    assert "We omit the recurrence" in prose
    assert not re.findall(r"\b[apFRS]\(|\d\.\.|>=|&gt;=|\^|\b\d*[nijp]\b(?!\})|\{-?\d+, ", prose)


@pytest.mark.parametrize("style", ["text", *FORMULAS])
def test_names_version_and_citation(sample, style):
    words = " ".join(sample.render(style).split())
    citation = (DATA.parent.parent / "CITATION.cff").read_text(encoding="utf-8")
    cited = re.findall(r"(?:title|value|- name|version): (.*)", citation.split("\n", 1)[1])
    assert __version__ in cited
    for expected in [*cited, "Hertzsprung", "A002464", "A000271", "The board of size"]:
        assert expected in words


def test_only_what_is_proved_stands_in_a_theorem(sample):
    latex = " ".join(sample.render("latex").split())
    theorems = re.findall(r"\\begin\{theorem\}.*?\\end\{theorem\}", latex)
    assert len(theorems) == len(sample.theorems)
    assert "fitted" in latex
    assert not re.search("fitted|not proved|omit", "".join(theorems))


@pytest.mark.parametrize("style", ["text", *FORMULAS])
def test_a_far_term_is_abridged_unless_asked_for(tmp_path, computed, style):
    def digits(**options):
        page = book(discordant([1]), far=200, cache=tmp_path, **options).render(style)
        return re.sub(r"\D", "", re.sub(r"<[^>]*>|&#\w+;", "", page))

    derangements = 1
    for n in range(1, 201):
        derangements = n * derangements + (-1) ** n
    value = str(derangements)
    assert value[:20] + value[-20:] in digits()
    assert value in digits(whole_far_term=True)
    assert value not in digits()
    assert len(computed) == 1


def test_cutting_a_formula_loses_nothing():
    P = RestrictedPermutations(forbidden="0..3", circular=True)
    for latex in (P.recurrence().latex(), *P.asymptotics(20).to_data()["latex"], "7" * 95):
        joined = "".join(piece.latex.removeprefix("{}") for piece in pieces(latex))
        assert len(pieces(latex)) > 5
        unsized = (re.sub(r" |\\(left|right|bigg[lr])", "", text) for text in (joined, latex))
        assert len(set(unsized)) == 1


@pytest.mark.parametrize("kind", ["cycle", "succession", "involution"])
def test_the_introduction_defines_the_polynomials_of_each_kind(kind):
    n, members, found = 5, {0, 1, -2}, set()
    for p in permutations(range(n)):
        squares = set(zip(p, p[1:]) if kind == "succession" else enumerate(p))
        orbit = [0]
        while p[orbit[-1]]:
            orbit.append(p[orbit[-1]])
        if kind == "cycle" and len(orbit) < n:
            continue
        marked = [frozenset([(i, j)]) for i, j in squares if j - i in members]
        if kind == "involution":
            if any(p[j] != i for i, j in squares):
                continue
            marked = [frozenset([(i, j), (j, i)]) for i, j in squares if j - i in members]
        for chosen in range(2 ** len(marked)):
            found.add(frozenset().union(*(s for k, s in enumerate(marked) if chosen >> k & 1)))
    polynomial = RestrictedPermutations(forbidden=members, kind=kind).rook_polynomial(n)
    expected = [0] * (max(map(len, found)) + 1)
    for squares in found:
        swaps = sum(i < j for i, j in squares) if kind == "involution" else 0
        expected[len(squares)] += (-1) ** swaps
    assert polynomial.all_coeffs()[::-1] == expected


def test_a_saved_theorem_serves_any_choice_of_zeros(tmp_path, computed):
    def length(**options):
        return len(book([P], cache=tmp_path, **options).theorems[0].terms)

    P = RestrictedPermutations(allowed={-1, 1})
    assert [length(), length(terms=12), length(), len(computed)] == [15, 13, 15, 1]
