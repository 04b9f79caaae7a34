"""Prints the top of each curve in the barrier.csv that `dimerlab-cli barrier --out DIR` writes."""

import csv
import sys
from collections import defaultdict
from typing import NamedTuple


class Point(NamedTuple):
    size: int
    free_energy: float
    error: float


curves: dict[str, list[Point]] = defaultdict(list)
with open(sys.argv[1], newline="", encoding="utf-8") as file:
    for row in csv.DictReader(file):
        point = Point(int(row["size"]), float(row["free_energy"]), float(row["error"]))
        curves[row["species"]].append(point)

for species, points in curves.items():
    top = max(points, key=lambda point: point.free_energy)
    print(f"{species}: {top.free_energy:.2f} ± {top.error:.2f} kT at {top.size} dimers")
