"""What a solve gives. Edges and texts are made only when asked for, since they take linear time."""
from __future__ import annotations

import importlib
import os
from ctypes import byref, c_size_t
from decimal import Decimal
from functools import cached_property
from typing import Any

from ._columns import Vertex
from ._files import write_whole
from ._instance import Instance
from ._library import Handle, Number, call, exact, get, lines_of, make, numbers_at, written
from ._picture import picture, walks_of

OUTCOMES = ("optimal", "proved", "stopped")
PROOFS = ("none", "local", "dual")
STOPS = (None, "the progress callback stopped it", "the time limit ran out",
         "no more progress; try a larger eps, or a time_limit to go on",
         "63 bits cannot hold all weights exactly, so they were rounded; the guarantee allows for that, "
         "but it cannot reach this eps")


class Certificate:
    """A matching with its proof. str() gives the text that `tf2m verify` reads."""

    def __init__(self, instance: Instance, address: object, owner: Handle) -> None:
        self._instance, self._address, self._owner = instance, address, owner
        instance.certificates.add(self)

    @cached_property
    def _text(self) -> str:
        return written(lambda stream: call("certificate_write", self._instance.handle, self._address, stream))

    def __str__(self) -> str:
        return self._text

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the text. A failure leaves any older file as it was."""
        write_whole(path, self._text)


class Edges:
    """Some edges of a graph, in several forms."""

    _instance: Instance

    def _ends(self) -> list[int]:
        raise NotImplementedError

    def _caption(self) -> str:
        raise NotImplementedError

    @cached_property
    def _pairs(self) -> list[tuple[int, int]]:
        ends = self._ends()
        return list(zip(ends[::2], ends[1::2]))

    @cached_property
    def edges(self) -> list[tuple[Vertex, Vertex]]:
        """Pairs of the caller's own vertices."""
        vertices = self._instance.vertices
        return [(vertices[u], vertices[v]) for u, v in self._pairs]

    @cached_property
    def weighted_edges(self) -> list[tuple[Vertex, Vertex, Number | None]]:
        """The same, each with its exact weight."""
        return [(*edge, self._instance.weight(*pair)) for edge, pair in zip(self.edges, self._pairs)]

    @cached_property
    def _vertex_count(self) -> int:
        return len(self._instance.vertices)

    def to_networkx(self) -> Any:
        """A NetworkX graph of all vertices and these edges, with the attribute "weight"."""
        graph = importlib.import_module("networkx").Graph()
        graph.add_nodes_from(self._instance.vertices[:self._vertex_count])
        graph.add_weighted_edges_from(self._plain_edges())
        return graph

    def to_pandas(self) -> Any:
        """A table with the columns source, target and weight."""
        pandas = importlib.import_module("pandas")
        return pandas.DataFrame(self._plain_edges(), columns=["source", "target", "weight"])

    def _plain_edges(self) -> list[tuple[Vertex, Vertex, Number | float | None]]:
        """With floats in place of Decimals if that loses nothing, since other packages prefer them."""
        if any(isinstance(w, Decimal) and Decimal(repr(float(w))) != w for _, _, w in self.weighted_edges):
            return list(self.weighted_edges)
        return [(u, v, float(w) if isinstance(w, Decimal) else w) for u, v, w in self.weighted_edges]

    def _repr_svg_(self) -> str | None:
        return picture(self._instance, self._vertex_count, self._pairs, self._caption())


class Matching(Edges):
    """At most two edges at each vertex."""

    def _walks(self, are_closed: bool) -> list[list[Vertex]]:
        return [[self._instance.vertices[index] for index in walk]
                for walk, is_closed in walks_of(self._pairs) if is_closed == are_closed]

    @property
    def cycles(self) -> list[list[Vertex]]:
        """Each as its vertices in order. A loop is a cycle of one."""
        return self._walks(True)

    @property
    def paths(self) -> list[list[Vertex]]:
        return self._walks(False)


class Result(Matching):
    """A triangle-free 2-matching, and what is proved of it.

    status       "optimal", "proved" to within eps, or "stopped" short of that
    reason       why it stopped, or None
    weight       of the matching. Like `upper_bound`, it is exact: an int or a Decimal
    guarantee    weight >= guarantee * optimum is proved, whatever the status
    proof        "dual", "local" or "none"
    notes        what else should be known about the graph or the run
    """

    def __init__(self, instance: Instance, result: Handle) -> None:
        self._instance = instance
        self.status = OUTCOMES[get("result_outcome", result)]
        self.reason = STOPS[get("result_stop", result)]
        self.weight, self.upper_bound, self.guarantee = (
            exact(get("result_text", result, i)) for i in range(3))
        self.proof = PROOFS[get("result_proof", result)]
        self.notes = instance.notes() + lines_of("result_note", result)

    @cached_property
    def certificate(self) -> Certificate:
        handle = make("certificate", "instance_certificate", self._instance.handle)
        return Certificate(self._instance, handle, handle)

    def _ends(self) -> list[int]:
        count = c_size_t()
        address = get("certificate_matching", self.certificate._address, byref(count))
        return numbers_at(address, 2 * count.value)

    def _caption(self) -> str:
        return f"{self.status}: {len(self._pairs)} edges, total weight {self.weight}"

    def __repr__(self) -> str:
        reason = f", reason={self.reason!r}" if self.reason else ""
        return (f"Result(status={self.status!r}, weight={self.weight}, upper_bound={self.upper_bound}, "
                f"guarantee={self.guarantee}{reason})")
