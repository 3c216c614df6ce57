"""Each kind of graph, the exactness of weights, and bad input."""
import math
import random
import struct
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse

import tf2m

EDGES = [(0, 1, 10), (0, 2, 11), (1, 2, 9), (1, 3, 4), (2, 4, 3), (3, 4, 8)]
RING = {frozenset(pair) for pair in [(0, 1), (0, 2), (1, 3), (2, 4), (3, 4)]}


def as_networkx(kind=networkx.Graph):
    graph = kind()
    graph.add_weighted_edges_from(EDGES)
    return graph


def as_matrix():
    return networkx.to_numpy_array(as_networkx(), range(5))


KINDS = {
    "list": lambda: EDGES, "iterator": lambda: iter(EDGES), "networkx": as_networkx,
    "directed": lambda: as_networkx().to_directed(), "multigraph": lambda: as_networkx(networkx.MultiGraph),
    "igraph": lambda: igraph.Graph([e[:2] for e in EDGES], edge_attrs={"weight": [e[2] for e in EDGES]}),
    "dense": as_matrix, "upper": lambda: numpy.triu(as_matrix()).astype(numpy.uint8),
    "csr": lambda: scipy.sparse.csr_matrix(as_matrix()),
    "lower coo": lambda: scipy.sparse.tril(as_matrix().astype(numpy.float32)),
    "table": lambda: pandas.DataFrame(EDGES, columns=["a", "b", "weight"]),
    "named table": lambda: pandas.DataFrame([e[::-1] for e in EDGES], columns=["weight", "target", "source"])}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_gives_the_ring(kind):
    result = tf2m.solve(KINDS[kind](), eps=0)
    assert (result.status, result.weight, result.upper_bound, result.guarantee) == ("optimal", 36, 36, 1)
    assert set(map(frozenset, result.edges)) == RING
    assert tf2m.verify(KINDS[kind](), result.certificate)


