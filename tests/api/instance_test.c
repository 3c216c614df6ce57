// Making instances through the public interface, and looking at them.
#include <math.h>
#include <string.h>

#include "tests/api/fixture.h"

static void assert_weight(const tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                          const char *expected) {
  char text[TF2M_TEXT_SIZE];
  assert_non_null(tf2m_instance_weight_text(instance, u, v, text));
  assert_string_equal(text, expected);
}

static void arrays_keep_their_exact_weights(void **state) {
  (void)state;
  const tf2m_pair edges[] = {{2, 1}, {0, 0}, {1, 2}, {0, 1}};
  const int64_t integers[] = {INT64_MAX, INT64_MIN, INT64_MAX, 0};
  const char *const decimals[] = {".5", "-25e-2", "0.50", "3"};
  tf2m_instance *instance = NULL;
  assert_ok(tf2m_instance_from_arrays(5, 4, edges, integers, &instance, NULL));
  assert_int_equal(tf2m_instance_vertex_count(instance), 5);
  assert_int_equal(tf2m_instance_edge_count(instance), 3);
  assert_int_equal(tf2m_instance_edge(instance, 2).v, 2);
  assert_int_equal(tf2m_instance_edge(instance, 3).u, TF2M_NO_VERTEX);
  assert_weight(instance, 1, 2, "9223372036854775807");
  assert_weight(instance, 0, 0, "-9223372036854775808");
  assert_true(isnan(tf2m_instance_weight(instance, 0, 4)));
  assert_true(tf2m_instance_is_forbidden(instance, 0, 1, 2));
  assert_false(tf2m_instance_is_forbidden(instance, 0, 1, 1));
  tf2m_instance_free(instance);

  assert_ok(tf2m_instance_from_decimals(3, 4, edges, decimals, &instance, NULL));
  assert_weight(instance, 2, 1, "0.5");
  assert_true(tf2m_instance_weight(instance, 0, 0) == -0.25);
  tf2m_instance_free(instance);
}

static void bad_arrays_are_refused_by_index(void **state) {
  (void)state;
  const tf2m_pair edges[] = {{0, 1}, {1, 2}, {1, 0}};
  tf2m_instance *instance = NULL;
  tf2m_error error;
  assert_int_equal(tf2m_instance_from_arrays(2, 2, edges, NULL, &instance, &error),
                   TF2M_BAD_ARGUMENT);
  assert_contains(error.message, "edges[1] joins 1 and 2");
  assert_int_equal(tf2m_instance_from_arrays(3, 3, edges, (int64_t[]){1, 2, 3}, &instance, &error),
                   TF2M_BAD_ARGUMENT);
  assert_contains(error.message, "edges[0] and edges[2]");
  assert_int_equal(
      tf2m_instance_from_decimals(3, 2, edges, (const char *[]){"1", "inf"}, &instance, &error),
      TF2M_BAD_ARGUMENT);
  assert_contains(error.message, "edges[1]: the weight 'inf' is not a number");
  assert_int_equal(tf2m_instance_from_arrays(SIZE_MAX, 0, NULL, NULL, &instance, NULL),
                   TF2M_BAD_ARGUMENT);
  assert_int_equal(tf2m_instance_from_arrays(3, 1, NULL, NULL, &instance, NULL), TF2M_BAD_ARGUMENT);
  assert_null(instance);
}

static void reading_flags_reach_the_reader(void **state) {
  (void)state;
  const char *text = "a,b,cost,gain\nx,y,1,-2\ny,x,1,5\ny,z,1,1\nx,z,1,1\nz,z,1,9\n";
  tf2m_read_options *options = tf2m_read_options_new();
  assert_ok(tf2m_read_options_set_format(options, "csv"));
  assert_ok(tf2m_read_options_set_weight_column(options, "gain"));
  tf2m_read_options_set_header(options, TF2M_HEADER_YES);
  tf2m_instance *instance = NULL;
  tf2m_error error;
  assert_int_equal(tf2m_instance_parse(text, strlen(text), "g", options, &instance, &error),
                   TF2M_BAD_INPUT);
  assert_contains(error.message, "--duplicates");

  tf2m_read_options_set_duplicates(options, TF2M_DUPLICATES_SUM);
  tf2m_read_options_set_abs(options, true);
  tf2m_read_options_set_drop_loops(options, true);
  tf2m_read_options_set_forbid(options, TF2M_FORBID_NONE);
  assert_ok(tf2m_instance_parse(text, strlen(text), "g", options, &instance, &error));
  assert_weight(instance, tf2m_instance_find_vertex(instance, "x"),
                tf2m_instance_find_vertex(instance, "y"), "7");
  assert_int_equal(tf2m_instance_edge_count(instance), 3);
  assert_false(tf2m_instance_is_forbidden(instance, 0, 1, 2));
  char buffer[TF2M_TEXT_SIZE];
  assert_string_equal(tf2m_instance_label(instance, 2, buffer), "z");
  assert_null(tf2m_instance_label(instance, 3, buffer));
  tf2m_instance_free(instance);

  assert_ok(tf2m_read_options_set_format(options, "xls"));
  assert_int_not_equal(tf2m_instance_parse(text, strlen(text), "g", options, &instance, &error),
                       TF2M_OK);
  assert_contains(error.message, "xls");
  tf2m_read_options_free(options);
}

static void notes_and_coordinates_come_with_the_instance(void **state) {
  (void)state;
  tf2m_instance *instance = parsed("p edge 2 1\ne 1 2 -1\n");
  double x = 0, y = 0;
  assert_contains(tf2m_instance_note(instance, 0), "--abs");
  assert_null(tf2m_instance_note(instance, 1));
  assert_false(tf2m_instance_coordinates(instance, 0, &x, &y));
  tf2m_instance_free(instance);

  instance = parsed("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                    "1 0 0\n2 3 4\nEOF\n");
  assert_true(tf2m_instance_coordinates(instance, 1, &x, &y) && x == 3 && y == 4);
  assert_ok(tf2m_instance_add_vertex(instance, NULL, NULL, NULL));
  assert_false(tf2m_instance_coordinates(instance, 2, &x, &y));
  tf2m_instance_free(instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(arrays_keep_their_exact_weights),
      cmocka_unit_test(bad_arrays_are_refused_by_index),
      cmocka_unit_test(reading_flags_reach_the_reader),
      cmocka_unit_test(notes_and_coordinates_come_with_the_instance),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
