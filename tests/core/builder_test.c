// Exact decimals, labels, and the builder's order, sums and unit.
#include <string.h>

#include "tests/support/reading.h"

static Decimal decimal(const char *text) {
  Decimal number = {0};
  assert_int_equal(decimal_parse(text, strlen(text), &number), DECIMAL_OK);
  return number;
}

static void expect_decimal(Decimal number, const char *expected, bool inexact) {
  char text[DECIMAL_TEXT_SIZE];
  assert_int_equal(decimal_format(number, text), strlen(expected));
  assert_string_equal(text, expected);
  assert_int_equal(number.inexact, inexact);
}

static void decimals_are_read_and_written_exactly(void **state) {
  (void)state;
  static const char *const SAME[][2] = {{"-.5", "-0.5"},
                                        {"+1E-8", "0.00000001"},
                                        {"0012.3400", "12.34"},
                                        {"5.", "5"},
                                        {"-0e999", "0"},
                                        {"12e3", "12000"},
                                        {"1e400", "1e400"},
                                        {"25e-401", "25e-401"},
                                        {"18446744073709551616.5", "18446744073709551616.5"}};
  for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++)
    expect_decimal(decimal(SAME[i][0]), SAME[i][1], false);
  expect_decimal(decimal("1.000000000000000000000000000000000000009"), "1", true);
  expect_decimal(decimal("-0.999999999999999999999999999999999999991"), "-1", true);
  static const char *const BAD[] = {"",      ".",   "-",   "1e",  "1e+", "e1",
                                    "1.2.3", "nan", "inf", "0x1", "1 ",  "1e1x"};
  static const char *const FAR[] = {"2e400", "9e-401", "1e99999999999999999999"};
  Decimal number;
  for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++)
    assert_int_equal(decimal_parse(BAD[i], strlen(BAD[i]), &number), DECIMAL_NOT_A_NUMBER);
  for (size_t i = 0; i < sizeof FAR / sizeof *FAR; i++)
    assert_int_equal(decimal_parse(FAR[i], strlen(FAR[i]), &number), DECIMAL_OUT_OF_RANGE);
}

static void units_are_rounded_down(void **state) {
  (void)state;
  Wide units = 0;
  bool exact = true;
  assert_true(decimal_to_units(decimal("-2.5"), 0, &units, &exact) && units == -3 && !exact);
  assert_true(decimal_to_units(decimal("-1e-300"), 0, &units, &exact) && units == -1 && !exact);
  assert_true(decimal_to_units(decimal("2.5"), -3, &units, &exact) && units == 2500 && exact);
  assert_false(decimal_to_units(decimal("2e38"), 0, &units, &exact));
}

static void labels_are_numbered_in_order_of_arrival(void **state) {
  (void)state;
  Labels *labels = labels_new();
  char text[32], buffer[LABEL_BUFFER_SIZE];
  for (Vertex i = 0; i < 6000; i++) {
    Vertex vertex = NO_VERTEX;
    const size_t length = (size_t)snprintf(text, sizeof text, "%llu", (i % 3000ULL) << 40);
    assert_int_equal(labels_intern(labels, text, length, &vertex), TF2M_OK);
    assert_int_equal(vertex, i % 3000);
    assert_int_equal(labels_find(labels, 3000, text, length), vertex);
    assert_string_equal(labels_text(labels, vertex, buffer), text);
  }
  assert_int_equal(labels_find(labels, 3000, "1", 1), NO_VERTEX);
  labels_free(labels);
  assert_int_equal(labels_find(NULL, 7, "7", 1), 6);
  assert_int_equal(labels_find(NULL, 7, "8", 1), NO_VERTEX);
  assert_int_equal(labels_find(NULL, 7, "07", 2), NO_VERTEX);
}

// Two edges with these weights must be held as these numbers of this unit.
static void expect_unit(const char *a, const char *b, int32_t exponent, Weight first, Weight second,
                        EdgeId rounded) {
  Builder builder = {0};
  Instance instance;
  assert_int_equal(builder_add_decimal(&builder, 0, 1, decimal(a)), TF2M_OK);
  assert_int_equal(builder_add_decimal(&builder, 2, 1, decimal(b)), TF2M_OK);
  assert_int_equal(builder_finish(&builder, 3, TF2M_DUPLICATES_ERROR, &instance, NULL), TF2M_OK);
  assert_int_equal(instance.unit_exponent, exponent);
  assert_int_equal(instance.edges[0].weight, first);
  assert_int_equal(instance.edges[1].weight, second);
  assert_int_equal(instance.rounded_count, rounded);
  assert_true(instance_written_weight(&instance, 1).digits == decimal(b).digits);
  instance_free(&instance);
}

