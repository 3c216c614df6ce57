// Edits, held to a plain table of the graph and to an instance built afresh from it.
#include <stdlib.h>
#include <string.h>

#include "tests/api/fixture.h"

#include "api/handles.h"

enum { MOST_VERTICES = 7 };

typedef struct {
  tf2m_instance *instance;
  Vertex vertex_count;
  const char *weights[MOST_VERTICES][MOST_VERTICES]; // for u <= v; NULL where there is no edge
  bool is_allowed[1 << MOST_VERTICES];               // by the set of a triangle's corners
} Model;

// Later weights change the unit, and the last ones are not held exactly.
static const char *const WEIGHTS[] = {"1",  "2",   "3",    "10",    "0",
                                      "-4", "2.5", "0.01", "1e+30", "-1e+30"};

static void edit_at_random(Model *model, uint64_t *seed, size_t weight_kinds) {
  const Vertex a = (Vertex)random_below(seed, model->vertex_count),
               b = (Vertex)random_below(seed, model->vertex_count),
               c = (Vertex)random_below(seed, model->vertex_count);
  const Pair ends = ordered_pair(a, b);
  const char **weight = &model->weights[ends.u][ends.v];
  const uint64_t kind = random_below(seed, 10);
  if (kind == 0 && model->vertex_count < MOST_VERTICES) {
    Vertex added = 0;
    assert_ok(tf2m_instance_add_vertex(model->instance, NULL, &added, NULL));
    assert_int_equal(added, model->vertex_count++);
  } else if (kind <= 2 && a != b && b != c && a != c) {
    bool *is_allowed = &model->is_allowed[1 << a | 1 << b | 1 << c];
    assert_ok(tf2m_instance_set_forbidden(model->instance, a, b, c, *is_allowed, NULL));
    *is_allowed = !*is_allowed;
    assert_int_equal(tf2m_instance_is_forbidden(model->instance, c, b, a), !*is_allowed);
  } else if (kind <= 5) {
    assert_int_equal(tf2m_instance_remove_edge(model->instance, a, b, NULL),
                     *weight ? TF2M_OK : TF2M_BAD_ARGUMENT);
    *weight = NULL;
  } else {
    *weight = WEIGHTS[random_below(seed, weight_kinds)];
    assert_ok(tf2m_instance_set_edge_decimal(model->instance, a, b, *weight, NULL));
  }
}

static tf2m_instance *built_afresh(const Model *model) {
  Pair edges[MOST_VERTICES * MOST_VERTICES];
  const char *weights[MOST_VERTICES * MOST_VERTICES];
  size_t count = 0;
  for (Vertex u = 0; u < model->vertex_count; u++)
    for (Vertex v = u; v < model->vertex_count; v++) {
      edges[count] = (Pair){u, v};
      weights[count] = model->weights[u][v];
      count += weights[count] != NULL;
    }
  tf2m_instance *instance = NULL;
  assert_ok(
      tf2m_instance_from_decimals(model->vertex_count, count, edges, weights, &instance, NULL));
  return instance;
}

// Without `merged`, it looks only in ways that leave the overlay as it is.
static void assert_same_graph(tf2m_instance *edited, tf2m_instance *fresh, bool merged) {
  assert_int_equal(edited->edge_count, fresh->edge_count);
  assert_int_equal(edited->loop_count, fresh->loop_count);
  assert_int_equal(edited->graph.unit_exponent, fresh->graph.unit_exponent);
  assert_int_equal(edited->graph.rounded_count, fresh->graph.rounded_count);
  for (Vertex u = 0; u < MOST_VERTICES; u++)
    for (Vertex v = 0; v < MOST_VERTICES; v++) {
      char left[TF2M_TEXT_SIZE] = "", right[TF2M_TEXT_SIZE] = "";
      (void)tf2m_instance_weight_text(edited, u, v, left);
      (void)tf2m_instance_weight_text(fresh, u, v, right);
      assert_string_equal(left, right);
    }
  if (!merged) return;
  assert_int_equal(handle_graph(edited)->loop_count, fresh->loop_count);
  assert_memory_equal(edited->graph.edges, fresh->graph.edges, fresh->edge_count * sizeof(Edge));
}

static void random_edits_match_a_fresh_instance_and_its_optimum(void **state) {
  (void)state;
  tf2m_options *options = with_eps("0");
  for (uint64_t round = 0; round < 150; round++) {
    uint64_t seed = round;
    Model model = {.vertex_count = 4};
    model.instance = built_afresh(&model);
    for (int step = 0; step < 80; step++) {
      edit_at_random(&model, &seed, 6 + 2 * (round % 3));
      tf2m_instance *fresh = built_afresh(&model);
      assert_same_graph(model.instance, fresh, random_below(&seed, 20) == 0);
      tf2m_instance_free(fresh);
      if (random_below(&seed, 8) != 0) continue;
      tf2m_result *result = solved(model.instance, options);
      if (model.instance->graph.rounded_count == 0) {
        assert_int_equal(tf2m_result_outcome(result), TF2M_OPTIMAL);
        assert_true_of_optimum(model.instance, result);
      }
      tf2m_result_free(result);
    }
    tf2m_instance_free(model.instance);
  }
  tf2m_options_free(options);
}

