#!/usr/bin/env bash
# What reading costs, in counted instructions and under a cap on memory.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/../../cli/harness.sh"

# Each prints a graph of about $1 edges, or a line of that size.
shuffled_star() { awk -v m="$1" 'BEGIN { print "p edge", m + 1, m
  for (i = 0; i < m; i++) print "e", i * 7919 % m + 2, 1, i }'; }
star_with_similar_labels() { awk -v m="$1" 'BEGIN {
  for (i = 1; i <= m; i++) printf "hub,%.0f,0.5\n", i * 4294967296 }'; }
clique() { awk -v m="$1" 'BEGIN {
  for (u = int(sqrt(2 * m)); u > 0; u--) for (v = 0; v < u; v++) print "v" u, "v" v, u }'; }
one_pair_repeated() { awk -v m="$1" 'BEGIN { while (m--) print "a b 1e30\nb a 1e30" }'; }
one_long_metis_line() { awk -v m="$1" 'BEGIN { print m + 1, m
  for (i = m + 1; i > 1; i--) printf "%d ", i; print ""; while (m--) print 1 }'; }
one_long_label() { awk -v m="$1" 'BEGIN { while (m--) printf "a long label "; print ",b" }'; }
one_label_of_many_lines() { awk -v m="$1" 'BEGIN { printf "a,b\nb,\""
  while (m--) print "one line of it"; print "\"" }'; }
comments_between_edges() { awk -v m="$1" 'BEGIN { print "p edge", m + 1, m
  for (i = 1; i <= m; i++) print "e", i, i + 1 (i % 20 ? "" : "\nc a remark") }'; }
graphml() { awk -v m="$1" 'BEGIN { print "<graphml><graph>"; for (i = 0; i < m; i++)
  printf "<node id=\"n%d\"/><edge source=\"n0\" target=\"n%d\"><data key=\"k%d\">x</data></edge>\n", i, i, i
  print "</graph></graphml>" }'; }
one_long_xml_comment() { awk -v m="$1" 'BEGIN { print "<graphml><graph><!--"
  while (m--) print "one line of it"; print "--></graph></graphml>" }'; }
gml() { awk -v m="$1" 'BEGIN { printf "graph ["; for (i = 0; i < m; i++)
  printf " node [ id %d label \"V%d\" ] edge [ source 0 target %d weight 2 ]", i, i, i; print " ]" }'; }
pajek() { awk -v m="$1" 'BEGIN { print "*Vertices", m; for (i = 1; i <= m; i++) print i, "v" i
  printf "*Edgeslist\n1"; for (i = 1; i <= m; i++) printf " %d", i; print "" }'; }
matrix() { awk -v m="$1" 'BEGIN { n = int(sqrt(2 * m))
  for (u = 0; u < n; u++) for (v = 0; v < n; v++) printf "%d%s", u == v ? 0 : u + v, v + 1 < n ? "," : "\n" }'; }
adjacency_list() { awk -v m="$1" 'BEGIN { for (i = 0; i < m; i++) print i ":", (i + 1) % m, (i + 7) % m }'; }
count_line() { awk -v m="$1" 'BEGIN { print m, m; for (i = 1; i <= m; i++) print 1, i }'; }
pace() { echo "p tw $1 $1" && count_line "$1" | tail -n +2; }
spellings() { awk -v m="$1" 'BEGIN { for (i = 0; i < m; i++) print "é" i, "e\314\201" i + 1 }'; }

# The instructions within read_instance().
instructions() {
  "$1" "$2" >graph
  expect_exit 0 valgrind --tool=callgrind --callgrind-out-file=counts \
    --toggle-collect=read_instance tf2m convert graph --threads 1 -o graph.mtx
  awk '$1 == "totals:" { print $2 }' counts
}

test_ten_times_the_input_costs_about_ten_times_as_much() {
  local shape small large
  for shape in shuffled_star star_with_similar_labels clique one_pair_repeated \
    one_long_metis_line one_long_label one_label_of_many_lines comments_between_edges \
    graphml one_long_xml_comment gml pajek matrix adjacency_list count_line pace spellings; do
    small=$(instructions "$shape" 2000)
    large=$(instructions "$shape" 20000)
    echo "$shape: $small, then $large"
    ((large > 2 * small && large < 14 * small)) || fail "$shape does not take linear time"
  done
}

# expect_refused MEBIBYTES CAUSE FILE: with so much address space and a few seconds of CPU.
expect_refused() {
  (
    ulimit -v $(($1 * 1024))
    expect_exit 2 tf2m convert "$3" --threads 1
  )
  expect_in err "$2"
}

test_a_header_is_refused_or_doubted_without_memory() {
  local banner='%%MatrixMarket matrix coordinate real general'
  expect_refused 32 "too many vertices" - <<<"p edge 2000000000 1"
  expect_refused 32 "too many edges" - <<<"p edge 5 2000000000"
  expect_refused 32 "truncated" - <<<$'p edge 200000000 1000000000\ne 1 2'
  expect_refused 32 "too many vertices" - <<<"$banner"$'\n2000000000 2000000000 1'
  expect_refused 32 "truncated" - <<<"$banner"$'\n200000000 200000000 1000000000\n1 2 3'
  expect_refused 32 "too many vertices" - <<<$'2000000000 1\n2\n1'
  expect_refused 32 "truncated" - <<<$'200000000 1000000000\n2\n1'
  expect_refused 32 "too many vertices" - <<<$'TYPE: TSP\nDIMENSION: 2000000000'
  expect_refused 32 "truncated" - <<<$'TYPE: TSP\nDIMENSION: 200000000\nNODE_COORD_SECTION'
  expect_refused 32 "too many vertices" - <<<':~~~~~~~~'
}

test_a_huge_file_or_an_endless_line_is_refused() {
  truncate -s 65G huge
  expect_refused 32 "the input is past the limit" huge
  expect_refused 32 "a NUL byte" /dev/zero
  expect_refused 160 "the line is past the limit" - < <(tr '\0' x </dev/zero)
}

test_a_gzip_bomb_is_refused() {
  awk 'BEGIN { for (i = 0; i < 1024; i++) printf "#%4095s\n", "" }' | gzip >member
  for _ in {1..100}; do cat member; done >bomb.gz
  expect_refused 64 "200 times its packed size" bomb.gz
}

run_tests "$@"
