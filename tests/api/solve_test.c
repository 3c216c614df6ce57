// Solving through the public interface: each option, and each result held to the verifier.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/api/fixture.h"

typedef struct {
  tf2m_outcome outcome;
  tf2m_proof proof;
  const char *guarantee; // NULL for any
  const char *line;      // of the certificate
} Expected;

// Edge i of a circular ladder weighs 10 + i % 7, with `suffix` after its digits.
static tf2m_instance *ladder(unsigned rungs, const char *suffix) {
  tf2m_instance *instance = NULL;
  assert_ok(tf2m_instance_from_arrays(2 * rungs, 0, NULL, NULL, &instance, NULL));
  for (unsigned i = 0; i < 3 * rungs; i++) {
    const unsigned v = i % (2 * rungs), other = i < 2 * rungs ? (v + 1) % (2 * rungs) : v + rungs;
    char weight[TF2M_TEXT_SIZE];
    (void)snprintf(weight, sizeof weight, "%u%s", 10 + i % 7, suffix);
    assert_ok(tf2m_instance_set_edge_decimal(instance, v, other, weight, NULL));
  }
  return instance;
}

static const char TOO_FINE[] = ".000000000000000000000001";

static void assert_solve(tf2m_instance *instance, const tf2m_options *options, Expected expected) {
  tf2m_result *result = solved(instance, options);
  assert_int_equal(tf2m_result_outcome(result), expected.outcome);
  assert_int_equal(tf2m_result_proof(result), expected.proof);
  if (expected.guarantee)
    assert_string_equal(tf2m_result_text(result, TF2M_GUARANTEE), expected.guarantee);
  char *certificate = last_certificate_text(instance);
  assert_contains(certificate, expected.line);
  free(certificate);
  tf2m_result_free(result);
}

static void the_defaults_solve_a_small_graph(void **state) {
  (void)state;
  tf2m_instance *instance = parsed(SMALL_GRAPH);
  tf2m_certificate *certificate = NULL;
  assert_int_equal(tf2m_instance_certificate(instance, &certificate, NULL), TF2M_BAD_ARGUMENT);
  tf2m_result *result = solved(instance, NULL);
  assert_string_equal(tf2m_result_text(result, TF2M_WEIGHT), "23");
  assert_true(tf2m_result_value(result, TF2M_GUARANTEE) >= 0.99);
  assert_int_equal(tf2m_result_stop(result), TF2M_STOP_NONE);
  assert_ok(tf2m_instance_certificate(instance, &certificate, NULL));
  tf2m_instance_free(instance);

  size_t count = 0;
  const tf2m_pair *matching = tf2m_certificate_matching(certificate, &count);
  const tf2m_pair expected[] = {{0, 1}, {0, 2}, {3, 3}};
  assert_int_equal(count, 3);
  assert_memory_equal(matching, expected, sizeof expected);
  char claim[TF2M_TEXT_SIZE];
  assert_string_equal(tf2m_certificate_claim(certificate, claim),
                      tf2m_result_text(result, TF2M_GUARANTEE));
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
}

static void a_local_proof_guarantees_what_the_theorem_says(void **state) {
  (void)state;
  for (tf2m_solver solver = TF2M_SOLVER_FAST; solver <= TF2M_SOLVER_REF; solver++) {
    tf2m_instance *instance = ladder(7, "");
    tf2m_options *options = with_eps("0.34");
    tf2m_options_set_solver(options, solver);
    tf2m_options_set_budget(options, 6);
    assert_solve(instance, options, (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, "0", "budget 6\n"});
    tf2m_options_set_budget(options, 0);
    tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
    assert_solve(instance, options,
                 (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, "0.666666", "budget 11\n"});
    assert_ok(tf2m_options_set_eps(options, 0, NULL));
    assert_solve(instance, options, (Expected){TF2M_OPTIMAL, TF2M_PROOF_LOCAL, "1", "budget 21\n"});
    tf2m_options_free(options);
    tf2m_instance_free(instance);
  }
}

