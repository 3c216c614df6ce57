"""make bench: tf2m beside its peers, as ratios from one run. It judges speed and never fails on it;
a wrong or unverifiable answer does stop it."""
import argparse
import sys
from pathlib import Path
from typing import Callable

from exact import against_peers, exact
from measure import FAMILIES, Bench, Run, at_least, at_most, print_table, run, seconds, side_by_side
from peers import highs
from released import against_release, level, tours

HERE = Path(__file__).parent
HIGHS_SECONDS = 60


def percent(weight: float, bound: float) -> str:
    return f"{100 * (1 - weight / bound):.3f}%" if bound else "0.000%"


def against_folklore(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 100_000)
        ours, theirs = side_by_side(3, bench.solve(graph), (bench.folder / "folklore_lemon", graph))
        answer = bench.prove(graph)[1]
        rows.append((family, seconds(ours.seconds), seconds(theirs.seconds),
                     at_least(theirs.seconds / ours.seconds, 10),
                     percent(answer["weight"], answer["upper_bound"]),
                     percent(theirs.numbers()[0], answer["upper_bound"])))
    print_table("eps 0.01 at 100,000 vertices against folklore on LEMON; gaps are to tf2m's bound",
                ("family", "tf2m", "folklore", "ratio >= 10", "tf2m gap", "folklore gap"), rows)


def against_highs(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 10_000)
        [ours] = side_by_side(5, bench.solve(graph))
        theirs = highs(bench.peers, bench.program(graph), 0.01, HIGHS_SECONDS)
        answer = bench.prove(graph)[1]
        bounds = [(answer["weight"], answer["upper_bound"]), (theirs.weight, theirs.bound)]
        bench.require_agreement(graph, bounds)
        rows.append((family, seconds(ours.seconds), seconds(theirs.seconds),
                     at_least(theirs.seconds / ours.seconds, 30), *(percent(*pair) for pair in bounds)))
    print_table("eps 0.01 at 10,000 vertices against HiGHS, whose reading is not counted",
                ("family", "tf2m", "HiGHS", "ratio >= 30", "tf2m gap", "HiGHS gap"), rows)


def threads(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 1_000_000)
        one, two = side_by_side(3, *(bench.solve(graph, "--threads", count) for count in (1, 2)))
        if one.output != two.output:
            raise SystemExit("the answer depends on the number of threads")
        rows.append((family, seconds(one.seconds), seconds(two.seconds),
                     at_least(one.seconds / two.seconds, 1.5)))
    print_table("Threads at 1,000,000 vertices", ("family", "one", "two", "ratio >= 1.5"), rows)


def from_python(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 1_000_000)
        [command] = side_by_side(3, bench.solve(graph))
        [spent] = run("env", f"PYTHONPATH={bench.build / 'python'}", sys.executable, HERE / "from_scipy.py",
                      graph).numbers()
        rows.append((family, seconds(spent), seconds(command.seconds), at_most(spent / command.seconds, 1.5)))
    print_table("From SciPy at 1,000,000 vertices", ("family", "solve()", "command", "ratio <= 1.5"), rows)


