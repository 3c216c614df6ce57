#!/usr/bin/env bash
# A maintainer's use: telling bugs apart, regressions, revisions, and the reports.
# shellcheck disable=SC2016 # the solvers expand their own arguments
source "$(dirname "$0")/common.sh"

# A solver that exits with 9 on a graph that has a line like this.
fails_on() { write_script "${2:-solver}" <<<"grep -qE '$1' \"\$1\" && exit 9; echo tf2m-certificate 1"; }
LOOP='^e ([0-9]+) \1 ' HEAVY='^e .* [0-9]{3}' NOTHING='^$'

fuzz() { expect_exit "$1" tf2m-fuzz run --against ./solver --executions 30 --seed 1 "${@:2}"; }

test_two_bugs_with_one_signature_are_two_failures() {
  fails_on "$LOOP" && fuzz 1
  expect_exit 0 tf2m-fuzz db suppress 1
  fails_on "$HEAVY" && fuzz 1
  expect_in out 'failure 2 (open)'
  sed -n 's/^  reproduce *//p' out >reproduce
  expect_exit 1 sh reproduce
  expect_exit 0 tf2m-fuzz db suppress 1 --undo
  expect_exit 1 tf2m-fuzz db recheck
  expect_query 'SELECT count(DISTINCT signature), group_concat(status) FROM failures' '1|fixed,open'
  fuzz 1
  mv build/failures.db first.db
  expect_exit 0 tf2m-fuzz db merge first.db first.db
  expect_query 'SELECT group_concat(status) FROM failures' fixed,open
}

test_only_news_fail_when_asked() {
  fails_on "$LOOP" && fuzz 1 --fail-on new
  expect_in out 'new: failure 1'
  fuzz 0 --fail-on new
  expect_in out 'failure 1 (open)'
  fuzz 1
  fails_on "$NOTHING" && fuzz 0 --fail-on new
  # Only the replay can find this one.
  fails_on '^p edge 1 1' && fuzz 1 --fail-on new --executions 1
  expect_in out 'regressed: failure 1'
  expect_query "SELECT kind, hits FROM history WHERE campaign_id = 5" 'failed|0'
}

test_a_named_solver_has_a_last_good_and_a_first_bad_revision() {
  local revision=0
  for bug in "$NOTHING" "$NOTHING" "$LOOP" "$LOOP" "$NOTHING" "$NOTHING" "$LOOP"; do
    fails_on "$bug" "solver$((++revision))"
    tf2m-fuzz run --against ./solver$revision --name mine --revision r$revision --executions 20 --seed 1 &>out || true
    ((revision != 4)) || expect_query 'SELECT last_good, first_bad FROM failures' 'r2|r3'
  done
  expect_query 'SELECT solver, status, last_good, first_bad FROM failures' 'mine|regressed|r6|r7'
  rm solver[1-6]
  expect_exit 1 tf2m-fuzz check --failure 1
  fails_on "$NOTHING"
  expect_exit 0 tf2m-fuzz db recheck --name mine --against ./solver
}

test_a_failure_is_reproduced_from_the_database_alone() {
  fails_on "$LOOP" && fuzz 1 --db other.db
  write_loops loops.tf2m
  FAULT=assert expect_exit 1 tf2m-fuzz check loops.tf2m --db other.db
  rm -r other-inputs
  expect_exit 0 tf2m-fuzz db merge other.db
  for db in other.db build/failures.db; do
    for id in 1 2; do
      tf2m-fuzz db show $id --db $db | sed -n 's/^  reproduce *//p' >reproduce
      FAULT=assert expect_exit 1 sh reproduce
    done
  done
  write_script solver <<<'touch ran; echo tf2m-certificate 1'
  expect_exit 2 tf2m-fuzz check --failure 1
  [[ ! -e ran ]]
  expect_exit 0 tf2m-fuzz check --failure 1 --against ./solver
  expect_exit 0 tf2m-fuzz check --failure 2
  expect_query 'SELECT group_concat(status) FROM failures' open,open
}