static void an_edit_and_a_solve_neither_merge_nor_make_a_certificate(void **state) {
  (void)state;
  tf2m_instance *instance = parsed(SMALL_GRAPH);
  tf2m_result_free(solved(instance, NULL));
  const Engine *engine = instance->engine;
  assert_ok(tf2m_instance_set_edge(instance, 1, 3, 50, NULL));
  assert_ok(tf2m_instance_remove_edge(instance, 0, 1, NULL));
  tf2m_certificate *certificate = NULL;
  assert_int_equal(tf2m_instance_certificate(instance, &certificate, NULL), TF2M_BAD_ARGUMENT);
  tf2m_result *result = NULL;
  assert_ok(tf2m_solve(instance, NULL, &result, NULL));
  assert_string_equal(tf2m_result_text(result, TF2M_WEIGHT), "69.5");
  assert_ptr_equal(instance->engine, engine);
  assert_int_equal(instance->overlay.used_slots, 1);
  assert_null(instance->answer.stored.matching);
  tf2m_result_free(result);
  tf2m_instance_free(instance);
}

static void edges_that_come_and_go_do_not_pile_up(void **state) {
  (void)state;
  tf2m_instance *instance = NULL;
  assert_ok(tf2m_instance_from_arrays(200, 0, NULL, NULL, &instance, NULL));
  for (Vertex i = 0; i < 200 * 200; i++) {
    assert_ok(tf2m_instance_set_edge(instance, i / 200, i % 200, 1, NULL));
    assert_ok(tf2m_instance_remove_edge(instance, i % 200, i / 200, NULL));
  }
  assert_in_range(instance->overlay.slot_count, 1, 200);
  assert_int_equal(handle_graph(instance)->edge_count, 0);
  tf2m_instance_free(instance);
}

static void new_vertices_take_new_labels(void **state) {
  (void)state;
  tf2m_instance *instance = parsed(SMALL_GRAPH);
  static const char *const refused[] = {"3", "", "\xff", "\xc3", "\xc0\x80", "\xed\xa0\x80"};
  for (size_t i = 0; i < COUNT_OF(refused); i++)
    assert_int_equal(tf2m_instance_add_vertex(instance, refused[i], NULL, NULL), TF2M_BAD_ARGUMENT);
  assert_ok(tf2m_instance_add_vertex(instance, "Zürich", NULL, NULL));
  assert_ok(tf2m_instance_add_vertex(instance, NULL, NULL, NULL));
  assert_int_equal(tf2m_instance_find_vertex(instance, "3"), 2);
  assert_int_equal(tf2m_instance_find_vertex(instance, "6"), 5);
  assert_ok(tf2m_instance_set_edge(instance, 4, 5, 1, NULL));
  tf2m_result_free(solved(instance, NULL));
  char *certificate = last_certificate_text(instance);
  assert_contains(certificate, "m Zürich 6\n");
  free(certificate);
  tf2m_instance_free(instance);
}

static void a_refused_edit_changes_nothing(void **state) {
  (void)state;
  tf2m_instance *instance = parsed(SMALL_GRAPH);
  tf2m_result_free(solved(instance, NULL));
  char *before = instance_text(instance);
  assert_int_equal(tf2m_instance_set_edge(instance, 4, 0, 1, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_instance_set_edge_decimal(instance, 0, 1, "x", NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_instance_remove_edge(instance, 0, 3, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_instance_set_forbidden(instance, 0, 1, 1, false, NULL), TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_instance_set_forbidden(instance, 0, 1, 4, false, NULL), TF2M_BAD_ARGUMENT);
  char *after = instance_text(instance);
  assert_string_equal(before, after);
  free(last_certificate_text(instance));

  tf2m_instance_forbid_all(instance, false);
  tf2m_result *result = solved(instance, NULL);
  assert_string_equal(tf2m_result_text(result, TF2M_WEIGHT), "32.5");
  tf2m_result_free(result);
  free(before);
  free(after);
  tf2m_instance_free(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_edits_match_a_fresh_instance_and_its_optimum),
      cmocka_unit_test(an_edit_and_a_solve_neither_merge_nor_make_a_certificate),
      cmocka_unit_test(edges_that_come_and_go_do_not_pile_up),
      cmocka_unit_test(new_vertices_take_new_labels),
      cmocka_unit_test(a_refused_edit_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
