// The sections of a TSPLIB file that hold data.
#include <math.h>

#include "core/base/memory.h"
#include "core/formats/read/tsplib.h"

static bool is_keyword(Text word) {
  return is_letter(word.start[0]) && (text_is(word, "eof") || text_contains(word, '_'));
}

// Numbers may be spread over lines in any way. False, with nothing taken, at a keyword or the end.
static bool next_number(Tsplib *file, Text *word) {
  Text rest = file->rest;
  while (!word_next(&rest, word)) {
    if (!reader_next_line(file->reader, "#%", &file->rest)) {
      file->rest = text_of("");
      return false;
    }
    rest = file->rest;
  }
  if (is_keyword(*word)) return false;
  file->rest = rest;
  return true;
}

// strtod() rounds correctly, and with no decimal point to read it is the same in every locale.
static Status take_coordinate(Tsplib *file, double *coordinate) {
  Text word;
  Decimal number;
  (void)word_next(&file->rest, &word);
  if (parse_number(word, &number) == DECIMAL_OK) {
    char text[2 * DECIMAL_TEXT_SIZE];
    const size_t length = decimal_format((Decimal){.digits = number.digits}, text);
    (void)snprintf(text + length, DECIMAL_TEXT_SIZE, "e%" PRId32, number.exponent);
    *coordinate = strtod(text, NULL);
    if (fabs(*coordinate) <= MAX_COORDINATE) return TF2M_OK;
  }
  return lines_fail(file->reader->lines,
                    "expected a coordinate of size up to 1e15, not '%s'; is the file truncated?",
                    excerpt(word).text);
}

static Status read_node(Tsplib *file, Text number, int dimensions, Node *node) {
  *node = (Node){.line = lines_number(file->reader->lines)};
  TRY(reader_take_vertex(file->reader, &number, &node->vertex));
  TRY(take_coordinate(file, &node->place.x));
  TRY(take_coordinate(file, &node->place.y));
  if (dimensions == 3 || (!dimensions && text_trim(file->rest).length))
    TRY(take_coordinate(file, &node->place.z));
  TRY(reader_end_line(file->reader, file->rest));
  file->rest = text_of("");
  return TF2M_OK;
}

static Status place_nodes(Tsplib *file) {
  const Vertex count = file->reader->vertex_count;
  TRY(array_resize(&file->places, count, sizeof(Coordinates)));
  for (Vertex v = 0; v < count; v++) file->places[v].x = NAN;
  for (Vertex i = 0; i < count; i++) {
    const Node *node = &file->nodes[i];
    if (!isnan(file->places[node->vertex].x))
      return lines_fail_at(file->reader->lines, node->line, "node %" PRIu32 " is given twice",
                           node->vertex + !file->reader->counts_from_zero);
    file->places[node->vertex] = node->place;
  }
  return TF2M_OK;
}

Status read_node_section(Tsplib *file, bool is_display) {
  Reader *reader = file->reader;
  const int dimensions = file->metric && !is_display ? file->metric->dimensions : 0;
  for (Vertex i = 0; i < reader->vertex_count; i++) {
    Text number;
    if (!next_number(file, &number))
      return reader_truncated(reader, file->dimension_line, reader->vertex_count, "nodes", i);
    if (i == 0 && !file->places && !file->has_edge_data)
      reader->counts_from_zero = text_is(number, "0");
    TRY(array_reserve(&file->nodes, &file->node_capacity, (size_t)i + 1, sizeof(Node)));
    TRY(read_node(file, number, dimensions, &file->nodes[i]));
  }
  if (is_display && file->has_coordinates) return TF2M_OK;
  file->has_coordinates = !is_display;
  return place_nodes(file);
}

Status skip_section(Tsplib *file) {
  for (Text word; next_number(file, &word);)
    if (!text_is_number(word)) file->rest = text_of("");
  return lines_status(file->reader->lines);
}

// The diagonal is filler, and gives no loops.
static Status read_matrix_entry(Tsplib *file, Vertex row, Vertex column, Text word) {
  Decimal weight;
  if (row == column && looks_like_weight(word)) return TF2M_OK;
  TRY(reader_weight(file->reader, word, &weight));
  if (row == column) return TF2M_OK;
  const bool is_full = file->layout->below && file->layout->above;
  return (is_full ? reader_add_mirrored : reader_add)(file->reader, row, column, weight);
}

Status read_matrix_section(Tsplib *file) {
  Reader *reader = file->reader;
  const MatrixLayout *layout = file->layout;
  const uint64_t n = reader->vertex_count, halves = (uint64_t)layout->below + layout->above;
  const uint64_t promised = halves * (n * (n - 1) / 2) + (layout->diagonal ? n : 0);
  TRY(reader_expect_edges(reader, n * (n - 1) / 2));
  uint64_t count = 0;
  for (Vertex row = 0; row < n; row++) {
    const uint64_t end = layout->above ? n : row + layout->diagonal;
    for (Vertex column = layout->below ? 0 : row + !layout->diagonal; column < end; column++) {
      Text word;
      if (!next_number(file, &word))
        return reader_truncated(reader, file->dimension_line, promised, "weights", count);
      TRY(read_matrix_entry(file, row, column, word));
      count++;
    }
  }
  if (!reader->imbalance) return TF2M_OK;
  return lines_fail(reader->lines, "the matrix is not symmetric; use --duplicates max or first");
}

Status read_edge_section(Tsplib *file, bool has_lists, bool keeps) {
  Reader *reader = file->reader;
  Vertex from = NO_VERTEX;
  for (Text word; next_number(file, &word);) {
    Vertex vertex = NO_VERTEX;
    const bool ends = text_is(word, "-1");
    if (ends && from == NO_VERTEX) return TF2M_OK;
    if (!ends || !has_lists) TRY(reader_take_vertex(reader, &word, &vertex));
    const bool is_edge = from != NO_VERTEX && !ends;
    if (is_edge && keeps) TRY(reader_add(reader, from, vertex, WEIGHT_ONE));
    if (!is_edge || !has_lists) from = is_edge ? NO_VERTEX : vertex;
  }
  TRY(lines_status(reader->lines));
  if (from == NO_VERTEX && file->rest.length) return TF2M_OK; // a keyword ends it as well
  return lines_fail(reader->lines, "the file is truncated: the edges do not end in -1");
}
