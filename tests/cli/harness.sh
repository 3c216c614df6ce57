# shellcheck shell=bash
# Helpers for shell tests. A test file sources this, defines functions named test_*, and ends with
# `run_tests "$@"`. Each function runs in an empty directory of its own, and fails at the first
# command that fails. $ROOT is the source tree, and $BUILD, the build under test, is first on PATH.
set -uo pipefail

ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
BUILD=$(realpath "${BUILD:-$ROOT/build}")
export ROOT BUILD PATH=$BUILD:$PATH LC_ALL=C.UTF-8

fail() {
  echo "$*" >&2
  exit 1
}

is_sanitized() { [[ $BUILD == */sanitize ]]; }

# expect_exit STATUS COMMAND... leaves the command's output in the files `out` and `err`.
expect_exit() {
  local expected=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  ((status == expected)) || fail "exit $status, not $expected: $*"$'\n'"$(tail -n 40 out err)"
}

# expect_equal ACTUAL EXPECTED
expect_equal() { [[ $1 == "$2" ]] || fail "got:      $1"$'\n'"expected: $2"; }

# expect_in FILE TEXT
expect_in() { grep -aqF -- "$2" "$1" || fail "no \"$2\" in $1:"$'\n'"$(head -n 40 "$1")"; }

# expect_not_in FILE TEXT
expect_not_in() {
  [[ -e $1 ]] || fail "no file $1"
  ! grep -aF -- "$2" "$1" || fail "\"$2\" is in $1"
}

# expect_empty FILE
expect_empty() { [[ -e $1 && ! -s $1 ]] || fail "$1 is not empty:"$'\n'"$(head -n 40 "$1")"; }

# expect_json FILTER: jq finds the filter true of the file `out`.
expect_json() { jq -e "$1" out >/dev/null || fail "not true: $1"$'\n'"$(head -c 2000 out)"; }

# wait_until COMMAND... leaves it to tests/run.sh to end a wait that is in vain.
wait_until() { until "$@"; do sleep 0.05; done; }

# wait_for_job COMMAND... is the same, but fails if the last background job ends first.
wait_for_job() {
  until "$@"; do
    kill -0 $! 2>/dev/null || "$@" || fail "the job ended before: $*"
    sleep 0.05
  done
}

# For an option of tf2m-fuzz that limits a wait: more seconds than tests/run.sh allows.
# shellcheck disable=SC2034 # for the tests
NEVER=10000

# on_counted_clock COMMAND... runs it on the clock of counted_clock.c.
on_counted_clock() {
  [[ -e clock.so ]] || cc -shared -fPIC "$ROOT/tests/cli/counted_clock.c" -o clock.so
  LD_PRELOAD=./clock.so ASAN_OPTIONS=${ASAN_OPTIONS:-}:verify_asan_link_order=0 "$@"
}

# run_case NAME COMMAND... reports one case, with its output if it fails.
run_case() {
  local name=$1 scratch status
  shift
  scratch=$(mktemp -d)
  mkdir "$scratch/work"
  # Not in a condition, where the shell would ignore `set -e`.
  (
    set -eE
    trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
    cd "$scratch/work"
    "$@"
  ) >"$scratch/log" 2>&1
  status=$?
  if ((status == 0)); then
    echo "ok - $name"
  else
    echo "not ok - $name"
    sed 's/^/# /' "$scratch/log"
    FAILED_CASES=$((FAILED_CASES + 1))
  fi
  rm -rf "$scratch"
}
FAILED_CASES=0

# run_tests [FUNCTION...] runs these cases, or all.
run_tests() {
  local name names=("$@")
  (($# > 0)) || mapfile -t names < <(compgen -A function test_)
  for name in "${names[@]}"; do run_case "$name" "$name"; done
  ((FAILED_CASES == 0))
}
