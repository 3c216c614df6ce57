// Escaping. Labels are valid UTF-8, but a message may quote a path that is not.
#include "program/escape.h"

#include <string.h>

static const char REPLACEMENT[] = "\xEF\xBF\xBD"; // U+FFFD

// The length of the well-formed UTF-8 sequence that starts with a byte past ASCII, or 0.
static size_t sequence_length(const unsigned char *bytes) {
  const unsigned lead = bytes[0];
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  // The second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
  const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (bytes[1] < low || bytes[1] > high) return 0;
  for (size_t i = 2; i < length; i++)
    if ((bytes[i] & 0xC0) != 0x80) return 0;
  return length;
}

// Copies one character past ASCII, or replaces one bad byte, and returns the bytes taken.
static size_t copy_sequence(FILE *stream, const char *text) {
  const size_t length = sequence_length((const unsigned char *)text);
  if (length == 0) fputs(REPLACEMENT, stream);
  fwrite(text, 1, length, stream);
  return length == 0 ? 1 : length;
}

void write_json_string(FILE *stream, const char *text) {
  putc_unlocked('"', stream);
  while (*text != '\0') {
    const unsigned char byte = (unsigned char)*text;
    if (byte >= 0x80) {
      text += copy_sequence(stream, text);
      continue;
    }
    if (byte == '"' || byte == '\\') putc_unlocked('\\', stream);
    if (byte < ' ')
      fprintf(stream, "\\u%04x", byte);
    else
      putc_unlocked(byte, stream);
    text++;
  }
  putc_unlocked('"', stream);
}

// XML cannot hold most control characters, U+FFFE or U+FFFF, even as references.
static size_t unfit_for_xml(const char *text) {
  if ((unsigned char)*text < ' ' && strchr("\t\n\r", *text) == NULL) return 1;
  return strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0 ? 3 : 0;
}

void write_xml_text(FILE *stream, const char *text) {
  while (*text != '\0') {
    const size_t unfit = unfit_for_xml(text);
    if (unfit > 0) {
      fputs(REPLACEMENT, stream);
      text += unfit;
    } else if ((unsigned char)*text >= 0x80) {
      text += copy_sequence(stream, text);
    } else if (strchr("<>&\r", *text) != NULL) {
      fprintf(stream, "&#%d;", *text++);
    } else {
      fputc(*text++, stream);
    }
  }
}
