#!/usr/bin/env bash
# tf2m convert and solve --export.
source "$(dirname "$0")/harness.sh"

small=$ROOT/examples/small.tf2m

write_odd_labels() {
  cat >odd.csv <<'END'
from,to,weight
=1+1,"a,b",5
"a,b","say ""hi""",4
<b>&amp;,Zoë,3
back\N\,$(touch run),2
007,node,1
END
}

# The matching of a graph, with the ends and the edges in order.
matching_of() { tf2m solve "$@" -q --eps 0 --json | jq -c '[.matching[] | (.[:2] | sort) + .[2:]] | sort'; }

# in_svg FILE XPATH, in which the namespace is left out.
in_svg() { sed 's/ xmlns="[^"]*"//' "$1" | xmllint --xpath "$2" -; }

test_conversions_keep_the_answer() {
  for format in tf2m csv mtx; do
    expect_exit 0 tf2m convert "$small" -o "copy.$format"
    expect_equal "$(matching_of "copy.$format")" "$(matching_of "$small")"
  done
  expect_equal "$(tf2m convert "$small")" "$(cat copy.tf2m)"
  expect_equal "$(tf2m convert "$small" --to csv)" "$(cat copy.csv)"
}

test_convert_says_what_is_lost() {
  expect_exit 0 tf2m convert "$small" --forbid none -o copy.csv
  expect_in err 'note: '
}

test_unknown_extensions_write_nothing() {
  expect_exit 2 tf2m convert "$small" -o copy.xyz
  expect_in err '.lp'
  expect_exit 2 tf2m solve "$small" --export copy.xyz
  expect_in err '.svg'
  [[ ! -e copy.xyz ]]
}

test_cbc_finds_the_optimum_that_tf2m_proves() {
  cp "$small" "$ROOT/examples/masts.csv" .
  write_odd_labels
  tf2m generate random --vertices 14 --degree 6 --loops 0.3 --listed 0.7 -o listed.tf2m
  tf2m generate planted --vertices 30 -o planted.tf2m
  for graph in small.tf2m masts.csv odd.csv listed.tf2m planted.tf2m; do
    tf2m convert "$graph" -o graph.lp
    cbc graph.lp solve >solved
    expect_in solved 'Optimal solution found'
    expect_exit 0 tf2m solve "$graph" --eps 0 --json
    expect_json ".status == \"optimal\" and .weight == $(awk '/^Objective value/ { print $3 }' solved)"
  done
}

test_labels_survive_round_trips() {
  write_odd_labels
  tf2m convert odd.csv -o copy.tf2m
  tf2m convert copy.tf2m -o copy.csv
  tf2m solve copy.csv --eps 0 --export matching.csv
  expect_equal "$(matching_of matching.csv)" "$(matching_of odd.csv)"
  expect_equal "$(grep -cE '(^|,)"?=' matching.csv)" 0 # no formula for a spreadsheet
}

test_labels_stay_text_in_pictures() {
  write_odd_labels
  tf2m solve odd.csv --export own.svg
  tf2m solve odd.csv --export matching.dot
  tf2m convert odd.csv -o graph.dot
  dot -Tsvg matching.dot >matching.svg
  dot -Tsvg graph.dot >graph.svg
  # shellcheck disable=SC2016,SC1003 # labels, not code
  for label in '=1+1' 'say "hi"' '<b>&amp;' Zoë 'back\N\' '$(touch run)' 007 node; do
    for picture in own matching graph; do
      [[ $(in_svg $picture.svg "count(//text[. = '$label'])") == [1-9] ]] || fail "no $label in $picture"
    done
  done
  [[ ! -e run ]]
}

test_the_matching_is_bold_over_the_faint_graph() {
  tf2m solve "$small" --eps 0 --export picture.svg
  expect_equal "$(in_svg picture.svg 'count(//g[@class="graph"][1]/*)')" 10
  expect_equal "$(in_svg picture.svg 'count(//g[@class="matching"]/line)')" 6
  expect_equal "$(in_svg picture.svg 'string(//g[@class="matching"]/circle)')" '7 - 7: 4'
  tf2m solve "$small" --eps 0 --export picture.dot
  expect_equal "$(grep -c -- ' -- ' picture.dot) $(grep -c bold picture.dot)" '10 7'
}

without_graphviz() { PATH=$BUILD "$@"; }

test_coordinates_are_used_and_need_no_graphviz() {
  printf '%s\n' 'TYPE: TSP' 'DIMENSION: 3' 'EDGE_WEIGHT_TYPE: EUC_2D' NODE_COORD_SECTION \
    '1 0 0' '2 40 0' '3 0 20' >corner.tsp
  expect_exit 0 without_graphviz tf2m solve corner.tsp --export picture.svg
  in_svg picture.svg '//g[@class="vertices"]/circle/@*[name() != "r"]' | cut -d '"' -f 2 | xargs |
    awk '{ exit !($2 == $4 && $1 == $5 && $6 < $2 && ($3 - $1 - 2 * ($2 - $6)) ^ 2 < 0.1) }'
  tf2m solve corner.tsp --export picture.dot
  expect_in picture.dot '1 [label="1", pos="0.000,0.000!"]'
}

test_missing_graphviz_is_named_before_the_search() {
  expect_exit 0 without_graphviz tf2m solve "$small" --export small.svg
  expect_equal "$(in_svg small.svg 'count(//g[@class="vertices"]/circle)')" 7
  tf2m generate random --vertices 65 -o larger
  expect_exit 2 without_graphviz tf2m solve larger --export picture.svg
  expect_in err 'package graphviz'
  expect_not_in err 'solved in'
  [[ ! -e picture.svg ]]
}

test_components_do_not_overlap() {
  { echo 'p edge 60 20' && seq 1 2 39 | awk '{ print "e", $1, $1 + 1 }'; } >scattered
  tf2m solve scattered --export picture.svg
  in_svg picture.svg '//g[@class="vertices"]/circle' |
    awk -F '"' '{ for (i = 1; i < NR; i++) if ((x[i] - $2) ^ 2 + (y[i] - $4) ^ 2 < 400) touch = 1
                  x[NR] = $2; y[NR] = $4 }
                END { exit touch || NR != 60 }'
}

test_a_large_graph_shows_the_matching_alone() {
  tf2m generate random --vertices 150 --degree 150 -o dense
  expect_exit 0 tf2m solve dense --eps 0.1 --json --export picture.svg
  expect_in err 'the matching alone'
  expect_equal "$(in_svg picture.svg 'count(//line)')" "$(jq '.matching | length' out)"
}

test_a_huge_matching_says_why_it_is_not_drawn_and_loses_nothing() {
  seq 1 2 40002 | awk '{ print $1, $1 + 1 }' >pairs.txt
  expect_exit 2 tf2m solve pairs.txt --export picture.svg -o cert
  expect_in err 'too large to lay out'
  expect_in out 'weight       20001'
  [[ -s cert && ! -e picture.svg ]]
}

run_tests "$@"
