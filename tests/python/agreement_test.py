"""`tf2m verify` and check.py must give each certificate the same exit status.

The program is $TF2M, or else build/tf2m. $TF2M_SEED picks other cases.
"""
from __future__ import annotations

import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement
from pathlib import Path
from random import Random

import pytest

ROOT = Path(__file__).resolve().parents[2]
CHECKER = ROOT / "python" / "tf2m" / "check.py"
PROGRAM = os.environ.get("TF2M", str(ROOT / "build" / "tf2m"))
SEED = int(os.environ.get("TF2M_SEED", "1"))
GRAPHS = 85
KINDS = ["m", "claim", "budget", "scale", "tour-bound shift", "tour-bound one-two", "vertex",
         "triangle", "blossom", "half", "piece"]
LABELS = ['"Ann Lee"', '"a\\"b"', '"#1"', '"é"', '"007"', '"7"', '"x\\\\y"', '"\\x41\\t"', '"v"']
JUNK = ["0", "-1", "1", "2", "0.5", "1e-30", "-1e-30", "1e19", "1e30", "1e45", "x", "1,5", "1.",
        "+", "01", "99", '"1"', '"1', '"\\q"', "v", "e", "r", "#", "18446744073709551615"]
SOLVES = ["solve --eps 0", "solve --eps 0 --proof dual", "solve --eps 0.3 --proof local",
          "solve --proof any", "solve --budget 3", "solve --budget 7",
          "solve --eps 0.4 --scale 0.1", "solve --budget 7 --scale 0.25",
          "tsp-bound --eps 0 --distances weights", "tsp-bound --distances one-two"]
WEIGHTS: list[Callable[[Random], str]] = [
    lambda r: "",
    lambda r: str(r.randint(1, 9)),
    lambda r: str(r.randint(90, 100)),
    lambda r: str(r.randint(-3, 6)),
    lambda r: f"{r.randint(-200, 999) / 100}",
    lambda r: f"{r.randint(-1, 9)}e{r.choice([19, 20])}",
    lambda r: str(r.choice([1, 1, 1, -1]) * r.randint(2**61, 2**63 - 1)),
    lambda r: f"{r.randint(-99, 999)}e{r.choice([-24, -2, 0, 0, 12, 12, 25])}",
]
ANY_TOUR = "tour-bound -1e9"
TRIANGLE = "p edge 3 3\ne 1 2 10\ne 1 3 10\ne 2 3 9.5\n"
PIECE = "tf2m-certificate 2\nclaim 1\nm 1 2\nm 1 3\npiece 9.5 1 2 3\n"


def load() -> Callable[[str, str], tuple[int, str]]:
    spec = importlib.util.spec_from_file_location("second_checker", CHECKER)
    assert spec and spec.loader
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    vars(module)["read_graph"] = cache(module.read_graph)  # Each graph has many certificates.
    function: Callable[[str, str], tuple[int, str]] = module.check
    return function


check = load()


def run(*arguments: object) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *map(str, arguments), "--quiet", "--threads", "1"],
                          capture_output=True, encoding="utf-8", errors="replace")


def text(lines: list[str]) -> str:
    return "".join(line + "\n" for line in lines)


