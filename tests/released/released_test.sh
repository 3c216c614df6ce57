#!/usr/bin/env bash
# The two promises, on the files that each release wrote: programs that were written against it
# keep working, and what it stored opens whole. Each case runs once for each release, in $stored.
source "$(dirname "$0")/../fuzz/driver/common.sh"

test_all_that_the_release_printed_is_still_printed() {
  (cd "$stored" && ../transcript.sh "$BUILD") >today
  expect_equal "$(grep -avxFf today "$stored/transcript.txt" || true)" ''
}

ask_stored() { sqlite3 -init /dev/null "file:$stored/failures.db?immutable=1" "$1"; }
restore_database() { mkdir build && cp "$stored/failures.db" build; }

# The path of the assertion's file is in the stored signature, and has changed since de93ee2.
test_stored_failures_are_still_the_same_failures() {
  restore_database
  query 'SELECT signature FROM failures WHERE id = 1' >signature
  grep -qx 'assertion: tests/.*/faults.c: __wrap_fast_find_trail: instance->loop_count < 2' signature
  local id=0
  for fault in assert blind overflow; do
    id=$((id + 1))
    FAULT=$fault expect_exit 1 tf2m-fuzz db recheck $id
    expect_query "SELECT status FROM failures WHERE id = $id" open
  done
  FAULT=assert expect_exit 1 tf2m-fuzz check "$stored/loops.tf2m"
  expect_in out 'failure 1 (open)'
  expect_query 'SELECT count(*) FROM failures' 3
  expect_exit 0 tf2m-fuzz db recheck
  expect_query 'SELECT DISTINCT status FROM failures' fixed
}

test_a_suppressed_failure_stays_suppressed() {
  restore_database
  tf2m-fuzz db suppress 1
  FAULT=assert expect_exit 0 tf2m-fuzz check "$stored/loops.tf2m"
}

test_a_merge_joins_the_old_and_the_new_signature() {
  FAULT=assert expect_exit 1 tf2m-fuzz check "$stored/loops.tf2m"
  cp "$stored/failures.db" old.db
  expect_exit 0 tf2m-fuzz db merge old.db
  expect_query "SELECT count(*) FROM failures WHERE signature LIKE 'assertion:%'" 1
  expect_query 'SELECT count(*) FROM failures' 3
}

# Each row of each view, in the columns that the view had before it was migrated.
dump_views() {
  local view
  for view in failures open_failures history campaigns coverage checks; do
    query "SELECT $(ask_stored "SELECT group_concat(name) FROM pragma_table_info('$view')") FROM $view"
  done
}

# strace kills the process at one of its writes, to the journal or to the file. A database of
# today's schema has no migration, so nothing may be written to it.
test_a_kill_during_the_migration_loses_nothing() {
  local write cut=0 schema
  cp "$stored/failures.db" old.db
  tf2m-fuzz db merge old.db --db new.db
  schema=$(sqlite3 new.db 'PRAGMA user_version')
  restore_database
  sqlite3 build/failures.db 'CREATE VIEW mine AS SELECT signature FROM failure'
  cp build/failures.db old.db
  dump_views >before
  for write in $(seq 1 4 61); do
    cp old.db build/failures.db
    { strace -o /dev/null -e inject=pwrite64:signal=KILL:when="$write" \
      tf2m-fuzz db suppress 99; } &>out || [[ $? == 2 ]] || cut=$((cut + 1))
    expect_exit 2 tf2m-fuzz db suppress 99
    expect_query 'SELECT user_version, (SELECT count(*) FROM mine) FROM pragma_user_version' "$schema|3"
    dump_views | cmp before -
  done
  if (($(ask_stored 'PRAGMA user_version') < schema)); then ((cut > 2)); else ((cut == 0)); fi
}

names=("$@")
(($# > 0)) || mapfile -t names < <(compgen -A function test_)
for stored in "$ROOT"/tests/released/*/transcript.txt; do
  stored=$(dirname "$stored")
  for name in "${names[@]}"; do run_case "${stored##*/}: $name" "$name"; done
done
((FAILED_CASES == 0))
