// Whether a table is a matrix: a square block of numbers, perhaps with names above it or beside it.
#include "core/formats/read/table/evidence.h"

// Where the entries of a matrix would start among the survey's rows and columns.
typedef struct {
  size_t row, column;
  bool has_header;
} Corner;

typedef struct {
  size_t size;  // its columns
  size_t words; // among the entries
  bool is_numeric, is_square, has_zero_diagonal, is_symmetric, is_triangular, has_fractions;
} Block;

static bool is_void(const Cell *cell) {
  return cell->kind == CELL_WHOLE ? cell->value == 0
                                  : cell->kind != CELL_FRACTION && is_missing_number(cell->text);
}

static Block look_at_block(const Survey *survey, Corner corner, size_t size) {
  const size_t rows = survey->count - corner.row;
  Block block = {size,
                 0,
                 size > 1,
                 survey->is_whole && size + 1 < MOST_COLUMNS
                     ? rows == size
                     : rows <= size || size + 1 >= MOST_COLUMNS,
                 true,
                 true,
                 false,
                 false};
  bool is_upper = true, is_lower = true;
  for (size_t i = 0; i < rows && i < SAMPLE_LINES; i++)
    for (size_t k = 0; k < size; k++) {
      const Cell *entry = survey_cell(survey, corner.row + i, corner.column + k);
      block.words += !is_numeric(entry) && !is_void(entry);
      block.has_fractions |= k < 2 && is_measure(entry);
      if (is_void(entry)) continue;
      block.has_zero_diagonal &= i != k;
      block.is_symmetric &=
          k >= rows || entry == survey_cell(survey, corner.row + k, corner.column + i);
      is_upper &= k >= i;
      is_lower &= k <= i;
    }
  block.is_numeric &= !block.words;
  block.is_triangular = is_upper || is_lower;
  return block;
}

// The smaller the block, the more it takes: three rows of three numbers are often just edges.
static bool has_pattern_of_matrix(const Survey *survey, Corner corner, Block block) {
  enum { TOO_WIDE_FOR_EDGES = 6 };
  const bool has_pattern = block.has_zero_diagonal || block.is_symmetric || block.is_triangular;
  if (!block.is_numeric || !block.is_square) return false;
  if (block.size > 3)
    return has_pattern ||
           (block.size >= TOO_WIDE_FOR_EDGES && (survey->is_whole || block.has_fractions));
  if (block.has_zero_diagonal && block.is_symmetric)
    return block.size == 3 || block.has_fractions || corner.column;
  Survey body = *survey;
  survey_start_at(&body, survey->rows[corner.row].line);
  return block.size == 3 && has_pattern && !corner.column &&
         (block.has_fractions || !survey_is_simple(&body, 0, 1));
}

static bool is_header_row(const Survey *survey, size_t row, size_t first) {
  const int64_t base = survey_cell(survey, row, first)->value;
  bool are_names = true, do_count = base == 0 || base == 1;
  for (size_t column = first; column < survey->rows[row].width; column++) {
    const Cell *cell = survey_cell(survey, row, column);
    are_names &= cell->kind == CELL_TEXT && !is_void(cell);
    do_count &= cell->kind == CELL_WHOLE && cell->value == base + (int64_t)(column - first);
  }
  return are_names || do_count;
}

// How many of so many rows below the header start with one of its names.
static size_t rows_named_by(const Survey *survey, size_t header, size_t rows) {
  clear_marks(survey);
  for (size_t column = 0; column < survey->rows[header].width; column++)
    set_mark(survey, survey_cell(survey, header, column), true);
  size_t named = 0;
  for (size_t row = header + 1; row <= header + rows; row++) {
    named += is_marked(survey, survey_cell(survey, row, 0));
    set_mark(survey, survey_cell(survey, row, 0), false);
  }
  return named;
}

