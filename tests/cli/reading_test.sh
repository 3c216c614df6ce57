#!/usr/bin/env bash
# What the commands say of the file that they read, and of their answer.
source "$(dirname "$0")/harness.sh"

links() { printf '%s\n' from,to,weight ann,bo,10 ann,cy,11 bo,cy,9 bo,di,4 cy,ed,3 di,ed,8 x,y,1 y,z,1; }

test_every_command_says_what_it_read() {
  printf '%s\n' 'Our roads' id,a_town,b_town,cost ,,,km 1,a,b,1 2,b,c,2 3,c,d,3 4,d,a,4 5,a,c,-5 >roads.csv
  tf2m solve roads.csv -q -o a.cert
  for words in 'solve roads.csv' 'verify roads.csv a.cert' 'tsp-bound roads.csv' 'cover roads.csv'; do
    # shellcheck disable=SC2086 # several words
    expect_exit 0 tf2m $words
    expect_in err "read roads.csv as csv; ends 'a_town' and 'b_town'; weight 'cost'; header on line 2; skipped lines 1, 3"
    # shellcheck disable=SC2086
    expect_exit 0 tf2m $words --json --quiet
    expect_empty err
    expect_json '.read_as == {format: "csv", ends: ["a_town", "b_town"], weight: "cost", unweighted: false,
      header_line: 2, skipped_rows: 2, skipped_lines: [1, 3]}'
    expect_json 'any(.notes[]; contains("negative weight"))'
  done
}

test_only_solve_warns_of_a_cost() {
  links | sed 1s/weight/distance/ >roads.csv
  expect_exit 0 tf2m solve roads.csv --json -q
  expect_json '.notes[0] | contains("maximised") and contains("tsp-bound")'
  expect_exit 0 tf2m tsp-bound roads.csv --distances weights
  expect_not_in err maximised
}

test_the_summary_shows_chains_and_rings() {
  links | expect_exit 0 tf2m solve - --eps 0
  expect_equal "$(sed -n '8,11p' out)" "chosen       7 edges, in 1 chain and 1 ring
ring 1       ann - bo - di - ed - cy - ann
chain 2      x - y - z
meaning      No allowed choice of edges totals more than these."
  tf2m generate geometric -n 500 | expect_exit 0 tf2m solve -
  expect_in out ' - ... - '
  expect_in out 'These edges total at least 99.'
  expect_in out 'the rest     --export'
  expect_not_in out optimal
}

test_a_label_stays_on_its_line() {
  printf '"a\nstatus \033[1m",b\n' | expect_exit 0 tf2m solve -
  expect_in out 'chain 1      a\nstatus \x1b[1m - b'
}

test_each_export_is_written() {
  links | expect_exit 0 tf2m solve - --eps 0 --export a.csv --export a.svg --export a.dot
  expect_equal "$(xargs <a.csv)" "source,target,weight,piece,kind,step ann,bo,10,1,ring,1 ann,cy,11,1,ring,5 \
bo,di,4,1,ring,2 cy,ed,3,1,ring,4 di,ed,8,1,ring,3 x,y,1,2,chain,1 y,z,1,2,chain,2"
  expect_in a.svg 'chosen: 7 edges, total weight 38'
  expect_in a.dot 'chosen: 7 edges, total weight 38'
  expect_in a.dot 'label="11"'
  dot -Tsvg a.dot >/dev/null
  links | expect_exit 2 tf2m solve - --export b.txt --export b.csv
  [[ ! -e b.csv ]]
}

test_an_edge_list_serves_as_a_matching() {
  links >links.csv
  tf2m solve links.csv --eps 0 --export best.csv
  expect_exit 0 tf2m verify links.csv best.csv --json
  expect_json '.status == "verified" and .weight == 38'
  printf 'bo ann\nann cy\nbo cy\n' | expect_exit 1 tf2m verify links.csv - --json
  expect_json '.witness.kind == "triangle"'
  printf 'ann,nobody\n' | expect_exit 1 tf2m verify links.csv -
  expect_in out "no vertex 'nobody'"
  printf 'ann cy\nx y\n' | expect_exit 0 tf2m solve links.csv --start - --solver ref --budget 1 --json
  expect_json 'any(.matching[]; .[0:2] == ["ann", "cy"])'
  printf 'm ann bo\n' | expect_exit 2 tf2m verify links.csv -
  expect_in err 'not a certificate'
}

test_a_certificate_may_use_any_spelling_of_the_file() {
  printf 'source,target\n1,2.0\n3,4.0\n2,Zu\xcc\x88rich\n' >names.csv
  head -n 3 names.csv >numbers.csv
  printf 'tf2m-certificate 1\nclaim 1\nm 1 2.0\nm 3 4.0\n' | expect_exit 0 tf2m verify numbers.csv -
  printf 'tf2m-certificate 1\nm 2 Zu\xcc\x88rich\n' | expect_exit 0 tf2m verify names.csv -
  printf 'tf2m-certificate 1\nm 2 Z\xc3\xbcrich\n' | expect_exit 0 tf2m verify names.csv -
}

test_a_forbidden_square_is_explained() {
  links >links.csv
  for row in 'ann bo di ed' ann,bo,di,ed; do
    expect_exit 2 tf2m solve links.csv --forbid - <<<"$row"
    expect_in err 'only triangles can be forbidden'
  done
}

test_large_weights_in_a_program_get_a_note() {
  expect_exit 0 tf2m convert - --to lp <<<'a b 1000000000001'
  expect_in err floating-point
  expect_exit 0 tf2m convert - --to lp <<<'a b 1000.5'
  expect_not_in err floating-point
}

run_tests "$@"
