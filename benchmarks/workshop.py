"""Writes random orders like a workshop's, and the list of cases for a race on them.

The public sets have few pieces to a sheet, or coarse lengths. These have many, in millimetres.
"""

import argparse
import csv
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from random import Random

BOARDS = [(2800, 2070, 580), (2440, 1220, 330), (2500, 1860, 480)]
PANES = [(6000, 3210, 1)]
ORDERS = [(25, 6), (60, 6), (150, 6), (20, 60), (50, 60)]  # Distinct parts, and the most copies.
FAMILIES = {
    "furniture-2-stage": ("2NEGH-BPPL-O", "furniture", BOARDS[:1]),
    "furniture-3-stage": ("3NEGV-BPPL-R", "furniture", BOARDS[:1]),
    "furniture-sizes": ("3NEG-VBPP-R", "furniture", BOARDS),
    "furniture-unstaged": ("G-VBPP-R", "furniture", BOARDS),
    "windows": ("3NEGV-BPPL-R", "windows", PANES),
}


def part(trade: str, random: Random) -> tuple[int, int]:
    if trade == "windows":
        return random.randint(200, 2400), random.randint(200, 1600)
    length = random.randint(*random.choice([(300, 900), (600, 2300)]))
    return length, random.randint(*random.choice([(60, 300), (250, 620), (560, 560)]))


def write_table(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("folder", type=Path, help="where to write the instances and race.csv")
    arguments.add_argument("--seed", type=int, default=0)
    options = arguments.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    random, cases = Random(options.seed), []
    for (family, (variant, trade, stock)), (parts, copies) in product(FAMILIES.items(), ORDERS):
        name = f"{family}-{parts}x{copies}"
        items = [(n, *part(trade, random), random.randint(1, copies)) for n in range(parts)]
        bins = [(n, *sheet) for n, sheet in enumerate(stock)]
        write_table(options.folder / f"{name}_items.csv", "ID WIDTH HEIGHT COPIES", items)
        write_table(options.folder / f"{name}_bins.csv", "ID WIDTH HEIGHT COST", bins)
        cases.append((family, variant, name, 5))
    write_table(options.folder / "race.csv", "family variant instance seconds", cases)


if __name__ == "__main__":
    main()
