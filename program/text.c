// Bytes and text.
#include "program/text.h"

Bytes bytes_copy(const void *data, size_t size) {
  const Bytes copy = {allocate(size + 1, 1), size};
  if (size) memcpy(copy.data, data, size);
  return copy;
}

uint64_t fnv1a(uint64_t hash, const void *data, size_t size) {
  for (size_t i = 0; i < size; i++) hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
  return hash;
}

FILE *capture_open(Bytes *bytes) { return unless_null(open_memstream(&bytes->data, &bytes->size)); }

void capture_close(FILE *stream) {
  if (ferror(stream) || fclose(stream) != 0) die("out of memory");
}

bool starts_with(const char *text, const char *prefix) {
  while (*prefix && *text == *prefix) text++, prefix++;
  return !*prefix;
}

const char *next_line(const char *text) {
  while (*text && *text++ != '\n') continue;
  return text;
}

int64_t number_after(const char *text, const char *label) {
  const char *last = NULL;
  for (; *text; text++)
    if (starts_with(text, label)) last = text + strlen(label);
  return last ? strtoll(last + strspn(last, " :"), NULL, 10) : -1;
}

void write_shell_word(FILE *out, const char *text) {
  static const char HARMLESS[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:,+@";
  if (*text && text[strspn(text, HARMLESS)] == '\0') {
    fputs(text, out);
    return;
  }
  fputc('\'', out);
  for (; *text; text++) {
    if (*text == '\'') fputs("'\\'", out);
    fputc(*text, out);
  }
  fputc('\'', out);
}
