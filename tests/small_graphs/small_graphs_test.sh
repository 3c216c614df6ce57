#!/usr/bin/env bash
# Every connected graph of up to 6 vertices, and that the sweep would show a fault.
source "$(dirname "$0")/../fuzz/driver/common.sh"

sweep() { "$ROOT/tests/small_graphs/sweep.sh" "$@"; }

# There are 1 + 1 + 2 + 6 + 21 + 112 such graphs, and each is checked in two variants.
test_every_graph_of_up_to_six_vertices_is_judged_and_passes() {
  local check
  expect_exit 0 sweep "$BUILD/tf2m-fuzz" 6 --timeout "$NEVER"
  expect_equal "$(grep -cx '143 instances checked, 0 runs failed' out)" 2
  for check in feasible cross-verify metamorphic parser; do
    expect_equal "$check: $(grep -cE "^$check +286 +0$" out)" "$check: 2"
  done
  # On the densest, ref may give up on a large budget, and the library's brute force.
  for check in 'same move' ratio 'no false proof'; do
    expect_equal "$check: $(grep -cE "^$check +2[78][0-9] +1?[0-9]$" out)" "$check: 2"
  done
}

# The fault needs two loops, which no graph from geng has.
test_a_fault_that_needs_loops_shows_in_the_decorated_pass() {
  FAULT=assert expect_exit 1 sweep tf2m-fuzz 4
  expect_equal "$(grep -c ', 0 runs failed' out)" 1
  expect_query 'SELECT status, edges FROM failures' 'open|2'
}

test_decoration_is_seeded_and_has_weights_loops_and_lists() {
  local run
  write_script keep <<<$'cat "$1" >>"$KEPT"; echo tf2m-certificate 1'
  nauty-geng -cq 5 >graphs.g6
  for run in 1a 1b 2a; do
    KEPT=$PWD/$run expect_exit 0 tf2m-fuzz check graphs.g6 --decorate --seed "${run:0:1}" \
      --against ./keep
  done
  cmp 1a 1b
  expect_exit 1 cmp 1a 2a
  grep -qE '^e ([0-9]+) \1 ' 1a
  grep -qE '^e [0-9]+ [0-9]+ [0-9]{2}' 1a
  grep -q '^t ' 1a
  expect_in 1a 'forbid all'
}

test_bad_usage() {
  expect_exit 2 sweep tf2m-fuzz 0
  expect_in err 'number of vertices'
  expect_exit 2 tf2m-fuzz check --decorate --target solvers "$ROOT/examples/small.tf2m"
  expect_in err decorate
}

run_tests "$@"
