// Edge lists, CSV and TSV: one edge a row, between labels that are any text.
#include <string.h>

#include "core/base/memory.h"
#include "core/formats/read/table/table.h"

typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

typedef struct {
  Reader *reader;
  Table table;
  Buffer header; // a copy of its line, which files that were joined repeat
  Buffer record; // a row that runs over several lines
  uint64_t rows, lone_vertices;
  bool has_spaced_label, first_row_recurs;
  uint64_t first_row_line, first_counts[2]; // its first two fields, if they are numbers
  uint64_t hidden_rows, first_hidden_line;  // comments that look like rows
} EdgeList;

static Status append(Buffer *buffer, Text text) {
  TRY(array_reserve(&buffer->bytes, &buffer->capacity, buffer->length + text.length + 1, 1));
  memcpy(buffer->bytes + buffer->length, text.start, text.length);
  buffer->length += text.length;
  return TF2M_OK;
}

// Joins lines until the quotes are balanced, keeping the line ends, which belong to the label.
static Status join_lines(EdgeList *list, Text *line) {
  Lines *lines = list->reader->lines;
  const uint64_t first = lines_number(lines);
  list->record.length = 0;
  TRY(append(&list->record, *line));
  do {
    TRY(append(&list->record, lines_marks(lines).after));
    TRY(append(&list->record, text_of(lines_ending(lines))));
    if (list->record.length > list->reader->limits.line_bytes || !lines_next(lines, line)) {
      TRY(lines_status(lines));
      return lines_fail_at(lines, first, "a quote is never closed; is the file truncated?");
    }
    TRY(append(&list->record, lines_marks(lines).before));
    TRY(append(&list->record, *line));
  } while (!has_odd_quotes(*line));
  *line = (Text){list->record.bytes, list->record.length};
  return TF2M_OK;
}

static Status split(EdgeList *list, Text *line, Row *row) {
  Reader *reader = list->reader;
  const char separator = list->table.separator;
  LabelBuffer *room = &reader->label;
  TRY(array_reserve(&room->bytes, &room->capacity, line->length, 1));
  RowSyntax syntax = row_split(*line, separator, room->bytes, row);
  if (syntax == ROW_OPEN_QUOTE && separator != BLANKS) {
    TRY(join_lines(list, line));
    TRY(array_reserve(&room->bytes, &room->capacity, line->length, 1));
    syntax = row_split(*line, separator, room->bytes, row);
  }
  if (syntax == ROW_WHOLE) return TF2M_OK;
  return lines_fail(reader->lines,
                    "the quotes do not enclose a whole field; within quotes, write a "
                    "quote as \"\"");
}

static Status vertex_in(EdgeList *list, Text label, Vertex *vertex) {
  Reader *reader = list->reader;
  if (!label.length)
    return lines_fail(reader->lines, "expected two labels; the file is truncated, or its separator "
                                     "or format is another (see --format)");
  if (label.start[0] == '\'' && list->table.separator != BLANKS && is_like_formula(label))
    (void)text_take(&label, "'");
  list->has_spaced_label |= text_contains(label, ' ');
  TRY(reader_intern(reader, label, vertex));
  reader->vertex_count = reader->label_count;
  return TF2M_OK;
}

// A row that is wider than the rest may have a separator within a label or a number.
static Status check_width(const EdgeList *list, const Row *row) {
  const Table *table = &list->table;
  if (row->width <= table->width || list->reader->options->unweighted) return TF2M_OK;
  if (table->weight != NO_COLUMN && !text_is_number(row_field(row, table->weight + 1)))
    return TF2M_OK;
  return lines_fail(
      list->reader->lines,
      "%zu fields, but line %" PRIu64 " has %zu; quote labels that hold the separator, "
      "or see --header, --unweighted and --format",
      row->width, table->header_line ? table->header_line : list->first_row_line, table->width);
}

// With no header, the first row sets the width, and a third field is the weight.
static void start_rows(EdgeList *list, const Row *row) {
  Table *table = &list->table;
  const ReadOptions *options = list->reader->options;
  list->first_row_line = lines_number(list->reader->lines);
  if (table->header_line) return;
  table->width = row->width;
  if (row->width > 2 && !options->weight_column && !options->unweighted) table->weight = 2;
  for (size_t i = 0; i < 2; i++) (void)text_to_count(row_field(row, i), &list->first_counts[i]);
}

// NetworkX writes an edge's data as {} or {'weight': 2.5}. This leaves the number alone, if any.
static void unwrap_networkx(Row *row) {
  if (row->width == 3 && text_is(row->fields[2], "{}")) row->width = 2;
  if (row->width != 4 || !text_is(row->fields[2], "{'weight':")) return;
  const Text value = row->fields[3];
  if (value.start[value.length - 1] != '}') return;
  row->fields[2] = (Text){value.start, value.length - 1};
  row->width = 3;
}

// Among tabs, a row may have spaces in their place, as long as no label has held one.
static void accept_spaces(const EdgeList *list, Text line, Row *row) {
  const size_t width = list->table.width;
  if (list->table.separator != '\t' || row->width >= width || list->has_spaced_label ||
      text_contains(line, '"'))
    return;
  if (row_split(line, BLANKS, NULL, row) != ROW_WHOLE || row->width != width)
    (void)row_split(line, '\t', NULL, row);
}

