"""Usage: in_class.py CLASS < GRAPHS. Fails if a .tf2m graph is outside the class, and prints their sizes."""
import json
import sys
from collections import Counter
from itertools import combinations


def within(value, text):
    ends = [int(end) for end in text.replace("unit", "1").split("..")]
    return ends[0] <= value <= ends[-1]


wanted = dict(item.split("=") for item in sys.argv[1].split(","))
sizes = {"vertices": [], "edges": []}
with_triangles = 0
for text in sys.stdin.read().split("p edge ")[1:]:
    head, *rows = [line.split() for line in text.splitlines()]
    edges = {(int(row[1]), int(row[2])): int(row[3]) for row in rows if row[0] == "e"}
    degrees = Counter(end for edge in edges for end in edge)
    triangles = [(a, b, c) for a, b in edges if a < b for c in degrees
                 if c > b and (a, c) in edges and (b, c) in edges]
    sides = [side for triangle in triangles for side in combinations(triangle, 2)]
    holds = {"vertices": lambda value: within(int(head[0]), value),
             "edges": lambda value: within(len(edges), value),
             "degree": lambda value: max(degrees.values(), default=0) <= int(value),
             "loops": lambda value: value == "yes" or all(u != v for u, v in edges),
             "weights": lambda value: all(within(weight, value) for weight in edges.values()),
             "forbid": lambda value: ["forbid", value] in rows,
             "triangles": lambda value: len(sides) == len(set(sides))}
    for key, value in wanted.items():
        assert holds[key](value), f"outside {key}={value}:\n{text}"
    sizes["vertices"].append(int(head[0]))
    sizes["edges"].append(len(edges))
    with_triangles += bool(triangles)
spread = {key: [min(found), sorted(found)[len(found) // 2], max(found)] for key, found in sizes.items()}
print(json.dumps({**spread, "with_triangles": with_triangles}))
