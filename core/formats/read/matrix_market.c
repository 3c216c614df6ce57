// Matrix Market: a square matrix whose stored entries are the edges, and whose diagonal the loops.
// An array stores every entry, so there a zero is no edge.
#include "core/formats/read/plain.h"
#include "core/formats/read/sample.h"

typedef struct {
  Reader *reader;
  bool is_array, is_pattern, is_general, is_skew;
  bool has_short_banner; // one % for two, as in files whose size line has become a comment too
  uint64_t size_line, promised;
  PlainLines plain;   // `taken` counts all entries
  Vertex row, column; // of an array's next entry
} Matrix;

bool take_matrix_banner(Text *line) {
  *line = text_trim(*line);
  if (!text_take(line, "%")) return false;
  (void)text_take(line, "%");
  *line = text_trim(*line);
  return text_take(line, "matrixmarket");
}

static Status read_banner(Matrix *matrix, Text rest) {
  const Lines *lines = matrix->reader->lines;
  Text object, layout, field, symmetry;
  (void)word_next(&rest, &object);
  (void)word_next(&rest, &layout);
  (void)word_next(&rest, &field);
  matrix->is_general = !word_next(&rest, &symmetry) || text_is(symmetry, "general");
  matrix->is_array = text_is(layout, "array");
  matrix->is_pattern = text_is(field, "pattern");
  matrix->is_skew = text_is_among(symmetry, "skew-symmetric skew");
  if (text_is(field, "complex"))
    return lines_fail(lines, "a complex matrix is no weighted graph; weights must be real");
  if (text_is(object, "matrix") && (matrix->is_array || text_is(layout, "coordinate")) &&
      (matrix->is_pattern ? !matrix->is_array
                          : text_is_among(field, "real double integer unsigned-integer")) &&
      (matrix->is_general || matrix->is_skew || text_is_among(symmetry, "symmetric hermitian")))
    return TF2M_OK;
  return lines_fail(lines, "expected the banner to say matrix; coordinate or array; real, integer "
                           "or pattern; and general, symmetric or skew-symmetric");
}

static Status find_banner(Matrix *matrix) {
  Lines *lines = matrix->reader->lines;
  for (Text line; lines_next(lines, &line);) {
    matrix->has_short_banner = !text_take(&(Text){line.start, line.length}, "%%");
    if (take_matrix_banner(&line)) return read_banner(matrix, line);
  }
  TRY(lines_status(lines));
  return lines_fail_at(lines, 0,
                       "the banner '%%%%MatrixMarket matrix ...' is missing; if this is "
                       "an edge list, use --format edges");
}

// The next line that is no comment. The last comment before it that could be a size line, if there
// is one, leaves its numbers in `size`.
static Status next_line(Matrix *matrix, Text *line, uint64_t size[3]) {
  Reader *reader = matrix->reader;
  while (reader_next_line(reader, "#", line)) {
    if (!text_take(line, "%")) return TF2M_OK;
    TRY(reader_comment(reader, *line));
    uint64_t counts[3] = {0};
    if (!size || text_to_counts(*line, counts, 3) != (matrix->is_array ? 2U : 3U)) continue;
    for (int i = 0; i < 3; i++) size[i] = counts[i];
    matrix->size_line = lines_number(reader->lines);
  }
  *line = text_of("");
  return lines_status(reader->lines);
}

static Status set_size(Matrix *matrix, const uint64_t size[3]) {
  Reader *reader = matrix->reader;
  const uint64_t n = size[0];
  if (n != size[1])
    return lines_fail_at(reader->lines, matrix->size_line,
                         "a rectangular matrix, %" PRIu64 " by %" PRIu64
                         ", is no graph; it must be square",
                         n, size[1]);
  TRY(reader_set_vertices(reader, n));
  matrix->promised = size[2];
  if (matrix->is_array)
    matrix->promised = matrix->is_general ? n * n : n * (n + 1) / 2 - (matrix->is_skew ? n : 0);
  matrix->row = matrix->is_skew;
  matrix->plain.most = matrix->promised;
  matrix->plain.weight = matrix->is_pattern ? WEIGHT_ABSENT : WEIGHT_REQUIRED;
  return (matrix->is_array ? reader_check_edges(reader, matrix->promised)
                           : reader_expect_edges(reader, matrix->promised));
}

// Leaves in `line` the first entry, if there is one. Where a comment and the first line could both
// be the size, the count of entries later shows a wrong choice.
static Status read_size(Matrix *matrix, Text *line) {
  uint64_t commented[3] = {0}, size[3] = {0};
  TRY(next_line(matrix, line, commented));
  bool is_size = text_to_counts(*line, size, 3) == (matrix->is_array ? 2U : 3U);
  if (is_size && matrix->size_line && commented[0] == commented[1] && !matrix->is_pattern)
    is_size = size[0] == size[1] && (!matrix->has_short_banner || size[0] > commented[0] ||
                                     (size[0] == commented[0] && size[2] == commented[2]));
  if (!is_size && matrix->size_line) return set_size(matrix, commented);
  if (!is_size)
    return lines_fail(matrix->reader->lines, "expected the size line 'ROWS COLUMNS%s'",
                      matrix->is_array ? "" : " ENTRIES");
  matrix->size_line = lines_number(matrix->reader->lines);
  TRY(set_size(matrix, size));
  return next_line(matrix, line, NULL);
}

