"""Draw the manual's figures into this folder: python docs/figures/draw.py"""

from pathlib import Path

from matplotlib import pyplot

from menages_sym import Board, RestrictedPermutations, Strip, plot

MENAGE = RestrictedPermutations(forbidden={0, 1}, circular=True)
APART, TOGETHER = (3, 5, 1, 2, 4), (3, 2, 5, 1, 4)


def panels(count, side):
    return pyplot.subplots(1, count, figsize=(side * count, side), layout="constrained")[1]


def save(name):
    path = Path(__file__).with_name(f"{name}.png")
    pyplot.savefig(path, dpi=110, bbox_inches="tight", metadata={"Software": None})
    pyplot.close()


for name, seating in (("apart", APART), ("together", TOGETHER)):
    left, right = panels(2, 3)
    plot.table(seating, left)
    plot.board(MENAGE.board(5), right, rooks=seating)
    right.set_xlabel("seat")
    right.set_ylabel("man", rotation=90)
    save(name)

for axes, rooks in zip(panels(3, 2), ([(2, 3)], [(1, 1), (4, 5)], [(1, 2), (3, 3), (5, 1)])):
    plot.board(MENAGE.board(5), axes, rooks=rooks).set(xlabel=f"k = {len(rooks)}", ylabel="")
save("rooks")

straight = RestrictedPermutations(forbidden={0, 1})
whole = straight.board(4)
left, middle, right = pyplot.subplots(
    1, 3, figsize=(7.5, 2.1), width_ratios=(4, 9, 3), layout="constrained"
)[1]
plot.board(whole, left).set(xlabel="A, for n = 4", ylabel="")
plot.scheme(straight.scheme(), middle)
plot.board(Board([row[1:] for row in whole.matrix()]), right).set(xlabel="B, for n = 4", ylabel="")
save("scheme")

plot.strip(RestrictedPermutations(allowed=Strip(3, "king")), 8, seed=1)
save("kings")

objects = {
    "Hamiltonian cycle": {"kind": "cycle", "directed": False},
    "2-factor": {"directed": False},
    "perfect matching": {"kind": "involution"},
}
for axes, (title, options) in zip(panels(3, 2.5), objects.items()):
    grid = RestrictedPermutations(allowed=Strip(4, "grid"), **options)
    plot.strip(grid, 6, axes, seed=1).set_title(title, fontsize=10)
save("grids")
