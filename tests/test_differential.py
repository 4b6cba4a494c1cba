import differential
import pytest

# trial: (seeds in the quick run, seeds in the long run)
SEEDS = {
    "wide_family": (40, 4000),
    "narrow_family": (4, 250),
    "strip": (13, 300),
    "board": (40, 4000),
    "recurrence": (30, 3000),
    "expansion": (3, 200),
    "parsers": (1500, 60_000),
}


def run(trial, seeds):
    for seed in seeds:
        try:
            getattr(differential, trial)(seed)
        except BaseException as error:
            error.add_note(f"to repeat: differential.{trial}({seed})")
            raise


@pytest.mark.parametrize("trial", SEEDS)
def test_a_few(trial):
    run(trial, range(SEEDS[trial][0]))


@pytest.mark.slow
@pytest.mark.parametrize("trial", SEEDS)
def test_thousands(trial):
    run(trial, range(*SEEDS[trial]))
