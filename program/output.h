// Output files. A regular file is replaced whole or not at all; a pipe or a device is written as
// it is; "-" is standard output. Any failure ends the command.
#pragma once

#include "program/text.h"

typedef struct {
  FILE *stream;
  const char *name;         // for messages
  char *target, *temporary; // NULL unless a regular file is being replaced
} Output;

bool is_standard_output(const char *path);

// Whether writing to `path` would replace the file `other`, which need not exist yet.
bool would_replace(const char *path, const char *other);

// Whether the path ends in a dot and this extension, in any letter case.
bool has_extension(const char *path, const char *extension);

// Fails now, before a long run, if the path could not be written after it. Changes nothing.
void output_check(const char *path);

// One output is open at a time.
Output output_open(const char *path);
void output_close(Output *output);

// Ends the command, for the reason in errno, if a write has failed.
void output_check_stream(const Output *output);

// Closes an output that the library has written with this status.
void output_close_after(Output *output, tf2m_status status);
