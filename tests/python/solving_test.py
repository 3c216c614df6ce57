"""Results, verdicts, edits, bounds, and long calls."""
import doctest
import os
import random
import re
import signal
import subprocess
import threading
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest

import tf2m

ROOT = Path(__file__).parents[2]
TRIANGLE = [("a", "b", 10), ("a", "c", 11), ("b", "c", 9)]
ENDLESS = {"eps": 0, "proof": "dual", "time_limit": 0}


@pytest.fixture(name="hard")
def hard_graph(tmp_path):
    """Prices leave a gap on it, so a solve with ENDLESS ends only when it is stopped."""
    path = tmp_path / "hard.tf2m"
    subprocess.run([os.environ["TF2M"], "generate", "clusters", "-n", "20000", "-o", path], check=True)
    return path


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    assert doctest.testmod(tf2m).failed == 0
    for page in ("README.md", "docs/python.md"):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.S)
        text = "".join(block for block in blocks if block.startswith(">>>"))
        examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        failed, attempted = doctest.DocTestRunner().run(examples)
        assert attempted > 0 and failed == 0


def test_a_refutation_has_its_reason_and_witness():
    verdict = tf2m.verify(TRIANGLE, tf2m.solve(TRIANGLE, 0, forbid="none").certificate)
    assert not verdict and "triangle" in verdict.reason
    assert (verdict.witness_kind, sorted(verdict.witness)) == ("triangle", ["a", "b", "c"])
    assert tf2m.verify(TRIANGLE, "tf2m-certificate 1\nm a z\n").status == "refuted"
    with pytest.raises(tf2m.Error, match=":2:"):
        tf2m.verify(TRIANGLE, "tf2m-certificate 1\nclaim much\n")


def test_the_command_accepts_what_python_saves(tmp_path):
    graph = networkx.grid_2d_graph(5, 5)
    tf2m.write(graph, tmp_path / "g.tf2m")
    tf2m.solve(graph, 0).certificate.save(tmp_path / "g.cert")
    subprocess.run([os.environ["TF2M"], "verify", "g.tf2m", "g.cert"], cwd=tmp_path, check=True)
    assert tf2m.verify(graph, tmp_path / "g.cert").weight == 24


def test_edits_agree_with_fresh_solves_and_leave_old_results_alone():
    chance, weights, solver, history = random.Random(3), {}, tf2m.Solver(), []
    for _ in range(150):
        pair = tuple(sorted(chance.choices(range(8), k=2)))
        if pair in weights and chance.random() < 0.4:
            solver.remove_edge(*pair)
            del weights[pair]
        else:
            weights[pair] = chance.randrange(-2, 30) / chance.choice([1, 1, 4])
            solver.set_edge(*pair, weights[pair])
        history.append(([(*pair, weight) for pair, weight in weights.items()], solver.solve(0)))
    for edges, result in history:
        assert result.weight == tf2m.solve(edges, 0).weight == sum(e[2] for e in result.weighted_edges)
        assert tf2m.verify(edges + [(v, v + 100, 0) for v in range(8)], result.certificate)


def test_triangles_can_be_allowed_and_bad_edits_are_named():
    solver = tf2m.Solver(TRIANGLE)
    certificate = solver.solve(0).certificate
    solver.allow("a", "b", "c")
    assert solver.solve(0).weight == 30 and not tf2m.verify(solver, certificate)
    solver.forbid("c", "b", "a")
    assert tf2m.verify(solver, certificate)
    with pytest.raises(tf2m.Error, match="no vertex 'z'"):
        solver.remove_edge("a", "z")
    with pytest.raises(tf2m.Error, match=r"no edge \('a', 'a'\)"):
        solver.remove_edge("a", "a")


def test_bounds_come_with_their_edges():
    path = ROOT / "examples/towns.tsp"
    bound = tf2m.tsp_bound(path, 0)
    assert bound.lower_bound == bound.ceiling == sum(edge[2] for edge in bound.weighted_edges)
    assert tf2m.verify(path, bound.certificate).lower_bound == bound.lower_bound
    assert tf2m.tsp_bound([(i, (i + 1) % 5, 7) for i in range(5)]).lower_bound == 35
    assert tf2m.tsp_bound(networkx.path_graph(5), 0).lower_bound == 6
    cover = tf2m.cover(networkx.complete_graph(6), 0)
    assert cover.size == cover.lower_bound == 6
    assert dict(cover.to_networkx().degree) == dict.fromkeys(range(6), 2)
    with pytest.raises(tf2m.Error, match="fewer than two neighbours"):
        tf2m.cover(networkx.path_graph(5))


def test_other_forms_of_a_result():
    result = tf2m.solve([("<a>", "b&\1", 1.5), ("c", "c", 2), ("d", "e", -1)])
    assert result.cycles == [["c"]]
    assert result.to_pandas().values.tolist() == [["<a>", "b&\1", 1.5], ["c", "c", 2]]
    assert len(result.to_networkx()) == 5 and result.to_networkx().size("weight") == 3.5
    texts = [element.text for element in ElementTree.fromstring(result._repr_svg_())]
    assert "<a>" in texts and "b&\ufffd" in texts


def test_progress_may_stop_a_run(hard):
    seen = []
    result = tf2m.solve(hard, **ENDLESS, progress=lambda so_far: seen.append(so_far) or not so_far.weight)
    assert result.status == "stopped" and "callback" in result.reason
    assert 0 < seen[-1].weight <= seen[-1].upper_bound
    with pytest.raises(ZeroDivisionError):
        tf2m.solve(hard, **ENDLESS, progress=lambda so_far: 1 / 0)


def test_other_threads_run_and_ctrl_c_stops_it(hard):
    """The signal comes from a thread that needs the interpreter's lock while the solver works."""
    solver, has_begun = tf2m.Solver(hard), threading.Event()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=lambda: has_begun.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.solve(**ENDLESS, progress=lambda so_far: has_begun.set())
    signal.signal(signal.SIGINT, previous)
    assert solver.solve(0.5).guarantee >= 0.5
