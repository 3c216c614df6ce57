// UTF-16, UTF-32 and Windows-1252, converted here because iconv needs modules that a small system
// may lack.
#include "core/formats/text/encoding.h"

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, SURROGATES_END = 0xE000 };
enum { BYTE_ORDER_MARK = 0xFEFF, FIRST_ASTRAL = 0x10000, LAST_CODE_POINT = 0x10FFFF };

static uint32_t unit_at(WideEncoding encoding, const unsigned char *at) {
  uint32_t unit = 0;
  for (unsigned i = 0; i < encoding.unit_bytes; i++)
    unit = unit << 8 | at[encoding.is_big_endian ? i : encoding.unit_bytes - 1 - i];
  return unit;
}

WideEncoding wide_encoding_of(const unsigned char *start, size_t size) {
  static const WideEncoding CHOICES[] = {{4, false, 0}, {4, true, 0}, {2, false, 0}, {2, true, 0}};
  for (size_t i = 0; i < sizeof CHOICES / sizeof *CHOICES; i++) {
    const uint32_t first = size >= CHOICES[i].unit_bytes ? unit_at(CHOICES[i], start) : 0;
    if (first == BYTE_ORDER_MARK || (first >= '\t' && first <= 0xFF)) return CHOICES[i];
  }
  return (WideEncoding){0};
}

static bool is_character(uint32_t code) {
  return code < HIGH_SURROGATES || (code >= SURROGATES_END && code <= LAST_CODE_POINT);
}

static int continuation_bytes(uint32_t code) {
  return (code >= 0x80) + (code >= 0x800) + (code >= FIRST_ASTRAL);
}

char *put_utf8(uint32_t code, char *output) {
  static const unsigned char LEADS[] = {0, 0xC0, 0xE0, 0xF0};
  int more = continuation_bytes(code);
  *output++ = (char)(LEADS[more] | code >> 6 * more);
  while (more--) *output++ = (char)(0x80 | (code >> 6 * more & 0x3F));
  return output;
}

char *wide_to_utf8(WideEncoding *encoding, const unsigned char *block, size_t size, char *output) {
  if (size % encoding->unit_bytes) return NULL;
  for (size_t at = 0; at < size; at += encoding->unit_bytes) {
    uint32_t code = unit_at(*encoding, block + at);
    if (encoding->high_surrogate) {
      if (code < LOW_SURROGATES || code >= SURROGATES_END) return NULL;
      code += FIRST_ASTRAL + ((encoding->high_surrogate - HIGH_SURROGATES) << 10) - LOW_SURROGATES;
      encoding->high_surrogate = 0;
    } else if (code >= HIGH_SURROGATES && code < LOW_SURROGATES) {
      encoding->high_surrogate = code;
      continue;
    }
    if (!is_character(code)) return NULL;
    output = put_utf8(code, output);
  }
  return output;
}

// The length of the well-formed UTF-8 sequence at `at`, or 0.
static size_t sequence_at(Text text, size_t at) {
  uint32_t code = (unsigned char)text.start[at++];
  if (code < 0x80) return 1;
  if (code < 0xC0 || code >= 0xF8) return 0;
  const int more = 1 + (code >= 0xE0) + (code >= 0xF0);
  code &= 0x3FU >> more;
  for (int i = 0; i < more; i++) {
    if (at == text.length || (text.start[at] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text.start[at++] & 0x3F);
  }
  return continuation_bytes(code) == more && is_character(code) ? (size_t)more + 1 : 0;
}

bool is_utf8(Text text) {
  unsigned char bits = 0;
  for (size_t at = 0; at < text.length; at++) bits |= (unsigned char)text.start[at];
  for (size_t at = 0, length = 0; bits >= 0x80 && at < text.length; at += length) {
    length = sequence_at(text, at);
    if (!length) return false;
  }
  return true;
}

char *windows_1252_to_utf8(Text text, char *output) {
  // The bytes from 0x80 to 0x9F. All others are their own code points.
  static const uint16_t UNLIKE_LATIN_1[] = {
      0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  for (size_t at = 0; at < text.length;) {
    size_t length = sequence_at(text, at);
    if (!length) {
      const uint32_t byte = (unsigned char)text.start[at++];
      output = put_utf8(byte < 0xA0 ? UNLIKE_LATIN_1[byte - 0x80] : byte, output);
    }
    while (length--) *output++ = text.start[at++];
  }
  return output;
}