static bool take_matrix(Evidence *evidence, Corner corner, bool is_header_short) {
  Table *table = evidence->table;
  const SurveyRow *first = &evidence->survey.rows[corner.row];
  table->shape = SHAPE_MATRIX;
  table->first_line = first->line;
  table->header_line = corner.has_header ? first[-1].line : 0;
  table->has_row_names = corner.column;
  table->is_header_short = is_header_short;
  for (size_t row = 0; row + corner.has_header < corner.row; row++)
    reader_skip(evidence->reader, evidence->survey.rows[row].line);
  return true;
}

// With the same names on both sides, rows may be missing or in any order, as in a pivot table, and
// a word among the entries is a flaw of the matrix.
static bool has_names_on_both_sides(const Survey *survey, size_t top, Block block,
                                    bool is_asked_for) {
  // The survey holds only the first names of a wide header, which are those of the first rows.
  const size_t below = survey->count - top - 1, held = survey->rows[top].width - 1;
  const size_t rows = survey->rows[top].beyond && held < below ? held : below;
  const size_t named = rows_named_by(survey, top, rows);
  if (is_asked_for)
    return named > 0 && (named == rows || survey_cell(survey, top + 1, 0)->kind == CELL_TEXT);
  if (survey_cell(survey, top + 1, 0)->kind != CELL_TEXT)
    return named == rows && block.is_numeric && block.is_square &&
           (block.size > 3 || block.has_zero_diagonal);
  return rows > 1 && 2 * named >= rows && (block.is_numeric || (named > 2 && block.words <= rows));
}

bool find_matrix(Evidence *evidence, bool is_asked_for) {
  const Survey *survey = &evidence->survey;
  size_t top = 0;
  while (top + 2 < survey->count && survey->rows[top].width == 1 &&
         survey->rows[top + 1].width != 2)
    top++;
  if (top >= survey->count) return false;
  Survey below = *survey;
  survey_start_at(&below, survey->rows[top].line + 1);
  const size_t top_width = survey->rows[top].width, body_width = survey_width(&below, &(bool){0}),
               width = body_width > top_width ? body_width : top_width;
  const Cell *corner_cell = survey_cell(survey, top, 0);
  const bool is_short = top_width + survey->rows[top].beyond + 1 ==
                        body_width + (below.count ? below.rows[0].beyond : 0);
  const Corner both = {top + 1, 1, true}, header = {top + 1, 0, true}, names = {top, 1, false},
               bare = {top, 0, false};
  if (below.count && (is_short || corner_cell->kind == CELL_EMPTY ||
                      (corner_cell->kind == CELL_TEXT && !is_void(corner_cell)))) {
    const Block block = look_at_block(survey, both, width - 1);
    if (has_names_on_both_sides(survey, top, block, is_asked_for))
      return take_matrix(evidence, both, is_short);
    // The columns have other names than the rows, such as R's V1 and V2, so they go by their order.
    if (is_header_row(survey, top, !is_short) && survey_column(&below, 0).never_repeats &&
        block.is_numeric && block.is_square &&
        (is_asked_for || (block.size > 2 && block.has_zero_diagonal && block.is_symmetric)))
      return take_matrix(evidence, (Corner){top + 1, 1, false}, false);
  }
  // Distances along a path also count from 0 in their first row, but the first column mirrors it.
  const Block all = look_at_block(survey, bare, width);
  if (below.count && is_header_row(survey, top, 0) &&
      !(all.is_numeric && all.is_symmetric && width > 3)) {
    const Block block = look_at_block(survey, header, width);
    if (is_asked_for ? block.is_numeric && (corner_cell->kind == CELL_TEXT || block.is_square)
                     : has_pattern_of_matrix(survey, header, block) &&
                           (block.size > 3 || block.has_zero_diagonal))
      return take_matrix(evidence, header, false);
  }
  const Block beside = look_at_block(survey, names, width - 1);
  const bool has_row_names = corner_cell->kind == CELL_TEXT
                                 ? !is_void(corner_cell)
                                 : beside.size > 3 && beside.is_square &&
                                       beside.has_zero_diagonal &&
                                       survey_column(survey, 0).never_repeats;
  const Corner corner = has_row_names ? names : bare;
  return (is_asked_for || has_pattern_of_matrix(survey, corner, has_row_names ? beside : all)) &&
         take_matrix(evidence, corner, false);
}
