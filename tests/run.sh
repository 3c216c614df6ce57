#!/usr/bin/env bash
# Runs tests side by side, shows the output of those that fail, and counts their cases.
# usage: run.sh JOBS BUILD_DIRECTORY:PATH...
# PATH is a shell test or a program in the build directory. Both report "ok" or "not ok" lines.
set -euo pipefail

# A sanitizer's report must not look like one of tf2m's own exit codes.
export ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1
export UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
export CMOCKA_MESSAGE_OUTPUT=TAP
# Tests that call make must not inherit the flags of this one.
unset MAKEFLAGS MFLAGS MAKELEVEL QUIET V

# The one limit on time that a test has. It ends a hang, and is far above what a slow machine needs.
export TEST_TIMEOUT=${TEST_TIMEOUT:-7200}

# run_one BUILD_DIRECTORY:PATH adds a line "PASSED FAILED" to the tally.
run_one() {
  local build=${1%:*} path=${1##*:} status=0 start=$SECONDS passed failed
  local program=$build/$path log=$build/logs/${path//\//-}.log name=$path
  [[ $path != *.sh ]] || program=$path
  [[ $build != */sanitize ]] || name+=" (sanitized)"
  mkdir -p "$build/logs"
  BUILD=$(realpath "$build") timeout --foreground -k 10 "$TEST_TIMEOUT" "$program" \
    </dev/null >"$log" 2>&1 || status=$?
  passed=$(grep -ac '^ok ' "$log" || true)
  failed=$(grep -ac '^not ok ' "$log" || true)
  # A crash, a leak, a hang or a test with no case at all is one more failure.
  if ((failed == 0 && (status != 0 || passed == 0))); then failed=1; fi
  echo "$passed $failed" >>"$TALLY"
  if ((failed == 0)); then
    printf 'pass  %-58s %4d cases %4d s\n' "$name" "$passed" $((SECONDS - start))
  else
    printf 'FAIL  %s: exit %d, log in %s\n%s\n' "$name" "$status" "$log" \
      "$(grep -av '^ok ' "$log" | tail -n 100 | sed 's/^/      /')"
  fi
}

jobs=$1
shift
if (($# == 0)); then
  echo "no test was chosen" >&2
  exit 2
fi

TALLY=$(mktemp)
trap 'rm -f "$TALLY"' EXIT
export TALLY
export -f run_one
# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$@" | xargs -0 -n 1 -P "$jobs" bash -c 'run_one "$1"' run_one
awk '{ passed += $1; failed += $2 }
     END { print passed " passed, " failed " failed"; exit failed > 0 }' "$TALLY"
