// Writing text so that it stays text, whatever its bytes.
#pragma once

#include <stdio.h>

typedef enum {
  ESCAPE_PLAIN,  // for a terminal
  ESCAPE_LINE,   // for one line of it
  ESCAPE_MARKUP, // for an element or a quoted attribute of XML or HTML
  ESCAPE_JSON    // for the inside of a string
} Escape;

// For a label or a message. What is not UTF-8, or what the syntax cannot hold, becomes U+FFFD.
void write_text(FILE *out, Escape escape, const char *text);

// For raw input, of which no byte may be lost to the eye. Control characters but for tabs and line
// ends, and bytes that are not UTF-8, come out as \xNN.
void write_visibly(FILE *out, Escape escape, const void *bytes, size_t size);
void write_string_visibly(FILE *out, Escape escape, const char *text);
// The same between two texts of our own, which are written as they are.
void write_between(FILE *out, Escape escape, const char *before, const char *text,
                   const char *after);
