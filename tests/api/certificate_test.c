// Certificates as text, and what the public verifier says of them.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "tests/api/fixture.h"

#include "api/handles.h"

#define HEADER "tf2m-certificate 1\n"

static int open_graph(void **state) {
  *state = parsed(SMALL_GRAPH);
  return 0;
}

static int close_graph(void **state) {
  tf2m_instance_free(*state);
  return 0;
}

static void assert_rewritten(const tf2m_instance *instance, const char *text,
                             const char *expected) {
  tf2m_certificate *certificate = NULL;
  assert_ok(tf2m_certificate_parse(instance, text, strlen(text), NULL, &certificate, NULL));
  char written[1024];
  FILE *stream = fmemopen(written, sizeof written, "w");
  assert_ok(tf2m_certificate_write(instance, certificate, stream, NULL));
  assert_int_equal(fclose(stream), 0);
  assert_string_equal(written, expected);
  tf2m_certificate_free(certificate);
}

static void every_kind_of_line_survives_a_round_trip(void **state) {
  const char *text = HEADER "claim 0.75\nscale 0.1\nbudget 15\nm 1 2\nm 4 4\nvertex 4.25 3\n"
                            "triangle 1 1 2 3\nblossom 0.5 v 1 v 2 e 1 3\nhalf 2 v 4 e 3 4 r 2\n";
  assert_rewritten(*state, text, text);
  assert_rewritten(*state, "# a\r\n\r\nTF2M-certificate 1\r\nc b\r\nhalf 1 r 1 e 1 2\tv 3",
                   HEADER "half 1 v 3 e 1 2 r 1\n");
}

static void labels_are_quoted_where_they_need_it(void **state) {
  (void)state;
  tf2m_instance *instance = parsed("from,to\nNew York,\"a \"\"b\"\"\"\nv,e\n");
  const char *text = HEADER "m \"New York\" \"a \\\"b\\\"\"\nblossom 1 v v e v e\n";
  assert_rewritten(instance, text, text);
  tf2m_instance_free(instance);
}

static void rounding_never_helps_a_claim(void **state) {
  assert_rewritten(*state, HEADER "claim 0.9999999999999999991\nvertex 1.00000019 1",
                   HEADER "claim 1\nvertex 1.0000001 1\n");
  tf2m_verification *verification = verified_text(*state, HEADER "vertex -1e-30 2");
  assert_int_equal(tf2m_verification_witness(verification), TF2M_WITNESS_PRICE);
  tf2m_verification_free(verification);
}

static void prices_reach_past_the_range_of_weights(void **state) {
  (void)state;
  tf2m_instance *instance = parsed("p edge 2 1\ne 1 2 1e-400\n");
  assert_rewritten(instance, HEADER "vertex 50e-402 1", HEADER "vertex 5e-401 1\n");
  tf2m_instance_free(instance);
}

