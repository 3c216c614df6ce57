// The layout of an edge list: its separator, where its rows start, and what its columns mean.
#pragma once

#include "core/formats/read/sample.h"
#include "core/formats/text/fields.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
  char separator;
  uint64_t first_line;  // what stands above is a title or the header
  uint64_t header_line; // or 0
  size_t width;         // of the header, or else of the first row
  size_t source, target, weight;
} Table;

// Both may drop lines from the start of the sample.
Status find_separator(const Reader *reader, Sample *sample, Table *table);
Status find_header(const Reader *reader, Sample *sample, Table *table);

// `header` is empty if there is none.
Status find_columns(const Reader *reader, const Sample *sample, Text header, Table *table);

// Splits a line of the sample. A row with misplaced quotes has the width 0.
void sample_row(const Sample *sample, size_t index, char separator, Row *row);
void sample_drop(Sample *sample, size_t count);

// What a column's name says that it holds.
typedef enum {
  ROLE_UNKNOWN,
  ROLE_SOURCE,
  ROLE_TARGET,
  ROLE_END,
  ROLE_WEIGHT,
  ROLE_MEASURE,
  ROLE_OTHER
} Role;
Role role_of(Text name);
