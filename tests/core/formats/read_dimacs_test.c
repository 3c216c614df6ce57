// The DIMACS and .tf2m reader, with repeats, weights and forbidden triangles.
#include <stdlib.h>
#include <string.h>

#include "tests/support/reading.h"

#define TRIANGLE "p edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"
#define TRIANGLE_READ "4 1-2:1 1-3:1 2-3:1 3-4:1"

static void reads_each_kind_of_line(void **state) {
  (void)state;
  expect_graph("c a remark\np edge 5 4\ne 2 1 10\ne 2 3 9.5\ne 3 4\ne 4 4 3",
               "5 1-2:10 2-3:9.5 3-4:1 4-4:3");
  expect_graph("p sp 2 2\na 1 2 7\na 2 1 7\n", "2 1-2:7");
  expect_graph("My graph\n\nP COL 3 1\nn 1 5\n# remark\nE\t1  3 \t2 # remark\n", "3 1-3:2");
  expect_graph("p band 2 1 84\ne   1   2   8\n", "2 1-2:8");
  expect_graph("p edge 0 0\n", "0");
  expect_graph(
      "c tf2m label 1 \"a \\\"b\\x01\"\np edge 2 1\nc tf2m is a solver\nc tf2m label 2 z\ne 1 2\n",
      "2 a \"b\x01-z:1");
}

static void refuses_broken_lines(void **state) {
  (void)state;
  expect_error("p edge 3 1\ne 1 4\n", "input:2: vertex '4' is out of range");
  expect_error("p edge 3 1\ne 0 1\n", "vertex '0' is out of range");
  expect_error("p edge 3 2\ne 1 2\ne 1 18446744073709551618\n", "input:3: vertex");
  expect_error("p edge 3 1\ne 1", "a vertex is missing");
  expect_error("p edge 3 1\ne 1 2 3 4\n", "unexpected '4'");
  expect_error("p edge 3 1\ne 1 2 NaN\n", "'NaN' is not a finite number");
  expect_error("p edge 3 1\ne 1 2 1e401\n", "out of range");
  expect_error("p edge 3 1\nq 1 2\n", "no DIMACS line");
  expect_error("p edge 3 0\np edge 3 0\n", "a second 'p' line");
  expect_error("p min 3 1\na 1 2 3\n", "expected 'p edge");
  expect_error("e 1 2 3\ne 2 3 4\n", "before the line 'p edge");
  expect_refusal((Input){.text = "c nothing\n", .name = "a.col"}, "is missing");
  expect_error("p edge 2 0\nc tf2m label 2 a\n", "expected the label of vertex 1");
  expect_error("p edge 2 0\nc tf2m label 1 a\nc tf2m label 2 a\n", "two vertices have the label");
  expect_error("p edge 2 0\nc tf2m label 1 a\n", "1 'tf2m label' lines for 2 vertices");
}

