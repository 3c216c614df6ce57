// The builder's arithmetic: exact sums of repeats, and the unit that core/model/instance.h
// describes.

#include "core/base/memory.h"
#include "core/model/builder_steps.h"

enum {
  WEIGHT_DIGITS = 19,                                    // of MAX_WEIGHT
  LOWEST_PLACE = -DECIMAL_MAX_EXPONENT - DECIMAL_DIGITS, // no digit of a weight stands below
  CARRY_PLACES = 11,                                     // a sum has at most MAX_EDGES terms
  PLACES = DECIMAL_MAX_EXPONENT + CARRY_PLACES - LOWEST_PLACE + 1
};

int compare_decimals(Decimal a, Decimal b) {
  const int order = a.exponent >= b.exponent ? 1 : -1;
  const Decimal coarse = order > 0 ? a : b, fine = order > 0 ? b : a;
  Wide units = 0;
  bool exact = false;
  if (!decimal_to_units(coarse, fine.exponent, &units, &exact))
    return coarse.digits > 0 ? order : -order;
  if (units == fine.digits) return a.inexact - b.inexact;
  return units > fine.digits ? order : -order;
}

// Spells out sign * the columns from `low` to `high`. False if that is negative.
static bool spell_columns(const int64_t *columns, int low, int high, int sign, char *digits) {
  int64_t carry = 0;
  for (int place = low; place <= high; place++) {
    const int64_t value = sign * columns[place] + carry, digit = (value % 10 + 10) % 10;
    digits[high - place] = (char)('0' + digit);
    carry = (value - digit) / 10;
  }
  return carry == 0;
}

bool sum_exactly(const Decimal *exact, const Edge *entries, size_t count, Decimal *sum) {
  int64_t columns[PLACES] = {0};
  int low = PLACES, high = 0;
  for (size_t i = 0; i < count; i++) {
    const Decimal term = exact[entries[i].weight];
    if (term.inexact) return false;
    int place = term.exponent - LOWEST_PLACE;
    if (place < low) low = place;
    for (Wide rest = term.digits; rest; rest /= 10) columns[place++] += (int64_t)(rest % 10);
    if (place + CARRY_PLACES - 1 > high) high = place + CARRY_PLACES - 1;
  }
  char text[PLACES + sizeof "+e-2147483648"] = "+";
  if (!spell_columns(columns, low, high, 1, text + 1)) {
    text[0] = '-';
    (void)spell_columns(columns, low, high, -1, text + 1);
  }
  int length = high - low + 2;
  length += snprintf(text + length, sizeof text - (size_t)length, "e%d", low + LOWEST_PLACE);
  return decimal_parse(text, (size_t)length, sum) == DECIMAL_OK;
}

// floor(number / 10^exponent), or false if that is no Weight.
static bool round_to_weight(Decimal number, int32_t exponent, Weight *weight, bool *exact) {
  Wide units = 0;
  if (!decimal_to_units(number, exponent, &units, exact)) return false;
  if (units > MAX_WEIGHT || units < -MAX_WEIGHT) return false;
  *weight = (Weight)units;
  return true;
}

bool fits_weight(Decimal number, int32_t exponent, Weight *weight) {
  bool exact = false;
  return round_to_weight(number, exponent, weight, &exact) && exact;
}

static bool are_all_tens(const Instance *instance) {
  for (EdgeId e = 0; e < instance->edge_count; e++)
    if (instance->edges[e].weight % 10 != 0) return false;
  return true;
}

void coarsen_unit(Instance *instance) {
  for (; instance->unit_exponent < 0 && are_all_tens(instance); instance->unit_exponent++)
    for (EdgeId e = 0; e < instance->edge_count; e++) instance->edges[e].weight /= 10;
}

static int32_t finest_exponent_for(Decimal heaviest) {
  int32_t exponent = heaviest.exponent - WEIGHT_DIGITS;
  Weight weight = 0;
  bool exact = false;
  while (!round_to_weight(heaviest, exponent, &weight, &exact)) exponent++;
  return exponent;
}

static int32_t exponent_for(const Decimal *weights, EdgeId count) {
  int32_t of_all = 0, of_positive = INT32_MAX;
  Decimal heaviest = {0};
  for (EdgeId e = 0; e < count; e++) {
    const int32_t needed = weights[e].inexact ? LOWEST_PLACE : weights[e].exponent;
    if (needed < of_all) of_all = needed;
    if (weights[e].digits <= 0) continue;
    if (needed < of_positive) of_positive = needed;
    if (compare_decimals(weights[e], heaviest) > 0) heaviest = weights[e];
  }
  EdgeId fitting = 0;
  for (Weight weight = 0; fitting < count && fits_weight(weights[fitting], of_all, &weight);)
    fitting++;
  if (fitting == count) return of_all;
  if (heaviest.digits == 0) return 0;
  const int32_t finest = finest_exponent_for(heaviest);
  if (finest > of_positive) return finest;
  return finest <= 0 && of_positive > 0 ? 0 : of_positive;
}

Status choose_unit(Instance *instance, const Decimal *exact) {
  Decimal *written = array_new(instance->edge_count, sizeof *written);
  if (!written) return TF2M_NO_MEMORY;
  for (EdgeId e = 0; e < instance->edge_count; e++) written[e] = exact[instance->edges[e].weight];
  instance->unit_exponent = exponent_for(written, instance->edge_count);
  bool holds_all = true;
  for (EdgeId e = 0; e < instance->edge_count; e++) {
    Weight *weight = &instance->edges[e].weight;
    bool is_exact = false;
    *weight = -MAX_WEIGHT;
    if (round_to_weight(written[e], instance->unit_exponent, weight, &is_exact) && is_exact)
      continue;
    holds_all = false;
    instance->rounded_count += written[e].digits > 0;
  }
  if (holds_all)
    free(written);
  else
    instance->written = written;
  return TF2M_OK;
}