class Graph:
    """A small random graph, and random lines that suit it."""

    def __init__(self, rng: Random) -> None:
        self.rng = rng
        n, density, loops = rng.randint(3, 8), rng.uniform(0.4, 0.9), rng.choice([0, 0.3])
        self.names = rng.sample(LABELS, n) if rng.random() < 0.3 else list("12345678"[:n])
        weight = rng.choice(WEIGHTS)
        self.edges = {(u, v): weight(rng) for u, v in combinations_with_replacement(range(n), 2)
                      if rng.random() < (loops if u == v else density)} or {(0, 1): "1"}
        self.triangles = [t for t in combinations(range(n), 3)
                          if all(e in self.edges for e in combinations(t, 2))]
        self.top = max(abs(Fraction(w or 1)) for w in self.edges.values()) or Fraction(1)
        self.lines = [f"p edge {n} {len(self.edges)}"]
        if self.names[0] != "1":
            self.lines += [f"c tf2m label {v} {name}" for v, name in enumerate(self.names, 1)]
        self.lines += [f"e {u + 1} {v + 1} {w}" for (u, v), w in self.edges.items()]
        if rng.random() < 0.3:
            self.triangles = [t for t in self.triangles if rng.random() < 0.6]
            self.lines += [f"t {a + 1} {b + 1} {c + 1}" for a, b, c in self.triangles]
            self.lines += rng.choice([[], ["forbid listed"], ["forbid listed"], ["forbid none"]])

    def name(self, *vertices: int) -> str:
        return " ".join(self.names[v] for v in vertices)

    def some(self) -> list[int]:
        return self.rng.sample(range(len(self.names)), self.rng.randint(1, len(self.names)))

    def prices(self, top: Fraction, digits: int) -> list[str]:
        rng, rows = self.rng, list[str]()

        def price() -> str:
            return f"{float(top) * rng.random() * rng.choice([0.1, 0.5]):.{digits}g}"

        for _ in range(rng.randint(1, 4)):
            inside, kind = self.some(), rng.choice(["triangle", "blossom", "half"])
            terms = [f"v {self.name(v)}" for v in inside]
            leaving = [e for e in self.edges if (e[0] in inside) != (e[1] in inside)]
            if kind == "triangle" and self.triangles:
                terms = [self.name(*rng.choice(self.triangles))]
            elif kind == "blossom" and leaving:
                odd = rng.randrange(1, len(leaving) + 1, 2)
                terms += [f"e {self.name(*e)}" for e in rng.sample(leaving, odd)]
            else:
                kind = "half"
                terms += [f"e {self.name(*e)}" for e in rng.choices(list(self.edges), k=3)]
                terms += [f"r {rng.randint(1, len(rows))}" for _ in rows]
                terms = rng.sample(terms, rng.randint(1, len(terms)))
            rows.append(f"{kind} {price()} {' '.join(terms)}")
        return rows + [f"vertex {price()} {self.name(v)}" for v in self.some()]


def borderline(graph: str, lines: list[str], form: str, steps: int) -> list[list[str]]:
    """Add the line `form` with the first number that check.py rejects, and with the one before."""
    low, high = 0, steps
    while high - low > 1:
        middle = (low + high) // 2
        holds = check(graph, text(lines + [form.replace("?", str(middle))]))[0] == 0
        low, high = (middle, high) if holds else (low, middle)
    return [lines + [form.replace("?", str(k))] for k in (high, low)]


