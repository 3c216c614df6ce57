#!/usr/bin/env bash
# tf2m-fuzz hunt, and the witnesses and the table that come from it.
source "$(dirname "$0")/common.sh"

# measure FILE BUDGET sets `weight` and `optimum`, each from a certificate that tf2m verifies.
measure() {
  expect_in "$1.cert" "budget $2"
  expect_exit 0 tf2m verify "$1" "$1.cert" --json
  weight=$(jq .weight out)
  expect_exit 0 tf2m solve "$1" --eps 0 -o best.cert
  expect_exit 0 tf2m verify "$1" best.cert --json
  expect_json '.guarantee == 1'
  optimum=$(jq .weight out)
}

test_it_reaches_the_ratio_of_the_theorem() {
  local k weight optimum
  for k in 2 3 4; do
    expect_exit 0 tf2m-fuzz hunt --budget $((4 * k - 1)) --steps 4000 --seed 5 -o worst.tf2m
    mv out summary
    measure worst.tf2m $((4 * k - 1))
    expect_in summary "worst     $weight/$optimum = "
    expect_in summary "theorem   $((k - 1))/$k = "
    expect_equal $((weight * k)) $((optimum * (k - 1)))
  done
  [[ ! -e build ]]
}

test_no_edge_of_the_result_can_go() {
  local u v weight optimum
  expect_exit 0 tf2m-fuzz hunt --budget 7 --steps 20 -o worst.tf2m
  measure worst.tf2m 7
  ((weight < optimum))
  while read -r _ u v _; do
    awk -v u="$u" -v v="$v" '
      function has(x) { return $2 == x || $3 == x || $4 == x }
      $1 == "p" { $4-- }
      !($1 == "e" && $2 == u && $3 == v) && !($1 == "t" && u != v && has(u) && has(v))
    ' worst.tf2m >less.tf2m
    grep -vx -e "m $u $v" -e 'claim .*' worst.tf2m.cert >less.cert
    tf2m verify less.tf2m less.cert --json >found.json || continue
    expect_exit 0 tf2m solve less.tf2m --eps 0 --json
    expect_json "$(jq .weight found.json) * $optimum > $weight * .weight"
  done < <(grep '^e ' worst.tf2m)
}

test_the_seed_decides_and_loops_can_be_left_out() {
  local name weight optimum
  for name in 1a 1b 2a; do
    expect_exit 0 tf2m-fuzz hunt --budget 5 --no-loops --steps 300 --seed "${name:0:1}" -o $name
    grep step err >$name.steps
  done
  cmp 1a 1b
  cmp 1a.cert 1b.cert
  expect_exit 1 cmp 1a.steps 2a.steps
  expect_exit 1 grep -E '^e ([0-9]+) \1 ' 1a
  measure 1a 5
  ((weight < optimum))
}

test_any_budget_and_the_shortest_time_give_a_witness() {
  local budget limit weight optimum
  for budget in 1 2 255; do
    for limit in --time=1e-9 --steps=5; do
      expect_exit 0 tf2m-fuzz hunt --budget $budget $limit -o worst.tf2m
      measure worst.tf2m $budget
    done
  done
}

test_a_stop_writes_the_worst_so_far() {
  tf2m-fuzz hunt --budget 7 --time 1000 -o worst.tf2m >summary 2>progress &
  wait_for_job grep -q 'ratio 0' progress
  kill -TERM $!
  wait $!
  expect_exit 0 tf2m verify worst.tf2m worst.tf2m.cert
}

test_a_ratio_below_the_theorem_is_a_failure() {
  FAULT=boast expect_exit 1 tf2m-fuzz hunt --budget 7 --steps 4000 -o worst.tf2m
  expect_in out 'below the ratio'
  expect_query "SELECT status, signature LIKE '%ratio%theorem%' FROM failures" 'open|1'
  [[ -s worst.tf2m && -s worst.tf2m.cert ]]
  FAULT=boast expect_exit 1 tf2m-fuzz db recheck
  expect_exit 0 tf2m-fuzz db recheck
  expect_query 'SELECT status FROM failures' fixed
}

# Matched loops of weight 3 on a ring of weight 4, and far too many edges for brute force.
test_the_optimum_is_found_beyond_brute_force() {
  awk 'BEGIN { print "p edge 60 120\nforbid all\nc option budget 15\nc option proof 1"
               for (v = 1; v <= 60; v++) print "e", v, v, 3 "\ne", v, v % 60 + 1, 4 "\nc start", v, v
             }' >ring.tf2m
  expect_exit 0 tf2m-fuzz check --target hunt ring.tf2m
  HURRY=1 FAULT=boast expect_exit 1 tf2m-fuzz check --target hunt ring.tf2m
  expect_exit 0 sqlite3 -init /dev/null build/failures.db .dump
  expect_in out 'weighs 180 and 240 is feasible'
}

test_bad_usage_writes_nothing() {
  local words
  mkdir taken.cert
  for words in '-o x' '--budget 7' '--budget 0 -o x' '--budget 256 -o x' '--budget 7 -o -' \
    '--budget 7 -o x y' '--budget 7 --steps 0 -o x' '--budget 7 -o missing/x' '--budget 7 -o taken'; do
    # shellcheck disable=SC2086 # several words
    expect_exit 2 tf2m-fuzz hunt $words
    expect_in err 'tf2m-fuzz: '
  done
  [[ ! -e x && ! -e taken ]]
}

# A row is: | budget | theorem | [weight/optimum = ratio](witness) | the same without loops |
test_the_table_of_the_manual_is_true() {
  local budget theorem cells cell k weight optimum witness rows=() count=0
  while IFS='|' read -r _ budget theorem cells; do
    rows+=($((budget)))
    k=$(((budget + 1) / 4))
    expect_equal "${theorem// /}" "$((k - 1))/$k"
    while read -r cell; do
      witness=$ROOT/docs/${cell#*(}
      measure "$witness" $((budget))
      expect_equal "${cell%%]*}" \
        "[$weight/$optimum = $(awk "BEGIN { printf \"%.3f\", $weight / $optimum }")"
      ((weight * k >= optimum * (k - 1)))
      [[ $witness != *no-loops* ]] || expect_exit 1 grep -E '^e ([0-9]+) \1 ' "$witness"
      count=$((count + 1))
    done < <(grep -oE '\[[^)]+' <<<"$cells")
  done < <(grep -E '^\| [0-9]+ \|' "$ROOT/docs/hunt.md")
  expect_equal "${rows[*]}" '3 5 7 11 15'
  expect_equal $count "$(find "$ROOT/corpus/hunt" -name '*.tf2m' | wc -l)"
}

run_tests "$@"
