#!/usr/bin/env bash
# tf2m explain: its text, its JSON, its picture, and each way in which the premise can fail.
source "$(dirname "$0")/harness.sh"

# matching FILE 'U V'...
matching() {
  local file=$1
  shift
  { echo 'tf2m-certificate 1' && printf 'm %s\n' "$@"; } >"$file"
}

people() {
  printf '%s\n' source,target,weight ann,bo,0.6 ann,cy,0.6 bo,cy,0.4 'ann,"d i",0.3' cy,ed,-1 >g.csv
  matching a 'bo cy' 'ann "d i"'
  matching b 'ann bo' 'ann cy'
}

test_names_the_case_and_the_trail_in_the_users_labels() {
  people
  expect_exit 0 tf2m explain g.csv a b --eps 0.25
  expect_in out 'case 3.2     triangle ann, bo, cy: B trades ann - bo and ann - cy for bo - cy'
  expect_in out 'ann - bo - cy - ann - d i'
  expect_in out '4, of at most 15'
  expect_exit 0 tf2m explain g.csv a b --eps 0.25 --json
  expect_json '.trail == ["ann", "bo", "cy", "ann", "d i"] and .gain == 0.5 and .cost == 4'
  expect_json '.cases | length == 1 and .[0].case == "3.2" and .[0].triangle == ["ann", "bo", "cy"]'
  expect_exit 0 tf2m explain g.csv a b --eps 0 --forbid none --json
  expect_json '.cases == [] and .budget == null and .gain > 0'
}

test_shows_the_reduced_graph_the_way_back_and_the_sum() {
  people
  expect_exit 0 tf2m explain g.csv a b --eps 0.25
  expect_equal "$(sed -n '/^reduced A/,/^sum/p' out | grep -v '^lemma')" "\
reduced A    ann - d i (0.3)
reduced B    ann - ann (0.8)
reduced both bo - cy
found        ann - ann - d i
way back     ann - ann stands for ann - bo - cy - ann
trail        ann - bo - cy - ann - d i
add          ann - bo (0.6)
remove       bo - cy (0.4)
add          cy - ann (0.6)
remove       ann - d i (0.3)
sum          0.6 - 0.4 + 0.6 - 0.3 = 0.5"
  matching a 'bo cy' 'ann bo'
  matching b 'bo cy' 'ann cy' 'ann "d i"'
  sed -i 's/^ann,cy,0.6/ann,cy,2/' g.csv
  expect_exit 0 tf2m explain g.csv a b --eps 0.5
  expect_in out "reduced A    bo - ann' (0.6)"
  expect_in out "reduced both ann - ann', bo - cy"
  expect_exit 0 tf2m explain g.csv a b --eps 0.5 --json
  expect_json '.starts_by_adding'
}

test_a_label_cannot_steer_the_terminal() {
  people
  sed -i $'s/bo/b\e[2Jo/' g.csv a b
  expect_exit 0 tf2m explain g.csv a b --eps 0.25
  expect_not_in out $'\e'
  expect_in out 'triangle ann, b\x1b[2Jo, cy'
}

test_a_square_names_its_fourth_vertex() {
  printf '%s\n' '1 2 5' '1 3 5' '2 4 5' '3 4 5' '2 3 1' '1 4 1' >g.txt
  matching a '2 3' '1 4'
  matching b '1 2' '1 3' '2 4' '3 4'
  expect_exit 0 tf2m explain g.txt a b --eps 0.5 --json
  expect_json '.cases[0] | .case == "5.1" and (.triangle + [.e] | sort) == ["1", "2", "3", "4"]'
  expect_json '.trail == (.cases[0] | .triangle + [.e, .triangle[0]]) and .gain == 8 and .piece == null'
}

test_a_failed_premise_is_exit_2() {
  people
  expect_exit 2 tf2m explain g.csv a b --eps 0.5 --export p.dot
  expect_in err 'premise fails: w(A) = 0.7 is not below 0.5 * w(B)'
  expect_empty out
  [[ ! -e p.dot ]]
  expect_exit 2 tf2m explain g.csv b a
  expect_in err 'A must be the lighter'
  matching triangle 'ann bo' 'ann cy' 'bo cy'
  expect_exit 2 tf2m explain g.csv a triangle
  expect_in err 'B is not feasible'
  matching negative 'cy ed'
  expect_exit 2 tf2m explain g.csv negative b
  expect_in err 'cy - ed of A has a negative weight'
}

test_the_premise_is_strict() {
  printf '%s\n' '1 2 3' '2 3 4' >g.txt
  matching a '1 2'
  matching b '2 3'
  expect_exit 2 tf2m explain g.txt a b --eps 0.25
  expect_exit 0 tf2m explain g.txt a b --eps 0.249999999999999999
}

test_a_gain_that_rounding_made_up_is_refused() {
  printf '%s\n' '1 2 0.09' '2 3 0.1' '3 4 0.09' '5 6 900000000000000000' >g.txt
  matching a '1 2' '3 4'
  matching b '2 3' '5 6'
  expect_exit 2 tf2m explain g.txt a b --eps 0.5
  expect_in err 'gains only in the rounded'
}

test_export_draws_both_matchings_and_the_trail() {
  people
  expect_exit 0 tf2m explain g.csv a b --export p.dot
  expect_equal "$(grep -c 'color="#[0-9a-f]*:#' p.dot)" 4 # two colours: a matching and the trail
  expect_in p.dot '"d i"'
  expect_exit 2 tf2m explain g.csv a b --export p.csv
  expect_in err '.dot or .svg'
  cp a a.dot
  expect_exit 2 tf2m explain g.csv a.dot b --export a.dot
  cmp a a.dot
}

test_case_1_is_cut_short_on_a_dense_graph() {
  local u v
  for ((u = 1; u <= 90; u++)); do for ((v = 1; v < u; v++)); do echo "$u $v"; done; done >g.txt
  matching a '1 2'
  matching b '3 4' '4 5'
  expect_exit 0 tf2m explain g.txt a b --json
  expect_json '.omits_case_1 and (.cases | length) == 100000'
  expect_exit 0 tf2m explain g.txt a b
  expect_equal "$(grep -c '^case 1' out)" 21
}

run_tests "$@"
