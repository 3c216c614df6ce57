// From the encodings that files come in to UTF-8.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Not NUL-terminated.
typedef struct {
  const char *start;
  size_t length;
} Text;

// No encoding takes more bytes of UTF-8 than this for one of its own.
enum { MOST_UTF8_GROWTH = 3 };

// Zeroed, it is for text in single bytes: UTF-8 or Windows-1252.
typedef struct {
  unsigned unit_bytes; // 2 for UTF-16, 4 for UTF-32
  bool is_big_endian;
  uint32_t high_surrogate; // waits for its partner in the next block
} WideEncoding;

// From a byte-order mark or, without one, the zeros around the first character.
WideEncoding wide_encoding_of(const unsigned char *start, size_t size);

// Converts a block, which may end between two surrogates but not within a unit. NULL if it is not
// well formed, else the end of the output.
char *wide_to_utf8(WideEncoding *encoding, const unsigned char *block, size_t size, char *output);

// Writes a character, which is no surrogate and at most U+10FFFF, and returns the end.
char *put_utf8(uint32_t code, char *output);

bool is_utf8(Text text);

// Converts the bytes that are not UTF-8 already, so that a label is decoded alike on every line,
// whatever stands beside it. Returns the end of the output.
char *windows_1252_to_utf8(Text text, char *output);
