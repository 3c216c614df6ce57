#!/usr/bin/env bash
# A researcher's use: classes of graphs, conjectures, scores, served solvers and the minimiser.
# shellcheck disable=SC2016 # the commands expand their own arguments
source "$(dirname "$0")/common.sh"

# A served solver that adds each graph to the file "graphs".
write_keeper() {
  write_script keep <<<'echo ready; while read -r path; do cat "$path" >>graphs; echo tf2m-certificate 1; echo end; done'
}

# sizes CLASS prints the least, the median and the most vertices and edges, if all of "graphs" is in it.
sizes() { python3 "$ROOT/tests/fuzz/driver/in_class.py" "$1" <graphs; }

test_graphs_stay_in_their_class_and_spread_over_it() {
  write_keeper
  local class=vertices=10..60,degree=4,loops=no,weights=-3..5,forbid=listed,triangles=disjoint
  expect_exit 0 tf2m-fuzz run --against ./keep --serve --executions 100 --seed 1 --graphs $class
  sizes $class >out
  expect_json '.vertices[0] < 15 and .vertices[2] > 55 and .with_triangles > 90'
  rm graphs
  class=vertices=7,edges=19..21,loops=no,weights=unit,forbid=all
  expect_exit 0 tf2m-fuzz run --against ./keep --serve --executions 30 --seed 1 --graphs $class
  sizes $class >out
  expect_json '.edges[0] == 19 and .edges[2] == 21'
}

test_max_edges_matters() {
  write_keeper
  expect_exit 0 tf2m-fuzz run --against ./keep --serve --executions 100 --seed 1 --max-edges 200
  sizes edges=0..200 >out
  expect_json '.edges[0] < 15 and .edges[1] > 70 and .edges[2] > 180'
}

test_a_bad_class_is_refused() {
  for class in colour=red vertices=9..3 degree loops=maybe weights=1..x vertices=4,edges=11..20; do
    expect_exit 2 tf2m-fuzz run --against true --graphs $class
    expect_in err --graphs
  done
  [[ ! -e build/failures.db ]]
}

test_decoration_stays_in_the_class() {
  write_keeper
  nauty-geng -cq 5 >all.g6
  expect_exit 0 tf2m-fuzz check all.g6 --decorate --loops drop --against ./keep --serve
  sizes loops=no >out
  rm graphs
  expect_exit 0 tf2m-fuzz check all.g6 --decorate --graphs degree=3,weights=2..4 --against ./keep --serve
  expect_in out '11 declined'
  sizes degree=3,weights=2..4 >out
}

test_a_counterexample_is_shrunk_within_the_class() {
  write_script refutes <<<'cat "$1" >>graphs; [ "$(grep -c "^t" "$1")" -ge 2 ]'
  expect_exit 1 tf2m-fuzz run --while ./refutes --graphs triangles=disjoint,weights=5..9 --executions 200 \
    --seed 1 --stop-at-first
  expect_query 'SELECT signature, edges, is_minimal FROM failures' 'counterexample: ./refutes|6|1'
  sed -n 's/^  reproduce *//p' out >reproduce
  sizes triangles=disjoint,weights=5..9 >out
  expect_exit 1 sh reproduce
  write_script refutes <<<'exit 1'
  expect_exit 0 tf2m-fuzz db recheck
}

test_a_hunt_climbs_to_the_lowest_score() {
  write_script score <<<'cat "$1" >>graphs; awk "/^e/ { sum -= \$4 } END { print \"score\", sum + 0 }" "$1"'
  expect_exit 0 tf2m-fuzz hunt --score ./score --graphs vertices=4,loops=no,weights=1..5 --steps 400 -o low.tf2m
  expect_in out 'score     -30'
  sizes vertices=4,loops=no,weights=1..5 >out
  expect_exit 2 tf2m-fuzz hunt --score 'echo none' --steps 5 -o none.tf2m
  expect_in err 'no finite number'
}

test_a_hunt_for_local_optima_stays_in_the_class() {
  local class=vertices=5..9,degree=3,loops=no,weights=1..4,forbid=all
  expect_exit 0 tf2m-fuzz hunt --budget 3 --graphs $class --steps 1500 -o graphs
  expect_not_in out '= 1.0000'
  sizes $class >out
  expect_exit 0 tf2m verify graphs graphs.cert
}

test_a_solver_may_decline() {
  write_script solver <<<'grep -q "^t" "$1" && exit 77; echo tf2m-certificate 1'
  expect_exit 0 tf2m-fuzz run --against ./solver --skip-status 77 --executions 40 --seed 1
  expect_in err declined
  expect_exit 1 tf2m-fuzz run --against ./solver --executions 40 --seed 1
}

test_a_server_is_started_once_and_again_after_a_crash_or_a_hang() {
  write_script solver <<END
echo >>starts; echo ready
while read -r path; do
  [ -z "\$BREAKS" ] || case \$(grep -c '^e' "\$path") in 3) kill -SEGV \$\$ ;; 4) $HANG ;; esac
  echo tf2m-certificate 1; echo end
