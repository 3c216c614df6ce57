#!/usr/bin/env python3
"""A solver for tf2m-fuzz to test: it takes the heaviest edges that still fit.

    tf2m-fuzz run --against examples/greedy.py
    tf2m-fuzz run --against examples/greedy.py --serve
"""
import sys
from pathlib import Path

# In a clone, this finds the package even if it is not installed.
sys.path += [str(folder / "python") for folder in Path(__file__).resolve().parents[:2]]
from tf2m.fuzz import Graph, serve  # noqa: E402


def greedy(graph: Graph) -> list[tuple[int, int]]:
    matching = []
    partners: dict[int, list[int]] = {vertex: [] for vertex in graph.vertices}
    for u, v, weight in sorted(graph.edges, key=lambda edge: -edge[2]):
        # A loop takes both places of its vertex.
        fits = not partners[u] if u == v else len(partners[u]) < 2 and len(partners[v]) < 2
        closes = any(graph.is_forbidden(u, v, apex) for apex in partners[u] if apex in partners[v])
        if weight > 0 and fits and not closes:
            matching.append((u, v))
            partners[u].append(v)
            partners[v].append(u)
    return matching


serve(greedy)
