import os
import random
import threading
from concurrent.futures import ThreadPoolExecutor
from math import comb, factorial, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_rook_numbers, naive_permanent, subset_permanent

from menages_sym import Board, permanent
from menages_sym.boards.counting import _glynn, _ryser
from menages_sym.boards.counting import _rook_sweep as _sweep
from menages_sym.boards.counting._glynn import glynn
from menages_sym.boards.counting._moduli import permanent_bound
from menages_sym.boards.counting._planning import plan_matchings
from menages_sym.boards.counting._ryser import choose_offsets, sieved_ryser
from menages_sym.boards.drawing._frozen_estimate import counting_steps
from menages_sym.runtime import in_threads, rates, using


def squares(entries, side):
    return st.integers(1, side).flatmap(
        lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=n, max_size=n)
    )


def random_matrix(n, low, high):
    generator = random.Random(n)
    return [[generator.randint(low, high) for _ in range(n)] for _ in range(n)]


def support(matrix):
    return tuple(tuple(j for j, entry in enumerate(row) if entry) for row in matrix)


def sieved(matrix):
    return sieved_ryser(matrix, choose_offsets(matrix).values)


@given(squares(st.integers(0, 1), 6) | squares(st.integers(-21, 21), 6))
def test_the_sieve_and_the_bound_against_enumeration(matrix):
    expected = naive_permanent(matrix)
    assert sieved(matrix) == expected
    assert abs(expected) <= permanent_bound(matrix)


@pytest.mark.parametrize("n", [7, 8, 15, 16, 17])
@pytest.mark.parametrize("sign", [1, -1])
def test_rows_that_fill_a_byte(n, sign):
    """Equal rows have the permanent n! times their product, and offsets of 0 let sums reach 127."""
    row = [sign] * (n - 1) + [sign * (128 - n)]
    expected = factorial(n) * prod(row)
    assert sieved([row] * n) == sieved_ryser([row] * n, [0] * n) == expected


def test_an_entry_past_a_byte_is_not_sieved():
    matrix = random_matrix(21, 0, 1)
    scaled = [[1000 * entry for entry in matrix[0]], *matrix[1:]]
    assert permanent(scaled) == 1000 * glynn(matrix)


@pytest.mark.parametrize("low, high", [(0, 1), (-1, 1), (-9, 9)])
def test_the_sieve_in_many_batches_on_threads(monkeypatch, low, high):
    small = {"_INNER_COLUMNS": 4, "_BATCH_COLUMNS": 3, "_TERMS_AT_ONCE": 5, "_WORTH_THREADS": 0}
    for name, value in small.items():
        monkeypatch.setattr(_ryser, name, value)
    matrix = random_matrix(11, low, high)
    assert sieved(matrix) == subset_permanent(matrix)


def test_the_sieve_counts_derangements_past_one_word():
    n = 25
    matrix = [[int(i != j) for j in range(n)] for i in range(n)]
    assert sieved(matrix) == sum((-1) ** k * comb(n, k) * factorial(n - k) for k in range(n + 1))


@pytest.mark.parametrize("largest", [1, 99, 1000, 10**8, 10**12, 10**30])
def test_glynn_in_many_jobs(monkeypatch, largest):
    monkeypatch.setattr(_glynn, "_INNER_COLUMNS", 2)
    monkeypatch.setattr(_glynn, "_OUTER_COLUMNS", 1)
    monkeypatch.setattr(_glynn, "JOB_COLUMNS", 5)
    matrix = random_matrix(10, -largest, largest)
    with ThreadPoolExecutor(2) as executor:
        assert glynn(matrix, executor) == glynn(matrix) == subset_permanent(matrix)


@pytest.mark.parametrize("bits", [5, 10, 21, 26, 42, 43, 44])
@pytest.mark.parametrize("n", [8, 11, 16])
def test_glynn_with_words_as_large_as_they_get(n, bits):
    """One long column keeps every sum next to its bound. Equal rows give n! times their product."""
    row = [2**bits - n, *[-1] * (n - 1)]
    assert glynn([row] * n) == factorial(n) * prod(row)


def test_glynn_with_rows_of_unequal_sizes():
    generator = random.Random(0)
    for n in [8, 9, 10, 11] * 5:
        sizes = [2 ** generator.randrange(40) for _ in range(n)]
        matrix = [[generator.randint(-size, size) for _ in range(n)] for size in sizes]
        assert glynn(matrix) == subset_permanent(matrix)


@given(squares(st.integers(0, 1), 7), st.sampled_from([1, 4, 32]), st.integers(0, 7))
def test_the_sweep_in_blocks_on_threads(matrix, block, most):
    rows, n = support(matrix), len(matrix)
    with pytest.MonkeyPatch.context() as patch:
        for name, value in {
            "_BLOCK_ENTRIES": block,
            "_WORTH_THREADS": 4,
            "_FEW_ENTRIES": 1,
        }.items():
            patch.setattr(_sweep, name, value)
        numbers = _sweep.sweep_rook_numbers(rows, most)
        if all(rows) and len(set().union(*rows)) == n:
            assert _sweep.sweep_permanent(rows) == naive_permanent(matrix)
    assert [*numbers, *[0] * n][: min(most, n) + 1] == brute_rook_numbers(matrix)[: most + 1]


def threads_used():
    return set(in_threads(threading.get_ident, [()] * 50))


def test_threads_respect_the_executor_and_workers(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 2}, raising=False)
    assert threading.get_ident() not in threads_used()
    with ThreadPoolExecutor(1) as executor:
        assert executor.submit(threads_used).result() == {
            executor.submit(threading.get_ident).result()
        }
        with using(executor):
            assert threads_used() == {threading.get_ident()}


def test_an_interrupt_cancels_the_waiting_calls():
    started, before = [], threading.active_count()

    def job(number):
        started.append(number)
        if number == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(in_threads(job, zip(range(10**6))))
    assert len(started) < 10**4 and threading.active_count() == before


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_a_refit_does_not_change_a_draw(monkeypatch, scale):
    generator = random.Random(1)
    matrix = [[int(generator.random() < 0.4) for _ in range(21)] for _ in range(21)]
    rows, board = support(matrix), Board(matrix)

    def prices():
        return plan_matchings(rows).cost.seconds, counting_steps(rows, 21)

    drawn, (live, fixed) = board.random_permutation(seed=1), prices()
    for name in dir(rates):
        if name.isupper() and not name.endswith("BYTES"):
            monkeypatch.setattr(rates, name, getattr(rates, name) * scale)
    assert prices()[0] != live and prices()[1] == fixed
    monkeypatch.setattr(rates, "RYSER_CALL", 0.0)
    assert board.random_permutation(seed=1) == drawn
