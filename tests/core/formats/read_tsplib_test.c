// The TSPLIB reader: every metric, every layout, and edge data.
#include "tests/support/reading.h"

#define HEAD "NAME : t\nTYPE: TSP\nDIMENSION: "
#define PAIR(type) HEAD "2\nEDGE_WEIGHT_TYPE: " type "\nNODE_COORD_SECTION\n"
#define MATRIX(layout)                                                                             \
  HEAD "4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " layout "\nEDGE_WEIGHT_SECTION\n"
#define HCP(layout) "TYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : " layout "\nEDGE_DATA_SECTION\n"

static void computes_each_metric(void **state) {
  (void)state;
  expect_graph(PAIR("EUC_2D") "2 0 0\n1 1.5e0 2\nEOF\n", "2 1-2:3");
  expect_graph(PAIR("euc_2d") "1 0 0\n2 1 1", "2 1-2:1");
  expect_graph(PAIR("EUC_3D") "1 0 0 0\n2 2 3 6\n", "2 1-2:7");
  expect_graph(PAIR("CEIL_2D") "1 0 0\n2 1 1\n", "2 1-2:2");
  expect_graph(PAIR("MAN_2D") "1 0 0\n2 -1.3 2.3\n", "2 1-2:4");
  expect_graph(PAIR("MAN_3D") "1 0 0 0\n2 1 2 3\n", "2 1-2:6");
  expect_graph(PAIR("MAX_2D") "1 0 0\n2 1 -2.6\n", "2 1-2:3");
  expect_graph(PAIR("MAX_3D") "1 0 0 0\n2 1 2 5\n", "2 1-2:5");
  expect_graph(PAIR("ATT") "1 0 0\n2 10 0\n", "2 1-2:4");
  expect_graph(PAIR("ATT") "1 0 0\n2 30 10\n", "2 1-2:10");
  // 59 minutes either side of the equator are 218.9 km apart; rounded degrees would give 70.
  expect_graph(PAIR("GEO") "1 -0.59 0\n2 0.59 0\n", "2 1-2:219");
  expect_reading((Input){.text = PAIR("EUC_2D") "1 0 0\n2 3 4\n", .options.unweighted = true},
                 "2 1-2:1", NULL);
}

static void reads_each_layout(void **state) {
  (void)state;
  const char *graph = "4 1-2:1 1-3:2 1-4:3 2-3:4 2-4:5 3-4:6";
  expect_graph(MATRIX("FULL_MATRIX") "9 1 2 3\n1 9 4 5\n2 4 9 6\n3 5 6 9\n", graph);
  expect_graph(MATRIX("UPPER_ROW") "1 2 3 4\n5 6\nEOF\n", graph);
  expect_graph(MATRIX("LOWER_COL") "1 2 3 4 5 6", graph);
  expect_graph(MATRIX("LOWER_ROW") "1 2 4 3 5 6", graph);
  expect_graph(MATRIX("UPPER_COL") "1 2 4 3 5 6", graph);
  expect_graph(MATRIX("UPPER_DIAG_ROW") "0 1 2 3 0 4 5 0 6 0", graph);
  expect_graph(MATRIX("LOWER_DIAG_COL") "0 1 2 3 0 4 5 0 6 0", graph);
  expect_graph(MATRIX("LOWER_DIAG_ROW") "0 1 0 2 4 0 3 5 6 0", graph);
  expect_graph(MATRIX("UPPER_DIAG_COL") "0 1 0 2 4 0 3 5 6 0 EOF", graph);
  expect_reading((Input){.text = MATRIX("FULL_MATRIX") "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0",
                         .options.duplicates = TF2M_DUPLICATES_SUM},
                 graph, NULL);
}

