#!/usr/bin/env bash
# Stopping early by a signal or the time limit, and progress on a terminal.
source "$(dirname "$0")/harness.sh"

# A local proof of this takes far more readings of the counted clock than any test allows it.
long=(--proof local --eps 0.001)

make_graph() { tf2m generate geometric --vertices 2000 -o graph; }

# interrupt SIGNAL ARGUMENT... expects exit 3. It ignores SIGINT at first, as a background job does.
interrupt() (
  trap '' INT
  SIGNAL=$(kill -l "$1") SIGNAL_AT=100 expect_exit 3 on_counted_clock tf2m "${@:2}"
)

test_a_signal_keeps_the_best_result() {
  make_graph
  for signal in INT TERM; do
    rm -f cert
    interrupt $signal solve graph "${long[@]}" --time-limit 0 --json -o cert
    expect_in err interrupted
    expect_json '.status == "stopped" and .weight == ([.matching[][2]] | add)'
    weight=$(jq .weight out)
    expect_exit 0 tf2m verify graph cert --json
    expect_json ".weight == $weight"
  done
}

test_the_time_limit_keeps_the_best_result() {
  make_graph
  expect_exit 3 on_counted_clock tf2m solve graph --solver ref "${long[@]}" --time-limit 0.2 -o cert
  expect_in out 'status       stopped'
  expect_in err 'time limit'
  expect_in cert 'tf2m-certificate 1'
}

test_verify_is_undecided_when_stopped() {
  # Nothing improves a tour of a clique with one pendant edge. But a walk that takes that edge twice
  # does gain, so no bound on walks spares the verifier from trying the trails.
  tf2m generate random --vertices 60 --degree 60 --max-weight 1 |
    sed 's/^p .*/p edge 61 1771\ne 1 61 1/' >graph
  { echo 'tf2m-certificate 1' && seq 59 | awk '{ print "m", $1, $1 + 1 }' &&
    printf 'm 1 60\nbudget 99\n'; } >cert
  expect_exit 3 on_counted_clock tf2m verify graph cert --time-limit 0.1 --json
  expect_json '.status == "undecided"'
  interrupt INT verify graph cert
  expect_in out undecided
}

on_terminal() {
  export -f on_counted_clock
  SHELL=$BASH script --quiet --return --command "on_counted_clock $*" /dev/null </dev/null
}

test_progress_on_a_terminal() {
  make_graph
  expect_exit 3 on_terminal tf2m solve graph "${long[@]}" --time-limit 0.2 '>result'
  grep -qE $'\r[0-9.]+ s  weight [0-9]+  bound [0-9.]+  gap [0-9.]+%' out
  grep -qE $'\r +\rtf2m: ' out # wiped before the next message
  expect_not_in result $'\r'
  expect_exit 3 on_terminal tf2m solve graph "${long[@]}" --time-limit 0.1 --quiet '>result'
  expect_empty out
}

run_tests "$@"
