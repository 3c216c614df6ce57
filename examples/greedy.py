#!/usr/bin/env python3
"""A solver for tf2m-fuzz to test: it takes the heaviest edges that still fit.

    tf2m-fuzz run --against examples/greedy.py
    tf2m-fuzz run --against examples/greedy.py --serve
"""
import sys
import traceback
from collections import Counter, defaultdict


def solve(path: str) -> list[tuple[int, int]]:
    edges: list[tuple[int, int, int]] = []
    listed: set[frozenset[int]] = set()
    forbids_all = True
    with open(path, encoding="utf-8") as file:
        for kind, *fields in map(str.split, file):
            if kind == "e":
                edges.append((int(fields[2]), int(fields[0]), int(fields[1])))
            elif kind == "t":
                listed.add(frozenset(map(int, fields)))
            elif kind == "forbid":
                forbids_all = fields == ["all"]

    matching = []
    degree: Counter[int] = Counter()
    partners: dict[int, set[int]] = defaultdict(set)
    for weight, u, v in sorted(edges, reverse=True):
        # A loop takes both places of its vertex.
        fits = degree[u] == 0 if u == v else degree[u] < 2 and degree[v] < 2
        closes = any(forbids_all or {u, v, apex} in listed for apex in partners[u] & partners[v])
        if weight > 0 and fits and not closes:
            matching.append((u, v))
            degree.update((u, v))
            partners[u].add(v)
            partners[v].add(u)
    return matching


def answer(path: str) -> None:
    matching = solve(path)
    print("tf2m-certificate 1")
    for u, v in matching:
        print("m", u, v)


def serve() -> None:
    print("ready", flush=True)
    for line in sys.stdin:
        status = 0
        try:
            answer(line.rstrip("\n"))
        except Exception:  # reporting it is quicker than being started again
            traceback.print_exc()
            status = 1
        print("end", status, flush=True)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        answer(sys.argv[1])
    else:
        serve()
