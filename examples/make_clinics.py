"""Prints sites.csv or clients.csv: made-up places for clinics, and the villages that need one.

    python make_clinics.py sites > sites.csv

Coordinates are in kilometres, and costs in thousands.
"""

import random
import sys

WIDTH, HEIGHT = 30, 18
SITES, CLIENTS = 24, 70

rng = random.Random(4)


def place() -> tuple[float, float]:
    return round(rng.uniform(0, WIDTH), 1), round(rng.uniform(0, HEIGHT), 1)


tables = {"sites": ["site,x,y,cost,district"], "clients": ["client,x,y,people"]}
for number in range(1, SITES + 1):
    x, y = place()
    district = "west" if x < WIDTH / 2 else "east"
    tables["sites"].append(f"S{number:02},{x},{y},{rng.randrange(40, 125, 5)},{district}")
for number in range(1, CLIENTS + 1):
    x, y = place()
    tables["clients"].append(f"V{number:02},{x},{y},{round(rng.lognormvariate(6, 0.8))}")

print(*tables[sys.argv[1]], sep="\n")
