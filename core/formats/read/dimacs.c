// DIMACS graphs; .tf2m, which adds `t` and `forbid` lines; and PACE, whose edges have no letter.
#include "core/formats/read/plain.h"
#include "core/formats/read/sample.h"

typedef struct {
  Reader *reader;
  uint64_t problem_line, promised_edges;
  uint64_t forbid_line;
  bool is_pace;
  bool has_weights; // on a line that took the general path, as the first always does
  PlainLines plain; // `taken` counts all lines with an edge
} Dimacs;

static bool take_count(Text *rest, uint64_t *count) {
  Text word;
  return word_next(rest, &word) && text_to_count(word, count);
}

static Status read_problem(Dimacs *file, Text rest) {
  Reader *reader = file->reader;
  if (file->problem_line)
    return lines_fail(reader->lines, "a second 'p' line; the first is line %" PRIu64,
                      file->problem_line);
  file->problem_line = lines_number(reader->lines);
  Text kind;
  uint64_t vertices = 0, other_side = 0;
  file->is_pace = word_next(&rest, &kind) && text_is_among(kind, PACE_KINDS);
  if (!(file->is_pace || text_is_among(kind, DIMACS_KINDS)) || !take_count(&rest, &vertices) ||
      (text_is(kind, "ocr") && (!take_count(&rest, &other_side) || other_side > MAX_VERTICES)) ||
      !take_count(&rest, &file->promised_edges))
    return lines_fail(reader->lines,
                      "expected 'p edge VERTICES EDGES', or 'p col', 'sp', 'max' or PACE's 'tw'");
  if (file->is_pace) reader->reading.format = "pace";
  TRY(reader_set_vertices(reader, vertices > MAX_VERTICES ? vertices : vertices + other_side));
  return reader_expect_edges(reader, file->promised_edges);
}

static Status read_edge(Dimacs *file, Text rest) {
  Reader *reader = file->reader;
  Vertex u = 0, v = 0;
  TRY(reader_take_vertex(reader, &rest, &u));
  TRY(reader_take_vertex(reader, &rest, &v));
  Decimal weight = WEIGHT_ONE;
  Text word;
  if (word_next(&rest, &word) && word.start[0] != '#' && word.start[0] != '%') {
    TRY(reader_weight(reader, word, &weight));
    TRY(reader_end_line(reader, rest));
    file->has_weights = true;
  }
  file->plain.taken++;
  TRY(reader_add(reader, u, v, weight));
  return read_plain_lines(reader, &file->plain);
}

static Status read_triangle(Reader *reader, Text rest) {
  Triangle corners = {0};
  TRY(reader_take_vertex(reader, &rest, &corners.a));
  TRY(reader_take_vertex(reader, &rest, &corners.b));
  TRY(reader_take_vertex(reader, &rest, &corners.c));
  TRY(reader_end_line(reader, rest));
  return reader_list_triangle(reader, corners);
}

static Status read_forbid(Dimacs *file, Text rest) {
  Reader *reader = file->reader;
  Text word;
  if (!word_next(&rest, &word) || !text_is_among(word, "all none listed"))
    return lines_fail(reader->lines, "expected 'forbid all', 'forbid none' or 'forbid listed'");
  ForbidChoice choice = FORBID_LISTED;
  if (text_is(word, "all")) choice = FORBID_ALL;
  if (text_is(word, "none")) choice = FORBID_NONE;
  if (file->forbid_line && choice != reader->forbid)
    return lines_fail(reader->lines, "this contradicts the 'forbid' on line %" PRIu64,
                      file->forbid_line);
  file->forbid_line = lines_number(reader->lines);
  reader->forbid = choice;
  return reader_end_line(reader, rest);
}

static Status read_line(Dimacs *file, Text line) {
  Reader *reader = file->reader;
  Text tag, rest = line;
  (void)word_next(&rest, &tag);
  const bool is_edge = text_is(tag, "e") || text_is(tag, "a");
  if ((is_edge || text_is(tag, "t")) && !file->problem_line)
    return lines_fail(reader->lines, "this comes before the line 'p edge VERTICES EDGES'");
  if (is_edge) {
    file->plain.tag = tag.start[0];
    return read_edge(file, rest);
  }
  if (file->is_pace && is_digit(tag.start[0])) {
    file->plain.tag = 0;
    return read_edge(file, line);
  }
  if (text_is(tag, "t")) return read_triangle(reader, rest);
  if (text_is(tag, "p")) return read_problem(file, rest);
  if (text_is(tag, "forbid")) return read_forbid(file, rest);
  if (text_is(tag, "c")) return reader_comment(reader, rest);
  // Vertex weights, coordinates and a generator's parameters, and a title above the `p` line.
  if (text_is_among(tag, "n v d x") || text_take(&tag, "c") || !file->problem_line) return TF2M_OK;
  return lines_fail(reader->lines,
                    "'%s' is no DIMACS line: those start with c, p, e, a, n, t or "
                    "forbid",
                    excerpt(line).text);
}

// Some collections list each edge once and count it twice. A file cut at its middle looks the same,
// so this also asks for what only the former would show.
static bool counts_each_edge_twice(const Dimacs *file, const Instance *instance) {
  const uint64_t listed = file->plain.taken, n = instance->vertex_count;
  if (file->promised_edges != 2 * listed || listed != instance->edge_count) return false;
  return instance->vertex_span == n && !instance->loop_count && !file->forbid_line &&
         (!file->has_weights || file->promised_edges > n * (n - 1) / 2);
}

static Status check_count(const Dimacs *file, const Instance *instance) {
  const Reader *reader = file->reader;
  const uint64_t promised = file->promised_edges, listed = file->plain.taken;
  const uint64_t distinct = instance->edge_count + reader->dropped_loops;
  if (listed == promised || distinct == promised) return TF2M_OK;
  if (distinct < promised && !counts_each_edge_twice(file, instance))
    return reader_truncated(reader, file->problem_line, promised, "edges",
                            listed < promised ? listed : distinct);
  reader_note(reader, file->problem_line, "%" PRIu64 " edges are promised and %" PRIu64 " listed%s",
              promised, listed,
              listed < promised ? "; unless the count is of both directions, the file is truncated"
                                : "; all were read");
  return TF2M_OK;
}

Status read_dimacs(Reader *reader, Instance *instance) {
  Dimacs file = {.reader = reader, .plain.most = UINT64_MAX};
  for (Text line; reader_next_line(reader, "#%", &line);) TRY(read_line(&file, line));
  TRY(lines_status(reader->lines));
  if (!file.problem_line)
    return lines_fail_at(reader->lines, 0, "the line 'p edge VERTICES EDGES' is missing");
  if (reader->forbid == FORBID_NONE && reader->triangle_count)
    reader_note(reader, file.forbid_line, "'forbid none' overrides the 't' lines");
  TRY(reader_finish(reader, instance));
  return check_count(&file, instance);
}
