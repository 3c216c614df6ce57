// Tables whose layout only their evidence tells: ends, count lines, matrices, adjacency lists,
// labels.
#include "tests/support/reading.h"

#define PATH "3 a-b:1.5 b-c:2"
#define KITE "4 1-2:1 1-3:1 1-4:1 2-3:1 3-4:1"

static void takes_the_ends_that_a_flag_names(void **state) {
  (void)state;
  const char *table = "km,\"who, first\",note,whom\n1.5,a,x,b\n2,b,y,c\n";
  const ReadOptions by_number = {.ends = "2,4", .weight_column = "km"};
  expect_reading((Input){.text = table, .options = by_number}, PATH, NULL);
  expect_reading(
      (Input){.text = table, .options = {.ends = "who, first,whom", .weight_column = "km"}}, PATH,
      NULL);
  expect_reading((Input){.text = "a knows b 1.5\nb hates c 2\n", .options.ends = "1,3"}, PATH,
                 NULL);
  expect_refusal((Input){.text = table, .options.ends = "2,2"}, "--ends takes A,B");
  expect_refusal((Input){.text = table, .options.ends = "2,5"}, "from 1 to 4");
  expect_refusal((Input){.text = "p edge 1 0\n", .options.ends = "1,2"}, "for edge lists");
}

static void leaves_ordinary_lists_alone(void **state) {
  (void)state;
  expect_graph("a,x,1\nb,x,2\nb,y,3\n", "4 a-x:1 x-b:2 b-y:3");
  expect_graph("1 2 3\n2 3 4\n3 4 5\n", "4 1-2:3 2-3:4 3-4:5");
  expect_graph("1 6 5\n2 7 3\n3 8 9\n4 9 2\n5 10 4\n", "10 1-6:5 2-7:3 3-8:9 4-9:2 5-10:4");
  expect_graph("3 2\n1 2\n1 3\n", "3 3-2:1 3-1:1 2-1:1");
  expect_graph("0,1\n1,2\n", "3 0-1:1 1-2:1");
  expect_graph("n1 n2\nn3 n4\n", "4 n1-n2:1 n3-n4:1");
  expect_graph("# red\n1 2\n# blue\n2 3\n", "3 1-2:1 2-3:1");
  expect_reading((Input){.text = "a b 1.5\n#a c 9\nb c 2\n"}, PATH, "comments look like edges");
  expect_reading((Input){.text = "0,1,2\n1,2,3\n2,3,4\n3,4,5\n"}, "5 0-1:2 1-2:3 2-3:4 3-4:5",
                 "--header yes");
}

static void reads_a_count_line(void **state) {
  (void)state;
  expect_graph("4 5\n1 2\n1 3\n1 4\n2 3\n3 4\n", KITE);
  expect_graph("4\n5\n1 2\n1 3\n1 4\n2 3\n3 4\n", KITE);
  expect_graph("9 2\n0 1 5\n1 2 6\n", "9 0-1:5 1-2:6");
  expect_reading((Input){.text = "5 4\n1 2\n2 3\n2 4\n1 3\n"}, "5 1-2:1 1-3:1 2-3:1 2-4:1",
                 "--header no");
  expect_error("4 5\n1 2 7\n1 3 7\n1 4 7\n", "input:1: the file is truncated");
}

static void reads_a_matrix(void **state) {
  (void)state;
  expect_graph("0 1 1 1\n1 0 1 0\n1 1 0 1\n1 0 1 0\n", KITE);
  expect_graph("4\n0 1 1 1\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", KITE);
  expect_graph("1,2,3,4\n0,1,1,1\n1,0,1,0\n1,1,0,1\n1,0,1,0\n", KITE);
  expect_graph("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", "4 1-2:1 1-3:2 1-4:3 2-3:1 2-4:2 3-4:1");
  expect_graph(",a,b,c\na,0,1.5,NA\nb,1.5,,2\nc,0,2,0\n", PATH);
  expect_graph("\"V1\" \"V2\" \"V3\"\n\"a\" 0 1.5 0\n\"b\" 1.5 0 2\n\"c\" 0 2 0\n", PATH);
  expect_reading((Input){.text = ",b,c\na,1.5,\nb,,2\n"}, "3 b-c:2 b-a:1.5", "pivot");
  expect_reading((Input){.text = "0\n1 0\n1 1 0\n1 0 1 0\n", .options.format = FORMAT_MATRIX}, KITE,
                 NULL);
  expect_reading(
      (Input){.text = "0 7\n7 0\n", .options = {.format = FORMAT_MATRIX, .unweighted = true}},
      "2 1-2:1", NULL);
  expect_refusal((Input){.text = "0 1 2\n1 0 3\n", .options.format = FORMAT_MATRIX},
                 "must be square");
  expect_error(",a,b\na,0,1\nb,2,0\n", "--duplicates");
  expect_error(",a,b\na,0,1\nb,1,0\nTotal,1,1\n", "input:4: a row of totals");
  expect_error(",a,b,c\na,0,1,x\nb,1,0,2\nc,0,2,0\n", "input:2: the weight 'x'");
}

