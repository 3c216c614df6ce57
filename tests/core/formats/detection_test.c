// Detection against the METIS reader, on every tiny file whose lines would also do as an edge list.
#include <stdio.h>
#include <string.h>

#include "tests/support/arrays.h"
#include "tests/support/reading.h"

static const char *const SIZES[] = {"2 1", "2 2", "3 1", "3 2"};

// Returns whether the file was refused as ambiguous.
static bool check_file(const char *text) {
  const Source source = {"file", text, strlen(text)};
  ReadOptions options = {.duplicates = TF2M_DUPLICATES_MAX, .threads = 1};
  Instance detected = {0}, metis = {0};
  Error error = {{0}};
  const bool is_ambiguous = read_instance(source, &options, &detected, &error) != TF2M_OK &&
                            strstr(error.message, "could be METIS");
  options.format = FORMAT_METIS;
  const bool is_metis = read_instance(source, &options, &metis, NULL) == TF2M_OK;
  if (is_ambiguous && !is_metis) fail_msg("no METIS, yet refused:\n%s", text);
  if (is_metis && !metis.loop_count && !is_ambiguous) fail_msg("METIS, yet not refused:\n%s", text);
  instance_free(&detected);
  instance_free(&metis);
  return is_ambiguous;
}

// Returns how many of the files with this fmt and three of the lines were ambiguous.
static size_t check_files(const char *fmt, const char *const *lines, size_t count) {
  size_t ambiguous = 0;
  for (size_t size = 0; size < COUNT_OF(SIZES); size++)
    for (size_t i = 0; i < count * count * count; i++) {
      char text[64];
      (void)snprintf(text, sizeof text, "%s%s\n%s\n%s\n%s\n", SIZES[size], fmt, lines[i % count],
                     lines[i / count % count], lines[i / count / count]);
      ambiguous += check_file(text);
    }
  return ambiguous;
}

static void two_columns_need_a_format_only_if_they_are_metis(void **state) {
  (void)state;
  static const char *const LINES[] = {"", "1 1", "1 2", "1 3", "2 2", "2 3"};
  assert_true(check_files("", LINES, COUNT_OF(LINES)) > 0);
}

static void three_columns_need_a_format_only_if_they_are_metis(void **state) {
  (void)state;
  static const char *const FMTS[] = {" 1", " 10", " 11", " 110", " 111"};
  static const char *const LINES[] = {"",      "1 1 1", "1 1 2", "1 2 1", "1 2 2",
                                      "2 1 2", "1 3 1", "a 1 1", "1 1 a"};
  size_t ambiguous = 0;
  for (size_t i = 0; i < COUNT_OF(FMTS); i++)
    ambiguous += check_files(FMTS[i], LINES, COUNT_OF(LINES));
  assert_true(ambiguous > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_columns_need_a_format_only_if_they_are_metis),
      cmocka_unit_test(three_columns_need_a_format_only_if_they_are_metis),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
