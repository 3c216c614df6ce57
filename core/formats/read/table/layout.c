// Reading a table. Its layout is weighed here, step by step, from the evidence of its own rows:
//   1. the separator;
//   2. the shape: a matrix, an adjacency list, a format that is refused, or else edges;
//   3. a count line, or titles, a header and units;
//   4. the ends, and then the weight.
// docs/tables.md states the rules. Each step leaves a flag's choice alone.
#include "core/formats/read/table/layout.h"

#include "core/formats/read/table/evidence.h"

enum { USUAL_SURVEY_BYTES = 1 << 14, WIDE_SURVEY_BYTES = 1 << 20 };

static Status gather(Evidence *evidence, size_t bytes) {
  Lines *lines = evidence->reader->lines;
  TRY(sample_take(lines, bytes, false, &evidence->sample));
  TRY(sample_check_text(lines, &evidence->sample));
  *evidence->table = (Table){.target = 1, .weight = NO_COLUMN};
  TRY(find_separator(evidence));
  return survey_take(&evidence->survey, lines, &evidence->sample, evidence->table);
}

// The first rows settle most tables. They do not if the first column has not yet repeated and is no
// path, or if the first two share no label while a third has names too.
static bool needs_more_rows(Evidence *evidence) {
  Survey body = evidence->survey;
  Row top;
  sample_row(&evidence->sample, 0, evidence->table, &top);
  if (body.is_whole || body.count < 2 || evidence->reader->options->ends ||
      find_named_ends(&top, &(size_t){0}, &(size_t){0}))
    return false;
  survey_start_at(&body, body.rows[1].line);
  bool is_uniform = false;
  (void)survey_width(&body, &is_uniform);
  const size_t shared = survey_shared(&body, 0, 1);
  return (survey_column(&body, 0).never_repeats && (!is_uniform || shared + 2 < body.count)) ||
         (!shared && survey_column(&body, 2).texts) || may_be_lgl(evidence);
}

// Looking through the input has moved it, so the evidence is gathered anew, below any count line.
static Status find_count_line(Evidence *evidence, size_t bytes, bool *is_found) {
  const CountLine counts = possible_count_line(evidence);
  if (!counts.line) return TF2M_OK;
  const bool was_whole = evidence->survey.is_whole;
  TRY(weigh_count_line(evidence, counts, is_found));
  const Table table = *evidence->table;
  if (!was_whole) TRY(gather(evidence, bytes));
  *evidence->table = table;
  survey_start_at(&evidence->survey, table.first_line);
  if (*is_found && evidence->survey.count) evidence->table->width = evidence->survey.rows->width;
  return TF2M_OK;
}

static void record_column(const Evidence *evidence, size_t column, tf2m_column *record) {
  if (column == NO_COLUMN) return;
  record->number = number_of_column(evidence->table, column);
  if (evidence->has_names) name_column(record, row_field(&evidence->names, column));
}

static Status find_layout(Evidence *evidence) {
  const Table *table = evidence->table;
  size_t bytes = USUAL_SURVEY_BYTES;
  TRY(gather(evidence, bytes));
  if (needs_more_rows(evidence)) TRY(gather(evidence, bytes = WIDE_SURVEY_BYTES));
  TRY(find_shape(evidence));
  if (table->shape != SHAPE_EDGES) return TF2M_OK;
  bool has_count_line = false;
  TRY(find_count_line(evidence, bytes, &has_count_line));
  if (!has_count_line) TRY(find_header(evidence));
  TRY(find_named_weight(evidence));
  if (!table->is_numbered || evidence->reader->options->ends) TRY(find_ends(evidence));
  TRY(find_weight(evidence));
  tf2m_reading *reading = &evidence->reader->reading;
  record_column(evidence, table->source, &reading->ends[0]);
  record_column(evidence, table->target, &reading->ends[1]);
  record_column(evidence, table->weight, &reading->weight);
  return TF2M_OK;
}

static const char *format_of(const Table *table) {
  if (table->shape != SHAPE_EDGES) return table->shape == SHAPE_MATRIX ? "matrix" : "adjlist";
  return table->separator == '\t'                             ? "tsv"
         : table->separator == ',' || table->separator == ';' ? "csv"
                                                              : "edges";
}

Status read_table(Reader *reader, Instance *instance) {
  Table table = {0};
  Evidence evidence = {reader, &table, .header = text_of("")};
  const Status status = find_layout(&evidence);
  survey_free(&evidence.survey);
  TRY(status);
  reader->reading.format = format_of(&table);
  if (table.header_line) reader->reading.header_line = table.header_line;
  reader->marks.commas_are_decimal = table.separator == ';';
  bool is_complete = false;
  TRY(table.shape == SHAPE_EDGES    ? read_edge_rows(reader, &table)
      : table.shape == SHAPE_MATRIX ? read_matrix_rows(reader, &table, &is_complete)
                                    : read_adjacency_rows(reader, &table));
  if (lines_first_legacy(reader->lines))
    reader_note(reader, lines_first_legacy(reader->lines), "not UTF-8, so read as Windows-1252");
  TRY(reader_finish(reader, instance));
  instance->has_distances = is_complete;
  return TF2M_OK;
}
