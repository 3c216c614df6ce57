// Fuzz cases: their two forms, the mutator that makes them, and the line that reports a failure.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/case/recipe.h"
#include "fuzz/case/render.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/mutator/mutator.h"

#include <cmocka.h>

enum { ROUNDS = 300 };

static Bytes text_of_case(const Case *c) {
  Bytes text = {0};
  FILE *out = capture_open(&text);
  case_write_text(c, 0, out);
  assert_int_equal(fclose(out), 0);
  return text;
}

static void assert_decodes_to(const void *bytes, size_t size, const char *expected) {
  Case c = case_decode(bytes, size);
  const Bytes text = text_of_case(&c);
  assert_string_equal(text.data, expected);
  free(text.data);
  case_free(&c);
}

// Both forms give the case back, and the library reads the text as the same graph.
static void assert_forms_agree(const Case *c) {
  const Bytes text = text_of_case(c);
  uint8_t bytes[MAX_INPUT_SIZE];
  assert_decodes_to(bytes, case_encode(c, bytes, sizeof bytes), text.data);
  assert_decodes_to(text.data, text.size, text.data);
  Case as_listed = *c; // some seeds turn the list of triangles round
  as_listed.options[OPTION_SEED] = 0;
  Instance built = case_to_instance(&as_listed);
  Instance read = {0};
  const Source source = {"case.tf2m", text.data, text.size};
  assert_int_equal(read_instance(source, &(ReadOptions){.threads = 1}, &read, NULL), TF2M_OK);
  assert_true(same_instance(&built, &read, true));
  instance_free(&built);
  instance_free(&read);
  free(text.data);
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

static void recipes_survive_both_forms_and_expand_to_valid_graphs(void **state) {
  (void)state;
  Random random = {4};
  Case c = {0};
  for (int round = 0; round < ROUNDS; round++) {
    mutate_recipe(&c, 1U << CHECK_EDITS, &random);
    assert_forms_agree(&c);
    Expansion expansion = recipe_expand(&c);
    Case normalized = case_copy(&expansion.graph);
    case_normalize(&normalized);
    assert_int_equal(normalized.vertex_count, c.recipe[RECIPE_VERTICES]);
    assert_true(case_equals(&normalized, &expansion.graph));
    assert_true(
        case_allows(&normalized, expansion.planted.matching, expansion.planted.matching_count));
    case_free(&normalized);
    expansion_free(&expansion);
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

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mutated_cases_survive_both_forms),
      cmocka_unit_test(any_bytes_are_a_case),
      cmocka_unit_test(recipes_survive_both_forms_and_expand_to_valid_graphs),
      cmocka_unit_test(normalizing_drops_what_is_not_valid),
      cmocka_unit_test(the_mutator_makes_what_ref_can_judge),
      cmocka_unit_test(a_weight_beside_an_extreme_one_stays_in_range)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