done
END
  expect_exit 0 tf2m-fuzz run --against ./solver --serve --executions 60 --seed 1
  expect_equal "$(wc -l <starts)" 1
  BREAKS=1 expect_exit 1 tf2m-fuzz run --against ./solver --serve --executions 40 --seed 1 --timeout 1
  expect_query 'SELECT signature, edges FROM failures ORDER BY edges' \
    'solver: crash: SIGSEGV: ./solver|3 solver: hang: ./solver|4'
  expect_query 'SELECT executions FROM campaigns' '60 40'
  wait_until has_no_process "$SLEEP"
  expect_exit 2 tf2m-fuzz run --against true --serve
  expect_in err ready
}

test_the_example_solvers_pass() {
  cc "$ROOT/examples/greedy.c" -o greedy
  for solver in ./greedy "$ROOT/examples/greedy.py"; do
    expect_exit 0 tf2m-fuzz run --against "$solver" --executions 3
    expect_exit 0 tf2m-fuzz run --against "$solver" --serve --executions 300 --max-edges 40 --seed 1
  done
}

test_seeds_are_tried_and_the_corpus_grows() {
  mkdir seeds && printf 'from,to,weight\na,b,424242\n' >seeds/odd.csv
  write_script solver <<<'grep -q 424242 "$1" && exit 9; echo tf2m-certificate 1'
  expect_exit 1 tf2m-fuzz run --against ./solver --seeds seeds --corpus grown --executions 9 --seed 1
  expect_exit 1 tf2m-fuzz run --against ./solver --corpus grown --executions 20 --db other.db
  expect_equal "$(ls seeds)" odd.csv
}

test_a_claim_is_refuted_beyond_brute_force() {
  tf2m generate planted --vertices 200 -o large.tf2m
  write_script solver <<<'echo >>calls; [ "$(wc -l <calls)" -le 10 ] || '"$HANG"'
tf2m solve -q -o - "$1" | grep -E "^(tf2m|m )" | awk "NR < 150 || NR % 20"; echo claim 1'
  expect_exit 1 tf2m-fuzz minimize large.tf2m --against ./solver --time 0.5 -o small.tf2m
  expect_in out 'false claim'
  expect_in out heavier
}

test_exceptions_are_grouped_by_type_and_frame() {
  cat >solver.py <<'END'
import sys
def weigh(count): return {}[count]
def divide(): return 1 // 0
count = open(sys.argv[1]).read().count("\ne ")
weigh(count) if count > 8 else divide()
END
  expect_exit 1 tf2m-fuzz run --against 'python3 -S solver.py' --name py --executions 6 --seed 2 --graphs vertices=4,edges=8..9,weights=unit
  expect_in out 'Traceback (most recent call last)'
  expect_query 'SELECT signature FROM failures ORDER BY 1' \
    'solver: crash: KeyError in solver.py: weigh: py solver: crash: ZeroDivisionError in solver.py: divide: py'
}

# expect_kind KIND reads what the solver writes to standard error.
expect_kind() {
  cat >log
  expect_exit 1 tf2m-fuzz run --against 'cat log >&2; false' --name s --executions 1 --graphs vertices=0
  expect_in out "(open): solver: crash: $1: s"
}

test_exceptions_of_other_languages() {
  expect_kind 'panic in main.rs:4' <<<$'thread \'main\' panicked at src/main.rs:4:5:\nindex 7'
  expect_kind 'panic in lib.rs:9' <<<"thread 'main' panicked at 'a, b: 7', src/lib.rs:9:5"
  expect_kind 'java.io.IOException in Reader.next' <<<$'Exception in thread "main" java.lang.Error: x\n\tat Main.main(Main.java:3)\nCaused by: java.io.IOException: 7\n\tat Reader.next(Reader.java:8)'
  expect_kind std::out_of_range <<<$'terminate called after throwing an instance of \'std::out_of_range\'\n  what():  7'
  expect_kind std::logic_error <<<'libc++abi: terminating due to uncaught exception of type std::logic_error: 7'
}

# The property holds of the whole graph, which is 4-regular, and again only on five vertices or fewer.
test_the_minimiser_tries_neighbourhoods_asks_nothing_twice_and_takes_jobs() {
  write_large large.tf2m
  write_script holds <<'SCRIPT'
cksum <"$1" >>calls
awk '/^e/ { edges++; if (!degree[$2]++) ends++; if (!degree[$3]++) ends++ }
     END { for (v in degree) full += degree[v] == 4; exit !(full && (full == ends || ends <= 5)) }' "$1"
SCRIPT
  expect_exit 0 tf2m-fuzz minimize large.tf2m --while ./holds -o one.tf2m
  expect_in one.tf2m 'p edge 5 4'
  expect_equal "$(sort calls | uniq -d)" ''
  expect_exit 0 tf2m-fuzz minimize large.tf2m --while ./holds -o two.tf2m --jobs 3
  cmp one.tf2m two.tf2m
}

test_the_minimiser_keeps_its_best_when_time_is_up() {
  write_large large.tf2m
  write_script holds <<<'[ "$(grep -c "^e" "$1")" -ge 3000 ] || [ ! -e once ] || '"$HANG"'
[ "$(grep -c "^e" "$1")" -ge 3000 ] || touch once'
  expect_exit 0 tf2m-fuzz minimize large.tf2m --while ./holds -o small.tf2m --time 3
  expect_in err 'may not be minimal'
  expect_in err 'calls so far'
  (($(grep -c '^e' small.tf2m) < 3000))
}

run_tests "$@"
