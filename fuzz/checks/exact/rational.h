// Exact numbers by GMP, and a parser of decimals that shares nothing with the library's.
#pragma once

#include <gmp.h>

#include "core/base/decimal.h"

void integer_set(mpz_t integer, Wide value);

// Writes its decimal digits, for which the text has room, and returns that.
char *integer_text(char *text, const mpz_t integer);

// False if it does not fit.
bool integer_get(const mpz_t integer, Wide *value);

// Multiplies by 10^exponent.
void rational_shift(mpq_t number, int64_t exponent);
void rational_set(mpq_t number, Wide digits, int32_t exponent);

// Reads [sign] digits [mark digits] [exponent]. The mark is a point or a comma, the exponent opens
// with e or d in either case, and a minus may be U+2212. False if the text is none of that.
bool rational_parse(mpq_t number, const char *text);

// Whether both texts are numbers, and the same.
bool are_equal_numbers(const char *a, const char *b);

// floor(number / 10^exponent). Returns whether nothing was lost.
bool rational_units(mpz_t units, const mpq_t number, int32_t exponent);
