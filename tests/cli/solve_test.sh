#!/usr/bin/env bash
# tf2m solve: its results, options and exit codes.
source "$(dirname "$0")/harness.sh"

small=$ROOT/examples/small.tf2m
masts=$ROOT/examples/masts.csv

# optimum_is WEIGHT ARGUMENT...
optimum_is() {
  expect_exit 0 tf2m solve --eps 0 --json "${@:2}"
  expect_json ".status == \"optimal\" and .weight == $1"
}

test_json_has_exactly_the_promised_members() {
  expect_exit 0 tf2m solve "$small" --eps 0 --proof dual --json
  expect_equal "$(cat out)" '{"status": "optimal", "vertices": 7, "edges": 10, "weight": 56.5, '\
'"upper_bound": 56.5, "guarantee": 1, "proof": "dual", "matching": [["1", "2", 10], '\
'["1", "3", 11], ["2", "5", 5], ["3", "4", 5.5], ["4", "6", 10], ["5", "6", 11], ["7", "7", 4]], '\
'"read_as": {"format": "dimacs", "ends": null, "weight": null, "unweighted": false, '\
'"header_line": null, "skipped_rows": 0, "skipped_lines": []}, "notes": []}'
}

test_summary_on_stdout_and_timings_on_stderr() {
  expect_exit 0 tf2m solve - --eps 0 <"$small"
  expect_in out 'status       optimal'
  expect_in out 'graph        7 vertices, 10 edges'
  expect_in out 'weight       56.5'
  expect_in err 'solved in'
  expect_not_in out 'solved in'
  expect_not_in err $'\r'
}

test_quiet_silences_notes() {
  printf 'a b -2\nb c 3\n' >negative.txt
  expect_exit 0 tf2m solve negative.txt
  expect_in err '--abs'
  expect_exit 0 tf2m solve negative.txt --quiet
  expect_empty err
  expect_in out 'weight       3'
}

test_each_way_to_solve_gives_a_certificate_that_verifies() {
  while read -r least options; do
    # shellcheck disable=SC2086 # several words
    expect_exit 0 tf2m solve "$small" $options -o cert --json
    expect_json ".guarantee >= $least and .weight >= .guarantee * 56.5 and .upper_bound >= 56.5"
    expect_exit 0 tf2m verify "$small" cert
  done <<'END'
0.99
0.99 --proof dual
0.75 --proof local --eps 0.25
0.5 --budget 7
0.5 --scale 0.1 --eps 0.5
0.75 --solver ref --eps 0.25
0.5 --solver ref --paper --eps 0.5
1 --solver ref --eps 0
END
}

test_proof_chooses_the_certificate() {
  expect_exit 0 tf2m solve "$masts" --proof local --eps 0.25 --json -o cert
  expect_json '.proof == "local"'
  expect_in cert 'budget 15'
  expect_exit 0 tf2m solve "$masts" --proof dual --json
  expect_json '.proof == "dual"'
}

test_reading_options() {
  optimum_is 64 "$small" --forbid none
  echo '1 2 3' >triangles
  optimum_is 56.5 "$small" --forbid triangles
  optimum_is 52.5 "$small" --loops drop
  optimum_is 7 "$small" --unweighted
  printf 'a b 2\nb a -7\n' >repeated
  expect_exit 2 tf2m solve repeated
  expect_in err --duplicates
  optimum_is 2 repeated --duplicates max
  optimum_is 7 repeated --duplicates max --abs
  optimum_is 9 repeated --duplicates sum --abs
  optimum_is 2 repeated --duplicates first --abs
  printf 'from,to,cost,score\na,b,1,5\n' >columns
  optimum_is 5 columns --format csv --weight-column score
  printf 'a,b\nc,d\n' >pairs.csv
  optimum_is 1 pairs.csv --header yes
  optimum_is 2 pairs.csv --header no
}

test_start() {
  # No trail of cost 1 improves this, so a solver that starts here stays.
  printf 'p edge 4 3\ne 1 2 1\ne 1 3 1\ne 1 4 9\n' >star
  printf 'tf2m-certificate 1\nm 1 2\nm 1 3\n' >poor
  expect_exit 0 tf2m solve star --solver ref --budget 1 --start poor --json
  expect_json '.weight == 2'
  optimum_is 10 star --start poor -o poor
  printf 'tf2m-certificate 1\nm 1 2\nm 1 3\nm 1 4\n' >overloaded
  expect_exit 2 tf2m solve star --start overloaded
}

test_json_holds_any_label() {
  printf 'from,to,weight\n"say ""hi""",back\\slash,2\n"tab\there",Zoë 😀,3\n007,null,1e-8\n' >odd.csv
  expect_exit 0 tf2m solve odd.csv --eps 0 --json
  expect_json '.matching == [["say \"hi\"", "back\\slash", 2], ["tab\there", "Zoë 😀", 3],
                             ["007", "null", 1e-8]]'
}

test_no_edges() {
  printf 'p edge 3 0\n' >bare
  optimum_is 0 bare
  expect_json '.matching == [] and .vertices == 3 and .guarantee == 1'
}

test_the_same_bytes_for_any_thread_count() {
  tf2m generate geometric --vertices 5000 --loops 0.05 -o graph
  for threads in 1 3; do tf2m solve graph --threads $threads --json -o "$threads.cert" >"$threads.json"; done
  cmp 1.cert 3.cert
  cmp 1.json 3.json
}

test_statistics_agree_with_the_certificate_and_between_thread_counts() {
  tf2m generate planted --vertices 30000 -o graph
  for threads in 1 3; do
    expect_exit 0 tf2m solve graph --eps 0.001 --threads $threads --stats --json -o cert
    jq '.statistics | with_entries(select(.key | endswith("seconds") | not))' out >"$threads.counts"
  done
  cmp 1.counts 3.counts
  for kind in triangle blossom half; do
    expect_json ".statistics.${kind}_rows >= $(grep -c "^$kind " cert || true)"
  done
  expect_json '.statistics | .triangle_rows > 0 and .sweeps > .rounds and .quick_trails > 0'
  expect_json '.statistics | .seconds >= ([to_entries[] | select(.key | endswith("_seconds")).value] | add) - 1e-4'
}

test_statistics_are_printed_only_when_asked_for() {
  tf2m generate random --vertices 9 -o graph
  expect_exit 0 tf2m solve graph --json
  expect_json 'has("statistics") | not'
  expect_exit 0 tf2m solve graph --stats
  grep -Eq '^sweeps +[0-9]+  ' out
  expect_exit 0 tf2m solve graph --stats --json --solver ref --eps 0.5
  expect_json '.statistics | keys == ["seconds"]'
}

run_tests "$@"
