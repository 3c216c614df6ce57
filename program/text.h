// Text that is built up in memory or taken apart. Running out of memory ends the program.
#pragma once

#include "program/messages.h"

// A NUL follows the `size` bytes. The holder frees `data`.
typedef struct {
  char *data;
  size_t size;
} Bytes;

Bytes bytes_copy(const void *data, size_t size);

// The hash FNV-1a, continued from `hash` or begun with FNV_OFFSET.
#define FNV_OFFSET UINT64_C(0xcbf29ce484222325)
uint64_t fnv1a(uint64_t hash, const void *data, size_t size);
static inline uint64_t bytes_hash(Bytes bytes) { return fnv1a(FNV_OFFSET, bytes.data, bytes.size); }

// A stream whose output is in `bytes` once it is closed.
FILE *capture_open(Bytes *bytes);
void capture_close(FILE *stream);

bool starts_with(const char *text, const char *prefix);

// The start of the line after this one, or the end of the text.
const char *next_line(const char *text);

// The number after the last `label` in the text, or -1.
int64_t number_after(const char *text, const char *label);

// Writes the text so that a shell reads it as one word.
void write_shell_word(FILE *out, const char *text);
