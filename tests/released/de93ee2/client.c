// A program that is compiled with a release's tf2m.h. It reads every struct that the library fills.
#include <tf2m.h>

static bool stop_at_once(void *was_called, const tf2m_progress *progress) {
  *(bool *)was_called = progress->seconds >= 0 && progress->gap <= 1;
  return false;
}

static void solve_and_verify(tf2m_instance *graph, const tf2m_options *options) {
  tf2m_result *result;
  tf2m_certificate *certificate;
  tf2m_verification *verification;
  tf2m_solve(graph, options, &result, NULL);
  tf2m_instance_certificate(graph, &certificate, NULL);
  tf2m_verify(graph, certificate, NULL, &verification, NULL);
  printf("outcome %d, weight %s, verdict %d\n", tf2m_result_outcome(result),
         tf2m_result_text(result, TF2M_WEIGHT), tf2m_verification_verdict(verification));
}

static void explain_and_cover(tf2m_instance *graph) {
  tf2m_certificate *light, *heavy;
  tf2m_explanation *explanation;
  tf2m_certificate_from_matching((tf2m_pair[]){{0, 1}, {0, 2}}, 2, &light, NULL);
  tf2m_certificate_from_matching((tf2m_pair[]){{0, 1}, {1, 2}, {2, 3}}, 3, &heavy, NULL);
  tf2m_explain(graph, light, heavy, NULL, &explanation, NULL);
  const tf2m_trail *trail = tf2m_explanation_trail(explanation);
  const tf2m_case *first = tf2m_explanation_case(explanation, 0);
  printf("trail %zu, gain %s of %s, case %s %d\n", trail->length, trail->gain, trail->weight_b,
         first->name, first->effect);
  tf2m_bound *bound;
  tf2m_cover(graph, NULL, &bound, NULL);
  const tf2m_bound_facts *facts = tf2m_bound_get(bound);
  printf("cover %zu, bound %s, distances %d\n", facts->cover_count, facts->lower_bound,
         facts->distances);
}

int main(void) {
  tf2m_instance *graph, *missing;
  tf2m_error error;
  tf2m_instance_from_arrays(4, 5, (tf2m_pair[]){{0, 1}, {1, 2}, {0, 2}, {2, 3}, {0, 3}},
                            (int64_t[]){9, 8, 7, 2, 1}, &graph, NULL);
  tf2m_options *options = tf2m_options_new();
  tf2m_options_set_eps(options, 0, NULL);
  solve_and_verify(graph, options);
  explain_and_cover(graph);
  tf2m_instance_set_forbidden(graph, 0, 1, 2, false, NULL);
  solve_and_verify(graph, options);
  bool was_called = false;
  tf2m_options_set_callback(options, stop_at_once, &was_called);
  tf2m_result *result;
  tf2m_instance_reset(graph);
  tf2m_solve(graph, options, &result, NULL);
  printf("called %d, stop %d\n", was_called, tf2m_result_stop(result));
  const tf2m_status status = tf2m_instance_read("missing", NULL, &missing, &error);
  printf("status %d, %s\n", status, error.message);
  return 0;
}
