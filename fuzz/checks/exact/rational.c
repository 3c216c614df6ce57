// Conversions to and from GMP's numbers.
#include "fuzz/checks/exact/rational.h"

#include <ctype.h>

#include "core/base/optional_library.h"
#include "program/text.h"

enum { LARGEST_EXPONENT = 100000 };

void integer_set(mpz_t integer, Wide value) {
  const UnsignedWide size = value < 0 ? -(UnsignedWide)value : (UnsignedWide)value;
  mpz_import(integer, 1, 1, sizeof size, 0, 0, &size);
  if (value < 0) mpz_neg(integer, integer);
}

char *integer_text(char *text, const mpz_t integer) {
  mpz_get_str(text, 10, integer);
  optional_library_wrote(text, mpz_sizeinbase(integer, 10) + 2);
  return text;
}

bool integer_get(const mpz_t integer, Wide *value) {
  *value = 0;
  if (mpz_sizeinbase(integer, 2) > 127) return false;
  mpz_export(value, NULL, 1, sizeof *value, 0, 0, integer);
  if (mpz_sgn(integer) < 0) *value = -*value;
  return true;
}

void rational_shift(mpq_t number, int64_t exponent) {
  mpq_t power;
  mpq_init(power);
  mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)llabs(exponent));
  (exponent < 0 ? mpq_div : mpq_mul)(number, number, power);
  mpq_clear(power);
}

void rational_set(mpq_t number, Wide digits, int32_t exponent) {
  mpq_set_ui(number, 0, 1);
  integer_set(mpq_numref(number), digits);
  rational_shift(number, exponent);
}

bool rational_parse(mpq_t number, const char *text) {
  static const char MINUS[] = "\xE2\x88\x92";
  const bool is_negative = *text == '-' || starts_with(text, MINUS);
  text += starts_with(text, MINUS) ? strlen(MINUS) : *text == '-' || *text == '+';
  mpq_set_ui(number, 0, 1);
  long exponent = 0, digit_count = 0;
  for (bool is_fraction = false;
       isdigit((unsigned char)*text) || (!is_fraction && *text && strchr(".,", *text)); text++) {
    if (!isdigit((unsigned char)*text)) {
      is_fraction = true;
      continue;
    }
    mpz_mul_ui(mpq_numref(number), mpq_numref(number), 10);
    mpz_add_ui(mpq_numref(number), mpq_numref(number), (unsigned long)(*text - '0'));
    exponent -= is_fraction;
    digit_count++;
  }
  if (*text && strchr("eEdD", *text) &&
      isdigit((unsigned char)text[1 + (text[1] == '+' || text[1] == '-')])) {
    char *end = NULL;
    const long written = strtol(text + 1, &end, 10);
    if (written > LARGEST_EXPONENT || written < -LARGEST_EXPONENT) return false;
    exponent += written;
    text = end;
  }
  rational_shift(number, exponent);
  if (is_negative) mpq_neg(number, number);
  return digit_count > 0 && !*text;
}

bool are_equal_numbers(const char *a, const char *b) {
  mpq_t first, second;
  mpq_inits(first, second, NULL);
  const bool are_equal =
      rational_parse(first, a) && rational_parse(second, b) && mpq_equal(first, second);
  mpq_clears(first, second, NULL);
  return are_equal;
}

bool rational_units(mpz_t units, const mpq_t number, int32_t exponent) {
  mpq_t shifted;
  mpq_init(shifted);
  mpq_set(shifted, number);
  rational_shift(shifted, -exponent);
  mpz_fdiv_q(units, mpq_numref(shifted), mpq_denref(shifted));
  const bool is_whole = mpz_cmp_ui(mpq_denref(shifted), 1) == 0;
  mpq_clear(shifted);
  return is_whole;
}
