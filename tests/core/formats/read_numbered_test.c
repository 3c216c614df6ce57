// The readers of Matrix Market, METIS, graph6 and sparse6.
#include "tests/support/reading.h"

#define BANNER "%%MatrixMarket matrix "

static void reads_coordinate_matrices(void **state) {
  (void)state;
  expect_graph(BANNER "coordinate real symmetric\n% remark\n\n4 4 3\n2 1 .5\n2 2 1e1\n3 1 0\n",
               "4 1-2:0.5 1-3:0 2-2:10");
  expect_graph("%%matrixmarket MATRIX Coordinate Pattern General\n3 3 3\n1 2\n2 1\n3 1\n",
               "3 1-2:1 1-3:1");
  expect_graph("%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 1\n2 1\n", "3 1-2:1");
  expect_graph("%MatrixMarket matrix coordinate integer symmetric\n% 3 3 2\n2 2 5\n3 1 4\n",
               "3 1-3:4 2-2:5");
  expect_graph(BANNER "coordinate integer symmetric\n% 3 3 1\n3 3 1\n3 1 4\n", "3 1-3:4");
  expect_error(BANNER "coordinate integer general\n2 2 2\n1 2 3\n2 1 4\n",
               "3 on line 3 and 4 on line 4");
}

static void reads_arrays_by_columns(void **state) {
  (void)state;
  expect_graph(BANNER "array real symmetric\n2 2\n1\n2\n3\n", "2 1-1:1 1-2:2 2-2:3");
  expect_reading((Input){.text = BANNER "array real general\n2 2\n1 2\n3 4\n",
                         .options.duplicates = TF2M_DUPLICATES_FIRST},
                 "2 1-1:1 1-2:2 2-2:4", NULL);
  expect_reading((Input){.text = BANNER "array real skew-symmetric\n3 3\n1\n2\n3\n"},
                 "3 1-2:1 1-3:2 2-3:3", "skew");
}

static void a_skew_entry_stands_for_two(void **state) {
  (void)state;
  const char *text = BANNER "coordinate real skew-symmetric\n2 2 1\n2 1 -3\n";
  expect_reading((Input){.text = text}, "2 1-2:-3", "sign of its stored entry");
  expect_reading((Input){.text = text, .options.absolute = true}, "2 1-2:3", NULL);
  expect_reading((Input){.text = text, .options.duplicates = TF2M_DUPLICATES_MAX}, "2 1-2:3", NULL);
  expect_reading((Input){.text = text, .options.duplicates = TF2M_DUPLICATES_SUM}, "2 1-2:0", NULL);
}

static void refuses_broken_matrices(void **state) {
  (void)state;
  expect_error(BANNER "coordinate complex hermitian\n", "complex");
  expect_error(BANNER "coordinate real general\n2 3 0\n", "input:2: a rectangular matrix, 2 by 3");
  expect_error(BANNER "array pattern general\n", "expected the banner");
  expect_error(BANNER "coordinate real general\n", "expected the size line");
  expect_error(BANNER "coordinate real general\n2 2 2\n1 1 1\n", "truncated");
  expect_error(BANNER "coordinate real general\n2 2 2\n1 1 1\n2 1\n",
               "input:4: the weight is missing");
  expect_error(BANNER "coordinate pattern general\n2 2 2\n1 1\n2 1 5\n", "unexpected '5'");
  expect_error(BANNER "coordinate real general\n2 2 2\n1 1 1\n2 1 1\n2 2 1\n",
               "input:5: more entries");
  expect_error(BANNER "array real general\n2 2\n1\n", "truncated");
  expect_error(BANNER "array real general\n100000 100000\n", "too many edges");
  expect_refusal((Input){.text = "3 3 1\n2 1 5\n", .name = "a.mtx"}, "the banner");
  expect_reading((Input){.text = "1 2 5\n", .name = "a.mtx"}, "2 1-2:5", NULL);
}

static void reads_every_metis_layout(void **state) {
  (void)state;
  expect_graph("% remark\n4 2\n2 4\n1\n\n% remark\n1\n\n", "4 1-2:1 1-4:1");
  expect_graph("4 2\n2\n1 3\n2", "4 1-2:1 2-3:1");
  expect_graph("3 2 1\n2 5\n1 5 3 6\n2 6\n", "3 1-2:5 2-3:6");
  expect_graph("3 1 10\n9 2\n9 1\n9\n", "3 1-2:1");
  expect_graph("2 1 011 3\n7 8 9 2 5\n7 8 9 1 5\n", "2 1-2:5");
  expect_graph("2 1 100\n7 2\n7 1\n", "2 1-2:1");
  expect_graph("2 1 111\n7 8 2 5\n7 8 1 5\n", "2 1-2:5");
  expect_graph("2 2\n1 2\n1\n", "2 1-1:1 1-2:1");
  expect_reading((Input){.text = "2 1 1\n2 5\n1 5\n", .options.duplicates = TF2M_DUPLICATES_SUM},
                 "2 1-2:5", NULL);
}

