"""Turns a function from a graph to a matching into a solver for tf2m-fuzz. It needs no C library.

    def greedy(graph: tf2m.fuzz.Graph) -> list[tuple[int, int]]: ...

    tf2m.fuzz.serve(greedy)
"""
from __future__ import annotations

import contextlib
import importlib
import sys
import traceback
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Sequence


@dataclass(frozen=True)
class Graph:
    """A graph of tf2m-fuzz: its vertices count from 1, and its weights are whole."""

    vertices: range
    edges: list[tuple[int, int, int]]  # (u, v, weight), where u == v is a loop
    forbid: str | list[tuple[int, ...]]  # "all", "none" or the triangles, as tf2m.solve() takes it

    def is_forbidden(self, a: int, b: int, c: int) -> bool:
        if isinstance(self.forbid, str):
            return self.forbid == "all"
        return tuple(sorted((a, b, c))) in self.forbid

    def to_networkx(self) -> Any:
        graph = importlib.import_module("networkx").Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_weighted_edges_from(self.edges)
        return graph


Solve = Callable[[Graph], Iterable[Sequence[int]]]


def read(path: str) -> Graph:
    with open(path, encoding="utf-8") as file:
        lines = [words for words in map(str.split, file) if words]
    count = next(int(words[2]) for words in lines if words[0] == "p")
    edges = [(int(words[1]), int(words[2]), int(words[3])) for words in lines if words[0] == "e"]
    listed = [tuple(sorted(map(int, words[1:]))) for words in lines if words[0] == "t"]
    rule = next((words[1] for words in lines if words[0] == "forbid"), "listed" if listed else "all")
    return Graph(range(1, count + 1), edges, listed if rule == "listed" else rule)


def answer(solve: Solve, path: str, claim: object) -> None:
    with contextlib.redirect_stdout(sys.stderr):  # what the function prints is no part of the answer
        matching = [f"m {edge[0]} {edge[1]}" for edge in solve(read(path))]
    print("tf2m-certificate 1", *([] if claim is None else [f"claim {claim}"]), *matching, sep="\n")


def serve(solve: Solve, claim: object = None) -> None:
    """Answers tf2m-fuzz, with or without --serve. `claim` is the share of the optimum that is promised."""
    if len(sys.argv) > 1:
        answer(solve, sys.argv[-1], claim)
        return
    print("ready", flush=True)
    for line in sys.stdin:
        status = 0
        try:
            answer(solve, line.rstrip("\n"), claim)
        except Exception:  # reporting it is quicker than being started again
            traceback.print_exc()
            status = 1
        print("end", status, flush=True)