static void holds_the_file_to_its_count_of_edges(void **state) {
  (void)state;
  expect_error("p edge 3 3\ne 1 2\ne 2 3\n", "truncated: line 1 promises 3 edges, but there are 2");
  expect_error("p edge 4 4\ne 1 2 5\ne 3 4 6\n", "truncated");
  expect_error("p edge 4 4\ne 1 2\ne 2 1\n", "truncated");
  expect_error("p edge 4 3\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n", "truncated");
  expect_graph("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "3 1-2:1 2-3:1");
  expect_reading((Input){.text = "p edge 3 4\ne 1 2\ne 2 3\n"}, "3 1-2:1 2-3:1", "both directions");
  expect_reading((Input){.text = "p edge 3 1\ne 1 2\ne 2 3\n"}, "3 1-2:1 2-3:1", "all were read");
}

static void refuses_what_is_past_the_limits(void **state) {
  (void)state;
  expect_error("p edge 2000000000 1\n", "too many vertices");
  expect_error("p edge 5 2000000000\n", "too many edges");
  expect_error("p edge 200000000 1000000000\n", "truncated");
  expect_refusal((Input){.text = "p edge 4 1\ne 1 2\ne 1 3\ne 1 4\n", .options.limits.edges = 2},
                 "input:4: too many edges");
  expect_refusal((Input){.text = "p edge 3 0\nt 1 2 3\nt 1 2 3\n", .options.limits.edges = 1},
                 "triangles are past the limit");
}

static void merges_repeats_as_asked(void **state) {
  (void)state;
  const char *text = "p edge 3 4\ne 1 2 0.1\ne 2 3 1\nc\ne 2 1 0.2\ne 2 3 1.0\n";
  expect_error(text, "input:5: the pair '1' '2' has weight 0.1 on line 2 and 0.2 on line 5; choose "
                     "with --duplicates");
  expect_reading((Input){.text = text, .options.duplicates = TF2M_DUPLICATES_MAX},
                 "3 1-2:0.2 2-3:1", NULL);
  expect_reading((Input){.text = text, .options.duplicates = TF2M_DUPLICATES_SUM},
                 "3 1-2:0.3 2-3:2", NULL);
  expect_reading((Input){.text = text, .options.duplicates = TF2M_DUPLICATES_FIRST},
                 "3 1-2:0.1 2-3:1", NULL);
  expect_reading(
      (Input){.text = text, .options.duplicates = TF2M_DUPLICATES_SUM, .options.unweighted = true},
      "3 1-2:1 2-3:1", NULL);
  expect_refusal((Input){.text = "p edge 2 2\ne 1 2 9e399\ne 1 2 9e399\n",
                         .options.duplicates = TF2M_DUPLICATES_SUM},
                 "too large to add");
}

static void applies_the_flags(void **state) {
  (void)state;
  const char *text = "p edge 2 3\ne 1 2 -2\ne 2 1 -2\ne 2 2 -3\n";
  expect_reading((Input){.text = text}, "2 1-2:-2 2-2:-3",
                 "2 negative weights are never chosen; --abs");
  expect_reading((Input){.text = text, .options.absolute = true, .options.drop_loops = true},
                 "2 1-2:2", NULL);
  expect_reading((Input){.text = "p edge 3 2\ne 1 2 1e-24\ne 2 3 1e12\n"},
                 "3 1-2:0.000000000000000000000001 2-3:1000000000000", "1 rounded down");
  expect_refusal((Input){.text = text, .options.weight_column = "w"},
                 "--weight-column is for edge lists");
}

static void reads_the_forbidden_triangles(void **state) {
  (void)state;
  expect_graph(TRIANGLE "t 3 1 2\n", TRIANGLE_READ " 1/2/3");
  expect_graph(TRIANGLE "t 1 2 3\nforbid all\n", TRIANGLE_READ);
  expect_graph(TRIANGLE "FORBID Listed\n", TRIANGLE_READ " none");
  expect_reading((Input){.text = TRIANGLE "t 1 2 3\nforbid none\n"}, TRIANGLE_READ " none",
                 "overrides");
  expect_reading((Input){.text = TRIANGLE "t 1 2 3\n", .options.forbid = FORBID_ALL}, TRIANGLE_READ,
                 NULL);
  expect_error(TRIANGLE "t 2 3 4\n",
               "input:6: not a triangle of the graph: there is no edge between '4' and '2'");
  expect_error(TRIANGLE "t 1 1 2\n", "two corners");
  expect_error(TRIANGLE "forbid some\n", "expected 'forbid all'");
  expect_error(TRIANGLE "forbid all\nforbid none\n", "contradicts");
}

static Input with_list(const char *list) {
  return (Input){.text = "a,b\nb,c d\nc d,a\nc d,e\n",
                 .options = {.forbid = FORBID_LISTED, .triangles = {"list", list, strlen(list)}}};
}

static void reads_a_list_of_triangles(void **state) {
  (void)state;
  const char *graph = "4 a-b:1 a-c d:1 b-c d:1 c d-e:1 a/b/c d";
  expect_reading(with_list("# remark\r\nb \"c d\" a\r\n"), graph, NULL);
  expect_reading(with_list("\xEF\xBB\xBF"
                           "a,b,c d"),
                 graph, NULL);
  expect_refusal(with_list("a b z\n"), "list:1: the graph has no vertex 'z'");
  expect_refusal(with_list("a b e\n"), "not a triangle");
  expect_refusal(with_list("a b\n"), "a label is missing");
  expect_refusal(with_list("a b \"c d\n"), "lacks its closing quote");
  expect_refusal(with_list("a b \"c\\q\"\n"), "unknown escape");
  expect_refusal(with_list("a b \"c\"d\n"), "text follows");
}

// Lines with a doubled blank take the general path, and must give what the tight one gives.
static char *random_file(uint64_t seed, const char *blank) {
  static const char *const WEIGHTS[] = {
      "",     " 7",     " -3", " 0",   " 12345678",        " 123456789",
      " 2.5", " 0.125", " 4.", " 1e2", " 999999999999999", "\t5\r"};
  char *text = NULL;
  size_t size = 0;
  FILE *file = open_memstream(&text, &size);
  (void)fputs("p edge 1200 400\n", file);
  for (int i = 0; i < 400; i++) {
    seed = seed * UINT64_C(6364136223846793005) + 1442695040888963407;
    (void)fprintf(file, "e%s%u %u%s\n", blank, (unsigned)(seed >> 50) % 1200 + 1,
                  (unsigned)(seed >> 40) % 30 + 1, WEIGHTS[(seed >> 30) % 12]);
  }
  assert_int_equal(fclose(file), 0);
  return text;
}

static void the_tight_path_agrees_with_the_general_one(void **state) {
  (void)state;
  for (unsigned seed = 0; seed < 64; seed++) {
    const ReadOptions options = {.duplicates =
                                     seed & 1 ? TF2M_DUPLICATES_SUM : TF2M_DUPLICATES_FIRST,
                                 .absolute = seed & 2,
                                 .drop_loops = seed & 4,
                                 .unweighted = seed % 7 == 0,
                                 .threads = 1 + seed % 3,
                                 .limits.block_bytes = 1 + seed};
    char *texts[] = {random_file(seed, " "), random_file(seed, "  ")}, *graphs[2];
    for (int i = 0; i < 2; i++) {
      Instance instance = instance_of((Input){.text = texts[i], .options = options});
      graphs[i] = describe_instance(&instance);
      instance_free(&instance);
      free(texts[i]);
    }
    assert_string_equal(graphs[0], graphs[1]);
    free(graphs[0]);
    free(graphs[1]);
  }
}

static void names_the_first_fault_among_plain_lines(void **state) {
  (void)state;
  expect_error("p edge 9 9\ne 1 2 1\ne 1 3 1\ne 1 4 1\ne 1 5 1\ne 1 10 1\ne 1 6 1\ne 0 7 1\n",
               "input:6: vertex '10'");
  expect_error("p edge 9 6\ne 1 2 1\ne 1 3 1\ne 1 4 1\ne 1 5 1\ne 4 1 2\ne 1 6 1\n",
               "1 on line 4 and 2 on line 6");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_each_kind_of_line),
      cmocka_unit_test(refuses_broken_lines),
      cmocka_unit_test(holds_the_file_to_its_count_of_edges),
      cmocka_unit_test(refuses_what_is_past_the_limits),
      cmocka_unit_test(merges_repeats_as_asked),
      cmocka_unit_test(applies_the_flags),
      cmocka_unit_test(reads_the_forbidden_triangles),
      cmocka_unit_test(reads_a_list_of_triangles),
      cmocka_unit_test(the_tight_path_agrees_with_the_general_one),
      cmocka_unit_test(names_the_first_fault_among_plain_lines),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