static void reads_edge_data(void **state) {
  (void)state;
  expect_graph(HCP("EDGE_LIST") "1 2\n3 1\n-1\nEOF\n", "4 1-2:1 1-3:1");
  expect_graph(HCP("ADJ_LIST") "1 2 3 -1\n2 1 -1\n4 -1\n-1\n", "4 1-2:1 1-3:1");
  expect_reading((Input){.text = HCP("EDGE_LIST") "1 2\n-1\nFIXED_EDGES_SECTION\n1 2\n-1\n"},
                 "4 1-2:1", "fixed edges");
  expect_graph(PAIR("EUC_2D") "1 0 0\n2 3 4\nEDGE_DATA_SECTION\n2 1\nEOF\n", "2 1-2:5");
}

static void keeps_the_coordinates(void **state) {
  (void)state;
  Instance plane = instance_of((Input){.text = PAIR("EUC_2D") "2 3.5 -4\n1 0 0\n"});
  Instance globe = instance_of((Input){.text = PAIR("GEO") "1 0 0\n2 50 7\n"});
  Instance shown = instance_of((Input){
      .text =
          MATRIX("UPPER_ROW") "1 2 3 4 5 6\nDISPLAY_DATA_SECTION\n1 0 0\n2 8 9\n3 0 0\n4 0 0\n"});
  assert_true(plane.points[1].x == 3.5 && plane.points[1].y == -4);
  assert_true(globe.points[1].x == 7 && globe.points[1].y == 50);
  assert_true(shown.points[1].x == 8 && shown.points[1].y == 9);
  instance_free(&plane);
  instance_free(&globe);
  instance_free(&shown);
}

static void refuses_broken_files(void **state) {
  (void)state;
  expect_error(PAIR("EUC_2D") "1 0 0\nEOF\n",
               "truncated: line 3 promises 2 nodes, but there are 1");
  expect_error(PAIR("EUC_2D") "1 0 0\n2 0", "expected a coordinate");
  expect_error(PAIR("EUC_2D") "1 0 0\n2 0 1e16\n", "expected a coordinate");
  expect_error(PAIR("EUC_2D") "1 0 0\n1 0 0\n", "input:7: node 1 is given twice");
  expect_error(PAIR("EUC_2D") "1 0 0\n2 0 0\n3 0 0\n", "more than the DIMENSION");
  expect_error(PAIR("XRAY1"), "'XRAY1' is not supported");
  expect_error(MATRIX("UPPER_ROW") "1 2 3 4 5\n", "promises 6 weights, but there are 5");
  expect_error(MATRIX("SPIRAL"), "'SPIRAL' is not supported");
  expect_error(MATRIX("FUNCTION"), "must name this section's layout");
  expect_error(MATRIX("FULL_MATRIX") "0 1 2 3\n7 0 4 5\n2 4 0 6\n3 5 6 0\n",
               "1 on line 7 and 7 on line 8");
  expect_refusal((Input){.text = MATRIX("FULL_MATRIX") "0 1 2 3 7 0 4 5 2 4 0 6 3 5 6 0",
                         .options.duplicates = TF2M_DUPLICATES_SUM},
                 "not symmetric");
  expect_error(HCP("EDGE_LIST") "1 2\n", "do not end in -1");
  expect_error(HCP("EDGE_LIST") "-1\nEDGE_DATA_SECTION\n", "only one section");
  expect_error(HCP("MAP"), "'MAP' is not supported");
  expect_error("NAME: t\nTYPE: ATSP\n", "'ATSP' is not supported");
  expect_error("NODE_COORD_SECTION\n", "DIMENSION must come before");
  expect_error(HEAD "many\n", "expected one DIMENSION");
  expect_error(HEAD "2\nEDGE_WEIGHT_TYPE: GEO\n", "NODE_COORD_SECTION is missing");
  expect_error(HEAD "100000\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n", "too many edges");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(computes_each_metric), cmocka_unit_test(reads_each_layout),
      cmocka_unit_test(reads_edge_data),      cmocka_unit_test(keeps_the_coordinates),
      cmocka_unit_test(refuses_broken_files),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
