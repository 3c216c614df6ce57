// Adjacency and distance matrices. A zero, an empty field or NA is no edge.
#include "core/base/memory.h"
#include "core/formats/read/table/table.h"

typedef struct {
  Reader *reader;
  const Table *table;
  Vertex columns; // 0 until a header or the end says how many
  size_t widest, first_width;
  Vertex rows;
  bool *has_row; // for each vertex of a header
  uint64_t loops, entries;
  bool has_other_than_one;
} Matrix;

static Status open_fields(const Matrix *matrix, Text line, Fields *fields) {
  Buffer *room = &matrix->reader->label;
  TRY(array_reserve(&room->bytes, &room->capacity, line.length, 1));
  *fields = fields_of(line, matrix->table->separator, room->bytes);
  return TF2M_OK;
}

static bool next_field(const Matrix *matrix, Fields *fields, Text *field) {
  while (field_next(fields, field))
    if (fields->count > 64 || !(matrix->table->empty_columns >> (fields->count - 1) & 1))
      return true;
  return false;
}

static Status close_fields(const Matrix *matrix, const Fields *fields) {
  if (fields->syntax == ROW_WHOLE) return TF2M_OK;
  return lines_fail(matrix->reader->lines, "the quotes do not enclose a whole field");
}

static bool has_field(const Matrix *matrix, Text line) {
  Fields fields = fields_of(line, matrix->table->separator, NULL);
  Text field = {0};
  while (!field.length && field_next(&fields, &field)) continue;
  return field.length || fields.syntax != ROW_WHOLE ||
         (!matrix->table->has_row_names && fields.count > 1 && matrix->rows < fields.count);
}

static Status read_header(Matrix *matrix, Text line) {
  Reader *reader = matrix->reader;
  Fields fields;
  Text name;
  TRY(open_fields(matrix, line, &fields));
  if (matrix->table->has_row_names && !matrix->table->is_header_short)
    (void)next_field(matrix, &fields, &name);
  for (Vertex vertex = 0; next_field(matrix, &fields, &name) && name.length; matrix->columns++) {
    if (is_total(name))
      return lines_fail(reader->lines,
                        "a column of totals is no vertex; remove it, and any such row");
    TRY(reader_intern(reader, name, &vertex));
    if (vertex != matrix->columns)
      return lines_fail(reader->lines, "two columns of the matrix are called '%s'",
                        excerpt(name).text);
  }
  if (!matrix->columns)
    return lines_fail(reader->lines, "the header of the matrix names no column");
  matrix->has_row = array_zeroed(matrix->columns, sizeof *matrix->has_row);
  return matrix->has_row ? close_fields(matrix, &fields) : TF2M_NO_MEMORY;
}

static Status find_row(Matrix *matrix, Fields *fields, Vertex *row) {
  Reader *reader = matrix->reader;
  Text name = text_of("");
  *row = matrix->rows++;
  if (!matrix->table->has_row_names) return TF2M_OK;
  (void)next_field(matrix, fields, &name);
  if (!name.length) return lines_fail(reader->lines, "this row of the matrix has an empty name");
  const Vertex known = reader->label_count;
  TRY(reader_intern(reader, name, row));
  if (matrix->columns && is_total(name))
    return lines_fail(reader->lines,
                      "a row of totals is no vertex; remove it, and any such column");
  bool *has_row = matrix->has_row && *row < matrix->columns ? &matrix->has_row[*row] : NULL;
  if (*row < known && (!has_row || *has_row))
    return lines_fail(reader->lines, "two rows of the matrix are called '%s'", excerpt(name).text);
  if (has_row) *has_row = true;
  return TF2M_OK;
}

// Between blanks an entry cannot be left out, so a row is whole or ends at the diagonal.
static Status read_row(Matrix *matrix, Text line) {
  Reader *reader = matrix->reader;
  Fields fields;
  Vertex row = 0;
  TRY(open_fields(matrix, line, &fields));
  TRY(find_row(matrix, &fields, &row));
  size_t column = 0;
  for (Text entry; next_field(matrix, &fields, &entry); column++) {
    if (entry.length && column >= matrix->widest) matrix->widest = column + 1;
    if (entry.length && matrix->columns && column >= matrix->columns)
      return lines_fail(reader->lines,
                        "this row of the matrix has more entries than the header has names");
    if (text_is(entry, "0") || (!text_is_number(entry) && is_missing_number(entry)) ||
        is_zero(entry))
      continue;
    Decimal weight;
    TRY(reader_weight(reader, entry, &weight));
    TRY(reader_add(reader, row, (Vertex)column, weight));
    matrix->entries++;
    matrix->loops += row == column;
    matrix->has_other_than_one |= weight.digits != 1 || weight.exponent != 0;
  }
  if (matrix->rows == 1) matrix->first_width = column;
  const bool is_whole = matrix->columns ? column >= matrix->columns : column == matrix->first_width;
  if (!is_whole && !(matrix->first_width <= 1 && column + 1 == matrix->first_width + matrix->rows))
    return lines_fail(reader->lines,
                      "this row of the matrix has %zu entries, and not %zu; is the file truncated?",
                      column, matrix->columns ? matrix->columns : matrix->first_width);
  return close_fields(matrix, &fields);
}

static Status read_lines(Matrix *matrix) {
  Reader *reader = matrix->reader;
  const Table *table = matrix->table;
  for (Text line; lines_next(reader->lines, &line);) {
    const uint64_t number = lines_number(reader->lines);
    if (number == table->header_line) TRY(read_header(matrix, line));
    if (number >= table->first_line && !is_comment(line) && !is_rule(line) &&
        has_field(matrix, line))
      TRY(read_row(matrix, line));
  }
  TRY(lines_status(reader->lines));
  const size_t columns = matrix->columns ? matrix->columns
                         : table->separator == BLANKS && matrix->first_width > 1
                             ? matrix->first_width
                             : matrix->widest;
  const bool is_pivot = table->header_line && table->has_row_names;
  const bool may_be_narrow =
      !matrix->columns && (matrix->first_width <= 1 || matrix->first_width >= matrix->rows);
  if (!is_pivot && (columns > matrix->rows || (columns < matrix->rows && !may_be_narrow)))
    return lines_fail(reader->lines,
                      "a matrix must be square, but this has %" PRIu32
                      " rows and %zu columns; is the file truncated?",
                      matrix->rows, columns);
  if (reader->labels && matrix->widest > reader->label_count)
    return lines_fail(reader->lines, "the matrix has more columns than names");
  if (is_pivot && (matrix->rows != columns || reader->label_count != columns))
    reader_note(reader, 0,
                "the rows and the columns of the matrix have different names; unless it is a pivot "
                "table, the file is truncated");
  return reader_set_vertices(reader, reader->labels ? reader->label_count : matrix->rows);
}

Status read_matrix_rows(Reader *reader, const Table *table, bool *is_complete) {
  Matrix matrix = {reader, table, .columns = 0};
  reader->weight_advice =
      table->separator == BLANKS ? "; if names hold blanks, " BLANKS_ADVICE : NULL;
  const Status status = read_lines(&matrix);
  free(matrix.has_row);
  TRY(status);
  const uint64_t count = reader->vertex_count;
  *is_complete = !matrix.loops && matrix.has_other_than_one && count > 2 &&
                 matrix.entries == count * (count - 1);
  if (matrix.loops == count && count && !reader->options->drop_loops)
    reader_note(
        reader, 0,
        "the diagonal of the matrix gives each vertex a loop; --loops drop leaves them out");
  return TF2M_OK;
}
