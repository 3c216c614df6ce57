// Weights as people and programs write them: 1.5, 1,5, Fortran's 1.5D0, a typographic minus.
#include <string.h>

#include "core/formats/read/reader.h"

enum { LONGEST_RESPELLED = 128, THOUSANDS_DIGITS = 3 };

typedef struct {
  DecimalSyntax syntax;
  Decimal value;
  bool has_point, has_comma;
} Spelling;

static Spelling parse_weight(Text text, bool absolute) {
  Spelling spelling = {.syntax = DECIMAL_NOT_A_NUMBER};
  if (!text.length) return spelling;
  spelling.has_point = text_contains(text, '.');
  if (!absolute || text.start[0] != '-')
    spelling.syntax = decimal_parse(text.start, text.length, &spelling.value);
  else if (text_is_number(text))
    spelling.syntax = decimal_parse(text.start + 1, text.length - 1, &spelling.value);
  if (spelling.syntax != DECIMAL_NOT_A_NUMBER || text.length > LONGEST_RESPELLED) return spelling;
  char plain[LONGEST_RESPELLED];
  size_t length = 0;
  if (text_take(&text, "-") || text_take(&text, "\xE2\x88\x92"))
    plain[length++] = absolute ? '+' : '-';
  for (size_t i = 0; i < text.length; i++) {
    const char c = text.start[i];
    const bool is_fortran = (c == 'D' || c == 'd') && spelling.has_point;
    spelling.has_comma |= c == ',';
    plain[length++] = (char)(c == ',' ? '.' : is_fortran ? 'e' : c);
  }
  spelling.syntax = decimal_parse(plain, length, &spelling.value);
  return spelling;
}

DecimalSyntax parse_number(Text text, Decimal *number) {
  const Spelling spelling = parse_weight(text, false);
  *number = spelling.value;
  return spelling.syntax;
}

bool looks_like_weight(Text text) {
  return parse_weight(text, false).syntax != DECIMAL_NOT_A_NUMBER;
}

bool is_zero(Text text) {
  Decimal number;
  return parse_number(text, &number) == DECIMAL_OK && number.digits == 0 && !number.inexact;
}

bool is_decorated_number(Text text) {
  static const char DECORATIONS[] =
      "% ‰ $ € £ ¥ ₹ us$ r$ usd eur gbp chf mm cm m km mi kg g ms s min h";
  size_t start = 0, end = text.length;
  while (start < end && !is_digit(text.start[start])) start++;
  while (start < end && !is_digit(text.start[end - 1])) end--;
  for (size_t i = start; i < end; i++)
    if (!is_digit(text.start[i]) && !strchr(".,' ", text.start[i])) return false;
  Text before = {text.start, start};
  const Text after = text_trim(text_after(text, end));
  (void)text_take(&before, "-");
  before = text_trim(before);
  const bool is_currency = before.length && (!is_letter(before.start[0]) || before.length > 2);
  return start < end && (after.length ? !before.length && text_is_among(after, DECORATIONS)
                                      : is_currency && text_is_among(before, DECORATIONS));
}

bool is_missing_number(Text text) {
  return !text.length ||
         text_is_among(text,
                       "- nan -nan inf -inf +inf infinity -infinity na n/a <na> #n/a null none");
}

// Whether a number with one mark could be a whole number in groups, as 1,500 and 1.500 could.
static bool may_have_thousands(Text text, char mark) {
  (void)(text_take(&text, "-") || text_take(&text, "+"));
  const size_t before = (size_t)((const char *)memchr(text.start, mark, text.length) - text.start);
  uint64_t after = 0;
  return before >= 1 && before <= THOUSANDS_DIGITS && text.start[0] != '0' &&
         text.length == before + 1 + THOUSANDS_DIGITS &&
         text_to_count((Text){text.start + before + 1, THOUSANDS_DIGITS}, &after);
}

Status reader_weight(Reader *reader, Text text, Decimal *weight) {
  *weight = WEIGHT_ONE;
  if (reader->options->unweighted) return TF2M_OK;
  const char *advice = reader->weight_advice ? reader->weight_advice : "";
  reader->has_read_weight = true;
  if (!text.length) return lines_fail(reader->lines, "the weight is missing%s", advice);
  const Spelling spelling = parse_weight(text, reader->options->absolute);
  if (spelling.syntax == DECIMAL_NOT_A_NUMBER)
    return lines_fail(reader->lines, "the weight '%s' is not a finite number%s", excerpt(text).text,
                      is_decorated_number(text) ? "; remove the percent sign, currency or unit"
                                                : advice);
  if (spelling.syntax == DECIMAL_OUT_OF_RANGE)
    return lines_fail(reader->lines, "the weight '%s' is out of range: sizes are 1e-%d to 1e%d",
                      excerpt(text).text, DECIMAL_MAX_EXPONENT, DECIMAL_MAX_EXPONENT);
  *weight = spelling.value;
  if (!spelling.has_point && !spelling.has_comma) return TF2M_OK;
  DecimalMarks *marks = &reader->marks;
  uint64_t *first = &marks->point;
  if (spelling.has_comma)
    first = may_have_thousands(text, ',') ? &marks->comma_or_thousands : &marks->comma;
  marks->has_sure_point |= spelling.has_point && !may_have_thousands(text, '.');
  if (!*first) *first = lines_number(reader->lines);
  return TF2M_OK;
}
