#!/usr/bin/env bash
# Plants each fault of faults.txt in a temporary copy of the tree, and checks that fuzzing finds it.
# usage: run.sh BUILD JOBS 'ENGINE...' [NAME...]
set -euo pipefail
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/mutants/faults.sh
source "$here/faults.sh"

build=$(realpath "$1") jobs=$2 engines=$3
shift 3
names=("$@")
(($# > 0)) || mapfile -t names < <(fault_names)
for name in "${names[@]}"; do
  [[ -n $(fault_field "$name" file) ]] || { echo "no fault is called $name" >&2 && exit 2; }
  planted "$name" >/dev/null
done

export LOGS=$build/mutants
unset MAKEFLAGS MFLAGS MAKELEVEL BUILD
rm -rf "$LOGS"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$LOGS" "$work/clean/build/fuzz" "$work/clean/tests"

# The copy keeps its objects and their times, so a fault recompiles only what it touches.
cp -a Makefile api bounds cli core db fast fuzz program ref verify "$work/clean"
cp -a tests/tests.mk "$work/clean/tests"
cp -a "$build"/fuzz/{libfuzzer,afl} "$work/clean/build/fuzz"
make -C "$work/clean" -j "$jobs" build/tf2m-fuzz >"$LOGS/build.log"

row() { printf '%-30s %-10s %-13s %10s %5s  %s\n' "$@"; }
row fault engine verdict executions edges signature
printf '%s\n' "${names[@]}" |
  xargs -n 1 -P "$jobs" "$here/try.sh" "$work/clean" "$engines" | tee "$LOGS/results.tsv" |
  while IFS=$'\t' read -r -a fields; do row "${fields[@]}"; done

# Of the faults in the solvers and the verifier.
median=$(grep -vE '^(reader|certificate|writer|recipe)-' "$LOGS/results.tsv" | cut -f 5 | sort -n |
  awk '/^[0-9]/ { edges[count++] = $1 } END { print edges[int(count / 2)] + 0 }' || true)
runs=$(wc -l <"$LOGS/results.tsv")
found=$(cut -f 3 "$LOGS/results.tsv" | grep -cx found || true)
echo "$found of $runs runs found their fault, and its row was then fixed and regressed."
echo "The median minimal graph has $median edges. Logs and databases are in $LOGS."
((found == runs && ($# > 0 || median <= 6)))
