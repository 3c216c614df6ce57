// The exact sum of decimals of any sizes, such as 10^-24 beside 10^12.
#pragma once

#include "core/base/decimal.h"

enum {
  SUM_LOWEST_PLACE = -DECIMAL_MAX_EXPONENT - DECIMAL_DIGITS,
  SUM_PLACES = 2 * (DECIMAL_MAX_EXPONENT + DECIMAL_DIGITS),
  SUM_TEXT_SIZE = SUM_PLACES + 4
};

// Zeroed, it is 0. Carrying waits until the end, so a place holds more than a digit.
typedef struct {
  Wide places[SUM_PLACES];
} DecimalSum;

// Adds a number in the range of decimal_parse(), up to 2^32 times.
void sum_add(DecimalSum *sum, Decimal number);

// Writes a JSON number with every digit.
void sum_format(const DecimalSum *sum, char text[SUM_TEXT_SIZE]);