test_a_duplicate_follows_its_original() {
  fails_on "$LOOP" one && fails_on "$LOOP"
  fuzz 1 --against ./one && fuzz 1
  expect_exit 0 tf2m-fuzz db duplicate 2 1
  expect_exit 2 tf2m-fuzz db duplicate 1 2
  expect_exit 2 tf2m-fuzz db duplicate 1 7
  mv build/failures.db first.db && tf2m-fuzz db merge first.db >out
  expect_query 'SELECT status, duplicate_of FROM failures' 'open| duplicate|1'
  tf2m-fuzz db suppress 1 >out && fuzz 0 && tf2m-fuzz db suppress 1 --undo >out
  fails_on "$NOTHING" one && fuzz 0 --against ./one && fuzz 1
  expect_query 'SELECT status FROM failures' 'fixed open'
}

test_a_query_keeps_its_rows_whole_and_the_file_as_it_is() {
  fails_on "$LOOP" && fuzz 1
  cp build/failures.db before
  expect_exit 0 tf2m-fuzz db sql "SELECT instance, 'a' || char(9) FROM failures"
  expect_equal "$(<out)" 'p edge 1 1\ne 1 1 1\nforbid all\n'$'\t''a\t'
  for pragma in 'optimize(-1)' 'optimize' 'journal_mode = WAL' 'user_version = 9'; do
    tf2m-fuzz db sql "SELECT * FROM history WHERE failure_id = 1; PRAGMA $pragma" &>out || true
    cmp before build/failures.db
  done
}

test_shrinking_ends_with_the_campaign() {
  write_script solver <<<'[ -e ran ] || cp "$1" ran; cmp -s "$1" ran && exit 9; '"$HANG"
  expect_exit 1 tf2m-fuzz run --against ./solver --time 1 --timeout 100 --graphs edges=9
  expect_query 'SELECT is_minimal FROM failures' 0
  expect_query 'SELECT round(seconds) FROM coverage' 3.0 # with two seconds of grace
}

# Failures that are open and new, fixed, and suppressed, of a solver with a hostile name.
fill_database() {
  fails_on "$LOOP" && fuzz 1 --name a
  fails_on "$NOTHING" && fuzz 0 --name a
  fails_on "$LOOP" && fuzz 1 --name b && tf2m-fuzz db suppress 2 >out
  fails_on '^e .* [0-9]{19}' && fuzz 1 --name $'<img src=x>|`"]]>{0}\xff\x01' --executions 200 --json
}

test_json() {
  fill_database
  expect_json '.campaign.executions == 200 and (.failures | map([.id, .news])) == [[3, "new"]]'
  expect_exit 0 tf2m-fuzz db show 1 --json
  expect_json '.status == "fixed" and .history[-1].kind == "passed" and .answers[0].name == "optimum"'
}

test_the_reports_follow_the_extension() {
  fill_database
  for extension in md xml sarif; do expect_exit 0 tf2m-fuzz db report -o report.$extension; done
  cp report.sarif out
  expect_json '.version == "2.1.0" and (.runs[0] | .tool.driver.rules as $rules | .results |
    map([.baselineState, (.suppressions | length), $rules[.ruleIndex].id == .ruleId])) == [["new", 0, true], ["unchanged", 1, true]]'
  python3 - <<'END'
import xml.etree.ElementTree as tree
suite = tree.parse("report.xml").getroot()[0]
counts = [len(suite.findall(path)) for path in ("testcase", "*/failure", "*/skipped")]
assert counts == [int(suite.get(name)) for name in ("tests", "failures", "skipped")] == [4, 1, 1], counts
END
  cmark-gfm --unsafe -e table report.md >page
  expect_equal "$(grep -c '<tr>' page)" 9
  expect_in page '&lt;img src=x&gt;|`'
  expect_not_in page '<img'
}

# The report allows no script, so a page of ours frames it and measures what the browser lays out.
test_the_html_report_in_a_browser() {
  fill_database
  expect_exit 0 tf2m-fuzz db report -o report.html
  cp "$ROOT/tests/fuzz/driver/measure_report.html" .
  local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$PWD/profile" --allow-file-access-from-files)
  ((EUID != 0)) || flags+=(--no-sandbox)
  chromium "${flags[@]}" --dump-dom "file://$PWD/measure_report.html" 2>err |
    sed -n 's|.*<output>\(.*\)</output>.*|\1|p' >out
  expect_json '. == {rows: 4, marked: ["#failure-3"], brokenLinks: 0, tableIsFirst: true, plots: 3, images: 0,
    longWeights: 1, clipped: 0}'
}

run_tests "$@"
