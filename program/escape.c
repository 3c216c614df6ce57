// Escaping for terminals, XML, HTML and JSON.
#include "program/escape.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// The length of the well-formed UTF-8 sequence at the start, or 0.
static size_t decode(const uint8_t *bytes, size_t size, uint32_t *code) {
  static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
  *code = *bytes;
  if (*bytes < 0x80) return 1;
  const size_t length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;
  if (*bytes < 0xc0 || *bytes > 0xf4 || length > size) return 0;
  *code &= 0x7fU >> length;
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80) return 0;
    *code = *code << 6 | (bytes[i] & 0x3fU);
  }
  const bool is_surrogate = *code >= 0xd800 && *code <= 0xdfff;
  return *code < SMALLEST[length] || *code > 0x10ffff || is_surrogate ? 0 : length;
}

static void write_escaped(FILE *out, Escape escape, bool is_visible, const uint8_t *bytes,
                          size_t size) {
  static const char *const SPELLINGS[][0x80] = {
      [ESCAPE_LINE] = {['\n'] = "\\n", ['\t'] = "\\t"},
      [ESCAPE_MARKUP] = {['&'] = "&amp;",
                         ['<'] = "&lt;",
                         ['>'] = "&gt;",
                         ['"'] = "&quot;",
                         ['\''] = "&#39;",
                         ['\r'] = "&#13;"},
      [ESCAPE_JSON] = {['"'] = "\\\"", ['\\'] = "\\\\", ['\n'] = "\\n", ['\t'] = "\\t"}};
  for (size_t at = 0, length = 0; at < size; at += length ? length : 1) {
    uint32_t code = 0;
    length = decode(bytes + at, size - at, &code);
    const bool is_control = code < ' ' && code != '\t' && code != '\n';
    if (is_visible && (length == 0 || is_control || (code >= 0x7f && code < 0xa0))) {
      fprintf(out, "%sx%02x", escape == ESCAPE_JSON ? "\\\\" : "\\", bytes[at]);
      length = 0;
    } else if (length == 1 && SPELLINGS[escape][code] != NULL) {
      fputs(SPELLINGS[escape][code], out);
    } else if (escape == ESCAPE_JSON && length > 0 && is_control) {
      fprintf(out, "\\u%04x", code);
    } else if (length == 0 || is_control || (escape == ESCAPE_MARKUP && (code | 1) == 0xffff)) {
      fputs("\xEF\xBF\xBD", out);
    } else {
      for (size_t i = 0; i < length; i++) putc_unlocked(bytes[at + i], out);
    }
  }
}

void write_text(FILE *out, Escape escape, const char *text) {
  write_escaped(out, escape, false, (const uint8_t *)text, strlen(text));
}

void write_visibly(FILE *out, Escape escape, const void *bytes, size_t size) {
  write_escaped(out, escape, true, bytes, size);
}

void write_string_visibly(FILE *out, Escape escape, const char *text) {
  write_visibly(out, escape, text, strlen(text));
}

void write_between(FILE *out, Escape escape, const char *before, const char *text,
                   const char *after) {
  fputs(before, out);
  write_string_visibly(out, escape, text);
  fputs(after, out);
}