def scale(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graphs = [bench.graph(family, vertices) for vertices in (100_000, 1_000_000)]
        small, large = side_by_side(3, *(bench.solve(graph) for graph in graphs))
        with graphs[1].open(encoding="ascii") as file:
            edges = int(file.readline().split()[3])
        peak = run(*bench.solve(graphs[1], "-o", bench.certificate)).peak_bytes
        rows.append((family, seconds(small.seconds), seconds(large.seconds),
                     at_most(large.seconds / small.seconds, 15), at_most(peak / edges, 100)))
    print_table("Ten times the graph; peak memory includes writing the certificate",
                ("family", "100,000", "1,000,000", "ratio <= 15", "bytes an edge <= 100"), rows)


def verification(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 100_000)
        bench.prove(graph)
        [probed] = side_by_side(5, (bench.probe, "verify", graph, bench.certificate))
        reading, checking = probed.numbers()
        rows.append((family, seconds(reading), seconds(reading + checking),
                     at_most(1 + checking / reading, 2)))
    print_table("A dual certificate at 100,000 vertices",
                ("family", "read both files", "read and verify", "ratio <= 2"), rows)


def edits(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        [probed] = side_by_side(3, (bench.probe, "edits", bench.graph(family, 100_000), 10_000))
        afresh, each = probed.numbers()
        rows.append((family, seconds(afresh), f"{each * 1e6:.1f} us", at_least(afresh / each, 1000)))
    print_table("10,000 random edits at 100,000 vertices, each with a new proof; no reading counted",
                ("family", "afresh", "an edit", "ratio >= 1000"), rows)


def against_ref(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        graph = bench.graph(family, 200)
        fast, ref = side_by_side(3, *(bench.solve(graph, "--budget", 7, "--solver", solver)
                                      for solver in ("fast", "ref")))
        fast_alone, ref_alone = run(bench.probe, "budget", graph, 7).numbers()
        rows.append((family, seconds(fast.seconds), seconds(ref.seconds),
                     at_least(ref.seconds / fast.seconds, 100), f"{ref_alone / fast_alone:.0f}"))
    [idle] = side_by_side(5, (bench.tf2m, "--version"))
    print_table(f"--budget 7 at 200 vertices; starting a process takes {seconds(idle.seconds)}",
                ("family", "fast", "ref", "ratio >= 100", "of the solves alone"), rows)


def outcome(solved: Run, answer: dict) -> str:
    return f"{answer['status']} {percent(answer['weight'], answer['upper_bound'])} {seconds(solved.seconds)}"


def tightness(bench: Bench) -> None:
    rows = []
    for family in FAMILIES:
        eps = 0.002 if family == "unit" else 0.001
        rows.append((family, str(eps), outcome(*bench.prove(bench.graph(family, 10_000), "--eps", eps))))
    print_table("Small eps at 10,000 vertices, verified", ("family", "eps", "outcome"), rows)


def real_graphs(bench: Bench) -> None:
    if not bench.data:
        return
    goals = (("--eps", "0.01"), ("--eps", "0.001"), ("--eps", "0", "--time-limit", "20"))
    rows = [(path.name, *(outcome(*bench.prove(path, *goal, reading=("--duplicates", "max")))
                          for goal in goals))
            for path in sorted(bench.data.iterdir())]
    print_table(f"The graphs in {bench.data}, verified", ("file", *map(" ".join, goals)), rows)


def plot(bench: Bench) -> None:
    for family in FAMILIES:
        graph = bench.graph(family, 10_000)
        folklore = run(bench.folder / "folklore_lemon", graph)
        peers = [(folklore.seconds, *folklore.numbers())]
        theirs = highs(bench.peers, bench.program(graph), 0.01, HIGHS_SECONDS)
        peers.append((theirs.seconds, theirs.weight, theirs.bound))
        blocks = [run(bench.probe, "trace", graph, 10).output]
        blocks += [f"{spent} {1 - weight / bound}\n" for spent, weight, bound in peers]
        (bench.folder / f"{family}.gap").write_text("\n\n".join(blocks), encoding="ascii")
    run("gnuplot", "-e", f"folder='{bench.folder}'; families='{' '.join(FAMILIES)}'", HERE / "gap.plot")
    print(f"\nGap against time: {bench.folder / 'gap.svg'}")


SECTIONS: dict[str, Callable[[Bench], None]] = {
    "folklore": against_folklore, "highs": against_highs, "threads": threads, "scale": scale,
    "verify": verification, "edits": edits, "ref": against_ref, "tightness": tightness,
    "exact": exact, "peers": against_peers, "data": real_graphs, "plot": plot,
    "released": against_release, "tours": tours, "python": from_python, "level": level,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("peers", type=Path, help="the folder of the programs highs and scip")
    parser.add_argument("--data", type=Path, help="a folder of graphs to solve as well")
    parser.add_argument("--cities", type=Path, help="a folder of large TSPLIB files")
    parser.add_argument("sections", nargs="*", help=" ".join(SECTIONS))
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.sections) - SECTIONS.keys():
        parser.error(f"no section {unknown.pop()}; there are: {' '.join(SECTIONS)}")
    chosen = Bench(arguments.build, arguments.peers, arguments.data, arguments.cities)
    for name in arguments.sections or SECTIONS:
        SECTIONS[name](chosen)