static void the_unit_holds_as_much_as_it_can(void **state) {
  (void)state;
  expect_unit("100", "200", 0, 100, 200, 0);
  expect_unit("3", "0.25", -2, 300, 25, 0);
  expect_unit("1e-30", "0", -30, 1, 0, 0);
  expect_unit("9223372036854775807", "1", 0, MAX_WEIGHT, 1, 0);
  expect_unit("9223372036854775808", "10", 1, 922337203685477580, 1, 1);
  expect_unit("1e30", "2e30", 30, 1, 2, 0);
  expect_unit("1e12", "1e-24", -6, 1000000000000000000, 0, 1);
  expect_unit("1e12", "-1e-24", 0, 1000000000000, -1, 0);
  expect_unit("0.5", "-1e30", -1, 5, -MAX_WEIGHT, 0);
  expect_unit("1", "1.000000000000000000000000000000000000009", -18, 1000000000000000000,
              1000000000000000000, 1);
}

static void expect_sum(const char *a, const char *b, const char *c, const char *sum, bool inexact) {
  Builder builder = {0};
  Instance instance;
  for (const char *const *term = (const char *const[]){a, b, c, NULL}; *term; term++)
    assert_int_equal(builder_add_decimal(&builder, 0, 1, decimal(*term)), TF2M_OK);
  assert_int_equal(builder_finish(&builder, 2, TF2M_DUPLICATES_SUM, &instance, NULL), TF2M_OK);
  expect_decimal(instance_written_weight(&instance, 0), sum, inexact);
  instance_free(&instance);
}

static void sums_are_exact(void **state) {
  (void)state;
  expect_sum("0.1", "0.2", "0.7", "1", false);
  expect_sum("9223372036854775807", "9223372036854775807", "1", "18446744073709551615", false);
  expect_sum("9223372036854775807", "5", "-9223372036854775807", "5", false);
  expect_sum("1e300", "-2.5e-300", "-1e300", "-25e-301", false);
  expect_sum("1e30", "1e-30", "0", "1000000000000000000000000000000", true);
}

// Few low vertices with many neighbours each reach the radix sort.
static void any_order_gives_what_a_table_of_pairs_gives(void **state) {
  (void)state;
  enum { LOW = 6, HIGH = 700 };
  uint64_t random = 1;
  for (int round = 0; round < 60; round++) {
    Weight table[LOW][HIGH] = {{0}};
    Builder builder = {0};
    const tf2m_duplicates duplicates = (tf2m_duplicates)(TF2M_DUPLICATES_MAX + round % 3);
    for (int i = 0; i < round * round; i++) {
      random = random * UINT64_C(6364136223846793005) + 1442695040888963407;
      const Vertex u = (Vertex)(random >> 50) % LOW, v = u + (Vertex)(random >> 30) % (HIGH - u);
      Weight *entry = &table[u][v];
      const Weight weight = 1 + (Weight)(random >> 60);
      assert_int_equal(builder_add(&builder, i % 2 ? u : v, i % 2 ? v : u, weight), TF2M_OK);
      if (duplicates == TF2M_DUPLICATES_SUM)
        *entry += weight;
      else if (!*entry || (duplicates == TF2M_DUPLICATES_MAX && weight > *entry))
        *entry = weight;
    }
    Instance instance;
    assert_int_equal(builder_finish(&builder, HIGH, duplicates, &instance, NULL), TF2M_OK);
    EdgeId next = 0;
    for (Vertex pair = 0; pair < LOW * HIGH; pair++) {
      const Vertex u = pair / HIGH, v = pair % HIGH;
      assert_int_equal(instance_find_edge(&instance, u, v),
                       table[u][v] ? next
                       : v < u     ? instance_find_edge(&instance, v, u)
                                   : NO_EDGE);
      if (table[u][v]) assert_int_equal(instance.edges[next++].weight, table[u][v]);
    }
    assert_int_equal(instance.edge_count, next);
    instance_free(&instance);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(decimals_are_read_and_written_exactly),
      cmocka_unit_test(units_are_rounded_down),
      cmocka_unit_test(labels_are_numbered_in_order_of_arrival),
      cmocka_unit_test(the_unit_holds_as_much_as_it_can),
      cmocka_unit_test(sums_are_exact),
      cmocka_unit_test(any_order_gives_what_a_table_of_pairs_gives),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
