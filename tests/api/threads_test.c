// Separate instances work from separate threads, which share their options.
#include <pthread.h>
#include <stdlib.h>

#include "tests/api/fixture.h"

enum { JOBS = 4, VERTICES = 400, EDITS = 20 };

// cmocka's assertions may not leave the main thread, so a job keeps its status and its text.
typedef struct {
  const tf2m_options *options;
  uint64_t seed;
  tf2m_status status;
  char *text;
  size_t size;
} Job;

static tf2m_status edit_and_solve(Job *job, tf2m_instance *instance, int edits, FILE *out) {
  tf2m_status status = TF2M_OK;
  for (int i = 0; i < edits && status == TF2M_OK; i++) {
    const tf2m_vertex u = (tf2m_vertex)random_below(&job->seed, VERTICES);
    const tf2m_vertex v = (u + (tf2m_vertex)random_below(&job->seed, 8)) % VERTICES;
    status = tf2m_instance_set_edge(instance, u, v, (int64_t)random_below(&job->seed, 1000), NULL);
  }
  tf2m_result *result = NULL;
  tf2m_certificate *certificate = NULL;
  tf2m_verification *verification = NULL;
  if (status == TF2M_OK) status = tf2m_solve(instance, job->options, &result, NULL);
  if (status == TF2M_OK) status = tf2m_instance_certificate(instance, &certificate, NULL);
  if (status == TF2M_OK) status = tf2m_certificate_write(instance, certificate, out, NULL);
  if (status == TF2M_OK) status = tf2m_verify(instance, certificate, NULL, &verification, NULL);
  if (status == TF2M_OK && tf2m_verification_verdict(verification) != TF2M_VERIFIED)
    status = TF2M_MISMATCH;
  tf2m_verification_free(verification);
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
  return status;
}

static void *work(void *argument) {
  static const char graph[] = "p edge 400 1\ne 1 2\n";
  Job *job = argument;
  FILE *out = open_memstream(&job->text, &job->size);
  tf2m_instance *instance = NULL;
  job->status = tf2m_instance_parse(graph, sizeof graph - 1, NULL, NULL, &instance, NULL);
  for (int round = 0; round <= EDITS && job->status == TF2M_OK; round++)
    job->status = edit_and_solve(job, instance, round == 0 ? 4 * VERTICES : 1, out);
  tf2m_instance_free(instance);
  (void)fclose(out);
  return NULL;
}

static void threads_give_the_bytes_of_one_job_at_a_time(void **state) {
  (void)state;
  tf2m_options *options = with_eps("0.02");
  tf2m_options_set_threads(options, 2);
  Job together[JOBS];
  pthread_t threads[JOBS];
  for (uint64_t i = 0; i < JOBS; i++) {
    together[i] = (Job){.options = options, .seed = i};
    assert_int_equal(pthread_create(&threads[i], NULL, work, &together[i]), 0);
  }
  for (uint64_t i = 0; i < JOBS; i++) assert_int_equal(pthread_join(threads[i], NULL), 0);
  for (uint64_t i = 0; i < JOBS; i++) {
    Job alone = {.options = options, .seed = i};
    work(&alone);
    assert_ok(alone.status);
    assert_ok(together[i].status);
    assert_string_equal(together[i].text, alone.text);
    free(alone.text);
    free(together[i].text);
  }
  tf2m_options_free(options);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(threads_give_the_bytes_of_one_job_at_a_time)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
