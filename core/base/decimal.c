// Exact decimals, without the C library's conversions, which round and follow the locale.
#include "core/base/decimal.h"

#include <stdio.h>
#include <string.h>

enum { WIDEST_PLAIN = 45 };

// Exponents are read up to here, which is past the length of any line.
#define EXPONENT_CAP INT64_C(1000000000000)

typedef struct {
  Wide digits;
  int64_t exponent;
  int kept; // significant digits in `digits`
  bool any, inexact;
} Mantissa;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool take_sign(const char **at, const char *end) {
  return *at < end && (**at == '-' || **at == '+') && *(*at)++ == '-';
}

static const char *take_digits(const char *at, const char *end, bool is_fraction, Mantissa *m) {
  for (; at < end && is_digit(*at); at++) {
    m->any = true;
    m->exponent -= is_fraction;
    if (m->kept < DECIMAL_DIGITS) {
      m->digits = m->digits * 10 + (*at - '0');
      m->kept += m->digits != 0;
    } else {
      m->exponent++;
      m->inexact |= *at != '0';
    }
  }
  return at;
}

static bool parse_exponent(const char *at, const char *end, int64_t *exponent) {
  if (*at != 'e' && *at != 'E') return false;
  at++;
  const bool negative = take_sign(&at, end);
  if (at == end) return false;
  int64_t size = 0;
  for (; at < end && is_digit(*at); at++)
    if (size < EXPONENT_CAP) size = size * 10 + (*at - '0');
  *exponent += negative ? -size : size;
  return at == end;
}

DecimalSyntax decimal_parse(const char *text, size_t length, Decimal *number) {
  if (length == 0) return DECIMAL_NOT_A_NUMBER;
  const char *end = text + length;
  const bool negative = take_sign(&text, end);
  Mantissa m = {0};
  text = take_digits(text, end, false, &m);
  if (text < end && *text == '.') text = take_digits(text + 1, end, true, &m);
  if (!m.any || (text < end && !parse_exponent(text, end, &m.exponent)))
    return DECIMAL_NOT_A_NUMBER;
  *number = (Decimal){0};
  if (m.digits == 0) return DECIMAL_OK;
  const int64_t leading = m.exponent + m.kept - 1;
  if (leading < -DECIMAL_MAX_EXPONENT || leading > DECIMAL_MAX_EXPONENT)
    return DECIMAL_OUT_OF_RANGE;
  *number = decimal_of(negative ? -m.digits - m.inexact : m.digits, (int32_t)m.exponent);
  number->inexact = m.inexact;
  const bool is_one = !m.inexact && (number->digits == 1 || number->digits == -1);
  return leading < DECIMAL_MAX_EXPONENT || is_one ? DECIMAL_OK : DECIMAL_OUT_OF_RANGE;
}

Decimal decimal_of(Wide units, int32_t exponent) {
  if (units == 0) return (Decimal){0};
  for (; units != (int64_t)units; units /= 10, exponent++)
    if (units % 10 != 0) return (Decimal){.digits = units, .exponent = exponent};
  int64_t word = (int64_t)units; // dividing 64 bits is many times faster
  for (; word % 10 == 0; word /= 10) exponent++;
  return (Decimal){.digits = word, .exponent = exponent};
}

static Wide power_of_ten(int64_t exponent) {
  Wide power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

bool decimal_to_units(Decimal number, int32_t exponent, Wide *units, bool *exact) {
  const int64_t shift = number.digits ? (int64_t)number.exponent - exponent : 0;
  *exact = !number.inexact;
  if (shift >= 0)
    return shift <= DECIMAL_DIGITS &&
           !__builtin_mul_overflow(number.digits, power_of_ten(shift), units);
  Wide quotient = 0, remainder = number.digits;
  if (-shift <= DECIMAL_DIGITS) {
    const Wide divisor = power_of_ten(-shift);
    quotient = number.digits / divisor;
    remainder -= quotient * divisor;
  }
  *units = quotient - (remainder < 0);
  *exact &= remainder == 0;
  return true;
}

// Writes the digits so that they end at `end`, and returns their start.
static char *spell(UnsignedWide size, char *end) {
  for (; size > UINT64_MAX; size /= 10) *--end = (char)('0' + (int)(size % 10));
  uint64_t word = (uint64_t)size;
  do *--end = (char)('0' + word % 10);
  while (word /= 10);
  return end;
}

static char *append(char *at, const char *digits, int64_t count) {
  memcpy(at, digits, (size_t)count);
  return at + count;
}

static char *append_zeros(char *at, int64_t count) {
  memset(at, '0', (size_t)count);
  return at + count;
}

size_t decimal_format(Decimal number, char text[DECIMAL_TEXT_SIZE]) {
  char buffer[DECIMAL_DIGITS + 2], *at = text;
  const UnsignedWide bits = (UnsignedWide)number.digits;
  const char *digits = spell(number.digits < 0 ? -bits : bits, buffer + sizeof buffer);
  const int64_t count = buffer + sizeof buffer - digits, whole = count + number.exponent;
  if (number.digits < 0) *at++ = '-';
  if (whole > WIDEST_PLAIN || number.exponent < -WIDEST_PLAIN) {
    at = append(at, digits, count);
    at += snprintf(at, sizeof "e-2147483648", "e%d", (int)number.exponent);
  } else if (number.exponent >= 0) {
    at = append_zeros(append(at, digits, count), number.exponent);
  } else if (whole > 0) {
    at = append(append(append(at, digits, whole), ".", 1), digits + whole, count - whole);
  } else {
    at = append(append_zeros(append(at, "0.", 2), -whole), digits, count);
  }
  *at = '\0';
  return (size_t)(at - text);
}
