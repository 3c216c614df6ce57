// The target "readings": its lists of doubtful files, and known graphs under the reading flags.
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "fuzz/checks/files/parser.h"
#include "fuzz/checks/output/stage.h"
#include "fuzz/mutator/mutator.h"

#include <cmocka.h>

static Findings run_readings(const void *bytes, size_t size) {
  return target_run(target_find("readings"), bytes, size);
}

static void expect_pass(const void *bytes, size_t size) {
  const Findings findings = run_readings(bytes, size);
  if (findings.failed) failure_print(stderr, &findings.failure);
  assert_int_equal(findings.verdicts[CHECK_PARSER], VERDICT_PASSED);
}

// A list with another opening would be taken for the bytes of a graph, and pass unread.
static void each_doubtful_file_is_read_as_stated(void **state) {
  (void)state;
  glob_t found;
  assert_int_equal(glob("corpus/readings/*.txt", 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const Bytes list = file_text(found.gl_pathv[i]);
    if (!is_list_of_readings(list.data, list.size)) fail_msg("%s is no list", found.gl_pathv[i]);
    expect_pass(list.data, list.size);
    free(list.data);
  }
  globfree(&found);
}

static bool is_accepted(const char *statement) {
  char *list = format_text("# Doubtful files\n\ncase A path.\n| a b 3\n| b c 1\n%s\n", statement);
  const bool is_failed = run_readings(list, strlen(list)).failed;
  free(list);
  return !is_failed;
}

static void a_false_or_malformed_statement_fails(void **state) {
  (void)state;
  static const char *const WRONG[] = {"graph 4; a-b 3; b-c",
                                      "graph 3; a-b 3",
                                      "graph 3; a-b 3; b-c; a-c",
                                      "graph 3; a-b 3; a-c",
                                      "graph 3; a-b 30; b-c",
                                      "graph 3; a-b; b-c",
                                      "graph 3; a-b 3; b-c\nnote absent",
                                      "graph 3; a-b 3; b-c\nnoet absent",
                                      "graph 3; a-b 3; b-c\nrefused two weights",
                                      "graph 3; a-b 3; b-c\ngraph 0",
                                      "graph 3; a-b 3; b-c\nflags --unweighted",
                                      "refused a",
                                      "| a b 4\nrefused another cause",
                                      ""};
  assert_true(is_accepted("graph 3; c-b; a-b 3"));
  assert_true(is_accepted("| a b 4\nrefused --duplicates"));
  for (size_t i = 0; i < COUNT_OF(WRONG); i++)
    if (is_accepted(WRONG[i])) fail_msg("it accepts: %s", WRONG[i]);
}

// The first input is the number of a batch, as older databases hold them.
static void known_graphs_are_read_as_the_flags_say(void **state) {
  (void)state;
  uint8_t bytes[MAX_INPUT_SIZE] = "0";
  size_t size = 1;
  for (uint64_t seed = 0; seed < 5000; seed++) {
    expect_pass(bytes, size);
    size = mutate_input(target_find("readings"), bytes, size, sizeof bytes, seed);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_doubtful_file_is_read_as_stated),
                                     cmocka_unit_test(a_false_or_malformed_statement_fails),
                                     cmocka_unit_test(known_graphs_are_read_as_the_flags_say)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
