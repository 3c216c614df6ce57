#!/usr/bin/env bash
# The wheel, installed with its checkout gone and no other package in reach.
source "$(dirname "$0")/../system/copies.sh"

test_wheel_works_alone() {
  copy_sources clone
  env -u BUILD make -C clone wheel
  /usr/bin/python3 -m pip install --quiet --no-index --no-deps --target site clone/build/tf2m-*.whl
  rm -rf clone
  [[ -f site/tf2m/py.typed ]] || fail "the wheel has no py.typed"
  PYTHONPATH=site /usr/bin/python3 -S -c '
import tf2m
edges = [("a", "b", 10), ("a", "c", 11), ("b", "c", 9)]
result = tf2m.solve(edges, eps=0)
assert result.weight == 21
tf2m.write(edges, "graph.tf2m")
result.certificate.save("graph.cert")'
  PYTHONPATH=site /usr/bin/python3 -S -m tf2m.check graph.tf2m graph.cert
}

run_tests "$@"
