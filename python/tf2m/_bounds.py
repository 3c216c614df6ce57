"""Lower bounds on tours, and covers."""
from __future__ import annotations

from typing import Any, Hashable

from ._calls import ProgressCallback, options_for, run
from ._instance import Instance
from ._library import Handle, choice, exact, get, numbers_at
from ._results import OUTCOMES, STOPS, Certificate, Edges, Matching


class Bound(Edges):
    def __init__(self, instance: Instance, bound: Handle) -> None:
        self._instance, self._bound, self._facts = instance, bound, get("bound_get", bound).contents
        self.status = OUTCOMES[self._facts.outcome]
        self.reason = STOPS[self._facts.stop]
        self.lower_bound = exact(self._facts.lower_bound)
        self.certificate = Certificate(instance, self._facts.certificate, bound)
        self.notes = instance.notes()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._caption()}>"


class TourBound(Bound, Matching):
    """No tour is shorter than `lower_bound`. `no_tour` says that there is none at all.

    `ceiling` is the length of a triangle-free 2-factor, or None if none was found. Its `edges` form
    `cycles`, and with distances 1 and 2 also `paths`, whose ends are joined at distance 2.
    """

    def __init__(self, instance: Instance, bound: Handle) -> None:
        super().__init__(instance, bound)
        self.ceiling = exact(self._facts.ceiling) if self._facts.ceiling else None
        self.no_tour = bool(self._facts.has_no_tour)
        self.distances = "weights" if self._facts.distances == 1 else "one-two"

    def _ends(self) -> list[int]:
        return numbers_at(self._facts.factor, 2 * self._facts.factor_count)

    def _caption(self) -> str:
        return f"{self.status}: lower bound {self.lower_bound}, ceiling {self.ceiling}"


class Cover(Bound):
    """`size` edges, at least two at each vertex. A 2-edge-connected subgraph needs `lower_bound`."""

    @property
    def size(self) -> int:
        return int(self._facts.cover_count)

    def _ends(self) -> list[int]:
        return numbers_at(self._facts.cover, 2 * self.size)

    def _caption(self) -> str:
        return f"{self.status}: {self.size} edges, lower bound {self.lower_bound}"


def tsp_bound(graph: Any, eps: object = 0.01, *, distances: str | None = None, weight: Hashable = "weight",
              forbid: Any = None, duplicates: str | None = None, time_limit: float | None = None,
              threads: int = 0, progress: ProgressCallback = None) -> TourBound:
    """Proves a lower bound on tours, within eps of its ceiling.

    With distances "weights" a tour keeps to the edges, and with "one-two" it pays 1 for an edge and 2
    for any other pair. The default is the weights if a graph in memory has any. For a file it is
    that of `tf2m tsp-bound`. The other arguments are those of solve().
    """
    instance = Instance(graph, weight, forbid, duplicates)
    kind = choice("distances", distances, {None: int(instance.has_own_weights), "weights": 1, "one-two": 2})
    options = options_for(eps, time_limit, threads)
    return TourBound(instance, run("bound", "bound_tours", (instance.handle, kind), options, progress))


def cover(graph: Any, eps: object = 0.01, *, forbid: Any = None, time_limit: float | None = None,
          threads: int = 0, progress: ProgressCallback = None) -> Cover:
    """Finds few edges, at least two at each vertex, of which no component is a forbidden triangle.

    Weights and loops play no part. If there is no cover, the error names what prevents it.
    """
    instance = Instance(graph, None, forbid, None)
    options = options_for(eps, time_limit, threads)
    return Cover(instance, run("bound", "cover", (instance.handle,), options, progress))
