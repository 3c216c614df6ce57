// The first rows of a table, parsed once, and the facts about its columns that decide how it is
// read.
#pragma once

#include "core/formats/read/table/table.h"

typedef enum { CELL_EMPTY, CELL_TEXT, CELL_WHOLE, CELL_FRACTION } CellKind;

// Equal fields share one cell, as do whole numbers of one value.
typedef struct {
  Text text;
  CellKind kind;
  int64_t value; // if it is whole
  uint32_t mark; // scratch
} Cell;

typedef struct {
  uint64_t line;
  Text text;
  size_t first, width; // among the survey's `fields`
  size_t beyond;       // as in a Row
} SurveyRow;

// It points into the sample's text, and lasts as long. A copy with fewer rows is a view of it.
typedef struct {
  const SurveyRow *rows; // from the first that is not dropped
  size_t count;
  bool is_whole; // nothing follows them
  SurveyRow *all_rows;
  uint32_t *fields;
  Cell *cells;   // the first is the empty one, whose mark is the current mark
  Labels *texts; // that number the cells
  uint64_t *pairs;
  size_t field_count, cell_count, row_capacity, field_capacity, cell_capacity;
} Survey;

// Surveys the rows of the sample's text from the table's first line on, in place of any earlier
// ones.
Status survey_take(Survey *survey, const Lines *lines, const Sample *sample, const Table *table);
void survey_free(Survey *survey);

// Drops the rows above this line.
void survey_start_at(Survey *survey, uint64_t line);

// An empty one past the width or the count.
Cell *survey_cell(const Survey *survey, size_t row, size_t column);

// The cell of this text, or NULL if no field has it.
Cell *survey_find(const Survey *survey, Text text);

// A whole number past 63 bits, such as a hash, is a likely label and no measure.
static inline bool is_measure(const Cell *cell) {
  return cell->kind == CELL_FRACTION && !text_to_count(cell->text, &(uint64_t){0});
}

static inline bool is_numeric(const Cell *cell) { return cell->kind >= CELL_WHOLE; }

typedef struct {
  size_t distinct, texts, wholes, fractions;
  int64_t least, most; // of the whole ones
  bool never_repeats, ascends;
  bool counts_rows; // from 0 or 1
} Column;

// It marks the column's cells, so that is_marked() then tells whether the column has one.
Column survey_column(const Survey *survey, size_t column);
static inline bool is_marked(const Survey *survey, const Cell *cell) {
  return cell->kind != CELL_EMPTY && cell->mark == survey->cells->mark;
}
static inline void clear_marks(const Survey *survey) { survey->cells->mark++; }
static inline void set_mark(const Survey *survey, Cell *cell, bool is_set) {
  if (cell->kind != CELL_EMPTY) cell->mark = is_set ? survey->cells->mark : 0;
}

// The distinct labels that both columns have.
size_t survey_shared(const Survey *survey, size_t a, size_t b);

// Whether, as ends, the two give few loops and few repeats of a row.
bool survey_is_simple(const Survey *survey, size_t a, size_t b);

// The width of the widest row, and whether all have it.
size_t survey_width(const Survey *survey, bool *is_uniform);
