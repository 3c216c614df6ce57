// The fields of a row of CSV (RFC 4180), of TSV, or of an edge list with blanks between them.
#pragma once

#include "core/formats/text/words.h"

enum { MOST_COLUMNS = 256 }; // later ones are passed over

#define BLANKS ' ' // as a separator: any run of blanks

typedef struct {
  size_t width;  // up to the last field that is not empty
  size_t beyond; // the same of the fields past MOST_COLUMNS
  Text fields[MOST_COLUMNS];
} Row;

typedef enum {
  ROW_WHOLE,
  ROW_OPEN_QUOTE, // the row goes on in the next line
  ROW_STRAY_TEXT  // after a closing quote
} RowSyntax;

// Bare fields are trimmed, and quoted ones unquoted into `room`, which is as long as the line.
// With no room, they keep their doubled quotes.
RowSyntax row_split(Text line, char separator, char *room, Row *row);

// The same a field at a time, for rows of any width. `syntax` is final once there is no next one.
typedef struct {
  Text rest;
  char separator, *room;
  bool has_more;
  size_t count;
  RowSyntax syntax;
} Fields;

static inline Fields fields_of(Text line, char separator, char *room) {
  return (Fields){line, separator, room, .has_more = true};
}
bool field_next(Fields *fields, Text *field);

// True of the first and the last line of a row that has several.
bool has_odd_quotes(Text line);

// Empty past the width.
Text row_field(const Row *row, size_t column);

// Whether a spreadsheet would run this text, less any apostrophes before it, as a formula. Writers
// put one more apostrophe before such a label, and readers take it off.
bool is_like_formula(Text text);
