"""Any kind of graph as columns of edges. Other packages are used only if the caller has imported them."""
from __future__ import annotations

import math
import numbers
import sys
from array import array
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Hashable, Iterable, Sequence

from ._library import Error, get

Vertex = Any
DEFAULT_WEIGHT = "weight"


@dataclass
class Columns:
    vertices: Sequence[Vertex]
    ends: Any  # an array of 32-bit indices, two for each edge
    weights: Any = None  # an array of int64 or of doubles, or a list of texts; None for all 1
    positions: dict[Vertex, Any] | None = None

    def edge(self, index: int) -> tuple[Vertex, Vertex]:
        return self.vertices[self.ends[2 * index]], self.vertices[self.ends[2 * index + 1]]

    def has_weights(self) -> bool:
        """Whether any is other than 1."""
        if self.weights is None or isinstance(self.weights, (list, array)):
            return any(weight not in (1, b"1", b"1.0") for weight in self.weights or ())
        return bool((self.weights != 1).any())


def is_a(graph: object, module: str, name: str) -> bool:
    return isinstance(graph, getattr(sys.modules.get(module), name, ()))


def weight_text(weight: object, edge: tuple[Vertex, Vertex]) -> bytes:
    """The exact value. NumPy's narrow floats print their own shortest form."""
    if isinstance(weight, numbers.Integral) or is_a(weight, "numpy", "bool_"):
        return b"%d" % int(weight)  # type: ignore[call-overload]
    if isinstance(weight, numbers.Rational):
        places = int(weight.denominator).bit_length()
        digits, rest = divmod(int(weight.numerator) * 10**places, int(weight.denominator))
        if rest == 0:
            return b"%de-%d" % (digits, places)
    elif isinstance(weight, Decimal) and weight.is_finite():
        return str(weight).encode()
    elif isinstance(weight, numbers.Real) and math.isfinite(weight):
        return (float.__repr__(weight) if isinstance(weight, float) else str(weight)).encode()
    raise Error(f"the edge {edge!r} has the weight {weight!r}, which is no finite decimal number")


def with_weights(columns: Columns, weights: Any) -> Columns:
    """Takes a list or a NumPy array."""
    if not isinstance(weights, list):
        numpy, kind, size = sys.modules["numpy"], weights.dtype.kind, weights.dtype.itemsize
        if kind in "bi" or kind == "u" and weights.max(initial=0) < 2**63:
            columns.weights = numpy.ascontiguousarray(weights, numpy.int64)
        elif kind == "f" and size < 8:
            distinct, places = numpy.unique(weights, return_inverse=True)
            columns.weights = distinct.astype(str).astype(numpy.float64)[places]
        elif kind == "f" and size == 8:
            columns.weights = numpy.ascontiguousarray(weights, numpy.float64)
    elif (kinds := set(map(type, weights))) == {float}:
        columns.weights = array("d", weights)
    elif kinds == {int} and -2**63 < min(weights) and max(weights) < 2**63:
        columns.weights = array("q", weights)
    if columns.weights is None:
        columns.weights = [weight_text(weight, columns.edge(i)) for i, weight in enumerate(weights)]
    return columns


def with_attribute(columns: Columns, values: list[Any], name: Hashable) -> Columns:
    """If one edge has a weight, all must. Only the default attribute may be missing everywhere."""
    if name is None or name == DEFAULT_WEIGHT and all(value is None for value in values):
        return columns
    for index, value in enumerate(values):
        if value is None:
            raise Error(f"the edge {columns.edge(index)!r} has no {name!r}; weight=None makes all 1")
    return with_weights(columns, values)


def from_edges(edges: Iterable[Any], weight: Hashable, vertices: Iterable[Vertex] = ()) -> Columns:
    indices = {vertex: index for index, vertex in enumerate(vertices)}
    ends, values = array("I"), []
    for edge in edges:
        try:
            u, v, *rest = edge
            is_edge = len(rest) <= 1 and u == u and v == v and not isinstance(edge, (str, bytes))
            ends.extend((indices.setdefault(u, len(indices)), indices.setdefault(v, len(indices))))
        except (TypeError, ValueError):
            is_edge = False
        if not is_edge or u is None or v is None:
            raise Error(f"the edge {edge!r} is not (u, v) or (u, v, weight) with hashable ends")
        value = rest[0] if rest else None
        values.append(value.get(weight) if isinstance(value, dict) else value)
    return with_attribute(Columns(list(indices), ends), values, weight)


def from_igraph(graph: Any, weight: Hashable) -> Columns:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    is_named = names and len(set(names)) == len(names)
    columns = Columns(names if is_named else range(graph.vcount()),
                      array("I", (end for edge in graph.get_edgelist() for end in edge)))
    values = graph.es[weight] if weight in graph.es.attributes() else [None] * graph.ecount()
    return with_attribute(columns, values, weight)