static void bad_text_is_refused_with_its_line_and_cause(void **state) {
  static const char *const cases[][2] = {
      {"", "cert: not a certificate"},
      {"m 1 2\n", "cert:1: not a certificate"},
      {"tf2m-certificate 3\n", "version 1 or 2, not '3'"},
      {HEADER HEADER, "cert:2: a line starts with"},
      {HEADER "m 1\n", "cert:2:"},
      {HEADER "m 1 2 10\n", "should end before '10'"},
      {HEADER "claim\n", "where a claim should be"},
      {HEADER "claim 1.0000000000000000000001\n", "from 0 to 1"},
      {HEADER "claim -0.5\n", "from 0 to 1"},
      {HEADER "claim 1\nclaim 0\n", "cert:3: a second claim"},
      {HEADER "budget 0\nbudget 7\n", "a second budget"},
      {HEADER "budget -7\n", "whole number"},
      {HEADER "budget 18446744073709551631\n", "whole number"},
      {HEADER "scale 0.1\nscale 0.2\n", "a second scale"},
      {HEADER "scale 0\n", "above 0"},
      {HEADER "scale 0.1000000000000000001\n", "18 decimals"},
      {HEADER "vertex 1 1\nscale 0.1\n", "must precede"},
      {HEADER "vertex -1 1\nvertex 1 1\n", "a second price"},
      {HEADER "vertex nan 1\n", "not a number"},
      {HEADER "vertex 1e40 1\n", "too large"},
      {HEADER "vertex 1e999 1\n", "too large"},
      {HEADER "vertex 1e99999999999 1\n", "not a number in range"},
      {HEADER "triangle 1 1 2\n", "cert:2:"},
      {HEADER "blossom 1 r 1\n", "v or e, not 'r'"},
      {HEADER "half 1 r 0\n", "from 1 to"},
      {HEADER "half 1 r 4294967297\n", "from 1 to"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    tf2m_certificate *certificate = NULL;
    tf2m_error error;
    assert_int_equal(tf2m_certificate_parse(*state, cases[i][0], strlen(cases[i][0]), "cert",
                                            &certificate, &error),
                     TF2M_BAD_INPUT);
    assert_null(certificate);
    assert_contains(error.message, cases[i][1]);
  }
}

static void a_vertex_that_the_graph_lacks_is_a_mismatch(void **state) {
  const char *text = HEADER "m 1 5\n";
  tf2m_certificate *certificate = NULL;
  tf2m_error error;
  assert_int_equal(tf2m_certificate_parse(*state, text, strlen(text), "c", &certificate, &error),
                   TF2M_MISMATCH);
  assert_string_equal(error.message, "c:2: the graph has no vertex '5'");

  assert_ok(tf2m_certificate_from_matching(&(tf2m_pair){0, 4}, 1, &certificate, NULL));
  assert_int_equal(tf2m_certificate_write(*state, certificate, stdout, NULL), TF2M_MISMATCH);
  tf2m_verification *verification = NULL;
  assert_ok(tf2m_verify(*state, certificate, NULL, &verification, NULL));
  assert_contains(tf2m_verification_reason(verification), "1 (vertex index 4)");
  assert_null(tf2m_verification_result(verification));
  tf2m_verification_free(verification);
  tf2m_certificate_free(certificate);
}

static void a_failed_write_is_an_error(void **state) {
  tf2m_certificate *certificate = NULL;
  assert_ok(tf2m_certificate_from_matching(NULL, 0, &certificate, NULL));
  FILE *full = fopen("/dev/full", "w");
  assert_non_null(full);
  assert_int_equal(tf2m_certificate_write(*state, certificate, full, NULL), TF2M_IO_ERROR);
  assert_int_equal(errno, ENOSPC);
  (void)fclose(full);
  tf2m_certificate_free(certificate);
}

static void each_refutation_shows_its_witness(void **state) {
  static const struct {
    const char *text, *reason;
    tf2m_witness witness;
    size_t vertex_count;
  } cases[] = {{HEADER "m 1 4", "pair 1 4", TF2M_WITNESS_EDGE, 2},
               {HEADER "m 1 2\nm 2 1", "repeats the edge 2 1", TF2M_WITNESS_EDGE, 2},
               {HEADER "m 3 4\nm 4 4", "vertex 4 is overloaded", TF2M_WITNESS_VERTEX, 1},
               {HEADER "m 1 2\nm 1 3\nm 2 3", "triangle 1 2 3", TF2M_WITNESS_TRIANGLE, 3},
               {HEADER "m 1 2\nm 1 3\nbudget 3", "gains 1: 3 4", TF2M_WITNESS_TRAIL, 2},
               {HEADER "vertex -1 3", "price of vertex 3", TF2M_WITNESS_PRICE, 1},
               {HEADER "triangle 1 1 2 3\nblossom 1 v 1", "row 2 ", TF2M_WITNESS_PRICE, 0},
               {HEADER "blossom 1 v 1 e 3 4", "edge 3 4 does not leave", TF2M_WITNESS_PRICE, 2},
               {HEADER "m 1 2\nclaim 0.9\nvertex 3 1", "upper bound 33.5", TF2M_WITNESS_BOUND, 0}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    tf2m_verification *verification = verified_text(*state, cases[i].text);
    assert_int_equal(tf2m_verification_verdict(verification), TF2M_REFUTED);
    assert_contains(tf2m_verification_reason(verification), cases[i].reason);
    assert_int_equal(tf2m_verification_witness(verification), cases[i].witness);
    size_t count = 0;
    (void)tf2m_verification_vertices(verification, &count);
    assert_int_equal(count, cases[i].vertex_count);
    tf2m_verification_free(verification);
  }
}

// The only augmenting trail of this path is the whole of it.
static void a_long_trail_is_cut_in_words_but_not_as_a_witness(void **state) {
  (void)state;
  enum { EDGES = 1501 };
  tf2m_instance *instance = NULL;
  tf2m_certificate *certificate = NULL;
  tf2m_pair edges[2 * EDGES + 1], matching[2 * EDGES + 1];
  int64_t weights[2 * EDGES + 1];
  size_t edge_count = 0, matched = 0;
  for (tf2m_vertex v = 0; v <= EDGES; v++) {
    weights[edge_count] = 9;
    matching[matched++] = edges[edge_count++] = (tf2m_pair){v, EDGES + 1 + v};
    if (v == EDGES) break;
    weights[edge_count] = 1;
    edges[edge_count++] = (tf2m_pair){v, v + 1};
    if (v % 2 == 1) matching[matched++] = (tf2m_pair){v, v + 1};
  }
  assert_ok(tf2m_instance_from_arrays(2 * EDGES + 2, edge_count, edges, weights, &instance, NULL));
  assert_ok(tf2m_certificate_from_matching(matching, matched, &certificate, NULL));
  certificate->data.budget = EDGES;
  tf2m_verification *verification = NULL;
  assert_ok(tf2m_verify(instance, certificate, NULL, &verification, NULL));
  size_t count = 0;
  (void)tf2m_verification_vertices(verification, &count);
  assert_int_equal(count, EDGES + 1);
  const char *reason = tf2m_verification_reason(verification);
  assert_string_equal(reason + strlen(reason) - 3, "...");
  tf2m_verification_free(verification);
  tf2m_certificate_free(certificate);
  tf2m_instance_free(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_kind_of_line_survives_a_round_trip),
      cmocka_unit_test(labels_are_quoted_where_they_need_it),
      cmocka_unit_test(rounding_never_helps_a_claim),
      cmocka_unit_test(prices_reach_past_the_range_of_weights),
      cmocka_unit_test(bad_text_is_refused_with_its_line_and_cause),
      cmocka_unit_test(a_vertex_that_the_graph_lacks_is_a_mismatch),
      cmocka_unit_test(a_failed_write_is_an_error),
      cmocka_unit_test(each_refutation_shows_its_witness),
      cmocka_unit_test(a_long_trail_is_cut_in_words_but_not_as_a_witness),
  };
  return cmocka_run_group_tests(tests, open_graph, close_graph);
}
