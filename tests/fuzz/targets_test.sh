#!/usr/bin/env bash
# The programs of `make fuzzers`.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/../cli/harness.sh"

test_the_corpus_is_clean_under_memory_sanitizer() {
  local folder
  for folder in "$ROOT"/corpus/*/; do
    TF2M_FUZZ_TARGET=$(basename "$folder") expect_exit 0 "$BUILD/fuzz/msan/target" "$folder"*
  done
}

test_each_program_replays_a_graph_and_counts_it() {
  local build
  printf 'p edge 3 3\ne 1 2 5\ne 1 3 4\ne 2 3 4\nforbid all\n' >graph.tf2m
  for build in libfuzzer afl msan; do
    TF2M_FUZZ_TARGET=solvers TF2M_FUZZ_TALLY=$build.tally \
      expect_exit 0 "$BUILD/fuzz/$build/target" graph.tf2m
    # The third counter is of the inputs that ref judged.
    (($(od -An -tu8 -j16 -N8 "$build.tally") > 0))
  done
}

test_the_seeds_for_races_are_clean_under_thread_sanitizer() {
  TF2M_FUZZ_TARGET=races expect_exit 0 "$BUILD/fuzz/thread/target" "$ROOT"/corpus/races/*
}

test_an_unknown_target_lists_the_known_ones() {
  TF2M_FUZZ_TARGET=nothing expect_exit 2 "$BUILD/fuzz/msan/target"
  expect_in err read-graph6
}

run_tests "$@"