static void the_paper_tries_trails_of_seven_over_eps_edges(void **state) {
  (void)state;
  tf2m_instance *instance = ladder(4, "");
  tf2m_options *options = with_eps("0.9");
  tf2m_options_set_solver(options, TF2M_SOLVER_REF);
  tf2m_options_set_paper(options, true);
  assert_solve(instance, options, (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, "0.5", "budget 7\n"});
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void scaling_is_charged_to_the_guarantee(void **state) {
  (void)state;
  tf2m_instance *instance = ladder(7, "");
  tf2m_options *options = with_eps("0.5");
  tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
  assert_ok(tf2m_options_set_scale(options, 0.1, NULL));
  assert_solve(instance, options,
               (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, "0.599999", "scale 0.1\nbudget 11\n"});

  assert_ok(tf2m_options_set_scale_decimal(options, "0.5", NULL));
  assert_solve(instance, options,
               (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, "0.5", "claim 0.5\nbudget 7\n"});
  tf2m_result *result = solved(instance, options);
  assert_contains(tf2m_result_note(result, 0), "no room");
  tf2m_result_free(result);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void rounding_is_charged_and_is_never_optimal(void **state) {
  (void)state;
  tf2m_instance *instance = ladder(7, TOO_FINE);
  assert_int_equal(tf2m_instance_rounded_count(instance), 21);
  tf2m_options *options = with_eps("0.5");
  tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
  assert_solve(instance, options, (Expected){TF2M_PROVED, TF2M_PROOF_LOCAL, NULL, "budget 11\n"});
  tf2m_options_free(options);

  options = with_eps("0");
  tf2m_result *result = solved(instance, options);
  assert_int_equal(tf2m_result_outcome(result), TF2M_STOPPED);
  assert_int_equal(tf2m_result_stop(result), TF2M_STOP_ROUNDING);
  assert_string_equal(tf2m_result_text(result, TF2M_GUARANTEE), "0.999999");
  assert_contains(tf2m_result_text(result, TF2M_WEIGHT), ".000000000000000000000014");
  assert_contains(tf2m_result_text(result, TF2M_UPPER_BOUND), ".00000000000000014");
  tf2m_result_free(result);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void a_start_is_checked_and_then_used(void **state) {
  (void)state;
  // Swapping two edges of the square for the other two gains, but costs 4.
  tf2m_instance *instance = parsed("p edge 8 8\ne 1 2 2\ne 3 4 2\ne 2 3 3\ne 1 4 3\n"
                                   "e 1 5 9\ne 2 6 9\ne 3 7 9\ne 4 8 9\n");
  const tf2m_pair edges[] = {{1, 0}, {2, 3}, {0, 4}, {1, 5}, {2, 6}, {3, 7}, {1, 2}};
  tf2m_options *options = with_eps("0");
  tf2m_options_set_solver(options, TF2M_SOLVER_REF);
  tf2m_options_set_budget(options, 3);
  tf2m_certificate *start = NULL;
  assert_ok(tf2m_certificate_from_matching(edges, 6, &start, NULL));
  tf2m_options_set_start(options, start);
  tf2m_result *result = solved(instance, options);
  assert_string_equal(tf2m_result_text(result, TF2M_WEIGHT), "40");
  tf2m_result_free(result);
  tf2m_certificate_free(start);

  assert_ok(tf2m_certificate_from_matching(edges, 7, &start, NULL));
  tf2m_options_set_start(options, start);
  tf2m_options_set_solver(options, TF2M_SOLVER_FAST);
  tf2m_error error;
  assert_int_equal(tf2m_solve(instance, options, &result, &error), TF2M_MISMATCH);
  assert_contains(error.message, "vertex 2 is overloaded");
  tf2m_certificate_free(start);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static bool cancel(void *context, const tf2m_progress *progress) {
  *(tf2m_progress *)context = *progress;
  return false;
}

static void a_callback_or_a_time_limit_stops_with_what_is_proved(void **state) {
  (void)state;
  for (int by_callback = 0; by_callback < 2; by_callback++) {
    tf2m_instance *instance = ladder(3000, "");
    tf2m_options *options = with_eps("0");
    tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
    tf2m_progress seen = {.upper_bound = -1};
    if (by_callback)
      tf2m_options_set_callback(options, cancel, &seen);
    else
      assert_ok(tf2m_options_set_time_limit(options, 1e-12, NULL));
    tf2m_result *result = solved(instance, options);
    assert_int_equal(tf2m_result_outcome(result), TF2M_STOPPED);
    assert_int_equal(tf2m_result_stop(result),
                     by_callback ? TF2M_STOP_CANCELLED : TF2M_STOP_TIME_LIMIT);
    if (by_callback) assert_true(fabs((1 - seen.gap) * seen.upper_bound - seen.weight) < 1e-6);
    tf2m_result_free(result);
    tf2m_options_free(options);
    tf2m_instance_free(instance);
  }
}

typedef struct {
  size_t rounds, polls;
  tf2m_progress last_end;
} Log;

static bool keep_log(void *context, const tf2m_progress *progress) {
  Log *log = context;
  if (!progress->done) assert_int_equal(progress->rows, log->last_end.rows);
  log->polls += !progress->done;
  log->rounds += progress->done && strncmp(progress->done, "round ", 6) == 0;
  if (progress->done) log->last_end = *progress;
  return true;
}

static void the_callback_hears_of_each_round(void **state) {
  (void)state;
  tf2m_instance *instance = ladder(300, "");
  tf2m_options *options = with_eps("0");
  Log log = {0};
  tf2m_options_set_callback(options, keep_log, &log);
  tf2m_result *result = solved(instance, options);
  size_t index = 0;
  while (strcmp(tf2m_result_statistic(result, index)->name, "rounds") != 0) index++;
  assert_true(log.polls > 0 && log.rounds > 0 && log.last_end.rows > 0);
  assert_int_equal(log.rounds, tf2m_result_statistic(result, index)->value);
  assert_true(log.last_end.weight == tf2m_result_value(result, TF2M_WEIGHT));
  tf2m_result_free(result);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void bad_options_are_refused(void **state) {
  (void)state;
  tf2m_instance *instance = parsed(SMALL_GRAPH);
  tf2m_options *options = tf2m_options_new();
  tf2m_result *result = NULL;
  assert_int_equal(tf2m_options_set_eps(options, NAN, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_eps(options, 1.5, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_eps_decimal(options, "-1e-30", NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_eps_decimal(options, "1%", NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_scale(options, 1, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_scale_decimal(options, "0", NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_options_set_time_limit(options, -1, NULL), TF2M_BAD_ARGUMENT);
  tf2m_options_set_paper(options, true);
  assert_int_equal(tf2m_solve(instance, options, &result, NULL), TF2M_BAD_ARGUMENT);
  tf2m_options_set_paper(options, false);
  tf2m_options_set_proof(options, TF2M_PROOF_DUAL);
  tf2m_options_set_budget(options, 7);
  assert_int_equal(tf2m_solve(instance, options, &result, NULL), TF2M_BAD_ARGUMENT);
  tf2m_options_set_budget(options, 0);
  tf2m_options_set_solver(options, TF2M_SOLVER_REF);
  assert_int_equal(tf2m_solve(instance, options, &result, NULL), TF2M_BAD_ARGUMENT);
  assert_null(result);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static tf2m_instance *random_instance(uint64_t *seed, bool is_rounded) {
  static const char *const weights[] = {"1", "1", "2", "3", "7", "100", "0", "-2", "2.5", "9e15"};
  tf2m_instance *instance = NULL;
  const size_t vertices = 1 + random_below(seed, 8);
  assert_ok(tf2m_instance_from_arrays(vertices, 0, NULL, NULL, &instance, NULL));
  for (uint64_t left = random_below(seed, 16); left > 0; left--) {
    const tf2m_vertex u = (tf2m_vertex)random_below(seed, vertices);
    const tf2m_vertex v = (tf2m_vertex)random_below(seed, vertices);
    const char *weight = is_rounded && left < 3 ? "1.00000000000000000000001"
                                                : weights[random_below(seed, COUNT_OF(weights))];
    assert_ok(tf2m_instance_set_edge_decimal(instance, u, v, weight, NULL));
  }
  return instance;
}

static void any_mix_of_options_keeps_its_promise(void **state) {
  (void)state;
  static const char *const fractions[] = {"0", "0.0000001", "0.01", "0.25", "0.4", "0.5", "1"};
  for (uint64_t round = 0; round < 1500; round++) {
    uint64_t seed = round;
    const bool is_rounded = round % 4 == 0, is_ref = random_below(&seed, 3) == 0;
    tf2m_instance *instance = random_instance(&seed, is_rounded);
    const char *eps = fractions[random_below(&seed, COUNT_OF(fractions))];
    tf2m_options *options = with_eps(eps);
    tf2m_options_set_solver(options, is_ref ? TF2M_SOLVER_REF : TF2M_SOLVER_FAST);
    if (random_below(&seed, 2)) tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
    if (random_below(&seed, 2))
      assert_ok(tf2m_options_set_scale_decimal(options, fractions[1 + round % 5], NULL));
    tf2m_result *result = solved(instance, options);
    if (!is_rounded) assert_true_of_optimum(instance, result);
    if (is_rounded && strcmp(eps, "0") == 0 && tf2m_result_outcome(result) == TF2M_STOPPED)
      assert_int_equal(tf2m_result_stop(result), TF2M_STOP_ROUNDING);
    else
      assert_true(tf2m_result_outcome(result) != TF2M_STOPPED &&
                  tf2m_result_value(result, TF2M_GUARANTEE) + strtod(eps, NULL) > 1 - 1e-15);
    tf2m_result_free(result);
    tf2m_options_free(options);
    tf2m_instance_free(instance);
  }
}

static double statistic(const tf2m_result *result, const char *name) {
  const tf2m_statistic *entry = NULL;
  for (size_t i = 0; (entry = tf2m_result_statistic(result, i)) && strcmp(entry->name, name) != 0;)
    i++;
  return entry ? entry->value : NAN;
}

static void statistics_belong_to_one_solve(void **state) {
  (void)state;
  tf2m_instance *instance = ladder(500, "");
  tf2m_result *cold = solved(instance, NULL);
  assert_ok(tf2m_instance_set_edge(instance, 0, 7, 30, NULL));
  tf2m_result *warm = solved(instance, NULL);
  assert_true(statistic(cold, "sweeps") > 0 && statistic(cold, "setup_steps") > 0);
  assert_true(statistic(cold, "repair_steps") == 0 && statistic(warm, "repair_steps") > 0);
  assert_true(statistic(warm, "steps") < statistic(cold, "steps") / 10);
  tf2m_result_free(cold);
  tf2m_result_free(warm);
  tf2m_instance_free(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_defaults_solve_a_small_graph),
      cmocka_unit_test(a_local_proof_guarantees_what_the_theorem_says),
      cmocka_unit_test(the_paper_tries_trails_of_seven_over_eps_edges),
      cmocka_unit_test(scaling_is_charged_to_the_guarantee),
      cmocka_unit_test(rounding_is_charged_and_is_never_optimal),
      cmocka_unit_test(a_start_is_checked_and_then_used),
      cmocka_unit_test(a_callback_or_a_time_limit_stops_with_what_is_proved),
      cmocka_unit_test(statistics_belong_to_one_solve),
      cmocka_unit_test(the_callback_hears_of_each_round),
      cmocka_unit_test(bad_options_are_refused),
      cmocka_unit_test(any_mix_of_options_keeps_its_promise),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
