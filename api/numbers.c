// Text to exact numbers, and exact text to doubles.
#include "api/numbers.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/decimal_sum.h"
#include "core/formats/text/words.h"

Status number_from_text(const char *text, const char *what, Decimal *number, Error *error) {
  if (!text) return fail(error, TF2M_BAD_ARGUMENT, "%s is NULL", what);
  const DecimalSyntax syntax = decimal_parse(text, strlen(text), number);
  if (syntax == DECIMAL_OK) return TF2M_OK;
  return fail(error, TF2M_BAD_ARGUMENT, "%s '%s' is %s", what, excerpt(text_of(text)).text,
              syntax == DECIMAL_OUT_OF_RANGE ? "out of range" : "not a number");
}

// strtod() takes its decimal point from the locale, so the point is moved into the exponent.
double number_to_double(const char *text) {
  enum { EXPONENT_SIZE = 24 };
  char plain[SUM_TEXT_SIZE + EXPONENT_SIZE];
  size_t length = 0;
  long exponent = 0;
  for (bool past_point = false; *text && *text != 'e'; text++) {
    if (*text == '.') {
      past_point = true;
      continue;
    }
    plain[length++] = *text;
    exponent -= past_point;
  }
  if (*text == 'e') exponent += strtol(text + 1, NULL, 10);
  (void)snprintf(plain + length, EXPONENT_SIZE, "e%ld", exponent);
  return strtod(plain, NULL);
}