def claims(path: Path, lines: list[str]) -> Iterator[list[str]]:
    """Claim the most that `tf2m verify` finds proved, and then the least bit more."""
    path.with_suffix(".cert").write_text(text(lines), encoding="utf-8")
    output = run("verify", path, path.with_suffix(".cert"), "--json").stdout
    found = json.loads(output or "{}", parse_float=Fraction)
    for more in (0, 1):
        if found.get("lower_bound") is not None:
            bound = f"{int(found['lower_bound'] * 10**30) + more}e-30"
            yield [line.replace(ANY_TOUR, f"tour-bound {bound}") for line in lines]
        elif found.get("upper_bound"):
            ratio = max(0, found["weight"] * 10**18 // found["upper_bound"])
            yield lines + [f"claim {ratio + more}e-18"]


def damage(rng: Random, lines: list[str], pool: list[str]) -> list[str]:
    """Change one line. Each kind is as likely as any other, however many lines it has."""
    lines, kind = list(lines), rng.choice(sorted({line.split()[0] for line in lines}))
    i = rng.choice([i for i, line in enumerate(lines) if line.split()[0] == kind])
    words = re.findall(r'"(?:[^"\\]|\\.)*"|\S+', lines[i])
    j, how = rng.randrange(1, len(words)), rng.randrange(9)
    if i == 0:  # Without its first word the file would be an edge list, which only tf2m reads.
        lines[0] = f"{kind} {rng.choice(JUNK + pool)}"
    elif how == 0:
        del lines[i]
    elif how == 1:
        lines.insert(rng.randint(1, len(lines)), lines[i])
    elif how == 2:
        lines.append(lines.pop(i))
    else:
        if how == 3:
            del words[j]
        elif how == 4:
            words.insert(j + 1, rng.choice(JUNK + pool))
        elif how == 5:
            words[0] = rng.choice([kind.upper(), "c", "#", "junk", rng.choice(KINDS)])
        else:
            words[j] = rng.choice(JUNK if how == 6 else pool)
        lines[i] = " ".join(words)
    return lines


def certificates(g: Graph, path: Path) -> Iterator[list[str]]:
    """The solver's own certificates, and others built on their matchings."""
    rng, graph = g.rng, text(g.lines)
    for command in rng.sample(SOLVES, 2):
        verb, *options = command.split()
        solved = run(verb, path, *options, "-o", "-").stdout.splitlines()
        if not solved:  # Some graphs have weights too wide for a tour bound.
            continue
        yield solved
        bare = ["tf2m-certificate 2"] + [re.sub(r"tour-bound \S+", ANY_TOUR, x) for x in solved
                                         if x.startswith(("m ", "scale", "tour-bound"))]
        if rng.random() < 0.4 and bare[-1].startswith("m "):
            bare.pop()
        top = g.top if "scale" not in command and "one-two" not in command else Fraction(20)
        digits = rng.choice([3, 3, 3, 7])  # Seven reach the millionths, where halves are rounded.
        priced, order = bare + g.prices(top, digits), g.some()
        for part in filter(None, (order[:len(order) // 3], order[len(order) // 3:])):
            form = f"piece ?e{len(str(int(top))) - digits} {g.name(*part)}"
            past, priced = borderline(graph, priced, form, 4 * 10**digits)
            yield from (past, priced)
        past, local = borderline(graph, rng.choice([bare, priced]), "budget ?", 16)
        yield from (past, local, *claims(path, priced), *claims(path, local))


def kinds(lines: list[str]) -> set[str]:
    return {f"tour-bound {words[2]}" if words[0] == "tour-bound" and len(words) > 2 else words[0]
            for words in map(str.split, lines)}


def test_both_checkers_agree(tmp_path: Path) -> None:
    rng, statuses, seen = Random(SEED), Counter[int](), Counter[tuple[str, int]]()
    graph_path, path = tmp_path / "graph.tf2m", tmp_path / "case.cert"
    failures = []
    for _ in range(GRAPHS):
        g = Graph(rng)
        graph = text(g.lines)
        graph_path.write_text(graph, encoding="utf-8")
        for original in certificates(g, graph_path):
            for lines in (original, damage(rng, original, g.names)):
                path.write_text(text(lines), encoding="utf-8")
                theirs = run("verify", graph_path, path)
                status, reason = check(graph, text(lines))
                if status != theirs.returncode:
                    failures.append(f"{graph}\n{text(lines)}\ncheck.py {status}: {reason}\n"
                                    f"tf2m {theirs.returncode}: {theirs.stdout}{theirs.stderr}")
                statuses[status] += 1
                seen.update((kind, status) for kind in kinds(lines))
    assert not failures, f"{len(failures)} disagreements. The shortest:\n{min(failures, key=len)}"
    assert sum(statuses.values()) >= 3000, statuses
    for status in (0, 1, 2):
        assert statuses[status] >= 400, statuses
        for kind in KINDS:
            assert seen[kind, status] >= 20, (kind, status)


@pytest.mark.parametrize("graph", [
    "p edge 3 1;e 1 2;t 1 2 3", "p edge 2 1;e 0 1", "p edge 2 1;e 1 2 3 4", "p edge 3 2;e 1 2",
    "p edge 2 2;e 1 2 2;e 2 1 3", "p edge 2 2;e 1 2 2;e 2 1 2.0", "p edge 2 1;e 1 2 nan",
    "p edge 2 1;e 1 2 1e401", "p edge 2 1;e 1 2 1,5", "p edge 2 1;e 1 2 1,500",
    "p edge 2 1;E 1 2 1.5D0 # note", "p edge 2 1;e 1 2;forbid all;forbid none",
    "p edge 2 1;p edge 2 1;e 1 2", 'p edge 2 1;c tf2m label 1 "a";e 1 2',
    'p edge 2 1;c tf2m label 1 "a";c tf2m label 2 "a";e 1 2',
])
def test_both_read_odd_graphs_alike(tmp_path: Path, graph: str) -> None:
    graph, certificate = text(graph.split(";")), "tf2m-certificate 1\nm 1 2\nclaim 1\n"
    (tmp_path / "g.tf2m").write_text(graph)
    (tmp_path / "c.cert").write_text(certificate)
    theirs = run("verify", tmp_path / "g.tf2m", tmp_path / "c.cert")
    assert check(graph, certificate)[0] == theirs.returncode


@pytest.mark.parametrize("certificate, status, start", [
    (PIECE, 0, "verified"),
    (PIECE.replace("9.5", "9.6"), 1, "refuted: certificate line 5"),
    (PIECE.replace("m 1 3", "m 1"), 2, "bad input: certificate line 4"),
])
def test_runs_alone(tmp_path: Path, certificate: str, status: int, start: str) -> None:
    shutil.copy(CHECKER, tmp_path)
    (tmp_path / "g.tf2m").write_text(TRIANGLE)
    (tmp_path / "c.cert").write_text(certificate)
    result = subprocess.run([sys.executable, "-I", "-S", "check.py", "g.tf2m", "c.cert"],
                            cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == status
    assert result.stdout.startswith(start) and result.stdout.count("\n") == 1


def test_is_short() -> None:
    lines = CHECKER.read_text(encoding="utf-8").splitlines()
    assert len(lines) <= 500
    assert max(map(len, lines)) <= 100
