#!/usr/bin/env bash
# tf2m tsp-bound, and its certificates.
source "$(dirname "$0")/harness.sh"

# Two near triangles, far apart. A tour takes two rungs.
prism() { printf '1 2 .4\n1 3 .4\n2 3 .4\n4 5 .4\n4 6 .4\n5 6 .4\n1 4 9\n2 5 9\n3 6 9\n' >prism.txt; }

# certify LINE...
certify() { printf '%s\n' 'tf2m-certificate 1' "$@" >cert; }

test_tsplib_gives_its_distances_and_the_bound_verifies() {
  expect_exit 0 tf2m tsp-bound "$ROOT/examples/towns.tsp" --json -o cert
  expect_json '.distances == "weights" and .lower_bound >= 0.99 * .ceiling'
  local bound
  bound=$(jq .lower_bound out)
  expect_exit 0 tf2m verify "$ROOT/examples/towns.tsp" cert --json
  expect_json ".lower_bound == $bound and (has(\"weight\") | not)"
}

# cities COUNT TYPE: seeded, in tight clusters and rows.
cities() {
  awk -v n="$1" -v type="$2" 'BEGIN {
    print "TYPE: TSP\nDIMENSION: " n "\nEDGE_WEIGHT_TYPE: " type "\nNODE_COORD_SECTION"
    for (i = 1; i <= n; i++) {
      s = (s * 75 + 74) % 65537; c = s % 7
      if (type == "GEO") print i, c * 11 + s % 59 / 100, c * c * 3 + s % 53 / 100
      else print i, c * 9000 + s % 997 * 5, c * c * 800 + s % 499 * 5, type ~ /3D/ ? s % 50 : ""
    }
  }' >cities.tsp
}

test_cities_give_the_bound_of_their_written_out_pairs() {
  local type bound
  for type in EUC_2D CEIL_2D ATT GEO MAN_3D MAX_2D; do
    cities 150 "$type"
    expect_exit 0 tf2m tsp-bound cities.tsp --json -o cert
    bound=$(jq .lower_bound out)
    tf2m convert cities.tsp -o pairs.tf2m
    expect_exit 0 tf2m verify pairs.tf2m cert --json
    expect_json ".lower_bound == $bound"
    sed -i "s/^tour-bound $bound /tour-bound $((bound + 1)) /" cert
    expect_exit 1 tf2m verify cities.tsp cert --json
    expect_json ".lower_bound == $bound"
  done
}

test_cities_past_the_limit_on_edges_have_a_bound_and_nothing_else() {
  cities 45000 EUC_2D
  expect_exit 0 tf2m tsp-bound cities.tsp --eps 0.2 --json -o cert
  expect_json '.edges == 1012477500 and (.cycles | flatten | length) == 45000'
  expect_exit 0 tf2m verify cities.tsp cert
  expect_exit 2 tf2m solve cities.tsp
  expect_in err "1012477500 pairs"
}

test_pairs_that_memory_cannot_hold_are_refused_at_once() {
  ! is_sanitized || return 0
  cities 20000 EUC_2D
  ulimit -v 2000000
  expect_exit 2 tf2m solve cities.tsp
  expect_in err "MB of memory"
}

test_the_cycles_are_listed_and_exported() {
  prism
  expect_exit 0 tf2m tsp-bound prism.txt --distances weights --e 0 --json --export cycles.csv
  expect_json '(.cycles | length) == 1 and (.cycles[0] | unique | length) == 6 and .paths == []'
  expect_equal "$(awk -F, 'NR > 1 { sum += $3 } END { print sum }' cycles.csv)" 19.6
  expect_exit 0 tf2m tsp-bound "$ROOT/examples/towns.tsp" --export cycles.svg
  expect_in cycles.svg "2-factor: "
  printf '1 2\n2 3\n3 4\n' >path.txt
  expect_exit 0 tf2m tsp-bound path.txt --json
  expect_json '.cycles == [] and .paths == [["1", "2", "3", "4"]]'
}

test_forbidding_triangles_raises_the_bound() {
  prism
  expect_exit 0 tf2m tsp-bound prism.txt --distances weights --eps 0 --json
  expect_json '.status == "optimal" and .lower_bound == 19.6'
  expect_exit 0 tf2m tsp-bound prism.txt --distances weights --eps 0 --forbid none --json
  expect_json '.lower_bound == 2.4'
}

test_other_graphs_are_the_edges_of_distance_1() {
  printf '1 2 .5\n1 3 7\n1 4 -1\n1 5 0\n2 2 9\n' >star.txt
  expect_exit 0 tf2m tsp-bound star.txt --json -o cert
  expect_json '.distances == "one-two" and .lower_bound == 8'
  expect_in err '--distances weights'
  expect_exit 0 tf2m verify star.txt cert
  expect_in out 'at least 8 with distance 1 on the edges'
  expect_exit 0 tf2m tsp-bound "$ROOT/tests/core/formats/files/unweighted.hcp" --json
  expect_json '.distances == "one-two"'
}

test_missing_pairs_may_leave_no_tour() {
  printf '1 2 5\n2 3 5\n1 3 5\n3 4 5\n' >paw.txt
  expect_exit 0 tf2m tsp-bound paw.txt --distances weights --json -o cert
  expect_json '.no_tour and .ceiling == null and .lower_bound > 20'
  expect_exit 0 tf2m verify paw.txt cert
}

test_three_vertices_have_a_tour_and_two_have_none() {
  printf '1 2 3\n2 3 4\n1 3 5\n' >three.txt
  expect_exit 0 tf2m tsp-bound three.txt --distances weights --json
  expect_json '.lower_bound == 12'
  certify 'tour-bound 13 shift 10' 'triangle 5 1 2 3'
  expect_exit 1 tf2m verify three.txt cert
  expect_in out 'is not forbidden'
  printf '1 2 3\n' >two.txt
  expect_exit 2 tf2m tsp-bound two.txt
  expect_in err 'at least 3 vertices'
  certify 'tour-bound 3 one-two'
  expect_exit 1 tf2m verify two.txt cert
}

test_an_overstated_length_is_refuted_with_the_true_figure() {
  prism
  local rows=('triangle 8.6 1 2 3' 'triangle 8.6 4 5 6')
  certify 'tour-bound 19.6 shift 9' "${rows[@]}"
  expect_exit 0 tf2m verify prism.txt cert
  certify 'tour-bound 19.600001 shift 9' "${rows[@]}"
  expect_exit 1 tf2m verify prism.txt cert --json
  expect_json '.lower_bound == 19.6 and .witness.kind == "bound"'
}

test_a_malformed_tour_bound_is_an_error() {
  prism
  for line in 'shift 0.01' 'shift 1e30' 'shift' 'three' $'one-two\nclaim 1' $'one-two\nscale 0.5'; do
    certify "tour-bound 1 $line"
    expect_exit 2 tf2m verify prism.txt cert
  done
}

test_a_stopped_run_still_proves_its_bound() {
  tf2m generate geometric --vertices 2000 -o graph.tf2m
  expect_exit 3 tf2m tsp-bound graph.tf2m --eps 0 --time-limit 1e-9 -o cert --json
  expect_json '.status == "stopped" and .lower_bound >= 2000'
  expect_exit 0 tf2m verify graph.tf2m cert
}

run_tests "$@"
