#!/usr/bin/env bash
# tf2m generate: the shape of its text, and of each family.
source "$(dirname "$0")/harness.sh"

families=(geometric planted cliques unit random)

# expect_of_edges FILE CONDITION, an awk expression.
expect_of_edges() {
  awk 'NR == 1 { n = $3; lightest = 1e18 }
       $1 == "e" { m++; total += $4; loops += $2 == $3; degree[$2]++; degree[$3]++
                   if ($4 > heaviest) heaviest = $4
                   if ($4 < lightest) lightest = $4 }
       END { least = n
             for (v = 1; v <= n; v++) { if (degree[v] < least) least = degree[v]
                                        if (degree[v] > most) most = degree[v] }
             print "n", n, "m", m, "total", total, "loops", loops, "degrees", least, most
             exit !('"$2"') }' "$1"
}

test_the_text_is_sorted_and_counted_at_any_size() {
  for family in "${families[@]}"; do
    for count in 0 1 2 9 300; do
      tf2m generate "$family" --vertices $count --loops 0.2 >graph
      expect_equal "$(head -n 1 graph)" "p edge $count $(grep -c '^e ' graph)"
      expect_equal "$(tail -n 1 graph)" 'forbid all'
      awk '$1 == "e" && (NF != 4 || $2 > $3 || $2 < 1 || $3 > '$count' || $4 < 1) { exit 1 }' graph
      sed -n '/^e /p' graph | sort --check --unique -k2,2n -k3,3n
    done
    expect_exit 0 tf2m solve graph --eps 0.1
  done
}

test_the_seed_decides() {
  for family in "${families[@]}"; do
    expect_equal "$(tf2m generate "$family" --seed 5 | cksum)" "$(tf2m generate "$family" --seed 5 | cksum)"
    [[ $(tf2m generate "$family" --seed 5) != "$(tf2m generate "$family" --seed 6)" ]]
  done
}

test_each_family_has_its_shape() {
  for family in "${families[@]}"; do tf2m generate "$family" --vertices 6000 -o "$family"; done
  expect_of_edges geometric 'least == 8 && m > 4.5 * n && m < 4.9 * n && heaviest <= 1e6'
  expect_of_edges planted 'm > 3.98 * n && m <= 4 * n && heaviest == 1000 && lightest == 1'
  expect_equal "$(awk '$1 == "e" && $4 >= 900' planted | wc -l)" 6000
  expect_of_edges cliques 'm > 2.4 * n && m < 2.5 * n && heaviest == 20 && most > 200'
  expect_of_edges unit 'm > 2.15 * n && m < 2.3 * n && heaviest == 1'
  expect_of_edges random 'm > 1.9 * n && m < 2.1 * n && heaviest == 100 && loops == 0'
}

test_loops_and_listed_triangles() {
  tf2m generate unit --vertices 4000 --loops 0.25 >graph
  expect_of_edges graph 'loops > 900 && loops < 1100'
  tf2m generate random --vertices 10 --degree 9 --loops 1 --listed 1 >clique
  expect_equal "$(head -n 1 clique) $(sort -u clique | grep -c '^t ')" 'p edge 10 55 120'
  expect_equal "$(cut -c 1 clique | uniq | xargs)" 'p e t f'
  expect_equal "$(tf2m generate planted --listed 0 | grep -v '^[pe]')" 'forbid listed'
  tf2m generate cliques --listed 0.5 --loops 0.5 >some
  expect_exit 0 tf2m solve some --eps 0.1 # which refuses a listed triangle that is not one
}

test_bad_usage() {
  expect_exit 2 tf2m generate hexagon
  expect_in err geometric
  expect_exit 2 tf2m generate unit --vertices 2000000000
  expect_exit 2 tf2m generate unit --loops 1.5
  expect_exit 2 tf2m generate unit --degree 3
  expect_exit 2 tf2m generate random --vertices 1000000 --degree 100000
}

run_tests "$@"
