// Reading and writing quoted labels.
#include "core/formats/text/quoting.h"

#include <string.h>

#include "core/base/memory.h"

// Each character that has an escape of its own, and the letter of that escape.
static const char ESCAPED[] = "\"\\\n\r\t", ESCAPE_LETTERS[] = "\"\\nrt";

static int hexadecimal_digit(char c) {
  const int lower = c | 0x20;
  if (lower >= 'a' && lower <= 'f') return lower - 'a' + 10;
  return c >= '0' && c <= '9' ? c - '0' : 0x100;
}

// Takes what follows a backslash. Returns the character, or 0 for no escape.
static char take_escape(const char **at, const char *end) {
  if (*at == end) return 0;
  const char letter = *(*at)++;
  const char *known = memchr(ESCAPE_LETTERS, letter, sizeof ESCAPE_LETTERS - 1);
  if (known) return ESCAPED[known - ESCAPE_LETTERS];
  if (letter != 'x' || end - *at < 2) return 0;
  const int code = hexadecimal_digit((*at)[0]) * 16 + hexadecimal_digit((*at)[1]);
  *at += 2;
  return (char)(code < 0x80 ? code : 0);
}

Status label_next(const Lines *lines, Text *rest, Buffer *buffer, Text *label) {
  if (!word_next(rest, label)) return lines_fail(lines, "a label is missing");
  const char *end = rest->start + rest->length, *at = label->start;
  if (*at != '"') return TF2M_OK;
  TRY(array_reserve(&buffer->bytes, &buffer->capacity, (size_t)(end - at), 1));
  size_t length = 0;
  for (at++; at < end && *at != '"';) {
    char c = *at++;
    if (c == '\\') c = take_escape(&at, end);
    if (!c) return lines_fail(lines, "a label has an unknown escape; write a backslash as \\\\");
    buffer->bytes[length++] = c;
  }
  if (at++ == end) return lines_fail(lines, "a label lacks its closing quote");
  if (at < end && !blank_at(at, end))
    return lines_fail(lines, "text follows a label's closing quote; write a quote as \\\"");
  *label = (Text){buffer->bytes, length};
  *rest = (Text){at, (size_t)(end - at)};
  return TF2M_OK;
}

void label_write_quoted(FILE *file, const char *label) {
  (void)putc('"', file);
  for (; *label; label++) {
    const char *known = strchr(ESCAPED, *label);
    if (known)
      (void)fprintf(file, "\\%c", ESCAPE_LETTERS[known - ESCAPED]);
    else if (is_control(*label))
      (void)fprintf(file, "\\x%02X", (unsigned)*label);
    else
      (void)putc(*label, file);
  }
  (void)putc('"', file);
}

void label_write(FILE *file, const char *label) {
  const char *end = label + strlen(label);
  // At the start of a line, these would be taken for a comment or a byte-order mark.
  bool is_bare = label < end && !strchr("#%\xEF", *label);
  for (const char *at = label; is_bare && at < end; at++)
    is_bare = !is_control(*at) && !blank_at(at, end) && *at != '"' && *at != '\\';
  if (is_bare)
    (void)fputs(label, file);
  else
    label_write_quoted(file, label);
}
