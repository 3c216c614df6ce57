"""Running and timing whole commands for the benchmarks."""
import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

FAMILIES = ("geometric", "planted", "cliques", "unit")


@dataclass
class Run:
    seconds: float
    peak_bytes: int
    exit_code: int
    output: str

    def numbers(self) -> list[float]:
        return [float(word) for word in self.output.split()]


def run(*command: object, may_exit: tuple[int, ...] = (0,)) -> Run:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in may_exit:
            raise SystemExit(f"{' '.join(words)} exited {process.returncode}: {errors.read()}")
        return Run(seconds, usage.ru_maxrss * 1024, process.returncode, output.read())


def side_by_side(times: int, *commands: tuple[object, ...]) -> list[Run]:
    """Runs the commands in turn, so that a slow moment hits all alike; gives each one's median."""
    rounds = [[run(*command) for command in commands] for _ in range(times)]
    medians = []
    for runs in zip(*rounds):
        seconds = statistics.median_low(one.seconds for one in runs)
        medians.append(next(one for one in runs if one.seconds == seconds))
    return medians


@dataclass
class Bench:
    build: Path
    peers: Path
    data: Path | None
    cities: Path | None

    def __post_init__(self) -> None:
        self.folder = self.build / "bench"
        self.tf2m = self.build / "tf2m"
        self.released = self.folder / "de93ee2/build/tf2m"
        self.probe = self.folder / "probe"
        self.certificate = self.folder / "answer.cert"
        self.generated: set[Path] = set()

    def graph(self, family: str, vertices: int) -> Path:
        path = self.folder / f"{family}-{vertices}.tf2m"
        if path not in self.generated:
            run(self.tf2m, "generate", family, "--vertices", vertices, "--seed", 1, "-o", path)
            self.generated.add(path)
        return path

    def program(self, graph: Path) -> Path:
        path = graph.with_suffix(".lp")
        run(self.tf2m, "convert", graph, "-o", path)
        return path

    @staticmethod
    def require_agreement(graph: Path, bounds: list[tuple[float, float]]) -> None:
        """No solver's weight may be above another's bound, beyond the peers' rounding."""
        if max(weight for weight, _ in bounds) > min(bound for _, bound in bounds) * (1 + 1e-9):
            raise SystemExit(f"the solvers contradict each other on {graph}: {bounds}")

    def solve(self, graph: Path, *flags: object) -> tuple[object, ...]:
        return (self.tf2m, "solve", graph, *flags)

    def prove(self, graph: Path, *flags: object, reading: tuple[str, ...] = ()) -> tuple[Run, dict]:
        """Solves with a certificate, which must verify; gives the run and its JSON."""
        command = self.solve(graph, *flags, *reading, "--json", "-o", self.certificate)
        solved = run(*command, may_exit=(0, 3))
        run(self.tf2m, "verify", graph, self.certificate, *reading)
        return solved, json.loads(solved.output)


def seconds(value: float) -> str:
    return f"{value:.3f} s" if value < 10 else f"{value:.1f} s"


def judged(value: float, is_met: bool) -> str:
    return f"{value:.{2 if value < 10 else 1}f}" + ("" if is_met else " MISSED")


def at_least(value: float, target: float) -> str:
    return judged(value, value >= target)


def at_most(value: float, target: float) -> str:
    return judged(value, value <= target)


def print_table(title: str, header: tuple[str, ...], rows: list[tuple[str, ...]]) -> None:
    widths = [max(len(row[column]) for row in (header, *rows)) for column in range(len(header))]
    print(f"\n{title}")
    for row in (header, *rows):
        cells = [cell.rjust(width) for cell, width in zip(row, widths)]
        print("  ".join([row[0].ljust(widths[0]), *cells[1:]]), flush=True)
