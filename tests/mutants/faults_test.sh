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

test_generated_faults_follow_their_seed_and_have_every_kind() {
  cd "$ROOT"
  PYTHONPATH=tests/mutants python3 -B - <<'END'
from itertools import islice
from generated import draw_faults
first, again, other = (list(islice(draw_faults(seed), 400)) for seed in (1, 1, 2))
assert first == again != other
assert {fault.kind for fault in first} == {"comparison", "bound", "condition", "statement"}
assert {fault.path.parts[0] for fault in first} >= {"core", "verify", "ref", "fast", "api", "program"}
for fault in first:
    text = fault.path.read_text()
    assert text[fault.start:fault.end] != fault.text
    assert "//" not in text[text.rfind("\n", 0, fault.start) + 1:fault.start].split('"')[0]
END
}

run_tests "$@"
