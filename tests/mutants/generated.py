#!/usr/bin/env python3
"""Plants mechanical faults in a copy of the tree, one at a time, and runs a campaign on each."""
import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator, NamedTuple

MUTATED = ["core", "verify", "ref", "fast", "api", "cli/report.c", "cli/export.c",
           "program/escape.c", "program/drawing/svg.c", "program/drawing/dot.c"]
COPIED = ["Makefile", "api", "bounds", "cli", "core", "corpus", "db", "fast", "fuzz", "program",
          "ref", "verify", "tests/tests.mk"]
COMPARISONS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
NOT_CODE = re.compile(r'//.*|"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])*\'|^#(?:.*\\\n)*.*'
                      r"|\b(?:assert|invariant|_Static_assert)\([^;]*;", re.M)
STATEMENT = re.compile(r"^ +(?:(?:if|for|while) \(.*\) )?"
                       r"(\*?[A-Za-z_][\w.>\[\]-]*(?:\(.*\)|\+\+|--| [-+|&]?= [^;]*));$", re.M)


class Fault(NamedTuple):
    kind: str
    path: Path
    start: int
    end: int
    text: str


def operand_end(code: str, start: int) -> int:
    """Where the operand that begins here ends: at an operator as weak as &&, or a bracket."""
    depth = 0
    for at in range(start, len(code)):
        depth += (code[at] in "([{") - (code[at] in ")]}")
        if depth < 0 or depth == 0 and (code[at] in ";,?:" or code[at:at + 2] in ("&&", "||")):
            return at
    return len(code)


def faults_in(path: Path) -> Iterator[Fault]:
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " " if found[0][0] == "/" else "$", found[0]),
                        path.read_text())
    for found in re.finditer(r"(?<= )(?:[<>]=?|[=!]=)(?=\s)", code):
        yield Fault("comparison", path, *found.span(), COMPARISONS[found[0]])
    for found in re.finditer(r" [-+] 1\b(?!\.)", code):
        yield Fault("bound", path, *found.span(), "")
    for found in re.finditer(r"for \(\w+ \w+ = (0)[;,]", code):
        yield Fault("bound", path, *found.span(1), "1")
    for found in re.finditer(r"\s(?:&&|\|\|)\s", code):
        yield Fault("condition", path, found.start(), operand_end(code, found.end()), "")
    for found in re.finditer(r"\bif \(", code):
        end = operand_end(code, found.end())
        if code[end] == ")":
            yield Fault("condition", path, found.end(), end, "0")
    for found in STATEMENT.finditer(code):
        if found[1].count("(") == found[1].count(")"):
            yield Fault("statement", path, *found.span(1), "(void)0")


def draw_faults(seed: int) -> Iterator[Fault]:
    """The four kinds in turn, each at a place that is drawn from all of its kind."""
    paths = [path for name in MUTATED
             for path in ([Path(name)] if name.endswith(".c") else sorted(Path(name).rglob("*.c")))]
    by_kind: dict[str, list[Fault]] = {}
    for path in paths:
        for fault in faults_in(path):
            by_kind.setdefault(fault.kind, []).append(fault)
    chance = random.Random(seed)
    for faults in by_kind.values():
        chance.shuffle(faults)
    for faults_of_each_kind in zip(*by_kind.values()):
        yield from faults_of_each_kind


def make(*goals: str) -> bool:
    return subprocess.run(["make", "QUIET=1", *goals], capture_output=True).returncode == 0


def machine_code(path: Path) -> bytes:
    """Empty unless it compiles."""
    return subprocess.run(["gcc", "-std=c11", "-D_GNU_SOURCE", "-I.", "-O2", "-DNDEBUG", "-Werror",
                           "-S", "-o", "-", path], capture_output=True).stdout


def run_campaign(options: argparse.Namespace, log: Path) -> str:
    """The signature of what it finds, or else a word on why there is none."""
    if not make(f"-j{options.jobs}", "build/tf2m-fuzz"):
        return "not built"
    database = log.with_suffix(".db")
    with log.open("a") as out:
        status = subprocess.run(
            ["build/tf2m-fuzz", "run", "--time", options.time, "--jobs", options.jobs, "--db", database,
             "--stop-at-first", "--seeds", "corpus", "--corpus", "grown"], stdout=out, stderr=out).returncode
    shutil.rmtree("grown", ignore_errors=True)
    found = re.search(r"^failure \d+ \(\w+\): (.*)", log.read_text(errors="replace"), re.M)
    return "survived" if status == 0 else f"found  {found[1]}" if status == 1 and found else "not run"


def try_faults(options: argparse.Namespace) -> list[str]:
    verdicts: list[str] = []
    number = 0
    for fault in draw_faults(options.seed):
        if number == options.count:
            break
        clean = fault.path.read_text()
        clean_code = machine_code(fault.path)
        fault.path.write_text(clean[:fault.start] + fault.text + clean[fault.end:])
        if machine_code(fault.path) not in (clean_code, b""):
            number += 1
            if not options.only or number in options.only:
                log = options.build / "mutants" / f"generated-{options.seed}-{number}.log"
                log.with_suffix(".db").unlink(missing_ok=True)
                log.write_bytes(subprocess.run(["diff", "-u", "--label", fault.path, "-", fault.path],
                                               input=clean.encode(), capture_output=True).stdout)
                began = time.monotonic()
                verdicts.append(run_campaign(options, log))
                place = f"{fault.path}:{clean.count(chr(10), 0, fault.start) + 1}"
                print(f"{number:3} {fault.kind:10} {place:44} {time.monotonic() - began:4.0f} s  "
                      f"{verdicts[-1]}", flush=True)
        fault.path.write_text(clean)
    return verdicts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=lambda path: Path(path).resolve())
    parser.add_argument("jobs")
    parser.add_argument("time")
    parser.add_argument("count", type=int)
    parser.add_argument("seed", type=int)
    parser.add_argument("only", type=int, nargs="*", help="the numbers of the faults to try")
    options = parser.parse_args()
    (options.build / "mutants").mkdir(exist_ok=True)
    for name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as tree:
        # The copy keeps its objects and their times, so a fault recompiles only what it touches.
        subprocess.run(["cp", "-a", "--parents", *COPIED, tree], check=True)
        Path(tree, "build/fuzz").mkdir(parents=True)
        subprocess.run(["cp", "-a", options.build / "fuzz/libfuzzer", f"{tree}/build/fuzz"], check=True)
        os.chdir(tree)
        verdicts = try_faults(options)
    found = sum(verdict.startswith("found") for verdict in verdicts)
    print(f"{found} of {len(verdicts)} faults were found. Each log in {options.build / 'mutants'} opens "
          "with its change: a survivor may be unable to change any result.")
    return found + verdicts.count("survived") != len(verdicts)


if __name__ == "__main__":
    sys.exit(main())
