// Exact sums, place by place.
#include "core/base/decimal_sum.h"

enum { HALF_DIGITS = 19 };
static const Wide HALF_BASE = UINT64_C(10000000000000000000);

void sum_add(DecimalSum *sum, Decimal number) {
  Wide *place = &sum->places[number.exponent - SUM_LOWEST_PLACE];
  place[0] += number.digits % HALF_BASE;
  place[HALF_DIGITS] += number.digits / HALF_BASE;
}

// The digits of sign * sum, lowest first. False if that is negative.
static bool carry_digits(const DecimalSum *sum, int sign, uint8_t digits[SUM_PLACES]) {
  Wide carry = 0;
  for (int place = 0; place < SUM_PLACES; place++) {
    carry += sign * sum->places[place];
    digits[place] = (uint8_t)((carry % 10 + 10) % 10);
    carry = (carry - digits[place]) / 10;
  }
  return carry == 0;
}

void sum_format(const DecimalSum *sum, char text[SUM_TEXT_SIZE]) {
  uint8_t digits[SUM_PLACES];
  const int sign = carry_digits(sum, 1, digits) ? 1 : -1;
  if (sign < 0) (void)carry_digits(sum, sign, digits);
  int low = 0, high = SUM_PLACES - 1;
  while (high > 0 && digits[high] == 0) high--;
  while (low < high && digits[low] == 0) low++;
  if (high - low < DECIMAL_DIGITS) {
    Wide units = 0;
    for (int place = high; place >= low; place--) units = 10 * units + digits[place];
    (void)decimal_format(decimal_of(sign * units, low + SUM_LOWEST_PLACE), text);
    return;
  }
  const int ones = -SUM_LOWEST_PLACE;
  if (sign < 0) *text++ = '-';
  for (int place = high > ones ? high : ones; place >= low || place >= ones; place--) {
    if (place == ones - 1) *text++ = '.';
    *text++ = (char)('0' + digits[place]);
  }
  *text = '\0';
}
