// When two spellings are one name. Each function gives a key, which is the same for all spellings
// of a name, and lasts until the next call.
#pragma once

#include "core/formats/text/words.h"
#include "core/model/instance.h"

#define UTF8PROC_PACKAGE "utf8proc (the package libutf8proc2 or libutf8proc3)"

// Zeroed, it is ready. Unicode beyond ASCII takes utf8proc, and is left as it is without.
typedef struct {
  bool lacks_utf8proc; // it was needed and not found
  void *library;
  struct {
    ptrdiff_t (*decompose)(const char *, ptrdiff_t, int32_t *, ptrdiff_t, int);
    ptrdiff_t (*reencode)(int32_t *, ptrdiff_t, int);
    ptrdiff_t (*iterate)(const char *, ptrdiff_t, int32_t *);
    int (*category)(int32_t);
  } utf8proc;
  int32_t *room;
  size_t capacity;
} Speller;

typedef Status (*KeyFunction)(Speller *speller, Text label, Text *key);

// Unicode's composed form, NFC.
Status composed_key(Speller *speller, Text label, Text *key);

// A whole number without its point or exponent: 2 for 2.0, and 100000 for 1e+05. But 007 stays.
Status numeric_key(Speller *speller, Text label, Text *key);

// Without letter case, width or trailing marks such as * and a footnote's digit.
Status folded_key(Speller *speller, Text label, Text *key);

// The vertex with this label, or else with one of its keys, or NO_VERTEX.
Status find_any_spelling(Speller *speller, const Instance *instance, Text label, Vertex *vertex);

void speller_free(Speller *speller);
