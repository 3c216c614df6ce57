// Adjacency lists: "a b c", "a: b, c", or NetworkX's "a 2" with a line for each neighbour below it.
#include "core/base/memory.h"
#include "core/formats/read/table/table.h"

typedef struct {
  Reader *reader;
  const Table *table;
  bool *has_row;
  size_t capacity;
  Vertex head;
  uint64_t head_line, promised, left; // neighbours that have a line each
  Attributes attributes;
} AdjacencyList;

// Python prints a list of names as ['a', 'b']. Any other bracket holds what cannot be read.
static Status take_vertex(AdjacencyList *list, Text label, Vertex *vertex) {
  Reader *reader = list->reader;
  if (list->table->has_colons) {
    if (label.length > 2 && text_ends_with(label, '\'') && text_take(&label, "'")) label.length--;
    if (text_contains(label, '(') || text_contains(label, ')') || text_contains(label, ':') ||
        text_contains(label, '{') || text_contains(label, '['))
      return lines_fail(reader->lines,
                        "'%s' is no plain label, and weights in an adjacency list are not read; "
                        "give one edge a row",
                        excerpt(label).text);
  }
  if (!label.length)
    return lines_fail(reader->lines, "this row of the adjacency list has an empty label");
  TRY(array_reserve(&list->has_row, &list->capacity, (size_t)reader->vertex_count + 1,
                    sizeof(bool)));
  TRY(reader_intern(reader, label, vertex));
  if (*vertex == reader->vertex_count) list->has_row[reader->vertex_count++] = false;
  return TF2M_OK;
}

static Status take_head(AdjacencyList *list, Text label) {
  TRY(take_vertex(list, label, &list->head));
  if (list->has_row[list->head] && list->table->is_closed)
    return lines_fail(list->reader->lines,
                      "'%s' has a second row in this adjacency list; if labels hold blanks, save "
                      "the graph as GraphML",
                      excerpt(label).text);
  list->has_row[list->head] = true;
  return TF2M_OK;
}

static Status read_row(AdjacencyList *list, Text rest) {
  const char separator = list->table->separator;
  Text label = text_of("");
  if (list->table->has_colons) {
    if (!text_contains(rest, ':'))
      return lines_fail(list->reader->lines,
                        "expected 'vertex: neighbours', as in the rest of this adjacency list");
    label = text_trim(text_take_until(&rest, ':'));
    rest = text_trim(rest);
    if ((text_ends_with(rest, ']') && text_take(&rest, "[")) ||
        (text_ends_with(rest, '}') && text_take(&rest, "{")))
      rest.length--;
  } else {
    (void)take_neighbour(&rest, separator, &label);
  }
  TRY(take_head(list, label));
  for (Vertex neighbour = 0; take_neighbour(&rest, separator, &label);) {
    TRY(take_vertex(list, label, &neighbour));
    TRY(reader_add(list->reader, list->head, neighbour, WEIGHT_ONE));
  }
  return TF2M_OK;
}

// A label is all that stands before the count or the dictionary, so here it may hold blanks.
static Status read_degree_line(AdjacencyList *list, Text line) {
  Reader *reader = list->reader;
  Text dictionary;
  if (take_dictionary(&line, &(char){0}, &dictionary) != (list->left > 0))
    return lines_fail(reader->lines,
                      "line %" PRIu64 " of this adjacency list promises %" PRIu64
                      " neighbours, each with a dictionary",
                      list->head_line, list->promised);
  if (list->left) {
    Vertex neighbour = 0;
    list->left--;
    TRY(take_vertex(list, text_trim(line), &neighbour));
    TRY(attributes_add_dictionary(reader, &list->attributes, dictionary));
    return attributes_add_edge(reader, &list->attributes, list->head, neighbour);
  }
  size_t length = line.length;
  while (length && is_digit(line.start[length - 1])) length--;
  if (!length || !text_to_count(text_after(line, length), &list->promised) ||
      text_trim((Text){line.start, length}).length == length)
    return lines_fail(reader->lines,
                      "expected a vertex of this adjacency list and its count of neighbours");
  list->left = list->promised;
  list->head_line = lines_number(reader->lines);
  return take_head(list, text_trim((Text){line.start, length}));
}

static Status read_lines(AdjacencyList *list) {
  Reader *reader = list->reader;
  for (Text line; reader_next_line(reader, "#%", &line);)
    if (lines_number(reader->lines) >= list->table->first_line)
      TRY((list->table->has_degrees ? read_degree_line : read_row)(list, line));
  TRY(lines_status(reader->lines));
  if (!lines_number(reader->lines)) return lines_fail_at(reader->lines, 0, "the input is empty");
  if (list->left)
    return reader_truncated(reader, list->head_line, list->promised, "neighbours",
                            list->promised - list->left);
  for (Vertex v = 0; v < reader->vertex_count; v++) {
    if (list->has_row[v]) continue;
    const Excerpt label =
        excerpt(text_of(labels_text(reader->labels, v, (char[LABEL_BUFFER_SIZE]){0})));
    if (list->table->is_closed)
      return lines_fail_at(reader->lines, 0,
                           "'%s' has no row in this adjacency list; the file is truncated, or its "
                           "labels hold blanks or start with #",
                           label.text);
    reader_note(reader, 0,
                "read as an adjacency list, though some neighbours, such as '%s', have no row",
                label.text);
    break;
  }
  return TF2M_OK;
}

Status read_adjacency_rows(Reader *reader, const Table *table) {
  if (reader->options->weight_column && !table->has_degrees)
    return lines_fail_at(reader->lines, 0,
                         "this adjacency list has no weights for --weight-column to name");
  AdjacencyList list = {reader, table, .has_row = array_new(1, sizeof(bool)), .capacity = 1};
  if (!list.has_row) return TF2M_NO_MEMORY;
  const Status status = read_lines(&list);
  free(list.has_row);
  attributes_free(&list.attributes);
  return status;
}
