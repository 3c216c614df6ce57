#!/usr/bin/env bash
# tf2m-fuzz run with each engine.
source "$(dirname "$0")/common.sh"

# The engines and SQLite go by the real clock.
patient=(--timeout "$NEVER" --db-wait "$NEVER")
fuzz() { tf2m-fuzz run "${patient[@]}" "$@"; }

test_every_target_gets_its_turn_and_the_corpus_grows() {
  mkdir -p seeds/solvers
  write_loops seeds/solvers/loops.tf2m
  expect_exit 0 fuzz --executions 300 --seed 1 --seeds seeds --corpus grown
  expect_in out 'failures: none'
  expect_query 'SELECT count(*) FROM coverage WHERE executions > 0 AND covered > 0' \
    "$(tf2m-fuzz run --help | sed -n '/^Targets/,/^$/p' | grep -c '^  ')"
  expect_query "SELECT judged > skipped FROM checks WHERE name = 'ratio'" 1
  expect_equal "$(find seeds -type f)" seeds/solvers/loops.tf2m
  ! is_empty_directory grown/solvers || fail 'nothing grew'
  expect_exit 2 tf2m-fuzz run --seeds seeds --corpus seeds/
}

test_libfuzzer_goes_on_after_a_failure() {
  FAULT=assert expect_exit 1 fuzz --target solvers --executions 150 --seed 1 --corpus c
  expect_query 'SELECT edges, is_minimal, engine, hits > 1 FROM failures' '2|1|libfuzzer|1'
  expect_query 'SELECT executions >= 150, failures FROM campaigns' '1|1'
}

test_a_crash_that_no_replay_repeats_keeps_the_report_of_the_engine() {
  FAULT=worn expect_exit 1 fuzz --target solvers --time 300 --stop-at-first --seed 1 --corpus c
  expect_query 'SELECT status, signature FROM failures' \
    'flaky|unreproduced: crash: heap-buffer-overflow: instance_find_edge'
  expect_exit 0 tf2m-fuzz db show 1
  expect_in out 'ERROR: AddressSanitizer'
  expect_not_in out 'exec/s'
}

test_afl_finds_a_failure_with_a_main_and_a_secondary_instance() {
  FAULT=assert expect_exit 1 fuzz --engine afl --jobs 2 --target solvers --time 300 \
    --stop-at-first --corpus c
  expect_query 'SELECT edges, is_minimal, engine FROM failures' '2|1|afl'
}

test_afl_runs_from_a_folder_with_a_comma_and_gets_a_seed_only_if_asked() {
  mkdir -p 'a,b' spy
  cp -a "$BUILD"/faulty/* 'a,b'
  write_script spy/afl-fuzz <<<"echo \"\$*\" >>'$PWD/calls'; exec $(command -v afl-fuzz) \"\$@\""
  PATH=$PWD/spy:$PATH expect_exit 0 'a,b/tf2m-fuzz' run "${patient[@]}" --engine afl --target bounds \
    --executions 60 --corpus c
  expect_not_in calls ' -s'
  expect_query 'SELECT executions >= 60 FROM campaigns' 1
  PATH=$PWD/spy:$PATH expect_exit 0 fuzz --engine afl --target bounds --executions 60 --corpus c --seed 5
  expect_in calls ' -s'
}

test_the_seeds_of_every_target_come_before_any_fuzzing() {
  FAULT=unescaped expect_exit 1 fuzz --time 300 --jobs 2 --stop-at-first --seeds "$ROOT/corpus"
  expect_query 'SELECT DISTINCT target FROM failures' output
  expect_query 'SELECT count(*) FROM coverage' 0
}

test_two_jobs_that_both_fail_are_no_breakdown() {
  FAULT=worn expect_exit 1 fuzz --target solvers --time 300 --jobs 2 --stop-at-first --corpus c
  expect_not_in err 'broke down'
}

test_the_answer_comes_when_every_input_crashes() {
  mkdir -p seeds/solvers
  write_loops seeds/solvers/loops.tf2m
  for engine in libfuzzer afl; do
    FAULT=always expect_exit 1 fuzz --engine $engine --target solvers --time 300 --seeds seeds
    expect_in out 'p edge 0 0'
    expect_in err 'every input that was tried fails'
  done
}

# start_campaign ARGUMENT... returns once an engine runs, with its scratch directory below tmp/.
start_campaign() {
  mkdir -p tmp
  TMPDIR=$PWD/tmp tf2m-fuzz run "${patient[@]}" --target solvers --time 300 --corpus c "$@" >log 2>&1 &
  campaign=$!
  wait_for_job has_process "$PWD/tmp/"
}

test_an_interrupt_ends_the_campaign_with_its_summary() {
  start_campaign --engine afl
  kill -INT $campaign
  wait $campaign
  expect_in log '1 campaign'
  has_no_process "$PWD/tmp/"
  is_empty_directory tmp
}

test_a_kill_leaves_the_failure_and_no_engine() {
  for engine in libfuzzer afl; do
    FAULT=blind start_campaign --engine $engine
    wait_for_job has_rows "failures WHERE is_minimal"
    kill -KILL $campaign
    wait_until has_no_process "$PWD/tmp/"
    wait_until is_empty_directory tmp
  done
  expect_query 'SELECT status FROM failures' open
  expect_query 'SELECT count(*) FROM campaigns WHERE ended IS NULL' 2
}

test_campaigns_share_a_database() {
  local campaigns=() campaign status
  for seed in 1 2 3; do
    fuzz --against 'echo nonsense' --executions 5 --seed $seed &
    campaigns+=($!)
  done
  for campaign in "${campaigns[@]}"; do
    status=0
    wait "$campaign" || status=$?
    expect_equal $status 1
  done
  expect_query 'SELECT hits FROM failures' 15
}

test_alone_it_names_the_missing_engine_and_still_checks() {
  cp "$BUILD/tf2m-fuzz" .
  write_loops graph.tf2m
  expect_exit 0 ./tf2m-fuzz check graph.tf2m "${patient[@]}"
  expect_exit 2 ./tf2m-fuzz run
  expect_in err 'make fuzzers'
}

run_tests "$@"