static void expect_metis_error(const char *text, const char *cause) {
  expect_refusal((Input){.text = text, .name = "a.graph"}, cause);
}

static void refuses_broken_metis(void **state) {
  (void)state;
  expect_error("4 3\n2 3 4\n1\n", "truncated: line 1 promises 4 vertex lines, but there are 2");
  expect_metis_error("2 2\n2\n1\n", "twice as many neighbours");
  expect_metis_error("3 1\n2\n3\n\n", "not symmetric");
  expect_metis_error("2 1\n2\n1\n1\n", "more lines than");
  expect_metis_error("2 1\n3\n1\n", "out of range");
  expect_metis_error("2 1 1\n2 5\n1 6\n", "5 on line 2 and 6 on line 3");
  expect_metis_error("2 1 1\n2 5\n1\n", "the weight is missing");
  expect_metis_error("1 0 10 2\n5\n", "asks for 2 numbers");
  expect_refusal((Input){.text = "2 1 2\n", .options.format = FORMAT_METIS},
                 "expected the METIS header");
}

static void tells_metis_from_an_edge_list(void **state) {
  (void)state;
  const char *both = "3 3\n2 3\n1 3\n1 2\n";
  expect_error(both, "--format metis or --format edges");
  expect_reading((Input){.text = both, .name = "a.graph.gz"}, "3 1-2:1 1-3:1 2-3:1", NULL);
  expect_reading(
      (Input){.text = both, .options.format = FORMAT_EDGES, .options.header = TF2M_HEADER_NO},
      "3 3-3:1 3-2:1 3-1:1 2-1:1", NULL);
  expect_graph("1 2\n2 3\n3 1\n", "3 1-2:1 1-3:1 2-3:1");
  expect_graph("1 2\n", "2 1-2:1");
  expect_graph("2 1 1\n1 3 1\n", "3 2-1:1 1-3:1");
  expect_graph("3 1 11\n2 2 1\n3 1 11\n", "3 3-1:11 2-2:1");
  expect_graph("2 1 10\n\n5 2\n7 1\n", "2 1-2:1");
}

// The first two are the examples in the formats' description.
static void reads_graph6_and_sparse6(void **state) {
  (void)state;
  expect_graph("DQc\n", "5 1-3:1 1-5:1 2-4:1 4-5:1");
  expect_graph(":Fa@x^\n", "7 1-2:1 1-3:1 2-3:1 6-7:1");
  expect_graph(">>graph6<<A_", "2 1-2:1");
  expect_graph(">>sparse6<<:AF\n", "2 1-1:1");
  expect_graph("?\n", "0");
  expect_graph(":~?@?\n", "64");
  expect_graph(":~~???~??\n", "258048");
  expect_error("A_\nA?\n", "input:2: a second graph");
  expect_error("&B|o\n", "digraph6");
  expect_error(":~~~~~~~~\n", "too many vertices");
  expect_error(":D~~\n", "out of range");
  expect_error(":~?@?_\n", "truncated");
  expect_refusal((Input){.text = "DQ\n", .name = "a.g6"}, "truncated");
  expect_refusal((Input){.text = "D!c\n", .name = "a.g6"}, "expected graph6");
  expect_refusal((Input){.text = "\n", .name = "a.g6"}, "no graph");
}

static void streams_many_graphs(void **state) {
  (void)state;
  const char text[] = ">>graph6<<A?\r\n\r\nBw\r\n:An\r\n";
  InstanceStream *stream = NULL;
  assert_int_equal(
      stream_open((Source){NULL, text, sizeof text - 1}, &(ReadOptions){0}, NULL, &stream),
      TF2M_OK);
  const EdgeId counts[] = {0, 3, 1, 0, 0};
  for (int i = 0; i < 5; i++) {
    Instance instance;
    bool found = false;
    assert_int_equal(stream_next(stream, &instance, &found), TF2M_OK);
    assert_int_equal(found, i < 3);
    assert_int_equal(instance.edge_count, counts[i]);
    instance_free(&instance);
  }
  stream_close(stream);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_coordinate_matrices),     cmocka_unit_test(reads_arrays_by_columns),
      cmocka_unit_test(a_skew_entry_stands_for_two),   cmocka_unit_test(refuses_broken_matrices),
      cmocka_unit_test(reads_every_metis_layout),      cmocka_unit_test(refuses_broken_metis),
      cmocka_unit_test(tells_metis_from_an_edge_list), cmocka_unit_test(reads_graph6_and_sparse6),
      cmocka_unit_test(streams_many_graphs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
