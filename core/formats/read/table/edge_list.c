// Edge lists, CSV and TSV: one edge a row, between labels that are any text.
#include "core/base/memory.h"
#include "core/formats/read/table/hidden_rows.h"
#include "core/formats/read/table/table.h"

typedef struct {
  Reader *reader;
  Table table;
  Buffer header; // a copy of its line, which files that were joined repeat
  Buffer record; // a row that runs over several lines
  uint64_t rows, lone_vertices, first_row_line, wide_line;
  bool has_spaced_label, first_row_recurs, starts_with_number;
  HiddenRows hidden;
  Attributes attributes;
} EdgeList;

// Joins lines until the quotes are balanced, keeping the line ends, which belong to the label.
static Status join_lines(EdgeList *list, Text *line) {
  Lines *lines = list->reader->lines;
  const uint64_t first = lines_number(lines);
  list->record.length = 0;
  TRY(buffer_append(&list->record, *line));
  do {
    TRY(buffer_append(&list->record, lines_marks(lines).after));
    TRY(buffer_append(&list->record, text_of(lines_ending(lines))));
    if (list->record.length > list->reader->limits.line_bytes || !lines_next(lines, line)) {
      TRY(lines_status(lines));
      return lines_fail_at(lines, first, "a quote is never closed; is the file truncated?");
    }
    TRY(buffer_append(&list->record, lines_marks(lines).before));
    TRY(buffer_append(&list->record, *line));
  } while (!has_odd_quotes(*line));
  *line = buffer_text(&list->record, 0);
  return TF2M_OK;
}

static Status split(EdgeList *list, Text *line, Row *row) {
  Reader *reader = list->reader;
  const char separator = list->table.separator;
  Buffer *room = &reader->label;
  TRY(array_reserve(&room->bytes, &room->capacity, line->length, 1));
  RowSyntax syntax = table_split(&list->table, *line, room->bytes, row);
  if (syntax == ROW_OPEN_QUOTE && separator != BLANKS) {
    TRY(join_lines(list, line));
    TRY(array_reserve(&room->bytes, &room->capacity, line->length, 1));
    syntax = table_split(&list->table, *line, room->bytes, row);
  }
  if (syntax == ROW_WHOLE) return TF2M_OK;
  return lines_fail(reader->lines,
                    "the quotes do not enclose a whole field; within quotes, write a "
                    "quote as \"\"");
}

static Status vertex_in(EdgeList *list, Text line, Text label, Vertex *vertex) {
  Reader *reader = list->reader;
  const char separator = list->table.separator;
  if (!label.length && (separator == BLANKS || !text_contains(line, separator)))
    return lines_fail(reader->lines,
                      "expected two labels; the file is truncated, or its separator is another");
  if (!label.length)
    return lines_fail(
        reader->lines,
        "expected two labels, but one is empty; remove a row that is no edge, such as a total");
  if (list->table.is_numbered) return reader_take_vertex(reader, &label, vertex);
  if (label.start[0] == '\'' && separator != BLANKS && is_like_formula(label))
    (void)text_take(&label, "'");
  list->hidden.has_marked_label |=
      (label.start[0] == '#' || label.start[0] == '%') && !text_contains(line, '"');
  if (separator == '\t') list->has_spaced_label |= text_contains(label, ' ');
  TRY(reader_intern(reader, label, vertex));
  reader->vertex_count = reader->label_count;
  return TF2M_OK;
}