def from_entries(size: int, rows: Any, columns: Any, values: Any, weight: Hashable) -> Columns:
    numpy = sys.modules["numpy"]
    ends = numpy.empty(2 * len(rows), numpy.uint32)
    ends[::2], ends[1::2] = rows, columns
    made = Columns(range(size), ends)
    return made if weight is None else with_weights(made, values)


def require_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise Error(f"a matrix must be square, but this has the shape {shape}; "
                    "give rows of edges as a list")


def from_dense(matrix: Any, weight: Hashable) -> Columns:
    numpy = sys.modules["numpy"]
    matrix = numpy.asarray(numpy.ma.filled(matrix, 0))
    require_square(matrix.shape)
    is_edge = matrix != 0
    rows, columns = numpy.nonzero(numpy.triu(is_edge) if (matrix == matrix.T).all() else is_edge)
    return from_entries(len(matrix), rows, columns, matrix[rows, columns], weight)


def upper_half(matrix: Any) -> tuple[Any, Any] | None:
    """The ends and values on and above the diagonal of a canonical CSR matrix, if it is symmetric."""
    numpy, size = sys.modules["numpy"], matrix.shape[0]
    room = (matrix.nnz + size) // 2
    starts = matrix.indptr.astype(numpy.uint64)
    ends, (upper, lower) = numpy.empty(2 * room, numpy.uint32), numpy.empty((2, room), numpy.int64)
    arrays = starts, matrix.indices.astype(numpy.uint32), starts.copy(), ends, upper, lower
    count = get("python_mirror", size, room, *(one.ctypes.data for one in arrays))
    if count > room:
        return None
    values = matrix.data[upper[:count]]
    return (ends[:2 * count], values) if numpy.array_equal(values, matrix.data[lower[:count]]) else None


def from_sparse(given: Any, weight: Hashable) -> Columns:
    numpy = sys.modules["numpy"]
    require_square(given.shape)
    matrix = given.tocsr()
    if not matrix.has_canonical_format or not matrix.data.all():
        matrix = matrix.copy()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    if (half := upper_half(matrix)) is not None:
        columns = Columns(range(given.shape[0]), half[0])
        return columns if weight is None else with_weights(columns, half[1])
    rows = numpy.repeat(numpy.arange(given.shape[0], dtype=numpy.uint32), numpy.diff(matrix.indptr))
    return from_entries(given.shape[0], rows, matrix.indices, matrix.data, weight)


def from_table(table: Any, weight: Hashable) -> Columns:
    """The ends are the columns source and target, or else the first two that are not the weight."""
    numpy, pandas = sys.modules["numpy"], sys.modules["pandas"]
    names = list(table.columns)
    ends = ["source", "target"] if "source" in names and "target" in names else [
        name for name in names if name != weight][:2]
    if len(ends) < 2 or len(set(names)) < len(names) or len(names) > 3 and names == list(table.index):
        raise Error(f"a table of edges needs two columns of ends, and this has {names}; "
                    "give a matrix as table.to_numpy()")
    others = [name for name in table.select_dtypes("number").columns if name not in ends]
    if weight is not None and weight not in names and (weight != DEFAULT_WEIGHT or others):
        raise Error(f"there is no column {weight!r} among {names}; name one with weight=, or give None")
    sources, targets = (table[end] for end in ends)
    if sources.dtype == targets.dtype:
        both = pandas.concat([sources, targets], ignore_index=True)
    else:  # a common type could round two vertices into one
        both = numpy.concatenate([sources.to_numpy(object), targets.to_numpy(object)])
    indices, vertices = pandas.factorize(both)
    pairs = indices.reshape(2, -1).T
    for row in numpy.flatnonzero((pairs < 0).any(axis=1))[:1]:
        raise Error(f"the edge {tuple(table[end].iloc[row] for end in ends)!r} in row {row} lacks an end")
    columns = Columns(vertices.tolist(), pairs.astype(numpy.uint32).ravel())
    return with_weights(columns, table[weight].to_numpy()) if weight in names else columns


def columns_of(graph: Any, weight: Hashable) -> Columns:
    if is_a(graph, "networkx", "Graph"):
        columns = from_edges(graph.edges(data=True), weight, graph)
        columns.positions = {vertex: place for vertex, place in graph.nodes(data="pos") if place is not None}
        return columns
    if is_a(graph, "igraph", "Graph"):
        return from_igraph(graph, weight)
    if is_a(graph, "pandas", "DataFrame"):
        return from_table(graph, weight)
    if is_a(graph, "numpy", "ndarray"):
        return from_dense(graph, weight)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return from_sparse(graph, weight)
    if isinstance(graph, dict) or not isinstance(graph, Iterable):
        raise TypeError(f"a {type(graph).__name__} is no graph; give edges (u, v) or (u, v, weight)")
    return from_edges(graph, weight)
