# shellcheck shell=bash
# What the shell tests of tf2m-fuzz share. They run its twin, in which FAULT plants a fault.
# Its clock runs only while a process hangs, so --time ends nothing else: see clock.c.
source "$(dirname "${BASH_SOURCE[0]}")/../../cli/harness.sh"
PATH=$BUILD/faulty:$PATH
export ASAN_OPTIONS=${ASAN_OPTIONS:-}:leak_check_at_exit=1

# How a script hangs. Its process has $SLEEP in its command line.
SLEEP=$NEVER.$$
# shellcheck disable=SC2034 # for the tests
HANG="{ touch hanging; sleep $SLEEP; }"

query() { sqlite3 -init /dev/null -readonly -cmd ".timeout ${NEVER}000" build/failures.db "$1"; }
expect_query() { expect_equal "$(query "$1" | tr '\n' ' ')" "$2 "; }
has_rows() { [[ $(query "SELECT count(*) FROM $1" 2>/dev/null) -gt 0 ]]; }

# Two loops and a triangle.
write_loops() { printf 'p edge 5 6\ne 1 1 70\ne 1 2 30\ne 2 3 9\ne 3 4 9\ne 2 4 9\ne 5 5 41\n' >"$1"; }

# write_large FILE: a ring of 1,500 vertices with chords, 3,000 edges without loops or triangles.
write_large() {
  awk 'BEGIN { print "p edge 1500 3000"
               for (v = 0; v < 1500; v++) for (step = 1; step <= 7; step += 6)
                 print "e", v + 1, (v + step) % 1500 + 1, 100 + (v * 37 + step) % 800 }' >"$1"
}

# write_script FILE reads the body from standard input.
write_script() {
  { echo '#!/bin/sh' && cat; } >"$1"
  chmod +x "$1"
}

# By a text in the command line, which reaches grep through a pipe so that grep does not find itself.
# shellcheck disable=SC2062 # the pattern is on standard input
has_no_process() { ! grep -aqsF -f - /proc/[0-9]*/cmdline <<<"$1"; }
has_process() { ! has_no_process "$1"; }
is_empty_directory() { [[ -z $(ls -A "$1") ]]; }
