// Bytes in memory, and text that is built up or taken apart. Running out of memory ends the
// command.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "program/messages.h"

// A NUL follows the `size` bytes. The holder frees `data`.
typedef struct {
  char *data;
  size_t size;
} Bytes;

Bytes bytes_copy(const void *data, size_t size);
uint64_t bytes_hash(Bytes bytes);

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
