#!/usr/bin/env bash
# tf2m-fuzz run --against, on solvers with one fault each.
# shellcheck disable=SC2016 # the solvers expand their own arguments
source "$(dirname "$0")/common.sh"

# try STATUS runs a campaign against the solver whose script is on standard input.
try() {
  write_script solver
  expect_exit "$1" tf2m-fuzz run --against ./solver --executions 25 --seed 1 "${@:2}"
}

expect_failure() { expect_query 'SELECT signature, edges, is_minimal FROM failures' "solver: $1: ./solver|$2|1"; }

test_an_honest_solver_passes() {
  try 0 --jobs 2 <<<'exec tf2m solve --quiet -o - "$1"'
  expect_query 'SELECT executions FROM campaigns' 25
  expect_query "SELECT judged FROM checks WHERE name = 'feasible'" 25
}

test_a_solver_is_held_only_to_its_claims() {
  try 0 <<<'echo tf2m-certificate 1'
  expect_query "SELECT judged FROM checks WHERE name = 'ratio'" 0
  try 0 <<<'tf2m solve --quiet -o - "$1" | grep -E "^(tf2m|m |claim)"'
}

test_a_crash() {
  try 1 <<'END'
if [ "$(grep -c '^e' "$1")" -ge 3 ]; then kill -SEGV $$; fi
echo tf2m-certificate 1
END
  expect_failure 'crash: SIGSEGV' 3
}

test_a_hang_is_shrunk_and_leaves_no_process() {
  try 1 --timeout 2 --stop-at-first <<END
if grep -q '^e' "\$1"; then $HANG; fi
echo tf2m-certificate 1
END
  expect_failure hang 1
  wait_until has_no_process "$SLEEP"
}

test_the_real_clock_ends_a_hang() {
  write_script solver <<<"sleep $SLEEP"
  expect_exit 1 "$BUILD/tf2m-fuzz" run --against ./solver --executions 1 --timeout 0.05 --graphs vertices=0
  expect_query 'SELECT signature FROM failures' 'solver: hang: ./solver'
}

test_unreadable_output() {
  try 1 <<<'printf "\377\033[2J hello\n"'
  expect_failure 'unreadable output' 0
  expect_exit 0 tf2m-fuzz db show 1
  expect_in out '\x1b[2J hello'
}

test_an_infeasible_matching() {
  try 1 <<<'echo tf2m-certificate 1; awk "/^e/ && \$2 != \$3 { print \"m\", \$2, \$3 }" "$1"'
  expect_failure 'infeasible matching' 3
}

test_a_false_claim() {
  try 1 <<<'printf "tf2m-certificate 1\nclaim 0.5\n"'
  expect_failure 'false claim' 1
  expect_in out 'but 1 is feasible'
}

test_a_false_budget_has_a_witness_and_can_be_fixed() {
  try 1 <<<'printf "tf2m-certificate 1\nbudget 3\n"'
  expect_failure 'false claim' 1
  expect_in out witness
  sed -n 's/^  reproduce *//p' out >reproduce
  expect_exit 1 sh reproduce
  write_script solver <<<'echo tf2m-certificate 1'
  expect_exit 0 tf2m-fuzz db recheck
  expect_query 'SELECT status FROM failures' fixed
}

test_a_failure_that_does_not_repeat_is_flaky() {
  try 1 <<<'[ -e ran ] || { touch ran; exit 9; }; echo tf2m-certificate 1'
  expect_query 'SELECT status, signature FROM failures' 'flaky|solver: crash: exit 9: ./solver'
}

test_a_missing_solver_is_bad_usage() {
  expect_exit 2 tf2m-fuzz run --against ./missing --time 60
  expect_in err 'not found'
  expect_query 'SELECT count(*) FROM failures' 0
}

test_a_command_from_a_merge_runs_only_when_named() {
  try 1 --db other.db <<<'exit 9'
  write_script solver <<<'touch ran; echo tf2m-certificate 1'
  expect_exit 0 tf2m-fuzz db merge other.db
  expect_exit 1 tf2m-fuzz db recheck
  [[ ! -e ran ]]
  expect_exit 0 tf2m-fuzz db recheck --against ./solver
  expect_query 'SELECT status FROM failures' fixed
}

run_tests "$@"
