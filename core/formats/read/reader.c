// The state that all readers share.
#include "core/formats/read/reader.h"

#include <stdarg.h>
#include <string.h>

#include "core/base/memory.h"

enum { SHORTEST_ENTRY = sizeof "1 2" };

void reader_free(Reader *reader) {
  labels_free(reader->labels);
  free(reader->points);
  builder_free(&reader->builder);
  free(reader->origins);
  free(reader->triangles);
  free(reader->label.bytes);
  speller_free(&reader->speller);
  team_stop(reader->team);
}

void reader_note(const Reader *reader, uint64_t line, const char *format, ...) {
  const Notes *notes = &reader->options->notes;
  if (!notes->say) return;
  char note[sizeof(Error)];
  int length = snprintf(note, sizeof note, "%.512s:", lines_name(reader->lines));
  if (line) length += snprintf(note + length, sizeof note - (size_t)length, "%" PRIu64 ":", line);
  note[length++] = ' ';
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(note + length, sizeof note - (size_t)length, format, arguments);
  va_end(arguments);
  notes->say(notes->context, note);
}

void reader_note_directions(Reader *reader) {
  if (!reader->has_directions)
    reader_note(reader, lines_number(reader->lines),
                "the graph is directed, and its directions are ignored");
  reader->has_directions = true;
}

void reader_skip(Reader *reader, uint64_t line) {
  tf2m_reading *reading = &reader->reading;
  if (reading->skipped_count < sizeof reading->skipped_lines / sizeof line)
    reading->skipped_lines[reading->skipped_count] = line;
  reading->skipped_count++;
}

bool reader_next_line(Reader *reader, const char *comment_marks, Text *line) {
  while (lines_next(reader->lines, line)) {
    *line = text_trim(*line);
    if (line->length && !strchr(comment_marks, line->start[0])) return true;
  }
  return false;
}

static Status check_limit(const Reader *reader, uint64_t count, uint32_t limit, const char *what) {
  if (count <= limit) return TF2M_OK;
  return lines_fail(reader->lines, "too many %s: %" PRIu64 " is past the limit of %" PRIu32, what,
                    count, limit);
}

static Status reader_check_vertices(const Reader *reader, uint64_t count) {
  return check_limit(reader, count, reader->limits.vertices, "vertices");
}

Status reader_check_edges(const Reader *reader, uint64_t count) {
  return check_limit(reader, count, reader->limits.edges, "edges");
}

Status reader_truncated(const Reader *reader, uint64_t header_line, uint64_t promised,
                        const char *what, uint64_t found) {
  TRY(lines_status(reader->lines));
  return lines_fail(reader->lines,
                    "the file is truncated: line %" PRIu64 " promises %" PRIu64
                    " %s, but there are %" PRIu64,
                    header_line, promised, what, found);
}

Status reader_set_vertices(Reader *reader, uint64_t count) {
  TRY(reader_check_vertices(reader, count));
  reader->vertex_count = (Vertex)count;
  return TF2M_OK;
}

Status reader_expect_edges(Reader *reader, uint64_t count) {
  TRY(reader_check_edges(reader, count));
  const uint64_t most = lines_stored_size(reader->lines) / SHORTEST_ENTRY;
  if (count > most) return TF2M_OK;
  return array_reserve(&reader->builder.edges, &reader->builder.capacity, count, sizeof(Edge));
}

Status reader_take_vertex(const Reader *reader, Text *rest, Vertex *vertex) {
  Text word;
  uint64_t number = 0;
  if (!word_next(rest, &word))
    return lines_fail(reader->lines, "a vertex is missing; is the file truncated?");
  const Vertex first = !reader->counts_from_zero;
  if (!text_to_count(word, &number) || number - first >= reader->vertex_count)
    return lines_fail(reader->lines,
                      "vertex '%s' is out of range: vertices are %" PRIu32 " to %" PRId64,
                      excerpt(word).text, first, (int64_t)reader->vertex_count - 1 + first);
  *vertex = (Vertex)(number - first);
  return TF2M_OK;
}

