// The shrinker, on properties whose smallest cases are known and on arbitrary ones.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/shrink/shrink.h"
#include "program/random.h"

#include <cmocka.h>

static Reply reply(bool holds) { return holds ? PROPERTY_HOLDS : PROPERTY_LOST; }

static Case random_case(uint64_t seed, Vertex vertices, size_t edges) {
  Random random = {seed};
  Case plain = {.vertex_count = vertices, .forbid = CASE_FORBID_LISTED};
  for (size_t i = 0; i < edges; i++) {
    const Vertex u = random_below(&random, vertices), v = (u + random_below(&random, 5)) % vertices;
    case_add_edge(&plain, (CaseEdge){u, v, (Weight)(random_next(&random) >> 2), false});
    case_add_triangle(&plain, (Triangle){u, v, (v + 1) % vertices});
  }
  case_normalize(&plain);
  const Case c = case_variant(&plain, 1, seed);
  case_free(&plain);
  return c;
}

static void expect_shrunk(Case c, CaseProperty property, void *context, const char *expected) {
  assert_int_equal(property(context, &c), PROPERTY_HOLDS);
  assert_true(shrink_case(&c, property, context));
  const Bytes text = case_text(&c, 0);
  assert_string_equal(text.data, expected);
  free(text.data);
  case_free(&c);
}

static Reply lists_a_triangle(void *calls, const Case *c) {
  ++*(size_t *)calls;
  return reply(c->triangle_count > 0 && c->options[OPTION_BUDGET] >= 3);
}

static void thousands_of_edges_take_few_attempts(void **state) {
  (void)state;
  size_t calls = 0;
  expect_shrunk(
      random_case(1, 1500, 5000), lists_a_triangle, &calls,
      "p edge 3 3\ne 1 2 1\ne 1 3 1\ne 2 3 1\nt 1 2 3\nforbid listed\nc option budget 3\n");
  assert_in_range(calls, 1, 200);
}

static Reply has_near_tie(void *context, const Case *c) {
  (void)context;
  return reply(c->edge_count == 2 && c->edges[0].u == 0 && c->edges[0].v == 1 &&
               c->edges[0].weight > 0 && c->edges[1].weight - c->edges[0].weight == 1);
}

static void weights_that_depend_on_each_other_shrink_together(void **state) {
  (void)state;
  Case c = {.vertex_count = 2};
  case_add_edge(&c, (CaseEdge){0, 1, MAX_WEIGHT - 1, false});
  case_add_edge(&c, (CaseEdge){1, 1, MAX_WEIGHT, false});
  expect_shrunk(c, has_near_tie, NULL, "p edge 2 2\ne 1 2 1\ne 2 2 2\nforbid all\n");
}

static Reply is_odd_ring(void *context, const Case *c) {
  (void)context;
  unsigned degrees[32] = {0};
  for (size_t i = 0; i < c->edge_count; i++) {
    if (c->edges[i].u == c->edges[i].v) return PROPERTY_LOST;
    degrees[c->edges[i].u]++, degrees[c->edges[i].v]++;
  }
  for (Vertex v = 0; v < c->vertex_count; v++)
    if (degrees[v] != 2) return PROPERTY_LOST;
  return reply(c->edge_count % 2);
}

static void a_ring_is_contracted_two_edges_at_a_time(void **state) {
  (void)state;
  Case c = {.vertex_count = 21};
  for (Vertex v = 0; v < 21; v++) case_add_edge(&c, (CaseEdge){v, (v + 1) % 21, -7, false});
  case_normalize(&c);
  expect_shrunk(c, is_odd_ring, NULL, "p edge 3 3\ne 1 2 1\ne 1 3 1\ne 2 3 1\nforbid all\n");
}

// Holds of one case in five, with no pattern.
static Reply is_lucky(void *context, const Case *c) {
  (void)context;
  const Bytes text = case_text(c, 0);
  const bool holds = (bytes_hash(text) >> 20) % 5 == 0 && c->edge_count >= 4;
  free(text.data);
  return reply(holds);
}

static void expect_lost(Case c) {
  case_normalize(&c);
  assert_int_equal(is_lucky(NULL, &c), PROPERTY_LOST);
  case_free(&c);
}

static void expect_no_removal(const Case *c) {
  for (size_t i = 0; i < c->edge_count + c->triangle_count + c->edit_count; i++) {
    Case less = case_copy(c);
    const size_t triangle = i - c->edge_count, edit = triangle - c->triangle_count;
    if (i < c->edge_count)
      less.edges[i].v = NO_VERTEX;
    else if (triangle < c->triangle_count)
      less.triangles[triangle].c = NO_VERTEX;
    else
      less.edits[edit] = (CaseEdit){.kind = EDIT_REMOVE_EDGE, .vertices = {NO_VERTEX}};
    expect_lost(less);
  }
  for (Vertex gone = 0; gone < c->vertex_count; gone++) {
    Vertex names[8];
    for (Vertex v = 0; v < c->vertex_count; v++) names[v] = v == gone ? NO_VERTEX : v - (v > gone);
    Case less = case_copy(c);
    case_rename(&less, names, c->vertex_count - 1);
    expect_lost(less);
  }
  for (size_t option = 0; option < OPTION_COUNT; option++) {
    if (c->options[option] == 0) continue;
    Case less = case_copy(c);
    less.options[option] = 0;
    expect_lost(less);
  }
}

static void no_single_removal_is_left(void **state) {
  (void)state;
  unsigned shrunk = 0;
  for (uint64_t seed = 0; seed < 150; seed++) {
    Case c = random_case(seed, 8, 20);
    if (is_lucky(NULL, &c) == PROPERTY_HOLDS) {
      assert_true(shrink_case(&c, is_lucky, NULL));
      assert_int_equal(is_lucky(NULL, &c), PROPERTY_HOLDS);
      expect_no_removal(&c);
      shrunk++;
    }
    case_free(&c);
  }
  assert_true(shrunk >= 15);
}

static Reply tires(void *calls, const Case *c) {
  return *(size_t *)calls == 3 ? SHRINKING_STOPS : lists_a_triangle(calls, c);
}

static void a_stop_keeps_the_best_so_far(void **state) {
  (void)state;
  size_t calls = 0;
  Case c = random_case(2, 100, 400);
  assert_false(shrink_case(&c, tires, &calls));
  assert_in_range(c.edge_count, 4, 200);
  assert_int_equal(lists_a_triangle(&calls, &c), PROPERTY_HOLDS);
  case_free(&c);
}

static Reply has_x_then_nul(void *context, Bytes bytes) {
  (void)context;
  const char *x = memchr(bytes.data, 'x', bytes.size);
  return reply(x && memchr(x, '\0', bytes.size - (size_t)(x - bytes.data)));
}

static void bytes_shrink(void **state) {
  (void)state;
  static const char TEXT[] = "one\n\ntwo x\nthree\nfo\0ur\nfive";
  Bytes bytes = bytes_copy(TEXT, sizeof TEXT - 1);
  assert_true(shrink_bytes(&bytes, has_x_then_nul, NULL));
  assert_int_equal(bytes.size, 2);
  assert_memory_equal(bytes.data, "x", 2);
  free(bytes.data);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(thousands_of_edges_take_few_attempts),
      cmocka_unit_test(weights_that_depend_on_each_other_shrink_together),
      cmocka_unit_test(a_ring_is_contracted_two_edges_at_a_time),
      cmocka_unit_test(no_single_removal_is_left),
      cmocka_unit_test(a_stop_keeps_the_best_so_far),
      cmocka_unit_test(bytes_shrink)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
