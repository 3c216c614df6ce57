#!/usr/bin/env bash
# Proofs by pieces: from solve where prices stall, and what verify makes of such lines.
source "$(dirname "$0")/harness.sh"

test_pieces_close_a_gap_with_the_same_bytes_on_any_threads() {
  tf2m generate strip --vertices 600 --seed 2 -o graph.tf2m
  expect_exit 0 tf2m solve graph.tf2m --eps 0 --threads 1 --json -o one.cert
  expect_json '.status == "optimal" and .proof == "dual"'
  expect_equal "$(head -n 1 one.cert)" 'tf2m-certificate 2'
  expect_exit 0 tf2m solve graph.tf2m --eps 0 --threads 3 -o three.cert
  cmp one.cert three.cert
  expect_exit 0 tf2m verify graph.tf2m one.cert --json
  expect_json '.weight == .upper_bound'
  grep -v '^piece' one.cert >bare.cert
  expect_exit 1 tf2m verify graph.tf2m bare.cert
}

test_a_dual_proof_has_no_pieces() {
  tf2m generate strip --vertices 600 --seed 2 -o graph.tf2m
  local solve=(on_counted_clock tf2m solve graph.tf2m --eps 0 --time-limit 1)
  "${solve[@]}" -o any.cert
  expect_in any.cert piece # so the time is enough for them
  "${solve[@]}" --proof dual -o dual.cert || (($? == 3))
  expect_equal "$(head -n 1 dual.cert)" 'tf2m-certificate 1'
  expect_not_in dual.cert piece
}

# verdict_of EXIT LINE... verifies these lines on a triangle, whose lightest side is 9.
verdict_of() {
  printf 'p edge 3 3\ne 1 2 10\ne 1 3 10\ne 2 3 9\n' >graph.tf2m
  printf '%s\n' 'tf2m-certificate 2' 'm 1 2' 'm 1 3' "${@:2}" >cert
  expect_exit "$1" tf2m verify graph.tf2m cert --json
}

test_a_piece_holds_up_to_its_least_defect() {
  verdict_of 0 'claim 1' 'piece 9 2 1 3'
  expect_json '.upper_bound == 20'
  verdict_of 1 'piece 9.000001 2 1 3'
  expect_json '.reason | test("piece 1 does not hold")'
}

test_a_triangle_with_a_corner_outside_does_not_count() {
  verdict_of 1 'piece 0.000001 1 2'
}

test_malformed_pieces() {
  verdict_of 1 'piece 0 1 2' 'piece 0 3 2'
  expect_json '.witness == {kind: "price", vertices: ["2"]} and (.reason | test("piece 2"))'
  verdict_of 1 'piece -1 1'
  verdict_of 0 'piece 0'
  sed -i '1s/2$/1/' cert
  expect_exit 2 tf2m verify graph.tf2m cert
  expect_in err 'version 2'
}

test_a_piece_past_the_limits_is_undecided() {
  awk 'BEGIN { print "p edge 301 300"; for (v = 2; v <= 301; v++) print "e 1", v, 1 }' >graph.tf2m
  printf 'tf2m-certificate 2\nvertex 1 1\npiece 1 %s\n' "$(seq -s ' ' 301)" >cert
  expect_exit 3 tf2m verify graph.tf2m cert
  expect_in out 'piece 1 needs more memory'
}

# judge_in_order STATUS VERTICES: the claim is so high that no state is dropped for its defect.
judge_in_order() {
  printf 'tf2m-certificate 2\npiece 1000000 %s\n' "$(seq -s ' ' "$2")" >cert
  expect_exit "$1" tf2m verify graph.txt cert --format edges --forbid none
}

# A band has over 2^22 states in all, and few at a time. Tables of 211 states that all wait for the
# same 20 vertices pass that limit together. A sanitizer would need several GB for them.
test_the_limit_is_on_the_states_at_a_time() {
  ! is_sanitized || return 0
  awk 'BEGIN { for (u = 1; u <= 4000; u++) for (v = u + 1; v <= 4000 && v <= u + 6; v++) print u, v, 1 }' >graph.txt
  judge_in_order 1 4000
  expect_in out 'piece 1 does not hold'
  awk 'BEGIN { for (u = 1; u <= 20000; u++) for (v = 20001; v <= 20020; v++) print u, v, 1 }' >graph.txt
  judge_in_order 3 20020
  expect_in out 'piece 1 needs more memory'
}

test_a_hub_with_many_edges_that_leave() {
  awk 'BEGIN { print "p edge 301 300"; for (v = 2; v <= 301; v++) print "e 1", v, 1 }' >graph.tf2m
  printf 'tf2m-certificate 2\nvertex 1 1\npiece 0.5 1\n' >cert
  expect_exit 1 tf2m verify graph.tf2m cert
  expect_in out 'piece 1 does not hold'
}

run_tests "$@"
