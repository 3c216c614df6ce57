#!/usr/bin/python3
"""Writes graphs through every default writer of NetworkX, igraph, pandas, SciPy and NumPy, with
numeric, text and spaced labels. tf2m must read each file rightly or refuse it by its cause.

usage: writers.py SEED...
"""
import csv
import io
import json
import pickle
import random
import re
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Callable, NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

WORDS = "ash bay cork dove elk fern gull hop ivy jay kelp lark moss newt oak pike".split()
PLACES = ("São Paulo,New York,Zürich,Den Haag,東京,Oslo,La Paz,Kraków,Cape Town,Hà Nội,Lima,"
          "St John's,Gate 7,Rio de Janeiro,A & B,Pier 9").split(",")
BLANKS = "blank|space"


class Writer(NamedTuple):
    name: str
    write: Callable
    has_weights: bool = True
    has_labels: bool = True  # else the vertices are numbered, in the graph's order
    first_number: int = 1
    refusal: str = ""  # that is right for any labels
    spaced_refusal: str = ""


def text(make):
    return lambda graph, path: Path(path).write_text(make(graph))


def by_igraph(method, *arguments):
    def write(graph, path):
        numbered = nx.convert_node_labels_to_integers(graph)
        copy = igraph.Graph(len(graph), list(numbered.edges))
        copy.vs["name"] = [str(v) for v in graph]
        copy.es["weight"] = [w for _, _, w in numbered.edges(data="weight")]
        getattr(copy, method)(path, *arguments)
    return write


def frames(kind, make):
    options = {"csv": {}, "no-index": {"index": False}, "tsv": {"sep": "\t"},
               "no-header": {"header": False}, "bare": {"header": False, "index": False}}
    for name, given in options.items():
        yield Writer(f"{kind}-{name}", lambda g, p, given=given: make(g).to_csv(p, **given),
                     has_labels=kind != "adjacency" or name != "bare")
    yield Writer(f"{kind}-string", text(lambda g: make(g).to_string()), spaced_refusal=BLANKS)
    yield Writer(f"{kind}-json", lambda g, p: make(g).to_json(p), refusal="JSON")
    yield Writer(f"{kind}-html", lambda g, p: make(g).to_html(p), refusal="HTML")
    yield Writer(f"{kind}-pickle", lambda g, p: make(g).to_pickle(p), refusal="pickle")


def opened(write):
    def to_file(graph, path):
        with open(path, "wb") as file:
            write(file, graph)
    return to_file


def sparse(graph):
    return scipy.sparse.csc_matrix(nx.to_numpy_array(graph))


def edge_array(graph):
    return np.array(list(nx.convert_node_labels_to_integers(graph).edges(data="weight")))


