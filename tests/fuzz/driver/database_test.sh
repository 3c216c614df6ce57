#!/usr/bin/env bash
# The db commands, and a database in trouble.
source "$(dirname "$0")/common.sh"

log_failure() {
  write_loops graph.tf2m
  FAULT=blind expect_exit 1 tf2m-fuzz check graph.tf2m "$@"
}

test_a_failure_is_fixed_and_regresses() {
  log_failure
  FAULT=blind expect_exit 1 tf2m-fuzz db recheck
  expect_query 'SELECT status FROM failures' open
  expect_exit 0 tf2m-fuzz db recheck
  expect_in out 'open -> fixed'
  FAULT=blind expect_exit 1 tf2m-fuzz db recheck 1
  expect_query 'SELECT status FROM failures' regressed
}

test_a_new_signature_is_no_fix() {
  log_failure
  FAULT=always expect_exit 1 tf2m-fuzz db recheck
  expect_in out 'now fails as crash: ABRT'
  expect_query 'SELECT status FROM failures' 'open open'
}

test_a_suppressed_failure_is_counted_but_fails_nothing() {
  log_failure --variants 1
  expect_exit 0 tf2m-fuzz db suppress 1 --note known
  FAULT=blind expect_exit 0 tf2m-fuzz check graph.tf2m --variants 1
  expect_query 'SELECT status, hits FROM failures' 'suppressed|2'
  expect_exit 0 tf2m-fuzz db suppress 1 --undo
  expect_in out 'is open'
  expect_exit 2 tf2m-fuzz db suppress 2
}

test_list_export_report_and_merge() {
  log_failure --variants 1 --db a.db
  expect_exit 0 tf2m-fuzz db merge a.db a.db
  expect_exit 0 tf2m-fuzz --db a.db db list --json
  expect_json 'length == 1 and .[0].edges == 1 and (.[0].instance | startswith("p edge 1 1"))'
  expect_query 'SELECT id, hits FROM failures' '1|1'
  expect_equal "$(tf2m-fuzz db sql 'SELECT id, status FROM failures')" $'1\topen'
  tf2m-fuzz db export 1 | tf2m solve - >/dev/null
  expect_exit 0 tf2m-fuzz db report -o report.html
  expect_in report.html '<figure class="fast"><svg'
  expect_exit 2 tf2m-fuzz db report -o build/failures.db
  expect_exit 2 tf2m-fuzz db merge missing.db
}

test_the_report_outlives_a_fault_in_the_reader() {
  log_failure --variants 1
  sqlite3 build/failures.db "UPDATE input SET instance = instance || 'c ?'"
  FAULT=reader expect_exit 0 tf2m-fuzz db report -o -
  expect_in out 'reading the graph fails too'
  expect_in out '</html>'
}

# expect_input_kept CAUSE
expect_input_kept() {
  write_loops graph.tf2m
  FAULT=blind expect_exit 2 tf2m-fuzz check graph.tf2m --db f.db --db-wait 0.05
  expect_in err "$1"
  expect_in out 'e 1 1 1'
  FAULT=blind expect_exit 1 tf2m-fuzz check "$(sed -n 's/.*the failing input is in //p' err | tail -n 1)"
}

test_a_corrupt_database_loses_no_input() {
  seq 1000 >f.db
  expect_input_kept corrupt
  seq 1000 | cmp - f.db
  expect_exit 2 tf2m-fuzz run --db f.db
}

test_a_newer_database_loses_no_input() {
  log_failure --db f.db
  sqlite3 f.db 'PRAGMA user_version = 1000'
  expect_input_kept newer
}

test_a_locked_database_loses_no_input() {
  log_failure --db f.db
  exec 3> >(sqlite3 f.db)
  printf 'BEGIN IMMEDIATE;\n.shell touch locked\n' >&3
  wait_until test -e locked
  expect_input_kept locked
}

test_a_full_disk_loses_no_input() {
  write_loops graph.tf2m
  (ulimit -f 16 && FAULT=blind expect_exit 2 tf2m-fuzz check graph.tf2m --db f.db)
  expect_in err 'f.db: disk I/O error'
  FAULT=blind expect_exit 1 tf2m-fuzz check f-inputs/*
}

run_tests "$@"