// A row such as "a,," under a header is a vertex with no edge.
static bool is_lone_vertex(const Table *table, Text line, const Row *row) {
  return row->width == 1 && table->header_line && table->width == 3 && line.length > 2 &&
         line.start[line.length - 1] == table->separator && table->separator != BLANKS &&
         line.start[line.length - 2] == table->separator;
}

static Status read_row(EdgeList *list, Text line) {
  const Table *table = &list->table;
  Row row;
  Vertex u = 0, v = 0;
  TRY(split(list, &line, &row));
  if (!row.width) return TF2M_OK;
  if (table->separator == BLANKS) unwrap_networkx(&row);
  accept_spaces(list, line, &row);
  if (!list->rows++) start_rows(list, &row);
  TRY(vertex_in(list, row_field(&row, table->source), &u));
  if (is_lone_vertex(table, line, &row)) {
    list->lone_vertices++;
    return TF2M_OK;
  }
  TRY(vertex_in(list, row_field(&row, table->target), &v));
  list->first_row_recurs |= list->rows > 1 && (u < 2 || v < 2);
  Decimal weight = WEIGHT_ONE;
  if (table->weight != NO_COLUMN)
    TRY(reader_weight(list->reader, row_field(&row, table->weight), &weight));
  TRY(check_width(list, &row));
  return reader_add(list->reader, u, v, weight);
}

static Status read_comment(EdgeList *list, Text line) {
  const Reader *reader = list->reader;
  if (lines_number(reader->lines) == 1 && text_take(&line, "% bip ") &&
      reader->options->format == FORMAT_DETECT)
    return lines_fail(reader->lines, "a bipartite KONECT graph numbers both sides from 1; to take "
                                     "equal numbers as one vertex, use --format edges");
  Row row;
  const bool may_name_columns = !list->rows && !list->table.header_line;
  if (may_name_columns && strchr(" \t", list->table.separator)) return TF2M_OK;
  if (row_split(line, list->table.separator, NULL, &row) != ROW_WHOLE || row.width < 2 ||
      row.width != list->table.width || row.fields[0].length < 2 || row.fields[0].start[1] == ' ')
    return TF2M_OK;
  if (!list->hidden_rows++) list->first_hidden_line = lines_number(reader->lines);
  return TF2M_OK;
}

// A first row may hold the counts of vertices and edges, or names that no other row uses.
static bool may_be_header(const EdgeList *list) {
  const uint64_t vertices = list->reader->vertex_count, *counts = list->first_counts;
  if (list->table.header_line || list->reader->options->header != TF2M_HEADER_DETECT ||
      list->rows < 4)
    return false;
  if (!counts[1]) return !list->first_row_recurs && vertices <= list->rows + 2 && !counts[0];
  return counts[1] == list->rows - 1 && counts[0] >= vertices - 2 && counts[0] > 2;
}

static void note_doubts(const EdgeList *list) {
  const Reader *reader = list->reader;
  if (lines_first_legacy(reader->lines))
    reader_note(reader, lines_first_legacy(reader->lines), "not UTF-8, so read as Windows-1252");
  if (list->hidden_rows)
    reader_note(reader, list->first_hidden_line,
                "%" PRIu64 " comments look like edges; quote a "
                "label that starts with # or %%",
                list->hidden_rows);
  if (list->lone_vertices)
    reader_note(reader, 0, "%" PRIu64 " rows name a vertex and no edge", list->lone_vertices);
  if (may_be_header(list))
    reader_note(reader, list->first_row_line,
                "read as an edge; if it is a header, use --header yes");
}

static Status read_rows(EdgeList *list) {
  Reader *reader = list->reader;
  bool is_empty = true;
  for (Text line; lines_next(reader->lines, &line);) {
    const uint64_t number = lines_number(reader->lines);
    if (!text_trim(line).length) continue;
    is_empty = false;
    if (is_comment(line))
      TRY(read_comment(list, line));
    else if (number == list->table.header_line)
      TRY(append(&list->header, line));
    else if (number >= list->table.first_line &&
             !text_equals(line, (Text){list->header.bytes, list->header.length}))
      TRY(read_row(list, line));
  }
  TRY(lines_status(reader->lines));
  return is_empty ? lines_fail_at(reader->lines, 0, "the input is empty") : TF2M_OK;
}

Status read_edge_list(Reader *reader, Instance *instance) {
  EdgeList list = {.reader = reader, .table = {.target = 1, .weight = NO_COLUMN}};
  Sample sample;
  TRY(sample_take(reader->lines, false, &sample));
  TRY(find_separator(reader, &sample, &list.table));
  TRY(find_header(reader, &sample, &list.table));
  reader->marks.commas_are_decimal = list.table.separator == ';';
  reader->weight_advice = "; see --weight-column, --unweighted and --header";
  const Status status = read_rows(&list);
  free(list.header.bytes);
  free(list.record.bytes);
  TRY(status);
  note_doubts(&list);
  return reader_finish(reader, instance);
}
