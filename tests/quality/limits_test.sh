#!/usr/bin/env bash
# The quality limits only tighten. released.tsv has those of the last release, as limits.awk prints
# them. It is written again only for a release, and only while this test passes.
source "$(dirname "$0")/../cli/harness.sh"
here=$ROOT/tests/quality
table=$ROOT/fuzz/checks/large/families.c

# Prints each released requirement that this table has raised or dropped.
loosened() {
  awk -f "$here/limits.awk" "$1" |
    awk -F '\t' 'NR == FNR { now[$2] = $1; next } !($2 in now) || now[$2] + 0 > $1 + 0' - "$here/released.tsv"
}

test_no_limit_is_looser_than_it_was() { expect_equal "$(loosened "$table")" ''; }

test_each_way_to_loosen_one_is_noticed() {
  local change
  for change in '0,/^   {[0-9]*,/s//   {999999,/' '0,/^   {[0-9]*,/s//   {-1,/' 's/, 75}/, 76}/' \
    's/ALL "1200"/ALL "120"/'; do
    sed "$change" "$table" >changed.c
    [[ -n $(loosened changed.c) ]] || fail "not noticed: $change"
  done
  sed '0,/^   {[0-9]*,/s//   {1,/' "$table" >tighter.c
  expect_equal "$(loosened tighter.c)" ''
}

run_tests "$@"
