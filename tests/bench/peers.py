"""The integer-programming solvers HiGHS and SCIP, on the program that `tf2m convert` writes."""
import functools
import math
import re
from dataclasses import dataclass
from pathlib import Path

from measure import run

# Weights are whole numbers, so a gap below 1 is closed.
CLOSED_GAP = 0.999


@dataclass
class Answer:
    weight: float  # 0 if none was found
    bound: float
    seconds: float  # by the solver's own clock, which leaves out reading

    def is_closed(self) -> bool:
        return self.bound - self.weight < 1


def figure(output: str, name: str, otherwise: float) -> float:
    found = re.findall(rf"^ *{re.escape(name)}[ :]+([-+]?\d[\d.e+-]*)", output, re.M)
    return float(found[-1]) if found and abs(float(found[-1])) < 1e20 else otherwise


@functools.cache
def highs(programs: Path, lp: Path, gap: float, seconds: float) -> Answer:
    options = lp.with_suffix(".options")
    options.write_text(f"mip_rel_gap = {gap}\nmip_abs_gap = {CLOSED_GAP}\ntime_limit = {seconds}\n"
                       f"log_file = {lp.with_suffix('.log')}\n", encoding="utf-8")
    output = run(programs / "highs", "--options_file", options, lp, may_exit=(0, 1)).output
    spent = figure(output, "Timing", math.nan)
    if math.isnan(spent):
        raise SystemExit(f"HiGHS gave no report on {lp}: {output}")
    return Answer(figure(output, "Primal bound", 0), figure(output, "Dual bound", math.inf), spent)


def scip(programs: Path, lp: Path, seconds: float, is_exact: bool) -> Answer:
    """In exact mode it computes in rationals and writes a certificate, as tf2m does."""
    proof = lp.with_suffix(".vipr")
    modes = ["set exact enable TRUE", f'set certificate filename "{proof}"'] if is_exact else []
    commands = [*modes, f'read "{lp}"', f"set limits time {seconds}", "optimize", "quit"]
    output = run(programs / "scip", *(word for command in commands for word in ("-c", command))).output
    for written in lp.parent.glob(f"{proof.name}*"):
        written.unlink()
    spent = figure(output, "Solving Time (sec)", math.nan)
    if math.isnan(spent):
        raise SystemExit(f"SCIP gave no report on {lp}: {output}")
    return Answer(figure(output, "Primal Bound", 0), figure(output, "Dual Bound", math.inf), spent)
