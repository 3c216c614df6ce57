#!/usr/bin/env bash
# tf2m-fuzz check and minimize, and the command line.
source "$(dirname "$0")/common.sh"

test_help_and_bad_usage() {
  local command
  expect_exit 0 tf2m-fuzz --version
  expect_in out 'tf2m-fuzz '
  for command in '' run check minimize show db 'db list' 'db recheck' 'db merge'; do
    # shellcheck disable=SC2086 # the command may be two words
    expect_exit 0 tf2m-fuzz $command --help
    expect_in out 'Examples:'
  done
  for command in '' frob db 'db frob' check 'run x' 'run --time' 'run --time 0' 'run --time 1x' \
    'run --jobs 0' 'run --engine x' 'run --target x' 'run --against x --serve --engine afl' 'run --serve' 'run --frob' 'minimize x' \
    'db show' 'db show x' 'db show 1' 'db report' 'db sql DROP' 'check missing' show 'show missing'; do
    # shellcheck disable=SC2086
    expect_exit 2 tf2m-fuzz $command
    expect_in err 'tf2m-fuzz: '
  done
}

test_any_format_and_streams_pass() {
  printf 'from,to,weight\nAnn,Bo,1.5\nBo,Cy,2\nCy,Ann,2\n' >graph.csv
  printf 'Bw\nC~\n:Fa@x^\n' >graphs.g6
  expect_exit 0 tf2m-fuzz check graph.csv - <graphs.g6
  expect_in out '4 instances checked, 0 runs failed'
  grep -qE '^ratio +8 +0$' out
  [[ ! -e build ]]
}

test_a_bad_file_is_an_error_and_the_rest_are_checked() {
  printf 'p edge 2 1\ne 1 3 5\nforbid all\nc option budget 3\n' >bad.tf2m
  write_loops good.tf2m
  expect_exit 2 tf2m-fuzz check bad.tf2m good.tf2m
  expect_in err 'bad.tf2m:2'
  expect_in out '1 instance checked'
}

test_a_failure_is_shrunk_logged_and_reproduced() {
  write_loops graph.tf2m
  export FAULT=blind
  mkdir -p bin libexec/tf2m/fuzz
  cp "$BUILD/faulty/tf2m-fuzz" bin/
  ln -s "$BUILD/fuzz/msan" libexec/tf2m/fuzz/
  expect_exit 1 bin/tf2m-fuzz check graph.tf2m --db "it's here/f.db"
  expect_in out 'check: same move: fast_find_trail'
  expect_in out 'e 1 1 1'
  expect_in out 'memory: passes'
  grep -qE '^  ref +1-1 \(weight 1' out
  grep -qE '^  fast +1-1 \(weight 1' out
  sed -n 's/^  reproduce *//p' out >reproduce
  expect_exit 1 sh reproduce
  FAULT='' expect_exit 0 sh reproduce
}

test_a_failure_shows_the_matching_that_was_judged() {
  printf 'p edge 4 3\ne 1 2 1\ne 1 3 1\ne 1 4 9\nforbid all\nc option budget 2\n' >graph.tf2m
  FAULT=content expect_exit 1 tf2m-fuzz check graph.tf2m
  expect_query "SELECT name FROM answer WHERE pairs <> '' ORDER BY place" \
    'ref fast optimum judged witness'
  grep -qE '^  judged +1-2 1-3 ' out
}

test_a_failure_on_a_relabelled_copy_is_shown_on_the_original() {
  printf 'p edge 4 1\ne 1 1 5\nforbid all\nc option budget 3\n' >graph.tf2m
  FAULT=sided expect_exit 1 tf2m-fuzz check graph.tf2m
  expect_in out 'check: metamorphic: relabelling'
  expect_in out 'figures are of this variant of the graph'
  expect_query "SELECT pairs FROM answer WHERE name = 'judged'" 1-1
}

test_a_failure_after_edits_shows_the_edited_graph() {
  printf 'p edge 2 1\ne 1 2 5\nforbid all\nc edit set 1 2 9\n' >graph.tf2m
  FAULT=deaf expect_exit 1 tf2m-fuzz check graph.tf2m
  expect_in out 'check: edits: fast_solve'
  expect_in out 'c edit set 1 2 1'
  grep -qE '^  fast +no edges \(after the edits: weight 0' out
  grep -qE '^  ref +1-2 \(after the edits: weight 1' out
  grep -qE '^  optimum +1-2 \(after the edits: weight 1' out
}

