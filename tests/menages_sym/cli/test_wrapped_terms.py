"""Two terms on each line are a list if they cannot be indices and terms."""

import pytest


def test_a_growing_list_needs_no_comma_at_the_end_of_a_line(menages, tmp_path):
    (tmp_path / "terms").write_text("1, 1\n2, 3\n5, 8\n13, 21\n34, 55\n")
    assert "a(n) = a(n-1) + a(n-2)" in menages("guess", tmp_path / "terms")[1]


@pytest.mark.parametrize(
    "text",
    [
        "1, 1\n2, 2\n4, 4\n",
        "10, 4\n100, 25\n1000, 168\n10000, 1229\n",
        "1: 1\n2: 3\n5: 8\n13: 21\n",
    ],
)
def test_a_table_with_gaps_is_still_refused(menages, tmp_path, text):
    (tmp_path / "terms").write_text(text)
    status, _, err = menages("guess", tmp_path / "terms")
    assert status == 2
    assert "the indices must go up by 1" in err
