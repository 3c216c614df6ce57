"""The sections on --eps 0: tf2m alone at three sizes, and beside HiGHS and SCIP."""
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from measure import Bench, at_least, at_most, print_table, run, seconds
from peers import Answer, highs, scip

FAMILIES = ("geometric", "planted", "cliques", "unit", "clusters", "lattice", "strip", "k4s",
            "subcubic", "cactus")
SECONDS = {1000: 5, 10_000: 20, 100_000: 40}
# Each is known to be solvable in polynomial time.
POLYNOMIAL = {"unit": "unit weights", "cactus": "unit weights", "subcubic": "degree at most 3",
              "disjoint planted": "edge-disjoint", "disjoint geometric": "edge-disjoint"}


def with_disjoint_triangles(graph: Path) -> Path:
    """A copy that forbids only edge-disjoint triangles, taken greedily by weight."""
    lines = [line for line in graph.read_text(encoding="ascii").splitlines() if line[0] in "pe"]
    stars: dict[int, dict[int, int]] = {}
    for u, v, weight in (map(int, line.split()[1:]) for line in lines[1:]):
        stars.setdefault(u, {})[v] = stars.setdefault(v, {})[u] = weight
    triangles = [(stars[a][b] + stars[a][c] + stars[b][c], a, b, c) for a in stars for b in stars[a]
                 for c in stars[a].keys() & stars[b].keys() if a < b < c]
    taken: set[tuple[int, int]] = set()
    for _, a, b, c in sorted(triangles, reverse=True):
        if taken.isdisjoint(sides := {(a, b), (a, c), (b, c)}):
            taken |= sides
            lines.append(f"t {a} {b} {c}")
    copy = graph.with_name(f"disjoint-{graph.name}")
    copy.write_text("\n".join([*lines, "forbid listed\n"]), encoding="ascii")
    return copy


def graphs(bench: Bench, vertices: int) -> dict[str, Path]:
    """By the name of their row."""
    made = {family: bench.graph(family, vertices) for family in FAMILIES}
    # A command's peak memory counts that of the process that started it, so this one must stay small.
    with ProcessPoolExecutor(1) as pool:
        made |= {f"disjoint {family}": pool.submit(with_disjoint_triangles, made[family]).result()
                 for family in ("planted", "geometric")}
    return {name + (f" ({POLYNOMIAL[name]})" if name in POLYNOMIAL else ""): graph
            for name, graph in made.items()}


def solve(bench: Bench, graph: Path, limit: int) -> Answer:
    solved, answer = bench.prove(graph, "--eps", 0, "--time-limit", limit)
    return Answer(answer["weight"], answer["upper_bound"], solved.seconds)


def outcome(answer: Answer) -> str:
    return seconds(answer.seconds) if answer.is_closed() else f"gap {answer.bound - answer.weight:.3g}"


def exact(bench: Bench) -> None:
    rows: dict[str, list[str]] = {}
    for vertices, limit in SECONDS.items():
        for name, graph in graphs(bench, vertices).items():
            ours = solve(bench, graph, limit)
            checked = run(bench.tf2m, "verify", graph, bench.certificate)
            rows.setdefault(name, []).extend((outcome(ours), at_most(checked.seconds / ours.seconds, 1)))
    header = [cell for size, limit in SECONDS.items() for cell in (f"{size:,} in {limit} s", "verify <= 1")]
    print_table("eps 0: the time to the optimum or the gap left, and verify's time divided by solve's",
                ("family", *header), [(name, *cells) for name, cells in rows.items()])


def lead(ours: Answer, peers: list[Answer], limit: int) -> str:
    """The time of the faster peer divided by ours, where that peer needs a second."""
    best = min((peer.seconds for peer in peers if peer.is_closed()), default=None)
    if not ours.is_closed():
        return "-" if best is None else "MISSED"
    if best is None:
        return f"over {limit / ours.seconds:.0f}"
    return at_least(best / ours.seconds, 10) if best >= 1 else f"({best / ours.seconds:.1f})"


def against_peers(bench: Bench) -> None:
    for vertices in (1000, 10_000):
        rows, limit = [], SECONDS[vertices]
        for name, graph in graphs(bench, vertices).items():
            ours, lp = solve(bench, graph, limit), bench.program(graph)
            peers = [highs(bench.peers, lp, 0, limit),
                     *(scip(bench.peers, lp, limit, is_exact) for is_exact in (False, True))]
            bench.require_agreement(graph, [(one.weight, one.bound) for one in (ours, *peers)])
            rows.append((name, *map(outcome, (ours, *peers)), lead(ours, peers[:2], limit)))
        print_table(f"eps 0 at {vertices:,} vertices in {limit} s; the peers' reading is not counted",
                    ("family", "tf2m", "HiGHS", "SCIP", "SCIP, exact", "ratio >= 10"), rows)
