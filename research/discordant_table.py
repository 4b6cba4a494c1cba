"""Tabulate the proved recurrences and the asymptotics of the r-discordant permutations.

python research/discordant_table.py --up-to 6
"""

import argparse

from menages_sym import discordant

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--up-to", type=int, default=5, metavar="R")
options = parser.parse_args()

print("r | (order, degree) | valid from n | least order found | asymptotics")
for r, family in enumerate(discordant(range(1, options.up_to + 1)), 1):
    proved = family.recurrence()
    # Past r = 5 the shortest recurrence has a degree in the hundreds, and takes far longer.
    shortest = family.recurrence(minimize="order") if r <= 5 else None
    print(
        r,
        (proved.order, proved.degree),
        proved.start + proved.order,
        (shortest.order, shortest.degree) if shortest else "-",
        family.asymptotics(3),
        sep=" | ",
    )
