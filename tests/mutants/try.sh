#!/usr/bin/env bash
# Plants one fault in a copy of the tree, and has each engine find it from an empty corpus.
# usage: try.sh CLEAN_TREE 'ENGINE...' NAME
# Prints a row for each engine, with tabs: name, engine, verdict, executions, edges, signature.
set -euo pipefail
# shellcheck source=tests/mutants/faults.sh
source "$(dirname "$0")/faults.sh"

clean=$1 engines=$2 name=$3
target=$(fault_field "$name" target)
only=$(fault_field "$name" only)
tree=$clean/../$name

# About a minute of one core each.
case $target in
large | quality | cost | races | long-edits) executions=600 ;;
edits | folklore) executions=20000 ;;
solvers | verifier | explain | claims | output) executions=60000 ;;
*) executions=100000 ;;
esac

plant_and_build() {
  local text
  text=$(planted "$name") || return
  printf '%s\n' "$text" >"$(fault_field "$name" file)"
  # shellcheck disable=SC2046,SC2086 # one word for each engine
  make -o build/fuzz/afl/mutator.so build/tf2m-fuzz $(printf 'fuzzer-%s ' $engines)
}

ask() { "$clean/build/tf2m-fuzz" db sql --db "$database" "$1"; }

# marks TREE STATUS: a recheck with that tree's code gives every failure the status.
marks() {
  "$1/build/tf2m-fuzz" db recheck --db "$database" >&2 || true
  [[ $(ask "SELECT DISTINCT status FROM failures") == "$2" ]]
}

verdict() {
  local status=0
  build/tf2m-fuzz run --db "$database" --engine "$1" --target "$target" --corpus "$1.corpus" \
    --executions "$executions" --seed "${SEED:-1}" --stop-at-first >&2 || status=$?
  if ((status == 0)); then
    echo survived
  elif ((status != 1)); then
    echo "not run"
  elif [[ $(ask "SELECT max(is_minimal AND status = 'open') FROM failures") != 1 ]]; then
    echo "not minimal"
  elif ! marks "$clean" fixed; then
    echo "not fixed"
  elif ! marks "$tree" regressed; then
    echo "not regressed"
  else
    echo found
  fi
}

cp -a "$clean" "$tree"
trap 'rm -rf "$tree"' EXIT
cd "$tree"
exec 2>"$LOGS/$name.log"
if ! plant_and_build >&2; then
  printf '%s\t-\tnot built\t-\t-\t\n' "$name"
  exit
fi
for engine in $engines; do
  [[ -z $only || $only == "$engine" ]] || continue
  database=$LOGS/$name.$engine.db
  printf '%s\t%s\t%s\t%s\n' "$name" "$engine" "$(verdict "$engine")" \
    "$(ask "SELECT executions, coalesce(edges, '-'), signature
            FROM campaigns LEFT JOIN failures ORDER BY edges LIMIT 1")"
done