static void reads_an_adjacency_list(void **state) {
  (void)state;
  expect_graph("1 2 3 4\n2 3\n3 4\n4\n", KITE);
  expect_graph("1: [2, 3, 4]\n2: [3]\n3: [4]\n4: []\n", KITE);
  expect_reading((Input){.text = "1 2 3 4\n3 2 4\n", .options.format = FORMAT_ADJACENCY_LIST}, KITE,
                 "have no row");
  expect_graph("a 1\nb {'weight': 1.5}\nb 1\nc {'weight': 2}\nc 0\n", PATH);
  expect_error("#x\n# GMT now\n# \n1 2 3\n2 3\n", "truncated");
  expect_error("a: b(2) c(3)\nb: a(2)\nc: a(3)\n", "weights in an adjacency list");
  expect_error("a: {'b': 2}\nb: {}\n", "weights in an adjacency list");
}

static void chooses_among_attributes(void **state) {
  (void)state;
  const char *two = "a b {'cost': 7, 'size': 1.5, 'year': 1999}\nb c {'size': 2, 'cost': 8}\n";
  expect_error(two, "could be 'cost' or 'size'");
  expect_reading((Input){.text = two, .options.weight_column = "size"}, PATH, NULL);
  expect_graph("a b {'note': \"it's {1: 2}\", 'weight': Decimal('1.5')}\nb c {'weight': 2}\n",
               PATH);
  expect_graph("a b {'colour': 'red'}\n", "2 a-b:1");
  expect_error("a b {}\nb c {'weight': 2}\n", "input:2: a weight is missing");
  expect_error("a b {'cost': 1}\nb c {'cost': 1, 'weight': 2}\n", "input:2: a weight is missing");
  expect_error("New York Oslo {}\n", "blank");
}

static void joins_spellings(void **state) {
  (void)state;
  expect_reading((Input){.text = "1,2.0\n2,3.0\n"}, "3 1-2:1 2-3:1", "'2.0' and '2'");
  expect_graph("1.0,2.0\n2.0,3.0\n", "3 1.0-2.0:1 2.0-3.0:1");
  expect_graph("v,2.0\n2,v\n", "3 v-2.0:1 v-2:1");
  expect_reading((Input){.text = "1,2.0\n2,1\n", .options.labels = TF2M_LABELS_EXACT},
                 "3 1-2.0:1 1-2:1", NULL);
  expect_reading((Input){.text = "Ann,b\nann*,c\n"}, "4 Ann-b:1 ann*-c:1",
                 "'Ann' and 'ann*'; --labels fold");
  expect_reading((Input){.text = "Ann,b\nann*,c\n", .options.labels = TF2M_LABELS_FOLD},
                 "3 Ann-b:1 Ann-c:1", "joined");
  expect_refusal((Input){.text = "a,A,1\na,b,1\nA,b,2\n",
                         .options = {.labels = TF2M_LABELS_FOLD, .drop_loops = true}},
                 "weight 1 on line 2 and 2 on line 3");
  expect_graph("p edge 2 0\nc tf2m label 1 \"2\"\nc tf2m label 2 \"2.0\"\n", "2");
}

static void refuses_what_is_no_edge(void **state) {
  (void)state;
  expect_error("a,b,1\nb,c,2\nTotal,all,3\n", "input:3: this row is a total");
  expect_error("from,capacity\na,1\nb,2\n", "that of the other is missing");
  expect_error("id,x,y\n1,5,5\n2,1,9\n3,2,2\n", "coordinates");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(takes_the_ends_that_a_flag_names),
      cmocka_unit_test(leaves_ordinary_lists_alone),
      cmocka_unit_test(reads_a_count_line),
      cmocka_unit_test(reads_a_matrix),
      cmocka_unit_test(reads_an_adjacency_list),
      cmocka_unit_test(chooses_among_attributes),
      cmocka_unit_test(joins_spellings),
      cmocka_unit_test(refuses_what_is_no_edge),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
