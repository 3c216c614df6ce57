// Pajek's .net: numbered vertices, perhaps with labels, and then sections of edges, arcs, lists of
// neighbours or matrices.
#include "core/base/memory.h"
#include "core/formats/read/reader.h"

typedef enum {
  SECTION_NONE,
  SECTION_VERTICES,
  SECTION_PAIRS,
  SECTION_LISTS,
  SECTION_MATRIX,
  SECTION_OTHER
} Section;

typedef struct {
  Reader *reader;
  Section section;
  uint64_t vertices_line, matrix_line;
  Vertex first_mode;    // the vertices of a two-mode network's first kind, or 0
  uint64_t entry_count; // of the current matrix
  bool are_labels_lost; // since not each vertex has its own, in order
} Pajek;

static uint64_t column_count(const Pajek *file) {
  return file->reader->vertex_count - file->first_mode;
}

static uint64_t matrix_size(const Pajek *file) {
  return column_count(file) * (file->first_mode ? file->first_mode : column_count(file));
}

static Status end_section(const Pajek *file) {
  if (file->section != SECTION_MATRIX || file->entry_count == matrix_size(file)) return TF2M_OK;
  return reader_truncated(file->reader, file->matrix_line, matrix_size(file), "entries",
                          file->entry_count);
}

static Status read_vertex_count(Pajek *file, Text rest) {
  Reader *reader = file->reader;
  uint64_t counts[2] = {0};
  if (file->vertices_line) return lines_fail(reader->lines, "a second network; give one at a time");
  if (!text_to_counts(rest, counts, 2) || counts[1] > counts[0])
    return lines_fail(reader->lines, "expected '*Vertices COUNT'");
  file->vertices_line = lines_number(reader->lines);
  file->section = SECTION_VERTICES;
  file->first_mode = (Vertex)counts[1];
  return reader_set_vertices(reader, counts[0]);
}

// In a project file, a partition or a vector has a line *Vertices of its own.
static Status start_section(Pajek *file, Text keyword, Text rest) {
  Reader *reader = file->reader;
  TRY(end_section(file));
  if (text_is(keyword, "*vertices"))
    return file->section == SECTION_OTHER ? TF2M_OK : read_vertex_count(file, rest);
  file->section = text_is(keyword, "*network")                     ? SECTION_NONE
                  : text_is_among(keyword, "*edges *arcs")         ? SECTION_PAIRS
                  : text_is_among(keyword, "*edgeslist *arcslist") ? SECTION_LISTS
                  : text_is(keyword, "*matrix")                    ? SECTION_MATRIX
                                                                   : SECTION_OTHER;
  if (file->section == SECTION_OTHER &&
      !text_is_among(keyword, "*partition *vector *permutation *cluster *hierarchy"))
    return lines_fail(reader->lines, "'%s' is no section of Pajek", excerpt(keyword).text);
  if (file->section == SECTION_NONE || file->section == SECTION_OTHER) return TF2M_OK;
  if (!file->vertices_line) return lines_fail(reader->lines, "this comes before '*Vertices COUNT'");
  file->matrix_line = lines_number(reader->lines);
  file->entry_count = 0;
  return TF2M_OK;
}

static Status read_vertex(Pajek *file, Text rest) {
  Reader *reader = file->reader;
  Vertex vertex = 0, named = 0;
  Text label;
  TRY(reader_take_vertex(reader, &rest, &vertex));
  rest = text_trim(rest);
  if (!text_take(&rest, "\""))
    (void)word_next(&rest, &label);
  else if (text_contains(rest, '"'))
    label = text_take_until(&rest, '"');
  else
    return lines_fail(reader->lines, "a quote is never closed");
  if (label.length && !file->are_labels_lost) TRY(reader_intern(reader, label, &named));
  file->are_labels_lost |= label.length && (named != vertex || reader->label_count != vertex + 1);
  return TF2M_OK;
}

// The weight may be left out, also before the keys that say how to draw the edge.
static Status read_pair(Reader *reader, Text rest) {
  Vertex u = 0, v = 0;
  Decimal weight = WEIGHT_ONE;
  Text word;
  TRY(reader_take_vertex(reader, &rest, &u));
  TRY(reader_take_vertex(reader, &rest, &v));
  if (word_next(&rest, &word) &&
      !text_is_among(word, "w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2"))
    TRY(reader_weight(reader, word, &weight));
  return reader_add(reader, u, v, weight);
}

static Status read_list(Reader *reader, Text rest) {
  Vertex u = 0, v = 0;
  TRY(reader_take_vertex(reader, &rest, &u));
  for (Text word; word_next(&rest, &word);) {
    TRY(reader_take_vertex(reader, &word, &v));
    TRY(reader_add(reader, u, v, WEIGHT_ONE));
  }
  return TF2M_OK;
}

static Status read_entries(Pajek *file, Text rest) {
  for (Text word; word_next(&rest, &word); file->entry_count++) {
    if (file->entry_count == matrix_size(file))
      return lines_fail(file->reader->lines, "the matrix has more entries than its vertices allow");
    Decimal weight;
    TRY(reader_weight(file->reader, word, &weight));
    if (!is_zero(word))
      TRY(reader_add(file->reader, (Vertex)(file->entry_count / column_count(file)),
                     file->first_mode + (Vertex)(file->entry_count % column_count(file)), weight));
  }
  return TF2M_OK;
}

static Status read_line(Pajek *file, Text line) {
  Text rest = line, keyword;
  (void)word_next(&rest, &keyword);
  if (keyword.start[0] == '*') return start_section(file, keyword, rest);
  if (file->section == SECTION_VERTICES) return read_vertex(file, line);
  if (file->section == SECTION_PAIRS) return read_pair(file->reader, line);
  if (file->section == SECTION_LISTS) return read_list(file->reader, line);
  if (file->section == SECTION_MATRIX) return read_entries(file, line);
  return file->section == SECTION_OTHER
             ? TF2M_OK
             : lines_fail(file->reader->lines, "expected '*Vertices COUNT'");
}

Status read_pajek(Reader *reader, Instance *instance) {
  Pajek file = {.reader = reader};
  for (Text line; reader_next_line(reader, "%#", &line);) TRY(read_line(&file, line));
  TRY(lines_status(reader->lines));
  TRY(end_section(&file));
  if (!file.vertices_line)
    return lines_fail_at(reader->lines, 0, "the line '*Vertices COUNT' is missing");
  if (!file.matrix_line && reader->vertex_count)
    reader_note(reader, 0, "there is no section of edges; is the file truncated?");
  if (reader->labels && (file.are_labels_lost || reader->label_count < reader->vertex_count)) {
    reader_note(reader, 0,
                "not each vertex has a label of its own, in order, so all go by their numbers");
    labels_free(reader->labels);
    reader->labels = NULL;
    reader->label_count = 0;
  }
  return reader_finish(reader, instance);
}
