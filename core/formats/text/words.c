// Splitting, comparing and quoting words.
#include "core/formats/text/words.h"

#include <string.h>

#include "core/base/decimal.h"

static const char *skip_blanks(const char *at, const char *end) {
  for (size_t size; at < end && (size = blank_at(at, end));) at += size;
  return at;
}

static Text between(const char *start, const char *end) {
  return (Text){start, (size_t)(end - start)};
}

bool word_next(Text *rest, Text *word) {
  const char *end = rest->start + rest->length, *start = skip_blanks(rest->start, end), *at = start;
  while (at < end && ((signed char)*at > ' ' || !blank_at(at, end))) at++;
  *word = between(start, at);
  *rest = between(at, end);
  return at > start;
}

Text text_trim(Text text) {
  const char *end = text.start + text.length, *start = skip_blanks(text.start, end);
  while (end > start) {
    if (blank_at(end - 1, end))
      end--;
    else if (end - start > 1 && blank_at(end - 2, end) == 2)
      end -= 2;
    else
      break;
  }
  return between(start, end);
}

Text text_of(const char *string) { return (Text){string, strlen(string)}; }

static bool starts_with(Text text, Text lower) {
  if (text.length < lower.length) return false;
  for (size_t i = 0; i < lower.length; i++)
    if (lower_case(text.start[i]) != lower.start[i]) return false;
  return true;
}

bool text_take(Text *text, const char *lower) {
  const Text prefix = text_of(lower);
  if (!starts_with(*text, prefix)) return false;
  *text = (Text){text->start + prefix.length, text->length - prefix.length};
  return true;
}

bool text_is(Text text, const char *lower) { return text_take(&text, lower) && !text.length; }

bool text_is_among(Text text, const char *lower_words) {
  for (Text rest = text_of(lower_words), word; word_next(&rest, &word);)
    if (word.length == text.length && starts_with(text, word)) return true;
  return false;
}

bool text_equals(Text a, Text b) {
  return a.length == b.length && (!a.length || memcmp(a.start, b.start, a.length) == 0);
}

bool text_is_number(Text text) {
  Decimal number;
  return decimal_parse(text.start, text.length, &number) != DECIMAL_NOT_A_NUMBER;
}

bool text_to_count(Text text, uint64_t *count) {
  uint64_t value = 0;
  for (size_t i = 0; i < text.length; i++) {
    const unsigned digit = (unsigned)(text.start[i] - '0');
    if (digit > 9) return false;
    if (__builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, digit, &value))
      value = UINT64_MAX;
  }
  *count = value;
  return text.length > 0;
}

bool text_to_whole(Text text, int64_t *value) {
  Decimal number;
  Wide units = 0;
  bool is_exact = false;
  if (decimal_parse(text.start, text.length, &number) != DECIMAL_OK ||
      !decimal_to_units(number, 0, &units, &is_exact) || !is_exact || units > INT64_MAX / 2 ||
      units < INT64_MIN / 2)
    return false;
  *value = (int64_t)units;
  return true;
}

size_t text_to_counts(Text line, uint64_t *counts, size_t most) {
  size_t found = 0;
  for (Text word; word_next(&line, &word); found++)
    if (found == most || !text_to_count(word, &counts[found])) return 0;
  return found;
}

bool text_contains(Text text, char c) { return memchr(text.start, c, text.length) != NULL; }

bool text_starts_with(Text text, const char *lower) { return text_take(&text, lower); }

bool text_ends_with(Text text, char c) { return text.length && text.start[text.length - 1] == c; }

Text text_take_until(Text *rest, char c) {
  const char *found = memchr(rest->start, c, rest->length);
  const Text before = {rest->start, found ? (size_t)(found - rest->start) : rest->length};
  *rest = text_after(*rest, before.length + (found != NULL));
  return before;
}

Excerpt excerpt(Text text) {
  Excerpt shown = {{0}};
  const size_t most = sizeof shown.text - sizeof "...";
  size_t length = text.length < most ? text.length : most;
  while (length && length < text.length && (text.start[length] & 0xC0) == 0x80) length--;
  const bool is_decoded = is_utf8((Text){text.start, length});
  for (size_t i = 0; i < length; i++) {
    const char c = text.start[i];
    shown.text[i] = (char)(is_control(c) || (!is_decoded && c & 0x80) ? '?' : c);
  }
  if (length < text.length) memcpy(shown.text + length, "...", sizeof "...");
  return shown;
}