Status reader_end_line(const Reader *reader, Text rest) {
  Text word;
  if (!word_next(&rest, &word) || word.start[0] == '#' || word.start[0] == '%') return TF2M_OK;
  return lines_fail(reader->lines, "unexpected '%s' at the end of the line", excerpt(word).text);
}

Status reader_intern(Reader *reader, Text label, Vertex *vertex) {
  if (!reader->labels) reader->labels = labels_new();
  if (!reader->labels) return TF2M_NO_MEMORY;
  TRY(labels_intern(reader->labels, label.start, label.length, vertex));
  reader->label_count += *vertex == reader->label_count;
  return reader_check_vertices(reader, reader->label_count);
}

Status reader_comment(Reader *reader, Text comment) {
  Text word, label;
  if (!word_next(&comment, &word) || !text_is(word, "tf2m")) return TF2M_OK;
  uint64_t number = 0;
  if (!word_next(&comment, &word) || !text_is(word, "label") || !word_next(&comment, &word) ||
      !text_to_count(word, &number))
    return TF2M_OK;
  reader->has_stored_labels = true;
  const Vertex next = reader->label_count;
  if (number != next + 1)
    return lines_fail(reader->lines, "expected the label of vertex %" PRIu32, next + 1);
  Vertex vertex = 0;
  TRY(label_next(reader->lines, &comment, &reader->label, &label));
  TRY(reader_intern(reader, label, &vertex));
  if (vertex != next)
    return lines_fail(reader->lines, "two vertices have the label '%s'", excerpt(label).text);
  return reader_end_line(reader, comment);
}

static uint64_t line_in(const Origin *origin, size_t entry) {
  return origin->line + (origin->share_line ? 0 : entry - origin->first);
}

Status reader_set_origin(Reader *reader, size_t first, uint64_t line) {
  if (reader->origin_count) {
    Origin *last = &reader->origins[reader->origin_count - 1];
    if (first == last->first + 1) last->share_line = line == last->line;
    if (line_in(last, first) == line) return TF2M_OK;
  }
  TRY(array_reserve(&reader->origins, &reader->origin_capacity, reader->origin_count + 1,
                    sizeof(Origin)));
  reader->origins[reader->origin_count++] = (Origin){.first = first, .line = line};
  return TF2M_OK;
}

uint64_t reader_line_of(const Reader *reader, size_t entry, size_t *cursor) {
  while (*cursor + 1 < reader->origin_count && reader->origins[*cursor + 1].first <= entry)
    ++*cursor;
  return line_in(&reader->origins[*cursor], entry);
}

Status reader_add(Reader *reader, Vertex u, Vertex v, Decimal weight) {
  if (u == v && reader->options->drop_loops) {
    reader->dropped_loops++;
    return TF2M_OK;
  }
  TRY(reader_check_edges(reader, reader->builder.count + 1));
  TRY(reader_set_origin(reader, reader->builder.count, lines_number(reader->lines)));
  return builder_add_decimal(&reader->builder, u, v, weight);
}

static uint64_t mix(uint64_t value) {
  value = (value ^ value >> 32) * UINT64_C(0x9E3779B97F4A7C15);
  value = (value ^ value >> 29) * UINT64_C(0xD6E8FEB86659FD93);
  return value ^ value >> 32;
}

uint64_t mirror_term(uint64_t u, uint64_t v, uint64_t salt) {
  return mix(mix(u << 32 | v) + salt) - mix(mix(v << 32 | u) + salt);
}

Status reader_add_mirrored(Reader *reader, Vertex u, Vertex v, Decimal weight) {
  const bool is_sum = reader->options->duplicates == TF2M_DUPLICATES_SUM;
  const uint64_t salt = is_sum ? mix((uint64_t)weight.digits) + (uint64_t)weight.exponent : 0;
  reader->imbalance += mirror_term(u, v, salt);
  return is_sum && u > v ? TF2M_OK : reader_add(reader, u, v, weight);
}
