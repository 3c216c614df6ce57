#!/usr/bin/env bash
# One graph in every form, from a file, from standard input and packed; and what nauty writes.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/../../cli/harness.sh"

FILES=$ROOT/tests/core/formats/files

expect_the_graph() {
  local weights=(10 20 30 5)
  [[ $1 != */unweighted.* ]] || weights=(1 1 1 1)
  expect_equal "$1 $(xargs <out)" \
    "$1 source,target,weight $(printf '1,2,%s 1,3,%s 2,3,%s 3,4,%s' "${weights[@]}")"
}

test_every_form_gives_the_same_graph() {
  local file
  for file in "$FILES"/*; do
    expect_exit 0 tf2m convert "$file" --to csv
    expect_the_graph "$file"
    gzip <"$file" | expect_exit 0 tf2m convert - --to csv
    expect_the_graph "$file"
  done
}

test_a_message_names_standard_input() {
  head -n 4 "$FILES/dimacs.col" | expect_exit 2 tf2m convert -
  expect_in err "standard input:4: the file is truncated"
}

# The sizes are those at which the width of a vertex or of the size changes, and padding is special.
test_graph6_and_sparse6_agree_with_nauty() {
  local size form expected
  for size in 2 4 8 16 17 62 63 64 65; do
    nauty-genrang -q -g -P1/3 -S"$size" "$size" 1 >graph.g6
    nauty-copyg -q -s graph.g6 >graph.s6
    expected=$(nauty-listg -q -e -o1 graph.g6 | tail -n +2 | xargs)
    for form in g6 s6; do
      expect_exit 0 tf2m convert - <"graph.$form"
      expect_equal "$(awk '$1 == "e" { print $2, $3 }' out | xargs)" "$expected"
    done
  done
}

test_tgf_is_refused_however_many_nodes_it_lists() {
  { seq 100000 | sed 's/.*/& node&/' && printf '#\n1 2\n'; } >nodes.txt
  expect_exit 2 tf2m convert nodes.txt
  expect_in err TGF
}

test_a_wide_triangular_matrix_keeps_its_numbered_header() {
  awk 'BEGIN { for (i = 0; i <= 300; i++) { printf "%s", i ? i : ""
    for (j = 1; j <= 300; j++) printf ",%d", i ? 5 * (j == i + 7) : j
    print "" } }' >wide.csv
  expect_exit 0 tf2m convert wide.csv
  expect_equal "$(head -n 1 out)" 'p edge 300 293'
}

run_tests "$@"
