#!/usr/bin/env bash
# The planted faults still fit the source.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/../cli/harness.sh"
# shellcheck source=tests/mutants/faults.sh
source "$ROOT/tests/mutants/faults.sh"

test_each_fault_changes_its_file() {
  local name scratch=$PWD
  cd "$ROOT"
  for name in $(fault_names); do
    planted "$name" >"$scratch/planted.c"
    ! cmp -s "$scratch/planted.c" "$(fault_field "$name" file)" || fail "$name changes nothing"
    [[ -d corpus/$(fault_field "$name" target) ]] || fail "$name names no target"
  done
  (($(fault_names | sort -u | wc -l) >= 25))
}

run_tests "$@"