// Each entry of a skew matrix stands for two of opposite sign, which only these choices can merge.
static bool adds_opposites(const Matrix *matrix) {
  const tf2m_duplicates duplicates = matrix->reader->options->duplicates;
  return matrix->is_skew &&
         (duplicates == TF2M_DUPLICATES_MAX || duplicates == TF2M_DUPLICATES_SUM);
}

static Status add_entry(Matrix *matrix, Vertex row, Vertex column, Text value) {
  Reader *reader = matrix->reader;
  if (matrix->plain.taken++ == matrix->promised)
    return lines_fail(reader->lines,
                      "more entries than the %" PRIu64 " that line %" PRIu64 " promises",
                      matrix->promised, matrix->size_line);

  matrix->plain.descending += row > column;
  Decimal weight = WEIGHT_ONE;
  if (!matrix->is_pattern) TRY(reader_weight(reader, value, &weight));
  if (matrix->is_array &&
      (reader->options->unweighted ? is_zero(value) : !weight.digits && !weight.inexact))
    return TF2M_OK;
  TRY(reader_add(reader, row, column, weight));
  if (!adds_opposites(matrix) || row == column || matrix->is_pattern) return TF2M_OK;
  if (weight.inexact && !reader->options->absolute)
    return lines_fail(reader->lines, "the weight has too many digits to negate; use --abs");
  if (!reader->options->absolute) weight.digits = -weight.digits;
  return reader_add(reader, column, row, weight);
}

static Status read_coordinate_line(Matrix *matrix, Text rest) {
  Reader *reader = matrix->reader;
  Vertex row = 0, column = 0;
  Text value = text_of("");
  TRY(reader_take_vertex(reader, &rest, &row));
  TRY(reader_take_vertex(reader, &rest, &column));
  if (!matrix->is_pattern || reader->options->unweighted) (void)word_next(&rest, &value);
  TRY(reader_end_line(reader, rest));
  TRY(add_entry(matrix, row, column, value));
  return adds_opposites(matrix) ? TF2M_OK : read_plain_lines(reader, &matrix->plain);
}

// Arrays go column by column, and but for general ones hold only the lower triangle.
static Status read_array_line(Matrix *matrix, Text rest) {
  for (Text value; word_next(&rest, &value);) {
    TRY(add_entry(matrix, matrix->row, matrix->column, value));
    if (++matrix->row < matrix->reader->vertex_count) continue;
    matrix->column++;
    matrix->row = matrix->is_general ? 0 : matrix->column + matrix->is_skew;
  }
  return TF2M_OK;
}

// A general matrix that has each edge once on either side of its diagonal repeats nothing.
static void note_repeats(const Matrix *matrix, const Instance *instance) {
  const Reader *reader = matrix->reader;
  const uint64_t entries = matrix->plain.taken - reader->dropped_loops,
                 pairs = instance->edge_count, below = matrix->plain.descending,
                 off_diagonal = pairs - instance->loop_count;
  const bool is_mirrored =
      matrix->is_general && entries == pairs + off_diagonal && below == off_diagonal;
  // A pattern with some pairs on both sides is just a directed graph.

  const bool may_be_directed =
      matrix->is_general && matrix->is_pattern && below <= off_diagonal && entries - below <= pairs;
  if (matrix->is_array || entries == pairs || is_mirrored || may_be_directed ||
      reader->options->duplicates || reader->options->unweighted)
    return;
  reader_note(reader, 0,
              "pairs with equal entries count once (%" PRIu64 " repeated); SciPy would "
              "add those in one place, and --duplicates sum adds all entries of a pair",
              entries - pairs);
}

Status read_matrix_market(Reader *reader, Instance *instance) {
  Matrix matrix = {.reader = reader};
  Text line;
  TRY(find_banner(&matrix));
  TRY(read_size(&matrix, &line));
  while (line.length) {
    TRY((matrix.is_array ? read_array_line : read_coordinate_line)(&matrix, line));
    TRY(next_line(&matrix, &line, NULL));
  }
  if (matrix.plain.taken < matrix.promised)
    return reader_truncated(reader, matrix.size_line, matrix.promised, "entries",
                            matrix.plain.taken);
  if (matrix.is_skew && !adds_opposites(&matrix) && !reader->options->absolute)
    reader_note(reader, 0,
                "the matrix is skew-symmetric, and each edge has the sign of its stored "
                "entry; --abs takes absolute values");
  TRY(reader_finish(reader, instance));
  note_repeats(&matrix, instance);
  return TF2M_OK;
}
