"""An instance of the C library, with the caller's own vertices."""
from __future__ import annotations

import ctypes
import os
import re
import weakref
from array import array
from ctypes import byref, c_char_p, c_double, c_size_t, c_uint32
from typing import Any, Callable, Hashable, Iterable, Sequence

from ._columns import DEFAULT_WEIGHT, Columns, Vertex, columns_of
from ._library import (NO_VERTEX, TEXT_SIZE, EdgeTable, Error, Handle, Number, call, choice, exact, get,
                       lines_of, make)

DUPLICATES: dict[str | None, int] = {None: 0, "max": 1, "sum": 2, "first": 3}


def labels_for(vertices: Sequence[Vertex]) -> list[bytes] | None:
    """The first of str() and repr() that tells all apart, or else None, for numbers from 1."""
    spellings: list[Callable[[object], str]] = [] if isinstance(vertices, range) else [str, repr]
    for spell in spellings:
        labels = [spell(vertex).encode(errors="backslashreplace") for vertex in vertices]
        if all(labels) and len(set(labels)) == len(labels) and b"\0" not in b"".join(labels):
            return labels
    return None


def address_of(column: Any) -> int:
    return column.buffer_info()[0] if isinstance(column, array) else int(column.ctypes.data)


def from_columns(columns: Columns, duplicates: int) -> Handle:
    table = EdgeTable(len(columns.vertices), len(columns.ends) // 2, address_of(columns.ends),
                      duplicates=duplicates)
    texts = {"labels": labels_for(columns.vertices)}
    if isinstance(columns.weights, list):
        texts["decimals"] = columns.weights
    elif columns.weights is not None:
        is_real = memoryview(columns.weights).format == "d"
        setattr(table, "doubles" if is_real else "integers", address_of(columns.weights))
    pointers = {name: (c_char_p * len(column))(*column) for name, column in texts.items() if column}
    for name, column in pointers.items():
        setattr(table, name, ctypes.addressof(column))
    culprit = c_size_t(table.edge_count)
    try:
        return make("instance", "instance_from_table", byref(table), byref(culprit))
    except Error as error:
        if culprit.value == table.edge_count:
            raise
        cause = re.sub(r"^edges\[\d+\](: | and edges\[\d+\] are one pair)",
                       lambda found: "" if found[1] == ": " else "it is repeated", str(error))
        advice = "; choose with duplicates='max', 'sum' or 'first'" if "different" in cause else ""
        raise Error(f"the edge {columns.edge(culprit.value)!r}: {cause}{advice}") from None


def from_file(path: bytes, weight: Hashable, duplicates: int) -> Handle:
    if path != b"-":
        os.stat(path)  # for Python's own error
    options = Handle("read_options", get("read_options_new"))
    get("read_options_set_duplicates", options, duplicates)
    get("read_options_set_unweighted", options, weight is None)
    column = None if weight in (None, DEFAULT_WEIGHT) else str(weight).encode()
    if get("read_options_set_weight_column", options, column):
        raise MemoryError
    return make("instance", "instance_read", path, options)


class Instance:
    def __init__(self, graph: Any, weight: Hashable, forbid: Any, duplicates: str | None) -> None:
        rule = choice("duplicates", duplicates, DUPLICATES)
        self.certificates: weakref.WeakSet[object] = weakref.WeakSet()  # whose text an edit would change
        self._vertices: Sequence[Vertex] | None = None
        self._indices: dict[Vertex, int] | None = None
        self._positions: dict[Vertex, Any] | None = None
        self.has_own_weights = False  # a graph in memory with a weight other than 1
        if isinstance(graph, (str, bytes, os.PathLike)):
            self.handle = from_file(os.fsencode(graph), weight, rule)
        else:
            columns = columns_of(graph, weight)
            self.handle = from_columns(columns, rule)
            self._vertices, self._positions = columns.vertices, columns.positions
            self.has_own_weights = columns.has_weights()
        if isinstance(forbid, str):
            get("instance_forbid_all", self.handle, choice("forbid", forbid, {"all": 1, "none": 0}))
        elif forbid is not None:
            get("instance_forbid_all", self.handle, False)
            for triangle in forbid:
                self.set_forbidden(triangle, True)

    @property
    def vertices(self) -> Sequence[Vertex]:
        """By index. Those of a file are its labels."""
        if self._vertices is None:
            buffer = ctypes.create_string_buffer(TEXT_SIZE)
            self._vertices = [get("instance_label", self.handle, index, buffer).decode()
                              for index in range(get("instance_vertex_count", self.handle))]
        return self._vertices

    @property
    def indices(self) -> dict[Vertex, int]:
        if self._indices is None:
            self._indices = {vertex: index for index, vertex in enumerate(self.vertices)}
        return self._indices

    def index_of(self, vertex: Vertex) -> int:
        if vertex not in self.indices:
            raise Error(f"there is no vertex {vertex!r}")
        return self.indices[vertex]

    def add_vertex(self, vertex: Vertex) -> int:
        """Its index, whether or not it is new."""
        if vertex in self.indices:
            return self.indices[vertex]
        vertices = self.vertices
        is_next_row = isinstance(vertices, range) and vertex == len(vertices)
        label = str(len(vertices) + 1 if is_next_row else vertex).encode(errors="backslashreplace")
        while not label or b"\0" in label or get("instance_find_vertex", self.handle, label) != NO_VERTEX:
            label = label.replace(b"\0", b"") + b"_"
        index = c_uint32()
        call("instance_add_vertex", self.handle, label, byref(index))
        if is_next_row:
            self._vertices = range(len(vertices) + 1)
        else:
            self._vertices = grown = vertices if isinstance(vertices, list) else list(vertices)
            grown.append(vertex)
        self.indices[vertex] = index.value
        return index.value

    def set_forbidden(self, triangle: Iterable[Vertex], is_forbidden: bool) -> None:
        corners = [self.index_of(corner) for corner in triangle]
        if len(corners) != 3 or len(set(corners)) != 3:
            raise Error(f"the triangle {triangle!r} is not three distinct vertices")
        call("instance_set_forbidden", self.handle, *corners, is_forbidden)

    def weight(self, u: int, v: int) -> Number | None:
        text = get("instance_weight_text", self.handle, u, v, ctypes.create_string_buffer(TEXT_SIZE))
        return None if text is None else exact(text)

    def positions(self) -> list[tuple[float, float]] | None:
        """Of all vertices, if the graph says where they are."""
        x, y = c_double(), c_double()
        if get("instance_coordinates", self.handle, 0, byref(x), byref(y)):
            return [(x.value, y.value) for index in range(len(self.vertices))
                    if get("instance_coordinates", self.handle, index, byref(x), byref(y))]
        try:
            places = [(self._positions or {})[vertex] for vertex in self.vertices]
            return [(float(place[0]), float(place[1])) for place in places]
        except (LookupError, TypeError, ValueError):
            return None

    def notes(self) -> list[str]:
        return lines_of("instance_note", self.handle)
