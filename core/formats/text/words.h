// The words of a line, and labels as certificates and triangle lists write them: bare, or in double
// quotes with the escapes \" \\ \n \r \t and \xHH (01 to 7F).
#pragma once

#include <stdio.h>

#include "core/formats/text/lines.h"
#include "core/model/labels.h"

// Takes the next word off `rest`. Spaces, tabs and no-break spaces part words.
// False if there is none.
bool word_next(Text *rest, Text *word);

Text text_trim(Text text);
Text text_of(const char *string);

// Whether the text is `lower`, in any letter case.
bool text_is(Text text, const char *lower);

// The same for any word of a list, such as "edge col sp".
bool text_is_among(Text text, const char *lower_words);

bool text_equals(Text a, Text b);
bool text_is_number(Text text);

// Takes `lower`, in any letter case, off the start of the text if it is there.
bool text_take(Text *text, const char *lower);

// Reads a whole text of digits. Numbers past UINT64_MAX give UINT64_MAX.
bool text_to_count(Text text, uint64_t *count);

// Reads the words of a line if they are all such counts and at most `most`. Returns how many, or 0.
size_t text_to_counts(Text line, uint64_t *counts, size_t most);

bool text_contains(Text text, char c);

// The start of a text, safe to print in a message: lines_fail(lines, "'%s'", excerpt(word).text).
typedef struct {
  char text[64];
} Excerpt;
Excerpt excerpt(Text text);

// Room for a label whose escapes are undone. Zeroed, it is empty; free `bytes` when done.
typedef struct {
  char *bytes;
  size_t capacity;
} LabelBuffer;

// Takes the next label off `rest`. It is valid until the line or the buffer is used again. A
// missing or badly quoted label is an error at the current line of `lines`.
Status label_next(const Lines *lines, Text *rest, LabelBuffer *buffer, Text *label);

// Writes a label as label_next() reads it. Failures show in ferror().
void label_write(FILE *file, const char *label);
void label_write_quoted(FILE *file, const char *label);