// A row that is wider than the rest may have a separator within a label or a number.
static Status check_width(EdgeList *list, const Row *row) {
  const Table *table = &list->table;
  const Reader *reader = list->reader;
  if (table->has_dictionaries && row->width > 2)
    return lines_fail(reader->lines,
                      "%zu fields stand before the attributes, so a label holds a blank or the "
                      "separator, as a tuple does; write the file with a tab as its delimiter",
                      row->width);
  if (row->width != table->width && !list->wide_line) list->wide_line = lines_number(reader->lines);
  if (row->width <= table->width || reader->options->unweighted) return TF2M_OK;
  if (table->weight != NO_COLUMN && !text_is_number(row_field(row, table->weight + 1)))
    return TF2M_OK;
  return lines_fail(
      reader->lines, "%zu fields, but line %" PRIu64 " has %zu; %s", row->width,
      table->header_line ? table->header_line : list->first_row_line, table->width,
      table->separator == BLANKS
          ? "an adjacency list has a row for each vertex, and if labels hold blanks, " BLANKS_ADVICE
          : "quote labels and numbers that hold the separator");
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

static Status add_edge(EdgeList *list, const Row *row, Text dictionary, Vertex u, Vertex v) {
  Reader *reader = list->reader;
  if (list->table.has_dictionaries) {
    TRY(check_width(list, row));
    if (dictionary.length) TRY(attributes_add_dictionary(reader, &list->attributes, dictionary));
    return attributes_add_edge(reader, &list->attributes, u, v);
  }
  Decimal weight = WEIGHT_ONE;
  if (list->table.weight != NO_COLUMN)
    TRY(reader_weight(reader, row_field(row, list->table.weight), &weight));
  TRY(check_width(list, row));
  return reader_add(reader, u, v, weight);
}

static Status read_row(EdgeList *list, Text line) {
  const Table *table = &list->table;
  Row row;
  Text dictionary = {0};
  Vertex u = 0, v = 0;
  if (table->has_dictionaries) (void)take_dictionary(&line, &(char){0}, &dictionary);
  TRY(split(list, &line, &row));
  TRY(hidden_rows_add_row(&list->hidden, list->reader, &row));
  if (!row.width) return TF2M_OK;
  accept_spaces(list, line, &row);
  if (!list->rows++) {
    list->first_row_line = lines_number(list->reader->lines);
    list->starts_with_number = text_is_number(row.fields[0]) || text_is_number(row_field(&row, 1));
  }
  TRY(vertex_in(list, line, row_field(&row, table->source), &u));
  if (is_lone_vertex(table, line, &row)) {
    list->lone_vertices++;
    return TF2M_OK;
  }
  TRY(vertex_in(list, line, row_field(&row, table->target), &v));
  list->first_row_recurs |= list->rows > 1 && (u < 2 || v < 2);
  return add_edge(list, &row, dictionary, u, v);
}

// A last row from a new vertex "Total", with the sum of all other weights.
static Status refuse_total(const EdgeList *list) {
  const Reader *reader = list->reader;
  const Builder *builder = &reader->builder;
  if (builder->count < 3 || builder->exact || !reader->labels || !reader->has_read_weight)
    return TF2M_OK;
  const Edge last = builder->edges[builder->count - 1];
  bool is_named = false;
  for (int i = 0; i < 2; i++)
    is_named |= is_total(
        text_of(labels_text(reader->labels, i ? last.v : last.u, (char[LABEL_BUFFER_SIZE]){0})));
  Wide sum = 0;
  for (size_t i = 0; is_named && i + 1 < builder->count; i++) sum += builder->edges[i].weight;
  if (!is_named || sum != last.weight) return TF2M_OK;
  return lines_fail_at(reader->lines, reader_line_of(reader, builder->count - 1, &(size_t){0}),
                       "this row is a total, and no edge; remove it");
}

static void note_doubts(const EdgeList *list) {
  const Reader *reader = list->reader;
  const ReadOptions *options = reader->options;
  if (list->lone_vertices)
    reader_note(reader, 0, "%" PRIu64 " rows name a vertex and no edge", list->lone_vertices);
  if (list->wide_line && options->unweighted && list->table.separator == BLANKS)
    reader_note(
        reader, list->wide_line,
        "the rows differ in their numbers of fields; if labels hold blanks, " BLANKS_ADVICE);
  if (!reader->reading.header_line && options->header == TF2M_HEADER_DETECT && list->rows >= 4 &&
      !list->first_row_recurs && !list->starts_with_number &&
      reader->vertex_count <= list->rows + 2)
    reader_note(reader, list->first_row_line,
                "read as an edge; if it is a header, use --header yes");
}

static Status read_rows(EdgeList *list) {
  Reader *reader = list->reader;
  bool is_empty = true;
  for (Text line; lines_next(reader->lines, &line);) {
    const uint64_t number = lines_number(reader->lines);
    const Text trimmed = text_trim(line);
    if (!trimmed.length) continue;
    is_empty = false;
    if (trimmed.start[0] == '#' || trimmed.start[0] == '%')
      TRY(hidden_rows_add_comment(&list->hidden, reader, &list->table, line));
    else if (number == list->table.header_line)
      TRY(buffer_set(&list->header, line));
    else if (number < list->table.first_line || is_rule(line))
      continue;
    else if (text_equals(line, buffer_text(&list->header, 0)) && !list->table.has_numeric_header)
      reader_skip(reader, number);
    else
      TRY(read_row(list, line));
  }
  TRY(lines_status(reader->lines));
  if (is_empty) return lines_fail_at(reader->lines, 0, "the input is empty");
  TRY(hidden_rows_weigh(&list->hidden, reader, &list->table, list->first_row_line));
  TRY(refuse_total(list));
  note_doubts(list);
  return TF2M_OK;
}

Status read_edge_rows(Reader *reader, const Table *table) {
  EdgeList list = {.reader = reader, .table = *table};
  const Status status = read_rows(&list);
  free(list.header.bytes);
  free(list.record.bytes);
  hidden_rows_free(&list.hidden);
  attributes_free(&list.attributes);
  return status;
}
