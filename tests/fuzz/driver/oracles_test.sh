#!/usr/bin/env bash
# Each oracle notices a fault of its kind from the seeds alone, and its report leads to the cause.
source "$(dirname "$0")/common.sh"

# expect_found FAULT TARGET [FILE...]: by default the files are all the target's seeds.
expect_found() {
  local files=("${@:3}")
  ((${#files[@]} > 0)) || files=("$ROOT/corpus/$2"/*)
  FAULT=$1 expect_exit 1 tf2m-fuzz check --jobs 1 --target "$2" "${files[@]}"
}

write_recipe() { printf 'p edge 0 0\nforbid all\n' && printf 'c %s\n' "$@"; }

test_a_large_failure_shrinks_from_its_recipe_to_a_graph() {
  write_recipe 'recipe vertices 3000' 'recipe family 6' 'recipe loops 3' 'option eps 100' 'option seed 1' >recipe.tf2m
  expect_found giant large recipe.tf2m
  expect_query "SELECT instance LIKE '%c recipe%', vertices, edges < 3 FROM failures LIMIT 1" '0|201|1'
}

test_a_recipe_expands_to_a_graph_whose_planted_optimum_is_true() {
  write_recipe 'recipe vertices 60' 'recipe family 1' 'recipe weights 6' 'recipe hubs 1' >recipe.tf2m
  tf2m-fuzz show --expand recipe.tf2m >graph.tf2m
  expect_equal "$(tf2m solve graph.tf2m --eps 0 --json -q | jq .weight)" \
    "$(awk '/^e/ { w[$2 " " $3] = $4 } /^c start/ { sum += w[$3 " " $4] } END { print sum }' graph.tf2m)"
}

test_each_kind_of_row_is_needed_where_it_is_stated() {
  expect_found rowless quality "$ROOT/corpus/quality/blossom-rows.tf2m"
  expect_in out "on the family 'blossom rows'"
  expect_found rowless quality "$ROOT/corpus/quality/half-rows.tf2m"
  FAULT=rowless expect_exit 0 tf2m-fuzz check --target quality "$ROOT/corpus/quality/triangle-rows.tf2m"
  grep -qE '^quality +1 +0$' out
  expect_exit 0 tf2m-fuzz db report -o report.html
  expect_in report.html 'it is a recipe'
}

test_a_loop_that_counts_no_steps_is_seen() {
  expect_exit 0 tf2m-fuzz check --target cost "$ROOT"/corpus/cost/*
  grep -qE '^cost +[1-9][0-9]* +0$' out
  HURRY=1 expect_found quadratic cost "$ROOT/corpus/cost/long-band.tf2m"
  expect_in out 'check: cost: fast_open'
}

test_a_claim_is_judged_to_its_last_decimal() {
  expect_found generous claims
  expect_in out 'check: claims: verify_claim'
  expect_in out 'tf2m-certificate 1'
}

test_a_flaw_must_be_refused_with_its_line() {
  expect_found accepting formats
  expect_in out 'check: parser: read_malformed'
  expect_found lost formats
  expect_in out 'check: parser: read_error_line'
  expect_in out 'The reader was given:'
}

test_a_weight_must_read_as_gmp_reads_it() {
  expect_found vague formats
  expect_in out 'check: parser: read_spelling'
}

test_a_round_trip_shows_what_it_wrote() {
  expect_found forgetful formats
  expect_in out 'The round trip wrote:'
}

test_hostile_labels_must_survive_json_and_svg() {
  expect_found unescaped output
  expect_in out 'check: output: json'
  expect_in out 'check: output: svg'
  expect_in out 'It wrote:'
}

test_a_late_edit_is_judged() {
  HURRY=1 FAULT=tired expect_exit 1 tf2m-fuzz check --target long-edits \
    "$ROOT/corpus/long-edits/from-nearly-nothing.tf2m"
  expect_in out 'of the graph as it was then'
}

test_a_refused_allocation_must_be_told() {
  expect_found careless memory "$ROOT/corpus/memory/every-way.tf2m"
  expect_in out 'fast_solve'
}

test_a_race_shows_on_one_core() {
  FAULT=racy expect_exit 1 taskset -c "$(taskset -cp $$ | sed 's/.*[ ,-]//')" \
    tf2m-fuzz check --target races "$ROOT/corpus/races/planted-in-small-parts.tf2m"
  expect_in out 'check: races: threads'
}

test_a_step_limit_that_was_hit_is_named() {
  printf '%s\n' 'p edge 6 6' 'e 1 2 10' 'e 1 3 10' 'e 2 3 10' 'e 1 4 20' 'e 2 5 20' 'e 3 6 20' 'forbid none' \
    'c option switches 8' 'c option seed 1' >blossom.tf2m
  expect_found searchless solvers blossom.tf2m
  grep -qE 'stopped short.*the solver hit its limit of [0-9]+ steps' out
}

test_a_check_that_gave_up_counts_as_skipped() {
  tf2m generate geometric -n 40 -o graph.tf2m
  expect_exit 0 tf2m-fuzz check --variants 1 graph.tf2m
  grep -qE '^feasible +1 +0$' out
  grep -qE '^ratio +0 +1$' out
  grep -qE '^no false proof +0 +1$' out
}

run_tests "$@"
