// A spelling moves the decimal mark, makes up for that in the exponent, and adds idle zeros.
#include "fuzz/case/spelling.h"

enum { LONGEST_PLAIN = 24, THOUSANDS = 3 };

// Most numbers are short, and dividing a wide one is slow.
Digits digits(Wide number) {
  Digits result = {{0}};
  char reversed[sizeof result.text];
  size_t count = 0;
  UnsignedWide rest = number < 0 ? -(UnsignedWide)number : (UnsignedWide)number;
  for (; rest > UINT64_MAX; rest /= 10) reversed[count++] = (char)('0' + rest % 10);
  for (uint64_t low = (uint64_t)rest; low > 0 || count == 0; low /= 10)
    reversed[count++] = (char)('0' + low % 10);
  if (number < 0) reversed[count++] = '-';
  for (size_t i = 0; i < count; i++) result.text[i] = reversed[count - 1 - i];
  return result;
}

static bool has_whim(Orthography style, Random *random) {
  return !style.is_plain && random_one_in(random, 4);
}

static int idle_zeros(Orthography style, Random *random) {
  return has_whim(style, random)
             ? 1 + (int)random_below(random, random_one_in(random, 4) ? LONGEST_PLAIN : 2)
             : 0;
}

// Writes whole * 10^-places, and returns whether it has a mark.
static bool spell_mantissa(FILE *out, const char *whole, int places, Orthography style,
                           Random *random) {
  const int length = (int)strlen(whole), mark_at = length - places;
  int first = (mark_at > 0 ? 0 : mark_at - !has_whim(style, random)) - idle_zeros(style, random);
  int end = (places > 0 ? length : mark_at) + idle_zeros(style, random);
  if (style.mark == ',' && end - mark_at == THOUSANDS) end++;
  const bool has_mark = end > mark_at || (style.mark == '.' && has_whim(style, random));
  for (; first < end; first++) {
    if (first == mark_at) (void)fputc(style.mark, out);
    (void)fputc(first >= 0 && first < length ? whole[first] : '0', out);
  }
  if (has_mark && end == mark_at) (void)fputc(style.mark, out);
  return has_mark;
}

void spell_decimal(FILE *out, const char *whole, int32_t exponent, Orthography style,
                   Random *random) {
  if (*whole == '-')
    (void)fputs(style.is_lenient && has_whim(style, random) ? "\xE2\x88\x92" : "-", out);
  else if (has_whim(style, random))
    (void)fputc('+', out);
  whole += *whole == '-';
  const bool has_exponent = abs(exponent) > LONGEST_PLAIN || has_whim(style, random);
  const int places = has_exponent ? (int)random_below(random, strlen(whole) + 4) - 1 : -exponent;
  const bool has_point = spell_mantissa(out, whole, places, style, random) && style.mark == '.';
  if (!has_exponent) return;
  const char letter = "eEdD"[random_below(random, style.is_lenient && has_point ? 4 : 2)];
  const int power = exponent + places;
  const char *sign = power < 0 ? "-" : has_whim(style, random) ? "+" : "";
  (void)fprintf(out, "%c%s%0*d", letter, sign, idle_zeros(style, random), abs(power));
}
