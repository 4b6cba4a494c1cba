import shlex
import sys

import click
import pytest

from menages_sym.cli._main import menages as group

COMMANDS = sorted(group.commands)


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_every_example_in_the_help_succeeds(menages, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("platformdirs.user_cache_path", lambda name: tmp_path / name)
    lines = menages(*name.split(), "--help")[1].split("Examples:")[-1].splitlines()
    examples = [shlex.split(line) for line in lines if line.strip().startswith(("menages", "echo"))]
    assert any(name in words or not name for words in examples)
    for words in examples:
        typed, words = (words[1], words[3:]) if words[0] == "echo" else ("", words)
        (tmp_path / "typed").write_text(typed)
        with open(tmp_path / "typed") as stdin:
            monkeypatch.setattr(sys, "stdin", stdin)
            status, out, err = menages(*words[1:])
        notes = ("Read ", "A referee")
        complaints = [line for line in err.splitlines() if not line.startswith(notes)]
        assert (status, complaints) == (0, []), words
        assert out or (tmp_path / words[words.index("-o") + 1]).stat().st_size


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_described_and_every_result_can_be_had_whole(name):
    options = [p for p in group.commands[name].params if isinstance(p, click.Option)]
    assert [option.name for option in options if not option.help] == []
    assert {"-o", "--full"} <= {flag for option in options for flag in option.opts}


def test_a_command_explains_the_words_that_it_uses_and_no_others(menages):
    def words(*name):
        return menages(*name, "--help")[1].partition("Words:")[2]

    assert "Gordian knot" in words("compare")
    assert "b-file" in words("terms")
    assert "Gordian knot" not in words("terms")
    for word in ("Gordian knot", "displacement", "round table", "scheme", "certificate", "hits"):
        assert word in words()
