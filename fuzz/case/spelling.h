// The many ways to write one decimal number.
#pragma once

#include "core/base/numbers.h"
#include "program/random.h"
#include "program/text.h"

typedef struct {
  char text[48];
} Digits;
Digits digits(Wide number);

typedef struct {
  char mark;       // a point or a comma
  bool is_plain;   // no exponent, sign or zero that is not needed, where the number is short
  bool is_lenient; // also Fortran's D and a typographic minus, which only weights may have
} Orthography;

// Writes whole * 10^exponent, where `whole` is any number of digits, perhaps after a minus. A comma
// never has just three digits after it, which could be thousands.
void spell_decimal(FILE *out, const char *whole, int32_t exponent, Orthography style,
                   Random *random);
