// No two decimals of 15 digits read as one normal double, and some decimal of 17 always does. So
// three lengths are tried, in 128 bits where those suffice, and else through the C library.
#include "core/base/decimal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_PLACES = 22 }; // 10^22 times 53 bits fits

static bool reads_back(int64_t digits, int exponent, double size) {
  char text[48];
  (void)snprintf(text, sizeof text, "%llde%d", (long long)digits, exponent);
  return strtod(text, NULL) == size;
}

// Above a power of two the doubles are twice as far apart, so the next decimal up may serve where
// the nearest does not.
static Decimal by_printing(double size) {
  for (int length = size < DBL_MIN ? 1 : DBL_DIG;; length++) {
    char text[48];
    (void)snprintf(text, sizeof text, "%.*e", length - 1, size);
    int64_t digits = 0;
    const char *at = text;
    for (; *at != 'e'; at++)
      if (*at >= '0' && *at <= '9') digits = 10 * digits + (*at - '0');
    const int exponent = (int)strtol(at + 1, NULL, 10) - length + 1;
    if (length == DBL_DECIMAL_DIG || reads_back(digits, exponent, size))
      return decimal_of(digits, exponent);
    if (reads_back(digits + 1, exponent, size)) return decimal_of(digits + 1, exponent);
  }
}

// The size is mantissa / 2^shift. A decimal reads back if it is off by under half of 1 / 2^shift.
static Decimal shortest_of_size(double size) {
  if (size < 1e-5 || size >= 1e14) return by_printing(size);
  int power = 0;
  const uint64_t mantissa = (uint64_t)ldexp(frexp(size, &power), DBL_MANT_DIG);
  const int shift = DBL_MANT_DIG - power;
  UnsignedWide scale = 10;
  int places = 1;
  for (; (mantissa * scale) >> shift < UINT64_C(100000000000000); places++) scale *= 10;
  for (; places <= MOST_PLACES; places++, scale *= 10) {
    const UnsignedWide exact = mantissa * scale, unit = (UnsignedWide)1 << shift,
                       rest = exact & (unit - 1);
    const UnsignedWide error = rest < unit / 2 ? rest : unit - rest;
    const bool is_doubtful = rest == unit / 2 || (error > 0 && (mantissa & (mantissa - 1)) == 0);
    if (is_doubtful || 2 * error == scale) break;
    if (2 * error < scale) return decimal_of((Wide)(exact >> shift) + (rest > unit / 2), -places);
  }
  return by_printing(size);
}

Decimal shortest_decimal(double value) {
  Decimal decimal = shortest_of_size(fabs(value));
  if (value < 0) decimal.digits = -decimal.digits;
  return decimal;
}
