// Fails the Nth allocation of each story, for every N. The call that meets it must return
// TF2M_NO_MEMORY or do without, succeed when it is made again on the same handles, and leak
// nothing. The linker sends the allocator's calls here: see tests/api/api.mk.
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "tests/api/fixture.h"

#include "api/handles.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
char *__wrap_strdup(const char *text);
void __wrap_free(void *block);

static atomic_long allocations, failing_allocation, live_blocks;
static long refusals; // calls that returned TF2M_NO_MEMORY
static tf2m_error error;

static bool is_refused(void) { return ++allocations == failing_allocation; }

static void *counted(void *block) {
  live_blocks += block != NULL;
  return block;
}

void *__wrap_malloc(size_t size) { return is_refused() ? NULL : counted(__real_malloc(size)); }

void *__wrap_calloc(size_t count, size_t size) {
  return is_refused() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  if (!block) return __wrap_malloc(size);
  return is_refused() ? NULL : __real_realloc(block, size);
}

char *__wrap_strdup(const char *text) {
  char *copy = __wrap_malloc(strlen(text) + 1);
  return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

void __wrap_free(void *block) {
  live_blocks -= block != NULL;
  __real_free(block);
}

// Only one allocation fails in a story, so at most one call may.
static bool must_retry(tf2m_status status) {
  if (status == TF2M_OK) return false;
  assert_int_equal(status, TF2M_NO_MEMORY);
  assert_true(allocations >= failing_allocation && failing_allocation > 0);
  failing_allocation = -1;
  refusals++;
  return true;
}

#define RETRY(call)                                                                                \
  while (must_retry(call)) {                                                                       \
    assert_string_equal(error.message, "out of memory");                                           \
    error.message[0] = '\0';                                                                       \
  }

static tf2m_options *new_options(const char *eps) {
  tf2m_options *options = NULL;
  while (must_retry((options = tf2m_options_new()) ? TF2M_OK : TF2M_NO_MEMORY)) continue;
  assert_ok(tf2m_options_set_eps_decimal(options, eps, NULL));
  tf2m_options_set_threads(options, 1);
  return options;
}

static tf2m_instance *new_instance(const char *text) {
  tf2m_instance *instance = NULL;
  RETRY(tf2m_instance_parse(text, strlen(text), NULL, NULL, &instance, &error));
  return instance;
}

static void verify_text(tf2m_instance *instance, const char *text, tf2m_verdict verdict) {
  tf2m_certificate *certificate = NULL;
  tf2m_verification *verification = NULL;
  RETRY(tf2m_certificate_parse(instance, text, strlen(text), NULL, &certificate, &error));
  RETRY(tf2m_verify(instance, certificate, NULL, &verification, &error));
  assert_int_equal(tf2m_verification_verdict(verification), verdict);
  tf2m_verification_free(verification);
  tf2m_certificate_free(certificate);
}

// `weight` may be NULL, for any.
static void solve_and_verify(tf2m_instance *instance, const tf2m_options *options,
                             const char *weight) {
  tf2m_result *result = NULL;
  tf2m_certificate *certificate = NULL;
  RETRY(tf2m_solve(instance, options, &result, &error));
  assert_int_not_equal(tf2m_result_outcome(result), TF2M_STOPPED);
  if (weight) assert_string_equal(tf2m_result_text(result, TF2M_WEIGHT), weight);
  RETRY(tf2m_instance_certificate(instance, &certificate, &error));
  static char text[1 << 16];
  FILE *stream = fmemopen(text, sizeof text, "w");
  RETRY(tf2m_certificate_write(instance, certificate, stream, &error));
  assert_int_equal(fclose(stream), 0);
  verify_text(instance, text, TF2M_VERIFIED);
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
}

static void read_and_write_each_format(void) {
  static const char *const graphs[] = {
      "p edge 3 3\ne 1 2 -1\ne 2 3 1e30\ne 1 3 1e-9\nt 1 2 3\n",
      "from,to,weight\n\"a b\",c,1\nc,d,2.5\nd,\"a b\",-1\n",
      "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1\n3 1 1\n3 2 .5\n",
      "TYPE:TSP\nDIMENSION:3\nEDGE_WEIGHT_TYPE:EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 0\n",
      ">>graph6<<Bw\n"};
  static const char *const formats[] = {"tf2m", "csv", "mtx", "dot", "lp"};
  FILE *sink = fopen("/dev/null", "w");
  for (size_t i = 0; i < COUNT_OF(graphs); i++) {
    tf2m_instance *instance = new_instance(graphs[i]);
    assert_int_equal(tf2m_instance_edge_count(instance), 3);
    if (i < 2) assert_non_null(tf2m_instance_note(instance, 0));
    for (size_t format = 0; format < COUNT_OF(formats); format++)
      RETRY(tf2m_instance_write(instance, formats[format], sink, &error));
    tf2m_instance_free(instance);
  }
  assert_int_equal(fclose(sink), 0);
}

static void read_with_options(void) {
  static const char graph[] = "3 3\n2 3\n1 3\n1 2\n";
  tf2m_read_options *options = NULL;
  while (must_retry((options = tf2m_read_options_new()) ? TF2M_OK : TF2M_NO_MEMORY)) continue;
  while (must_retry(tf2m_read_options_set_format(options, "metis"))) continue;
  while (must_retry(tf2m_read_options_set_forbid_file(options, "/dev/null"))) continue;
  tf2m_instance *instance = NULL;
  RETRY(tf2m_instance_parse(graph, strlen(graph), NULL, options, &instance, &error));
  assert_false(tf2m_instance_is_forbidden(instance, 0, 1, 2));
  tf2m_instance_free(instance);
  tf2m_read_options_free(options);
}

static void solve_in_each_way(void) {
  tf2m_instance *instance = new_instance(SMALL_GRAPH);
  tf2m_options *options = new_options("0");
  tf2m_certificate *start = NULL;
  RETRY(tf2m_certificate_from_matching(&(tf2m_pair){1, 2}, 1, &start, &error));
  tf2m_options_set_start(options, start);
  solve_and_verify(instance, options, "23");
  tf2m_options_set_proof(options, TF2M_PROOF_LOCAL);
  assert_ok(tf2m_options_set_scale(options, 0.001, NULL));
  solve_and_verify(instance, options, "23");
  tf2m_options_set_solver(options, TF2M_SOLVER_REF);
  assert_ok(tf2m_options_set_eps(options, 0.01, NULL));
  solve_and_verify(instance, options, "23");
  verify_text(instance, "tf2m-certificate 1\nm 1 2\nbudget 7\n", TF2M_REFUTED);
  verify_text(instance,
              "tf2m-certificate 1\ntriangle 1 1 2 3\nblossom 1 v 3 e 3 4\nhalf 1 v 1 r 1 r 2\n",
              TF2M_VERIFIED);
  tf2m_certificate_free(start);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void solve_by_the_paths_of_large_graphs(void) {
  enum { VERTICES = 24, EDGES = 3 * VERTICES };
  tf2m_pair edges[EDGES];
  int64_t weights[EDGES];
  uint64_t seed = 5;
  for (tf2m_vertex i = 0; i < EDGES; i++) {
    edges[i] = (tf2m_pair){i / 3, (i / 3 + 1 + i % 3) % VERTICES};
    weights[i] = 1 + (int64_t)random_below(&seed, 100);
  }
  tf2m_instance *instance = NULL;
  RETRY(tf2m_instance_from_arrays(VERTICES, EDGES, edges, weights, &instance, &error));
  tf2m_options *options = new_options("0.01");
  options->switches = SWITCH_SMALL_THRESHOLDS;
  tf2m_options_set_threads(options, 2);
  solve_and_verify(instance, options, NULL);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

// The second try of each edit would fail, or change a weight, if the first had left half of it.
static void edit_in_each_way(void) {
  tf2m_instance *instance = new_instance(SMALL_GRAPH);
  tf2m_options *options = new_options("0");
  solve_and_verify(instance, options, "23");
  RETRY(tf2m_instance_add_vertex(instance, "new", NULL, &error));
  RETRY(tf2m_instance_set_edge(instance, 4, 4, 7, &error));
  RETRY(tf2m_instance_set_forbidden(instance, 0, 1, 2, false, &error));
  solve_and_verify(instance, options, "39.5");
  RETRY(tf2m_instance_remove_edge(instance, 1, 2, &error));
  solve_and_verify(instance, options, "30");
  RETRY(tf2m_instance_set_edge_decimal(instance, 0, 1, "1e-30", &error));
  assert_ok(tf2m_options_set_eps(options, 0.01, NULL));
  solve_and_verify(instance, options, NULL);
  assert_int_equal(tf2m_instance_vertex_count(instance), 5);
  assert_int_equal(tf2m_instance_edge_count(instance), 5);
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

static void explain_a_trail(void) {
  tf2m_instance *instance = new_instance(SMALL_GRAPH);
  tf2m_certificate *a = NULL, *b = NULL;
  RETRY(tf2m_certificate_from_matching(&(tf2m_pair){1, 2}, 1, &a, &error));
  RETRY(tf2m_certificate_from_matching((const tf2m_pair[]){{0, 1}, {0, 2}}, 2, &b, &error));
  tf2m_explanation *explanation = NULL;
  RETRY(tf2m_explain(instance, a, b, NULL, &explanation, &error));
  assert_string_equal(tf2m_explanation_trail(explanation)->gain, "10.5");
  tf2m_explanation_free(explanation);
  tf2m_certificate_free(a);
  tf2m_certificate_free(b);
  tf2m_instance_free(instance);
}

static void verify_and_free(tf2m_instance *instance, tf2m_bound *bound, const char *lower_bound) {
  tf2m_verification *verification = NULL;
  RETRY(tf2m_verify(instance, tf2m_bound_get(bound)->certificate, NULL, &verification, &error));
  assert_string_equal(tf2m_verification_tour_bound(verification), lower_bound);
  tf2m_verification_free(verification);
  tf2m_bound_free(bound);
}

// A prism with long rungs: a tour takes two of them, and its 2-matching needs a blossom row.
static void solve_by_folklore_and_bound(void) {
  tf2m_instance *instance =
      new_instance("1 2 4\n1 3 4\n2 3 4\n4 5 4\n4 6 4\n5 6 4\n1 4 9\n2 5 9\n3 6 9\n");
  tf2m_options *options = new_options("0");
  tf2m_bound *bound = NULL;
  RETRY(tf2m_bound_tours(instance, TF2M_DISTANCES_WEIGHTS, options, &bound, &error));
  verify_and_free(instance, bound, "34");
  RETRY(tf2m_cover(instance, options, &bound, &error));
  verify_and_free(instance, bound, "6");
  tf2m_options_set_solver(options, TF2M_SOLVER_FOLKLORE);
  solve_and_verify(instance, options, "35");
  tf2m_options_free(options);
  tf2m_instance_free(instance);
}

typedef struct {
  void (*tell)(void);
} Story;

static void fail_each_allocation(void **state) {
  const Story *story = *state;
  long nth = 0;
  refusals = 0;
  do {
    allocations = live_blocks = 0;
    failing_allocation = ++nth;
    story->tell();
    failing_allocation = -1;
    if (live_blocks != 0)
      fail_msg("%ld blocks leak when allocation %ld fails", live_blocks + 0, nth);
  } while (allocations >= nth);
  print_message("%ld allocations, %ld refused calls\n", nth - 1, refusals);
  // An edit succeeds without its engine, so a failure to open one again is no refusal.
  assert_true(refusals > nth / 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      {"read_and_write_each_format", fail_each_allocation,
       .initial_state = &(Story){read_and_write_each_format}},
      {"read_with_options", fail_each_allocation, .initial_state = &(Story){read_with_options}},
      {"solve_in_each_way", fail_each_allocation, .initial_state = &(Story){solve_in_each_way}},
      {"solve_by_the_paths_of_large_graphs", fail_each_allocation,
       .initial_state = &(Story){solve_by_the_paths_of_large_graphs}},
      {"explain_a_trail", fail_each_allocation, .initial_state = &(Story){explain_a_trail}},
      {"solve_by_folklore_and_bound", fail_each_allocation,
       .initial_state = &(Story){solve_by_folklore_and_bound}},
      {"edit_in_each_way", fail_each_allocation, .initial_state = &(Story){edit_in_each_way}},
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
