// Fuzz cases: their two forms, the mutator that makes them, and the line that reports a failure.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/case/render.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/mutator/mutator.h"

#include <cmocka.h>

enum { ROUNDS = 300 };

static Buffer text_of_case(const Case *c) {
  Buffer text = {0};
  FILE *out = buffer_open(&text);
  case_write_text(c, out);
  assert_int_equal(fclose(out), 0);
  return text;
}

static void assert_decodes_to(const void *bytes, size_t size, const char *expected) {
  Case c = case_decode(bytes, size);
  const Buffer text = text_of_case(&c);
  assert_string_equal(text.bytes, expected);
  free(text.bytes);
  case_free(&c);
}

// Both forms give the case back, and the library reads the text as the same graph.
static void assert_forms_agree(const Case *c) {
  const Buffer text = text_of_case(c);
  uint8_t bytes[MAX_INPUT_SIZE];
  assert_decodes_to(bytes, case_encode(c, bytes, sizeof bytes), text.bytes);
  assert_decodes_to(text.bytes, text.size, text.bytes);
  Instance built = case_to_instance(c);
  Instance read = {0};
  const Source source = {"case.tf2m", text.bytes, text.size};
  assert_int_equal(read_instance(source, &(ReadOptions){.threads = 1}, &read, NULL), TF2M_OK);
  assert_true(same_instance(&built, &read, true));
  instance_free(&built);
  instance_free(&read);
  free(text.bytes);
}

static void mutated_cases_survive_both_forms(void **state) {
  (void)state;
  Random random = {1};
  Case c = {0};
  for (int round = 0; round < ROUNDS; round++) {
    mutate_case(&c, ALL_CHECKS, &random);
    assert_forms_agree(&c);
  }
  case_free(&c);
}

static void any_bytes_are_a_case(void **state) {
  (void)state;
  Random random = {2};
  for (int round = 0; round < ROUNDS; round++) {
    uint8_t bytes[200];
    for (size_t i = 0; i < sizeof bytes; i++)
      bytes[i] = (uint8_t)random_below(&random, round % 2 ? 256 : 12);
    Case c = case_decode(bytes, random_below(&random, sizeof bytes));
    assert_forms_agree(&c);
    case_free(&c);
  }
}

static void normalizing_drops_what_is_not_valid(void **state) {
  (void)state;
  static const char GIVEN[] = "p edge 4 0\ne 2 1 5\ne 1 2 6\ne 1 3 1\ne 2 3 1\ne 3 3 1\ne 1 5 1\n"
                              "t 3 2 1\nt 1 2 4\nforbid listed\n"
                              "c start 1 2\nc start 1 3\nc start 2 3\nc start 3 3\n"
                              "c edit remove 1 5\nc edit vertex\nc edit set 1 5 2\n";
  assert_decodes_to(GIVEN, strlen(GIVEN),
                    "p edge 4 4\ne 1 2 5\ne 1 3 1\ne 2 3 1\ne 3 3 1\nt 1 2 3\nforbid listed\n"
                    "c start 1 2\nc start 1 3\nc edit vertex\nc edit set 1 5 2\n");
}

static void the_mutator_makes_what_ref_can_judge(void **state) {
  (void)state;
  Random random = {3};
  Case c = {0};
  Tally tally = {0};
  for (int round = 0; round < ROUNDS; round++) {
    mutate_case(&c, SOLVER_CHECKS, &random);
    const Findings findings = check_case(&c, SOLVER_CHECKS);
    assert_false(findings.failed);
    tally_add(&tally, &findings);
  }
  case_free(&c);
  assert_true(tally.judged_by_ref >= ROUNDS * 9 / 10);
}

static void a_weight_beside_an_extreme_one_stays_in_range(void **state) {
  (void)state;
  Random random = {1};
  for (int is_negative = 0; is_negative < 2; is_negative++) {
    Case c = {.vertex_count = 1};
    case_add_edge(&c, (CaseEdge){0, 0, is_negative ? -MAX_WEIGHT : MAX_WEIGHT, false});
    for (int i = 0; i < 200; i++)
      assert_true(choose_weight(&(Mutation){&c, &random}) >= -MAX_WEIGHT);
    case_free(&c);
  }
}

static void a_failure_is_read_back_from_its_line(void **state) {
  (void)state;
  const CheckFailure failure = {
      CHECK_SAME_MOVE, "fast_find_trail", "it: fails", {0, 4, 0}, 3, true, {{0, 4}, {2, 2}}, 2};
  char line[FAILURE_LINE_SIZE];
  failure_format(&failure, line);
  assert_string_equal(
      line, "tf2m-fuzz: check \"same move\" failed in fast_find_trail: it: fails [trail 1 5 1]"
            " [matching 1-5 3-3]");
  CheckFailure parsed;
  assert_true(failure_parse(line, &parsed));
  char again[FAILURE_LINE_SIZE];
  failure_format(&parsed, again);
  assert_string_equal(again, line);
  assert_string_equal(parsed.reason, "it: fails");
  assert_false(failure_parse("tf2m-fuzz: check \"other\" failed in x: y", &parsed));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mutated_cases_survive_both_forms),
      cmocka_unit_test(any_bytes_are_a_case),
      cmocka_unit_test(normalizing_drops_what_is_not_valid),
      cmocka_unit_test(the_mutator_makes_what_ref_can_judge),
      cmocka_unit_test(a_weight_beside_an_extreme_one_stays_in_range),
      cmocka_unit_test(a_failure_is_read_back_from_its_line)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
