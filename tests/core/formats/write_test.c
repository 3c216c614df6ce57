// The writers: what they write, and that it reads back.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/reading.h"

static char *written(const Instance *instance, OutputFormat format) {
  char *text = NULL;
  size_t size = 0;
  FILE *file = open_memstream(&text, &size);
  assert_int_equal(write_instance(file, instance, format, NULL, NULL), TF2M_OK);
  assert_int_equal(fclose(file), 0);
  return text;
}

static void expect_written(const char *text, OutputFormat format, const char *expected) {
  Instance instance = instance_of((Input){.text = text});
  char *output = written(&instance, format);
  assert_string_equal(output, expected);
  free(output);
  instance_free(&instance);
}

static void expect_round_trip(const Instance *instance, OutputFormat format) {
  char *text = written(instance, format);
  Instance copy = instance_of((Input){.text = text});
  char *before = describe_instance(instance), *after = describe_instance(&copy);
  assert_string_equal(after, before);
  assert_int_equal(copy.rounded_count, instance->rounded_count);
  free(text);
  free(before);
  free(after);
  instance_free(&copy);
}

static void labels_weights_and_lone_vertices_survive(void **state) {
  (void)state;
  Instance instance = instance_of(
      (Input){.text = "from,to,weight\n=1+1,\"a,\"\"b\"\"\",0.1\n\"#x\",\" \\n\",1e-24\n"
                      "\"l1\nl2\r\",''@é,1e12\n-5,-,-1e300\n'q,\"\t\",1."
                      "000000000000000000000000000000000000009\n"
                      "source,target,-0.999999999999999999999999999999999999991\nalone,,\n"});
  assert_int_equal(instance.vertex_count, 13);
  for (OutputFormat format = OUTPUT_TF2M; format <= OUTPUT_MTX; format++)
    expect_round_trip(&instance, format);
  instance_free(&instance);
}

static void writes_each_format(void **state) {
  (void)state;
  const char *text = "=a,b,1.5\nb,b,2\nb,\"c\"\"&\",-1\n";
  expect_written(
      text, OUTPUT_TF2M,
      "p edge 3 3\nc tf2m label 1 \"=a\"\nc tf2m label 2 \"b\"\nc tf2m label 3 \"c\\\"&\"\n"
      "e 1 2 1.5\ne 2 2 2\ne 2 3 -1\nforbid all\n");
  expect_written(text, OUTPUT_CSV, "source,target,weight\n\"'=a\",b,1.5\nb,b,2\nb,\"c\"\"&\",-1\n");
  expect_written("p edge 3 1\ne 1 2 5\n", OUTPUT_MTX,
                 "%%MatrixMarket matrix coordinate integer symmetric\n3 3 1\n2 1 5\n");
  expect_written("\"c\"\"&\",\\N,2\n", OUTPUT_DOT,
                 "graph tf2m {\n  1 [label=\"c\\\"&amp;\"];\n  2 [label=\"\\\\N\"];\n  1 -- 2 "
                 "[label=\"2\"];\n}\n");
  expect_written("p edge 3 3\ne 1 2 1.5\ne 2 2 2\ne 2 3 -1\n", OUTPUT_LP,
                 "\\ xU_V is 1 if the edge between vertices U and V is in the matching.\n"
                 "Maximize\n weight:  + 1.5 x1_2\n  + 2 x2_2\nSubject To\n v1:  + x1_2\n  <= 2\n"
                 " v2:  + x1_2\n  + 2 x2_2\n  <= 2\nBinary\n x1_2\n x2_2\nEnd\n");
}

static void exceptions_become_a_list_of_real_triangles(void **state) {
  (void)state;
  Instance instance =
      instance_of((Input){.text = "p edge 5 6\ne 1 2\ne 1 3\ne 1 4\ne 2 3\ne 2 4\ne 3 4\n"});
  assert_int_equal(forbidden_set(&instance.forbidden, 0, 1, 3, false), TF2M_OK);
  char *text = written(&instance, OUTPUT_TF2M);
  assert_non_null(strstr(text, "forbid listed\nt 1 2 3\nt 1 3 4\nt 2 3 4\ne"));
  free(text);
  forbidden_free(&instance.forbidden);
  assert_int_equal(forbidden_set(&instance.forbidden, 0, 1, 4, true), TF2M_OK);
  assert_int_equal(forbidden_set(&instance.forbidden, 0, 1, 2, true), TF2M_OK);
  text = written(&instance, OUTPUT_TF2M);
  assert_non_null(strstr(text, "forbid listed\nt 1 2 3\ne"));
  free(text);
  expect_round_trip(&instance, OUTPUT_TF2M);
  instance_free(&instance);
}

static void count_note(void *context, const char *note) {
  *(int *)context += strstr(note, "forbidden") != NULL;
}

static void says_what_is_lost_and_what_fails(void **state) {
  (void)state;
  Instance instance = instance_of((Input){.text = "p edge 2 1\ne 1 2\nforbid none\n"});
  for (OutputFormat format = OUTPUT_TF2M; format <= OUTPUT_LP; format++) {
    FILE *full = fopen("/dev/full", "w");
    int notes = 0;
    Error error;
    assert_non_null(full);
    assert_int_equal(write_instance(full, &instance, format, &(Notes){count_note, &notes}, &error),
                     TF2M_IO_ERROR);
    assert_int_equal(errno, ENOSPC);
    assert_int_equal(notes, format != OUTPUT_TF2M && format != OUTPUT_LP);
    (void)fclose(full);
  }
  instance_free(&instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(labels_weights_and_lone_vertices_survive),
      cmocka_unit_test(writes_each_format),
      cmocka_unit_test(exceptions_become_a_list_of_real_triangles),
      cmocka_unit_test(says_what_is_lost_and_what_fails),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
