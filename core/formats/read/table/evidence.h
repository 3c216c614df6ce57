// What is known of a table while its layout is found, and the steps that find it.
#pragma once

#include "core/formats/read/table/survey.h"

typedef struct {
  Reader *reader;
  Table *table;
  Sample sample;  // its first 64 lines, for the separator and the header
  Survey survey;  // more of its rows, for the rest
  Text header;    // or else the last comment above the rows, which serves flags and little more
  Row names;      // in that line
  bool has_names; // it is a header, and not just 0,1,2
} Evidence;

// The steps, in their order. The first and the third drop lines from the sample, and the third from
// the survey too.
Status find_separator(Evidence *evidence);
Status find_shape(Evidence *evidence);
Status find_header(Evidence *evidence);
Status find_named_weight(Evidence *evidence);
Status find_ends(Evidence *evidence);
Status find_weight(Evidence *evidence);

// Part of find_shape(). If one is asked for, it takes the likeliest layout.
bool find_matrix(Evidence *evidence, bool is_asked_for);

// These refuse ends that only their places suggest: before others are weighed, and after.
Status doubt_split(Evidence *evidence);
Status doubt_meaning(Evidence *evidence, const Row *names);

// The column that a flag names, by its name or its number, or NO_COLUMN.
size_t chosen_column(const Evidence *evidence, Text choice, bool prefers_number);

// Whether the names of the columns say which are the ends.
bool find_named_ends(const Row *names, size_t *source, size_t *target);

// A first row may count the vertices and the rows below it. To tell, this may look through the
// whole input, and the sample and the survey are then no longer valid.
typedef struct {
  uint64_t line, next_line; // or 0 if there is no such row
  uint64_t numbers[3];
  size_t count;
  bool is_narrower; // than the rows below, so that it can be no edge
} CountLine;

CountLine possible_count_line(const Evidence *evidence);
Status weigh_count_line(Evidence *evidence, CountLine counts, bool *is_one);

// Splits a line of the sample. A row with misplaced quotes has the width 0.
void sample_row(const Sample *sample, size_t index, const Table *table, Row *row);
void sample_drop(Sample *sample, size_t count);

// Whether the sample's first comments are those of LGL, which needs more rows to confirm.
bool may_be_lgl(Evidence *evidence);

// The kinds of header that header.c tries where it knows none of the names.

// R and pandas put no name above the column that names the rows. `index` is in the sample.
bool is_short_header(const Evidence *evidence, size_t index);

// Whether the first row is such as "gene_a,gene_b", above labels that do not start so.
bool has_paired_names(const Survey *survey);

// Whether the row is 0,1,2, as pandas calls columns without names, perhaps after a blank corner.
bool counts_columns(const Row *row);

// That row is also an edge from 0 to 1, so it takes more than its look to be a header. It is the
// first of the survey, and `top` in the sample.
bool is_header_of_pandas(const Evidence *evidence, const Survey *survey, size_t top,
                         bool *is_in_doubt);

// Below the header, a row may give units: nothing or the like for each end, and no number.
bool has_row_of_units(const Evidence *evidence);