test_a_failure_that_needs_no_edit_shrinks_to_none() {
  printf 'p edge 2 1\ne 1 2 5\nforbid all\nc edit set 1 2 9\n' >graph.tf2m
  FAULT=heavy expect_exit 1 tf2m-fuzz check --target edits graph.tf2m
  expect_query "SELECT instance LIKE '%c edit%' FROM failures" 0
}

test_a_false_proof_shows_its_certificate() {
  printf 'p edge 2 1\ne 1 2 5\nforbid all\nc damage 7 0 -40\n' >graph.tf2m
  FAULT=lenient expect_exit 1 tf2m-fuzz check graph.tf2m
  expect_in out 'The verifier was given:'
  grep -qE '^    now: vertex -[0-9.]+ 1$' out
}

test_show_gives_text_that_is_the_same_case() {
  local input
  for input in "$ROOT"/corpus/edits/0*; do
    tf2m-fuzz show "$input" >case.tf2m
    expect_in case.tf2m 'c edit'
    tf2m solve --quiet case.tf2m >/dev/null
    tf2m-fuzz show - <case.tf2m >again.tf2m
    cmp again.tf2m case.tf2m
  done
}

test_each_kind_of_crash_has_a_signature_and_a_minimal_input() {
  write_loops graph.tf2m
  printf 'p edge 3 2\ne 1 2 5\ne 2 3 7\n' >path.tf2m
  FAULT=assert expect_exit 1 tf2m-fuzz check graph.tf2m
  FAULT=overflow expect_exit 1 tf2m-fuzz check path.tf2m
  FAULT=leak expect_exit 1 tf2m-fuzz check path.tf2m
  FAULT=hang expect_exit 1 tf2m-fuzz check graph.tf2m --timeout 0.3 --variants 1
  query 'SELECT edges, is_minimal, signature FROM failures' | tr '|' ' ' >rows
  expect_in rows '2 1 assertion: tests/fuzz/driver/faults.c: __wrap_fast_find_trail: instance->loop_count < 2'
  expect_in rows '2 1 crash: heap-buffer-overflow: instance_find_edge'
  expect_in rows '2 1 crash: leak: certificate_add_edge'
  expect_in rows '1 1 timeout'
}

test_a_crash_of_the_reader_shrinks_to_its_bytes() {
  printf 'a b 1\n# why?\nb c 2\n' >graph.txt
  FAULT=reader expect_exit 1 tf2m-fuzz check graph.txt
  expect_equal "$(tf2m-fuzz db export 1)" '?'
  tf2m-fuzz db export 1 --original | cmp - graph.txt
}

test_minimize_keeps_the_failing_check() {
  write_large graph.tf2m
  sed -i 's/^e 700 701 /e 700 700 /; s/^e 900 901 /e 900 900 /' graph.tf2m
  FAULT=assert expect_exit 1 tf2m-fuzz minimize graph.tf2m -o small.tf2m
  expect_equal "$(grep -v '^c' small.tf2m | tr '\n' ,)" 'p edge 2 2,e 1 1 1,e 2 2 1,forbid all,'
  expect_query 'SELECT edges FROM input ORDER BY id' '3000 2'
  expect_exit 2 tf2m-fuzz minimize small.tf2m -o other.tf2m
  [[ ! -e other.tf2m ]]
}

test_minimize_while_a_command_holds() {
  write_large graph.tf2m
  write_script "has star" <<'SCRIPT'
awk '$1 == "e" { if (++degree[$2] == 3 || ++degree[$3] == 3) star = 1; if ($4 >= 500) heavy = 1 }
     END { exit !(star && heavy) }' "$1"
SCRIPT
  mkdir "a \$b'c"
  TMPDIR="$PWD/a \$b'c" expect_exit 0 tf2m-fuzz minimize graph.tf2m -o small.tf2m --while "'./has star'"
  expect_in small.tf2m 'p edge 4 3'
  expect_equal "$(awk '$1 == "e" { print $4 }' small.tf2m | sort -n | tr '\n' ' ')" '1 1 500 '
  expect_exit 2 tf2m-fuzz minimize graph.tf2m -o small.tf2m --while false
  expect_in small.tf2m 'p edge 4 3'
}

test_minimize_keeps_decimals_that_matter() {
  printf 'a,b,0.25\nb,c,7.5\nc,d,3\n' >graph.csv
  expect_exit 0 tf2m-fuzz minimize graph.csv -o - --while "grep -q ' 7.5$'"
  expect_equal "$(tr '\n' , <out)" 'p edge 2 1,e 1 2 7.5,forbid all,'
}

run_tests "$@"
