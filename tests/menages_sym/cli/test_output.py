import math
import re
import sys

import pytest

from menages_sym import VerificationError
from menages_sym.cli._abridging import shortened

FACTORIALS = ["terms", "--forbid", "{}"]
LONG = [
    "recurrence --forbid 0..4 --circular",
    "recurrence --forbid 0..4 --circular --format python",
    "gf --forbid 0..6 --circular",
    "scheme --forbid 0..4 --circular",
    "scheme --forbid 0..4 --circular --format json",
    "terms --forbid 0 --to 300",
    "terms --forbid 0 --to 300 --format json",
    "info --forbid 0 --far 5000 --format json",
]


@pytest.fixture
def on_screen(menages, monkeypatch):
    def run(*arguments):
        with monkeypatch.context() as patch:
            patch.setattr(sys.stdout, "isatty", lambda: True)
            return menages(*arguments)

    return run


@pytest.mark.parametrize("line", LONG)
def test_only_a_terminal_gets_a_summary(menages, on_screen, line, tmp_path):
    request, path = line.split(), tmp_path / "result"
    status, whole, _ = menages(*request)
    short = on_screen(*request)[1]
    assert status == 0
    assert len(short) < min(len(whole), 12_000)
    assert "--full" in short.splitlines()[-1]
    assert on_screen(*request, "--full")[1] == whole
    assert on_screen(*request, "-o", path) == (0, "", "")
    assert path.read_bytes() == whole.encode()


@pytest.mark.parametrize("style", ["text", "json", "oeis"])
def test_a_short_result_is_the_same_on_a_terminal(menages, on_screen, style):
    request = [*FACTORIALS, "--to", 60, "--format", style]
    assert on_screen(*request) == menages(*request)


def test_a_listing_accounts_for_every_line(on_screen):
    *first, gap, _, _, last, _ = on_screen(*FACTORIALS, "--to", 400)[1].splitlines()
    digits = str(math.factorial(400))
    assert first == [f"a({n}) = {math.factorial(n)}" for n in range(len(first))]
    assert gap == f"[... {401 - len(first) - 3} lines left out ...]"
    assert last == f"a(400) = <{digits[:20]}...{digits[-20:]}, 869 digits>"


def test_a_summarised_guess_is_still_a_guess(on_screen, monkeypatch):
    monkeypatch.setattr("menages_sym.cli._output._LONGEST_ON_SCREEN", 20)
    out = on_screen("guess", ",".join(str(7**n) for n in range(12)), "--format", "pari")[1]
    assert "order 1 and degree 0, for n >= 1" in out
    assert "Guessed, not proved" in out


def test_a_gap_falls_between_summands_and_keeps_their_labels():
    summands = [f"{7**k}*x^{k}" for k in range(80)]
    line = " + ".join([*summands[:40], "C (fitted)", *summands[40:]])
    head, omitted, tail = re.fullmatch(
        r"(.*)\[\.\.\. (\S+) characters left out, marked: fitted \.\.\.\](.*)",
        shortened(line, ["fitted"]),
    ).groups()
    assert set((head + tail).split(" + ")) - {""} < set(summands)
    assert len(head) + int(omitted.replace(",", "")) + len(tail) == len(line)
    assert "marked: conjecture" in shortened(
        "a\n" * 50 + "Conjecture: b\n" + "a\n" * 50, ["conjecture"]
    )


@pytest.mark.parametrize("style", ["text", "latex", "json", "oeis"])
@pytest.mark.parametrize(
    ("arguments", "label"),
    [
        (["expand", "a(n) = a(n-1) + (n-1)*a(n-2)", "--initial", "1,1"], "fitted"),
        (["expand", "Conjecture: a(n) = a(n-1) + (n-1)*a(n-2)", "--initial", "1,1"], "guessed"),
        (["asymptotics", "--forbid", "0;{}"], "a condition on n"),
    ],
)
def test_every_gap_in_an_expansion_has_its_label(on_screen, monkeypatch, arguments, label, style):
    monkeypatch.setattr("menages_sym.cli._output._LONGEST_ON_SCREEN", 20)
    out = on_screen(*arguments, "--order", 24, "--format", style)[1]
    gaps = re.findall(r"left out(.*?)\.\.\.\]", out)
    assert gaps
    assert all(label in gap for gap in gaps)


def test_a_gap_in_a_list_keeps_each_term_with_its_index():
    items = [f"a({n}) = {math.factorial(n)}" for n in range(200)]
    assert re.search(r"\d, \[\.\.\..*\], a\(199\) = <", shortened(", ".join(items)))


def test_a_long_book_is_listed_and_kept_for_the_next_request(on_screen, tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda name: tmp_path)
    request = ["book", "--discordant", "1..4", "--format", "html"]
    assert "1. circular forbidden {0}: proved recurrence of order 2" in on_screen(*request)[1]
    assert list(tmp_path.iterdir())
    assert "</html>" in on_screen(*request, "--full")[1]
    assert not list(tmp_path.iterdir())


def test_info_in_full_has_every_part_whole(menages, tmp_path):
    family = ["--forbid", "0..3", "--circular"]
    whole = menages("info", *family, "--full")[1]
    far = menages("terms", *family, "--from", 1000, "--to", 1000)[1]
    assert far in whole
    assert far not in menages("info", *family)[1]
    assert menages("recurrence", *family)[1].splitlines()[0] in whole
    menages("info", *family, "-o", tmp_path / "info")
    assert (tmp_path / "info").read_text(encoding="utf-8") == whole


@pytest.mark.parametrize("failure", [KeyboardInterrupt, VerificationError("wrong")])
def test_a_listing_that_breaks_off_leaves_the_old_file(menages, tmp_path, monkeypatch, failure):
    def broken(family, sizes):
        yield from (1, 1)
        raise failure

    monkeypatch.setattr("menages_sym.cli._family_commands.family_terms", broken)
    (path := tmp_path / "terms").write_text("old")
    assert menages(*FACTORIALS, "--to", 5, "-o", path)[0] != 0
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_bad_file_is_refused_before_the_job(menages, tmp_path):
    request = ["recurrence", "--forbid", "0,1,30", "-o"]  # too large, if it came to that
    assert "folder is missing" in menages(*request, tmp_path / "no" / "file")[2]
    assert "its own file" in menages(*request, tmp_path / "a", "--certificate", tmp_path / "a")[2]
