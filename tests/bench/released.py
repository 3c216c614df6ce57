"""The sections beside builds of the releases de93ee2 and 80538cf."""
import json

from exact import FAMILIES as ALL_FAMILIES
from measure import FAMILIES, Bench, at_least, at_most, print_table, run, seconds, side_by_side

LARGE_TARGETS = {"planted": 2, "cliques": 1.5, "geometric": 1.25, "unit": 1.25}
TIGHT_TARGETS = {"clusters": 3, "lattice": 3}


def against_release(bench: Bench) -> None:
    for eps, vertices, targets in ((0.01, 1_000_000, LARGE_TARGETS), (0.001, 100_000, TIGHT_TARGETS)):
        rows = []
        for family, target in targets.items():
            command = bench.solve(bench.graph(family, vertices), "--eps", eps)
            now, then = side_by_side(3, command, (bench.released, *command[1:]))
            rows.append((family, seconds(now.seconds), seconds(then.seconds), str(target),
                         at_least(then.seconds / now.seconds, target)))
        print_table(f"eps {eps} at {vertices:,} vertices",
                    ("family", "tf2m", "de93ee2", "target", "ratio"), rows)
    rows = []
    for family in ALL_FAMILIES:
        solved, answer = bench.prove(bench.graph(family, 100_000), "--eps", 0.001)
        rows.append((family, answer["status"] + " MISSED" * bool(solved.exit_code), seconds(solved.seconds)))
    print_table("eps 0.001 at 100,000 vertices, with no time limit", ("family", "status", "time"), rows)


def tours(bench: Bench) -> None:
    if not bench.cities:
        return
    runs = []
    for path in bench.cities.iterdir():
        solved = run(bench.tf2m, "tsp-bound", path, "--json", "-o", bench.certificate)
        checked = run(bench.tf2m, "verify", path, bench.certificate)
        runs.append((json.loads(solved.output)["vertices"], path, solved, checked))
    runs.sort(key=lambda one: one[:2])
    unit = run(bench.released, "tsp-bound", runs[0][1]).seconds
    rows = [(path.name, *(cell for one in both for cell in (
        seconds(one.seconds), f"{unit / one.seconds:.0f}", at_most(one.peak_bytes / 1e6, 1000))))
        for _, path, *both in runs]
    print_table(f"Tours; T = {seconds(unit)} is what de93ee2 takes for {runs[0][1].name}",
                ("file", "tsp-bound", "T / that", "MB", "verify", "T / that", "MB"), rows)


def level(bench: Bench) -> None:
    """The last release runs twice, which shows the noise."""
    last, rows = bench.folder / "80538cf/build", []

    def compare(name: str, program: str, *arguments: object) -> None:
        now, then, again = side_by_side(5, *((build / program, *arguments)
                                             for build in (bench.build, last, last)))
        rows.append((name, seconds(now.seconds), seconds(then.seconds),
                     at_most(now.seconds / then.seconds, 1.1), f"{again.seconds / then.seconds:.2f}",
                     at_most(now.peak_bytes / then.peak_bytes, 1.1)))

    for family in FAMILIES:
        compare(f"{family}, 1,000,000", "tf2m", "solve", bench.graph(family, 1_000_000))
        compare(f"{family}, eps 0.001", "tf2m", "solve", bench.graph(family, 100_000), "--eps", 0.001)
        compare(f"{family}, edits", "bench/probe", "edits", bench.graph(family, 100_000), 10_000)
    for family in ("geometric", "planted", "strip"):
        graph = bench.graph(family, 10_000)
        compare(f"{family}, eps 0", "tf2m", "solve", graph, "--eps", 0, "-o", bench.certificate)
        compare(f"{family}, its pieces", "tf2m", "verify", graph, bench.certificate)
    for path in sorted(bench.cities.iterdir()) if bench.cities else ():
        compare(path.name, "tf2m", "tsp-bound", path)
    print_table("Beside the last release, 80538cf",
                ("task", "tf2m", "80538cf", "ratio <= 1.1", "noise", "memory <= 1.1"), rows)
