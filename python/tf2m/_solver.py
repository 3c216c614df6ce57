"""Solving, once or after each edit."""
from __future__ import annotations

import os
import threading
import weakref
from contextlib import contextmanager
from typing import Any, Hashable, Iterator

from ._calls import ProgressCallback, options_for, run
from ._columns import Vertex, weight_text
from ._files import write_whole
from ._instance import Instance
from ._library import Error, call, choice, get, written
from ._results import Result


class Solver:
    """A graph that can be edited. Each solve goes on from the last, and works near the changes.

    The arguments are those of solve(). A result that is still held at the next edit or solve is
    first copied out, which takes linear time.
    """

    def __init__(self, graph: Any = (), *, weight: Hashable = "weight", forbid: Any = None,
                 duplicates: str | None = None) -> None:
        self._instance = Instance(graph, weight, forbid, duplicates)
        self._lock = threading.Lock()
        self._lent: list[weakref.ref[Result]] = []

    @contextmanager
    def _changing(self) -> Iterator[Instance]:
        if not self._lock.acquire(blocking=False):
            raise RuntimeError("this Solver is in use by another thread, or by its own callback")
        try:
            for result in filter(None, (lent() for lent in self._lent)):
                _ = result.weighted_edges, result.certificate, result._vertex_count
            self._lent.clear()
            while self._instance.certificates:
                str(self._instance.certificates.pop())
            yield self._instance
        finally:
            self._lock.release()

    def solve(self, eps: object = 0.01, *, time_limit: float | None = None, solver: str = "fast",
              proof: str = "any", budget: int = 0, threads: int = 0,
              progress: ProgressCallback = None) -> Result:
        """As tf2m.solve()."""
        options = options_for(eps, time_limit, threads)
        get("options_set_solver", options, choice("solver", solver, {"fast": 0, "ref": 1, "folklore": 2}))
        get("options_set_proof", options, choice("proof", proof, {"any": 3, "dual": 2, "local": 1}))
        if not 0 <= budget < 2**63:
            raise Error(f"budget must be from 0 to 2**63 - 1, not {budget}")
        get("options_set_budget", options, budget)
        with self._changing() as instance:
            result = Result(instance, run("result", "solve", (instance.handle,), options, progress))
            self._lent.append(weakref.ref(result))
            return result

    def set_edge(self, u: Vertex, v: Vertex, weight: object = 1) -> None:
        """Adds the edge and any new ends, or changes its weight."""
        text = weight_text(weight, (u, v))
        with self._changing() as instance:
            ends = instance.add_vertex(u), instance.add_vertex(v)
            call("instance_set_edge_decimal", instance.handle, *ends, text)

    def remove_edge(self, u: Vertex, v: Vertex) -> None:
        """The edge must exist."""
        with self._changing() as instance:
            ends = instance.index_of(u), instance.index_of(v)
            if instance.weight(*ends) is None:
                raise Error(f"there is no edge {(u, v)!r}")
            call("instance_remove_edge", instance.handle, *ends)

    def add_vertex(self, vertex: Vertex) -> None:
        """Does nothing if it is there already."""
        with self._changing() as instance:
            instance.add_vertex(vertex)

    def forbid(self, a: Vertex, b: Vertex, c: Vertex) -> None:
        """Forbids the triangle on these vertices, whether or not its edges exist now."""
        with self._changing() as instance:
            instance.set_forbidden((a, b, c), True)

    def allow(self, a: Vertex, b: Vertex, c: Vertex) -> None:
        """The opposite of forbid()."""
        with self._changing() as instance:
            instance.set_forbidden((a, b, c), False)


@contextmanager
def instance_of(graph: Any, weight: Hashable, forbid: Any, duplicates: str | None) -> Iterator[Instance]:
    """A Solver stands for its graph as it is now."""
    if not isinstance(graph, Solver):
        yield Instance(graph, weight, forbid, duplicates)
        return
    with graph._changing() as instance:
        yield instance


def solve(graph: Any, eps: object = 0.01, *, weight: Hashable = "weight", forbid: Any = None,
          duplicates: str | None = None, time_limit: float | None = None, solver: str = "fast",
          proof: str = "any", budget: int = 0, threads: int = 0, progress: ProgressCallback = None) -> Result:
    """Chooses heavy edges, at most two at a vertex, that close no forbidden triangle.

    graph       a NetworkX or igraph graph, a SciPy or NumPy matrix, a pandas table of edges, an
                iterable of (u, v) or (u, v, weight), or the path of a file
    eps         prove weight >= (1 - eps) * optimum; 0 asks for the optimum
    weight      the attribute or column of the weights; None makes each 1
    forbid      "all", "none", or triples of vertices; by default what a file says, or else all
    duplicates  "max", "sum" or "first", for a pair that is repeated with different weights
    time_limit  in seconds; 0 never gives up. Without one, a run stops when it makes no progress
    progress    is called with a Progress about 20 times a second, and may return False to stop

    solver, proof, budget and threads are the flags of `tf2m solve`.
    """
    result = Solver(graph, weight=weight, forbid=forbid, duplicates=duplicates).solve(
        eps, time_limit=time_limit, solver=solver, proof=proof, budget=budget, threads=threads,
        progress=progress)
    _ = result.certificate
    get("instance_reset", result._instance.handle)  # the solver's state is most of the memory
    return result


def write(graph: Any, path: str | os.PathLike[str], *, weight: Hashable = "weight", forbid: Any = None,
          duplicates: str | None = None) -> None:
    """Writes the graph as .tf2m, .csv, .mtx, .dot or .lp, with the labels that its certificates use."""
    with instance_of(graph, weight, forbid, duplicates) as instance:
        text = written(lambda stream: call("instance_write", instance.handle, os.fsencode(path), stream))
    write_whole(path, text)
