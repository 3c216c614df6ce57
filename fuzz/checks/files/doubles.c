// A double in a table of edges must become the shortest decimal that the C library reads back as
// it.
#include <math.h>

#include "fuzz/checks/files/parser.h"

// Any bits, a short decimal, a quotient, or the neighbourhood of a power of two.
static double draw_double(Random *random) {
  const uint64_t bits = random_next(random);
  const uint32_t kind = random_below(random, 4), small = random_below(random, 120);
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  if (kind == 1) value = (double)(bits >> (small % 64)) / pow(10, small % 23);
  if (kind == 2)
    value = -(double)(bits >> 40) / (double)(1 + (bits & 0xffff)) * pow(10, (int)(small % 24) - 9);
  if (kind == 3) value = ldexp(1 + (double)((int)(bits % 3) - 1) * 0x1p-52, (int)small - 60);
  return value;
}

static int significant_digits(const char *text) {
  int count = 0, zeros = 0;
  for (; *text && *text != 'e'; text++)
    if (*text == '0') {
      zeros += count > 0;
    } else if (*text > '0' && *text <= '9') {
      count += zeros + 1;
      zeros = 0;
    }
  return count;
}

void check_double(const Judge *judge, Random *random) {
  const double value = draw_double(random);
  const char *const labels[] = {"a", "b"};
  const tf2m_edge_table table = {2, 1, &(Pair){0, 1}, .doubles = &value, .labels = labels};
  tf2m_instance *instance = NULL;
  size_t culprit = 1;
  const Status status = tf2m_instance_from_table(&table, &culprit, &instance, NULL);
  char text[TF2M_TEXT_SIZE] = "", shorter[TF2M_TEXT_SIZE];
  if (instance)
    (void)tf2m_instance_weight_text(instance, 0, tf2m_instance_find_vertex(instance, "b"), text);
  const int length = significant_digits(text);
  (void)snprintf(shorter, sizeof shorter, "%.*e", length > 1 ? length - 2 : 0, value);
  expect(judge, CHECK_PARSER,
         isfinite(value) ? status == TF2M_OK && strtod(text, NULL) == value &&
                               (length <= 1 || strtod(shorter, NULL) != value)
                         : status == TF2M_BAD_ARGUMENT && culprit == 0,
         "read_double", "the double %a became '%s'", value, text);
  tf2m_instance_free(instance);
}