def test_a_path_gives_its_labels(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text("from,to,km,cost\nann,bo,1,5\nbo,cy,2,0.25\n")
    assert tf2m.solve(path, weight="cost").weighted_edges == [("ann", "bo", 5), ("bo", "cy", Decimal("0.25"))]
    with pytest.raises(FileNotFoundError):
        tf2m.solve(tmp_path / "missing.csv")


@pytest.mark.parametrize("vertices",
                         [[(0, 1), (0, 2), frozenset()], [1, "1", 1.5], ["", "a\0", 'b "\n\udc80']])
def test_vertices_stay_the_callers_own(vertices):
    a, b, c = vertices
    edges = [(a, b, 2), (b, c, 3), (a, c, 1)]
    result = tf2m.solve(edges, eps=0)
    assert result.edges == [(a, b), (b, c)] and result.paths == [vertices]
    assert tf2m.verify(edges[::-1], str(result.certificate)).weight == 5


@pytest.mark.parametrize("make", [numpy.array, scipy.sparse.csr_matrix])
def test_only_a_symmetric_matrix_gives_each_edge_once(make):
    assert tf2m.solve(make([[0, 3], [3, 0]]), duplicates="sum").weight == 3
    assert tf2m.solve(make([[0, 3], [4, 0]]), duplicates="sum").weight == 7
    with pytest.raises(tf2m.Error, match=r"edge \(1, 0\).*different weights.*duplicates="):
        tf2m.solve(make([[0, 3], [4, 0]]))


def test_a_sparse_matrix_reads_as_its_dense_form_does():
    random = numpy.random.default_rng(1)
    for trial in range(300):
        size = random.integers(1, 7)
        upper = numpy.triu(random.integers(0, 3, (size, size)))
        dense = upper + numpy.triu(upper, 1).T
        for _ in range(trial % 3):
            dense[tuple(random.integers(0, size, 2))] = random.integers(0, 3)
        sparse, plain = (tf2m.solve(matrix, eps=0, duplicates="sum")
                         for matrix in (scipy.sparse.csr_matrix(dense), dense))
        assert sparse.weighted_edges == plain.weighted_edges


def test_columns_of_two_types_keep_their_vertices_apart():
    table = pandas.DataFrame({"source": [2**60, 2**60 + 1], "target": [0.5, 0.5]})
    assert tf2m.solve(table).edges == [(2**60, 0.5), (2**60 + 1, 0.5)]


def test_weights_stay_exact():
    assert tf2m.solve([(0, 1, 0.1), (2, 3, 0.2)]).weight == Decimal("0.3")
    assert tf2m.solve([(0, 1, 2**62 + 1), (2, 3, 2**62 + 1)], eps=0).weight == 2**63 + 2
    mixed = [(0, 1, Decimal("1e-12")), (2, 3, Fraction(1, 8)), (4, 5, numpy.float32(0.1)), (6, 7, 2)]
    assert tf2m.solve(mixed, eps=0).weight == Decimal("2.225000000001")
    assert tf2m.solve(numpy.array([[0.1]], numpy.float32)).weight == Decimal("0.1")


def test_a_float_means_what_repr_prints():
    chance = random.Random(5)
    values = [2.0**power for power in range(-1074, 1024)]
    values += [chance.random() * 10**chance.randrange(-7, 17) for _ in range(20000)]
    values += [round(chance.random() * 1000, chance.randrange(15)) for _ in range(5000)]
    values += [abs(struct.unpack("d", chance.randbytes(8))[0]) for _ in range(2000)]
    values = [value for value in values if math.isfinite(value)]
    instance = tf2m.Solver((0, 1 + i, value) for i, value in enumerate(values))._instance
    assert [instance.weight(0, 1 + i) for i in range(len(values))] == [Decimal(repr(v)) for v in values]


def test_rounded_floats_are_not_called_optimal():
    edges = [(i, i + 1, 1000.0**(i % 3) / (3 + i)) for i in range(30)]
    result = tf2m.solve(edges, eps=0)
    assert result.status == "stopped" and "rounded" in result.reason
    assert Decimal("0.999999") <= result.guarantee < 1 and len(result.edges) == 30
    assert tf2m.verify(edges, result.certificate)


@pytest.mark.parametrize("graph, named", [
    ([("a", "b", 1.0), ("b", "c", math.nan)], r"\('b', 'c'\).*nan"), ([(1, 2, 3), (2, 3, "4")], r"\(2, 3\)"),
    ([(1, 2, 3), (2, 3)], r"\(2, 3\) has no"), ([(1, 2, Fraction(1, 3))], r"\(1, 2\)"),
    ([(1, 2, Decimal("1e999"))], r"\(1, 2\).*out of range"), ([(1, 2, 3, 4)], r"\(1, 2, 3, 4\)"),
    ([([1], 2)], r"\(\[1\], 2\)"), (["ab"], "'ab'"), (numpy.array([[0, math.inf], [0, 0]]), r"\(0, 1\)"),
    (scipy.sparse.csr_matrix([[0, 1], [math.nan, 0]]), r"\(1, 0\)"), (numpy.ones((4, 3)), "square"),
    (pandas.DataFrame([("a", None)]), "'a', None.*row 0"),
    (pandas.DataFrame([("a", "b", 2)], columns=["u", "v", "km"]), "no column 'weight'")])
def test_bad_input_is_named(graph, named):
    with pytest.raises(tf2m.Error, match=named):
        tf2m.solve(graph)


def test_forbid_and_weight_choose():
    assert tf2m.solve(EDGES, 0, forbid="none").weight == 38
    assert tf2m.solve(EDGES, 0, forbid=[(1, 2, 3)]).weight == 38
    assert tf2m.solve(EDGES, 0, forbid=[(2, 0, 1)]).weight == 36
    assert tf2m.solve(as_networkx(), 0, weight=None).weight == 5
    with pytest.raises(tf2m.Error, match="has no 'km'"):
        tf2m.solve(as_networkx(), weight="km")
