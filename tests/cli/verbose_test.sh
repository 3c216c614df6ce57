#!/usr/bin/env bash
# --verbose: a header and a line for each round or phase, on standard error alone.
source "$(dirname "$0")/harness.sh"

# follow ARGUMENT... leaves the lines under the header in `phases`, and the JSON in `out`.
follow() {
  tf2m "$@" --json --quiet -o plain.cert >plain
  expect_exit 0 tf2m "$@" --json --quiet --verbose -o verbose.cert
  cmp plain out
  cmp plain.cert verbose.cert
  expect_equal "$(head -n 1 err | xargs)" 'time weight bound gap rows what was done'
  tail -n +2 err >phases
  expect_equal "$(grep -vE '^ *[0-9.]+( +-?[0-9.e+]+){2} +[0-9.]+% +[0-9]+  [a-z0-9]' phases || true)" ''
}

last_figures() { awk 'END { print $2, $3 }' phases; }

test_fast_has_a_line_for_each_round_and_ends_at_its_result() {
  tf2m generate planted --vertices 300 --seed 2 -o graph
  follow solve graph --eps 0
  expect_equal "$(last_figures)" "$(jq -r '"\(.weight) \(.upper_bound)"' out)"
  expect_in phases '  opening, '
  expect_in phases '  elimination, '
  tf2m solve graph --eps 0 --json --stats --quiet >out
  expect_json ".statistics.rounds == $(grep -c '  round [0-9]' phases)"
  expect_json ".statistics.sweeps == $(grep -oE '[0-9]+ sweep' phases | awk '{ sum += $1 } END { print sum }')"
  expect_json ".statistics | .triangle_rows + .blossom_rows + .half_rows - .dropped_rows == $(awk 'END { print $5 }' phases)"
}

test_a_start_and_the_complete_search_are_phases() {
  printf '%s\n' '1 2 3' '2 3 4' '3 4 3' '1 3 1' >graph
  echo '1 3' >start
  follow solve graph --start start --budget 7
  expect_in phases '  start'
  expect_in phases '  complete search proves budget 7'
}

test_scaled_figures_are_marked() {
  printf '%s\n' 'a b 10' 'c d 1.4' 'e f 1.4' >graph
  follow solve graph --scale 0.5 --eps 0.1
  expect_in phases '  scaled: round 1'
  expect_equal "$(tail -n 1 phases | grep -c scaled)" 0
  expect_equal "$(last_figures)" '12.8 12.8'
}

test_ref_shows_each_trail() {
  printf '%s\n' from,to,weight ann,bo,0.5 'ann,"c y",1' 'bo,"c y",2' >graph.csv
  follow solve graph.csv --solver ref --eps 0.5
  expect_equal "$(awk '{ $1 = $3 = $4 = $5 = ""; print }' phases | tr -s ' ')" "\
 0.5 trail: add ann - bo (0.5)
 1.5 trail: add ann - \"c y\" (1)
 3 trail: remove ann - bo (0.5), add bo - \"c y\" (2)
 3 no trail of cost up to 3 gains"
}

test_folklore_has_a_line_for_each_set_of_edges() {
  tf2m generate random --vertices 60 --degree 50 -o graph
  follow solve graph --solver folklore
  expect_equal "$(last_figures)" "$(jq -r '"\(.weight) \(.upper_bound)"' out)"
  (($(grep -c 'heaviest 2-matching among' phases) > 1))
}

test_bounds_are_shown_as_lengths() {
  follow tsp-bound "$ROOT/examples/towns.tsp" --eps 0
  expect_equal "$(last_figures)" "$(jq -r '"\(.ceiling) \(.lower_bound)"' out)"
  printf '%s\n' a,b,8 a,c,8 a,d,3 b,c,8 b,e,1 c,f,2 d,e,3 e,f,6 >graph.csv
  follow tsp-bound graph.csv --distances weights --eps 0
  awk '{ print $3 }' phases | sort -cn
  follow cover "$ROOT/examples/masts.csv"
  expect_equal "$(last_figures | cut -d ' ' -f 2)" "$(jq .lower_bound out)"
}

run_tests "$@"