WRITERS = [
    Writer("edgelist", nx.write_edgelist, spaced_refusal=BLANKS),
    Writer("edgelist-bare", lambda g, p: nx.write_edgelist(g, p, data=False), False,
           spaced_refusal=BLANKS),
    Writer("edgelist-comma", lambda g, p: nx.write_edgelist(g, p, delimiter=",")),
    Writer("weighted", nx.write_weighted_edgelist, spaced_refusal=BLANKS),
    Writer("adjlist", nx.write_adjlist, False, spaced_refusal=BLANKS),
    Writer("multiline", nx.write_multiline_adjlist),
    Writer("graphml", nx.write_graphml),
    Writer("gml", nx.write_gml),
    Writer("pajek", nx.write_pajek),
    Writer("graph6", nx.write_graph6, False, False),
    Writer("sparse6", lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p),
           False, False),
    Writer("gexf", nx.write_gexf, refusal="GEXF"),
    Writer("node-link", text(lambda g: json.dumps(nx.node_link_data(g))), refusal="JSON"),
    Writer("gpickle", opened(lambda file, g: pickle.dump(g, file)), refusal="pickle"),
    Writer("i-adjacency", by_igraph("write_adjacency"), False, False),
    Writer("i-dimacs", by_igraph("write_dimacs", 0, 1, "weight"), has_labels=False),
    Writer("i-edgelist", by_igraph("write_edgelist"), False, False, 0),
    Writer("i-gml", by_igraph("write_gml")),
    Writer("i-graphml", by_igraph("write_graphml")),
    Writer("i-graphmlz", by_igraph("write_graphmlz")),
    Writer("i-ncol", by_igraph("write_ncol"), spaced_refusal=BLANKS),
    Writer("i-pajek", by_igraph("write_pajek"), has_labels=False),
    Writer("i-lgl", by_igraph("write_lgl"), refusal="LGL", spaced_refusal=BLANKS),
    Writer("i-dot", by_igraph("write_dot"), refusal="DOT"),
    Writer("i-leda", by_igraph("write_leda"), refusal="LEDA"),
    Writer("i-pickle", by_igraph("write_pickle"), refusal="pickle"),
    Writer("i-picklez", by_igraph("write_picklez"), refusal="pickle"),
    Writer("i-svg", by_igraph("write_svg"), refusal="SVG"),
    *frames("edges", nx.to_pandas_edgelist),
    *frames("unnamed", lambda g: pd.DataFrame(list(g.edges(data="weight")))),
    *frames("adjacency", nx.to_pandas_adjacency),
    Writer("mmwrite", opened(lambda file, g: scipy.io.mmwrite(file, sparse(g))), has_labels=False),
    Writer("mmwrite-dense", opened(lambda file, g: scipy.io.mmwrite(file, nx.to_numpy_array(g))),
           has_labels=False),
    Writer("hb", lambda g, p: scipy.io.hb_write(p, sparse(g)), refusal="Harwell-Boeing"),
    Writer("npz", opened(lambda file, g: scipy.sparse.save_npz(file, sparse(g))), refusal="npz"),
    Writer("mat", opened(lambda file, g: scipy.io.savemat(file, {"A": sparse(g)})), refusal="MATLAB"),
    Writer("savetxt", lambda g, p: np.savetxt(p, nx.to_numpy_array(g)), has_labels=False),
    Writer("savetxt-edges", lambda g, p: np.savetxt(p, edge_array(g)), True, False, 0),
    Writer("npy", opened(lambda file, g: np.save(file, nx.to_numpy_array(g))), refusal="npy"),
]


def random_graph(chance, labels):
    count = chance.randint(7, len(WORDS))
    graph = nx.connected_watts_strogatz_graph(count, 4, 0.5, seed=chance.randrange(1000))
    unit = chance.choice([1, 0.25])
    for u, v in graph.edges:
        graph[u][v]["weight"] = chance.randint(3, 99) * unit
    return nx.relabel_nodes(graph, dict(zip(graph, labels)))


def plain(label):
    return str(int(float(label))) if re.fullmatch(r"\d\.\d+e\+\d+|\d+\.0", label) else label


def fault(writer, graph, is_spaced):
    try:
        writer.write(graph, "file")
    except igraph.InternalError:
        return None if is_spaced else "igraph cannot write it"
    run = subprocess.run(["tf2m", "convert", "file", "--to", "csv"], capture_output=True, text=True)
    cause = "|".join(filter(None, [writer.refusal, is_spaced and writer.spaced_refusal]))
    if run.returncode != 0:
        return None if run.returncode == 2 and cause and re.search(cause, run.stderr) else run.stderr
    name = {v: str(v if writer.has_labels else i + writer.first_number) for i, v in enumerate(graph)}
    wanted = {frozenset((name[u], name[v])): w if writer.has_weights else 1
              for u, v, w in graph.edges(data="weight")}
    rows = list(csv.reader(io.StringIO(run.stdout)))[1:]
    read = {frozenset((plain(u), plain(v))): float(w or "nan") for u, v, w in rows}
    return None if read == wanted else f"MISREAD\n{run.stderr}{Path('file').read_text()[:400]}"


def main():
    warnings.simplefilter("ignore")
    faults = 0
    for seed in sys.argv[1:]:
        chance = random.Random(seed)
        first = chance.randint(0, 1)
        for labels in (range(first, first + len(WORDS)), WORDS, PLACES):
            graph = random_graph(chance, labels)
            for writer in WRITERS:
                found = fault(writer, graph, labels is PLACES)
                faults += found is not None
                if found is not None:
                    print(f"{writer.name}, seed {seed}, labels such as {labels[1]}: {found}")
    print(f"{3 * len(WRITERS) * len(sys.argv[1:])} files, {faults} faults")
    return faults > 0


if __name__ == "__main__":
    sys.exit(main())
