// Helpers for the tests of the public library.
#include "tests/api/fixture.h"

#include <stdlib.h>
#include <string.h>

#include "api/handles.h"
#include "ref/brute_force.h"

const char SMALL_GRAPH[] = "p edge 4 5\ne 1 2 10\ne 1 3 10\ne 2 3 9.5\ne 3 4\ne 4 4 3\n";

uint64_t random_below(uint64_t *seed, uint64_t limit) {
  *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (*seed >> 33) % limit;
}

tf2m_instance *parsed(const char *text) {
  tf2m_instance *instance = NULL;
  tf2m_error error;
  if (tf2m_instance_parse(text, strlen(text), NULL, NULL, &instance, &error) != TF2M_OK)
    fail_msg("%s", error.message);
  return instance;
}

tf2m_options *with_eps(const char *eps) {
  tf2m_options *options = tf2m_options_new();
  assert_ok(tf2m_options_set_eps_decimal(options, eps, NULL));
  tf2m_options_set_threads(options, 1);
  options->step_limit = 20000000;
  return options;
}

char *instance_text(tf2m_instance *instance) {
  char *text = NULL;
  size_t size = 0;
  FILE *stream = open_memstream(&text, &size);
  assert_ok(tf2m_instance_write(instance, "tf2m", stream, NULL));
  assert_int_equal(fclose(stream), 0);
  return text;
}

char *last_certificate_text(const tf2m_instance *instance) {
  tf2m_certificate *certificate = NULL;
  assert_ok(tf2m_instance_certificate(instance, &certificate, NULL));
  char *text = NULL;
  size_t size = 0;
  FILE *stream = open_memstream(&text, &size);
  assert_ok(tf2m_certificate_write(instance, certificate, stream, NULL));
  assert_int_equal(fclose(stream), 0);
  tf2m_certificate_free(certificate);
  return text;
}

tf2m_verification *verified_text(tf2m_instance *instance, const char *certificate) {
  tf2m_certificate *read = NULL;
  tf2m_error error;
  if (tf2m_certificate_parse(instance, certificate, strlen(certificate), NULL, &read, &error) !=
      TF2M_OK)
    fail_msg("%s", error.message);
  tf2m_verification *verification = NULL;
  assert_ok(tf2m_verify(instance, read, NULL, &verification, NULL));
  tf2m_certificate_free(read);
  return verification;
}

tf2m_result *solved(tf2m_instance *instance, const tf2m_options *options) {
  tf2m_result *result = NULL;
  assert_ok(tf2m_solve(instance, options, &result, NULL));
  char *text = last_certificate_text(instance);
  tf2m_verification *verification = verified_text(instance, text);
  if (tf2m_verification_verdict(verification) != TF2M_VERIFIED)
    fail_msg("%s\n%s%s", tf2m_verification_reason(verification), instance_text(instance), text);
  const tf2m_result *checked = tf2m_verification_result(verification);
  assert_string_equal(checked->weight, result->weight);
  assert_true(tf2m_result_value(checked, TF2M_GUARANTEE) >=
              tf2m_result_value(result, TF2M_GUARANTEE));
  assert_true(tf2m_result_value(checked, TF2M_UPPER_BOUND) <=
              tf2m_result_value(result, TF2M_UPPER_BOUND));
  tf2m_verification_free(verification);
  free(text);
  return result;
}

static Wide units_of(const char *text, int32_t exponent) {
  Decimal number;
  Wide units = 0;
  bool exact = false;
  assert_int_equal(decimal_parse(text, strlen(text), &number), DECIMAL_OK);
  assert_true(decimal_to_units(number, exponent, &units, &exact) && exact);
  return units;
}

void assert_true_of_optimum(tf2m_instance *instance, const tf2m_result *result) {
  const Instance *graph = handle_graph(instance);
  Optimum optimum;
  assert_ok(ref_brute_force(paper_problem(graph), 0, &optimum, NULL));
  const Wide weight = units_of(result->weight, graph->unit_exponent);
  assert_true(weight <= optimum.weight);
  assert_true(optimum.weight <= units_of(result->upper_bound, graph->unit_exponent));
  assert_true(ratio_of(weight, optimum.weight) >= units_of(result->guarantee, -RATIO_DIGITS));
  assert_int_equal(result->outcome == TF2M_OPTIMAL, strcmp(result->guarantee, "1") == 0);
}

void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part)) fail_msg("'%s' is not in '%s'", part, text);
}
