#!/bin/sh
# Solves a bundled graph with both solvers and verifies their certificates.
# usage: run.sh BUILD_DIRECTORY
set -eu

build=$1
graph=examples/masts.csv

# show PATTERN COMMAND... prints the command, and those lines of its answer that match.
show() {
  pattern=$1 && shift
  echo "\$ $*"
  answer=$("$@" --quiet)
  echo "$answer" | grep -E "$pattern"
}

printf '\nThe fast solver proves by prices that its matching is within 1%% of the optimum.\n'
show . "$build/tf2m" solve "$graph" --proof dual -o "$build/fast.cert"
show ^status "$build/tf2m" verify "$graph" "$build/fast.cert"

printf "\nThe paper's algorithm proves 3/4: no short trail improves its matching.\n"
show '^(weight|guarantee)' "$build/tf2m" solve "$graph" --solver ref --eps 0.25 -o "$build/ref.cert"
show ^status "$build/tf2m" verify "$graph" "$build/ref.cert"
