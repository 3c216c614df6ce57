// The words of a line. Nothing here follows the locale.
#pragma once

#include "core/formats/text/encoding.h"

// The bytes of the blank that stands at `at`, if one does: a space, a tab or a no-break space.
static inline size_t blank_at(const char *at, const char *end) {
  if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\v') return 1;
  return *at == '\xC2' && end - at > 1 && at[1] == '\xA0' ? 2 : 0;
}

static inline bool is_control(char c) { return (unsigned char)c < ' ' || c == '\x7F'; }

static inline char lower_case(char c) { return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); }
static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }

// Takes the next word off `rest`. False if there is none.
bool word_next(Text *rest, Text *word);

Text text_trim(Text text);
Text text_of(const char *string);

// Whether the text is `lower`, in any letter case.
bool text_is(Text text, const char *lower);

// The same for any word of a list, such as "edge col sp".
bool text_is_among(Text text, const char *lower_words);

bool text_equals(Text a, Text b);
bool text_is_number(Text text);

// Takes `lower`, in any letter case, off the start of the text if it is there.
bool text_take(Text *text, const char *lower);

// Reads a whole text of digits. Numbers past UINT64_MAX give UINT64_MAX.
bool text_to_count(Text text, uint64_t *count);

// Reads a number that is whole and fits, however it is written: -2, 2.0, 1e+05.
bool text_to_whole(Text text, int64_t *value);

// Reads the words of a line if they are all such counts and at most `most`. Returns how many, or 0.
size_t text_to_counts(Text line, uint64_t *counts, size_t most);

bool text_contains(Text text, char c);
bool text_starts_with(Text text, const char *lower);
bool text_ends_with(Text text, char c);

// What follows the first `count` bytes.
static inline Text text_after(Text text, size_t count) {
  return (Text){text.start + count, text.length - count};
}

// Takes off `rest` what stands before the first c, and the c. Without one it takes all.
Text text_take_until(Text *rest, char c);

// The start of a text, safe to print in a message: lines_fail(lines, "'%s'", excerpt(word).text).
typedef struct {
  char text[64];
} Excerpt;
Excerpt excerpt(Text text);
