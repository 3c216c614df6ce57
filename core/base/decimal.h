// Exact decimals: numbers as files write them, read and written in the same way in any locale.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "core/base/numbers.h"

enum {
  DECIMAL_DIGITS = 38,        // significant digits that are kept
  DECIMAL_MAX_EXPONENT = 400, // a number is 0 or has a size from 10^-400 to 10^400
  DECIMAL_TEXT_SIZE = 64
};

// digits * 10^exponent, with no trailing zero in `digits`; zero has exponent 0.
typedef struct {
  Wide digits;
  int32_t exponent;
  bool inexact; // the text had more digits, and this is it rounded down
} Decimal;

typedef enum { DECIMAL_OK, DECIMAL_NOT_A_NUMBER, DECIMAL_OUT_OF_RANGE } DecimalSyntax;

// Reads the whole text: 3, -.5, +1e-8. NaN and infinity are not numbers.
DecimalSyntax decimal_parse(const char *text, size_t length, Decimal *number);

Decimal decimal_of(Wide units, int32_t exponent);

// Sets `units` to floor(number / 10^exponent), and `exact` to whether nothing was lost.
// False if that overflows.
bool decimal_to_units(Decimal number, int32_t exponent, Wide *units, bool *exact);

// Writes a JSON number with every digit, and returns its length.
size_t decimal_format(Decimal number, char text[DECIMAL_TEXT_SIZE]);

// What a finite double means as a weight: the shortest decimal that reads back as it, and of those
// the nearest.
Decimal shortest_decimal(double value);
