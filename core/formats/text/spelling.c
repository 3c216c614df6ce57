// Keys of labels. The constants of utf8proc are part of its binary interface.
#include "core/formats/text/spelling.h"

#include <string.h>

#include "core/base/memory.h"
#include "core/base/optional_library.h"

enum { STABLE = 1 << 1, COMPAT = 1 << 2, COMPOSE = 1 << 3, IGNORE = 1 << 5, CASEFOLD = 1 << 10 };
enum { OTHER_NUMBER = 11, OTHER_PUNCTUATION = 18, OTHER_SYMBOL = 22, SPACE = 23, INVISIBLE = 27 };

enum {
  LONGEST_RESPELT = 1024, // bytes, since utf8proc sorts accents in quadratic time
  MOST_CHARACTERS_A_BYTE = 6,
  FIRST_COMBINING_BYTE = 0xCC // no character before U+0300 changes in composition
};

static bool has_byte_from(Text text, unsigned char least) {
  for (size_t i = 0; i < text.length; i++)
    if ((unsigned char)text.start[i] >= least) return true;
  return false;
}

static bool has_utf8proc(Speller *speller) {
  static const char *const FILES[] = {"libutf8proc.so.3", "libutf8proc.so.2", "libutf8proc.3.dylib",
                                      NULL};
  static const char *const SYMBOLS[] = {"utf8proc_decompose", "utf8proc_reencode",
                                        "utf8proc_iterate", "utf8proc_category", NULL};
  if (!speller->library && !speller->lacks_utf8proc)
    speller->library = optional_library_open(FILES, SYMBOLS, &speller->utf8proc);
  speller->lacks_utf8proc = !speller->library;
  return speller->library;
}

static Status make_room(Speller *speller, size_t characters) {
  if (characters <= speller->capacity) return TF2M_OK;
  TRY(array_reserve(&speller->room, &speller->capacity, characters, sizeof *speller->room));
  memset(speller->room, 0, speller->capacity * sizeof *speller->room);
  return TF2M_OK;
}

static Status normalise(Speller *speller, Text label, int form, Text *key) {
  *key = label;
  if (label.length > LONGEST_RESPELT || !has_utf8proc(speller)) return TF2M_OK;
  const ptrdiff_t most = (ptrdiff_t)label.length * MOST_CHARACTERS_A_BYTE;
  TRY(make_room(speller, (size_t)most + 1));
  ptrdiff_t length =
      speller->utf8proc.decompose(label.start, (ptrdiff_t)label.length, speller->room, most, form);
  if (length > 0 && length <= most) {
    length = speller->utf8proc.reencode(speller->room, length, form);
    if (length > 0) optional_library_wrote(speller->room, (size_t)length);
    if (length > 0) *key = (Text){(const char *)speller->room, (size_t)length};
  }
  return TF2M_OK;
}

Status composed_key(Speller *speller, Text label, Text *key) {
  *key = label;
  return has_byte_from(label, FIRST_COMBINING_BYTE)
             ? normalise(speller, label, STABLE | COMPOSE, key)
             : TF2M_OK;
}

Status numeric_key(Speller *speller, Text label, Text *key) {
  int64_t value = 0;
  *key = label;
  const bool is_padded = label.length > 1 && label.start[0] == '0' && label.start[1] != '.';
  if (is_padded || !(text_contains(label, '.') || text_contains(label, '+')) ||
      label.start[0] == '+' || !text_to_whole(label, &value))
    return TF2M_OK;
  TRY(make_room(speller, DECIMAL_TEXT_SIZE));
  char *digits = (char *)speller->room;
  *key = (Text){digits, (size_t)snprintf(digits, DECIMAL_TEXT_SIZE, "%jd", (intmax_t)value)};
  return TF2M_OK;
}

// The bytes of the mark that ends the text, or 0. A prime or a + is part of a name.
static size_t trailing_mark(Speller *speller, Text text) {
  size_t start = text.length - 1;
  if (!(text.start[start] & 0x80)) return strchr("*.,;:!? \t", text.start[start]) != NULL;
  while (start && (text.start[start] & 0xC0) == 0x80) start--;
  int32_t character = 0;
  if (!has_utf8proc(speller) ||
      speller->utf8proc.iterate(text.start + start, (ptrdiff_t)(text.length - start), &character) <=
          0)
    return 0;
  const int category = speller->utf8proc.category(character);
  const bool is_emoji = character >= 0x2600 && category == OTHER_SYMBOL;
  return category == OTHER_NUMBER || category == OTHER_PUNCTUATION || category == SPACE ||
                 category == INVISIBLE || (category == OTHER_SYMBOL && !is_emoji)
             ? text.length - start
             : 0;
}

Status folded_key(Speller *speller, Text label, Text *key) {
  *key = label;
  for (size_t mark = 0; key->length && (mark = trailing_mark(speller, *key));) key->length -= mark;
  if (!key->length) *key = label;
  label = *key;
  if (has_byte_from(label, 0x80))
    return normalise(speller, label, STABLE | COMPAT | COMPOSE | IGNORE | CASEFOLD, key);
  TRY(make_room(speller, label.length + 1));
  char *lower = (char *)speller->room;
  for (size_t i = 0; i < label.length; i++) lower[i] = lower_case(label.start[i]);
  key->start = lower;
  return TF2M_OK;
}

Status find_any_spelling(Speller *speller, const Instance *instance, Text label, Vertex *vertex) {
  const KeyFunction keys[] = {composed_key, numeric_key, instance->folds_labels ? folded_key : NULL,
                              NULL};
  Text key = label;
  for (const KeyFunction *next = keys;; next++) {
    *vertex = labels_find(instance->labels, instance->vertex_count, key.start, key.length);
    if (*vertex != NO_VERTEX || !*next) return TF2M_OK;
    TRY((*next)(speller, label, &key));
  }
}

void speller_free(Speller *speller) {
  optional_library_close(speller->library);
  free(speller->room);
}
