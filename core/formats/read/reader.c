// The state that all readers share, and its way from entries to an instance.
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
  if (!text_to_count(word, &number) || number == 0 || number > reader->vertex_count)
    return lines_fail(reader->lines, "vertex '%s' is out of range: vertices are 1 to %" PRIu32,
                      excerpt(word).text, reader->vertex_count);
  *vertex = (Vertex)(number - 1);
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

static uint64_t line_of_entry(const Reader *reader, size_t entry) {
  const Origin *origin = &reader->origins[reader->origin_count - 1];
  while (origin->first > entry) origin--;
  return line_in(origin, entry);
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

static Status report_conflict(const Reader *reader, const Conflict *conflict) {
  char buffer[LABEL_BUFFER_SIZE], first[DECIMAL_TEXT_SIZE], second[DECIMAL_TEXT_SIZE];
  const Excerpt u = excerpt(text_of(labels_text(reader->labels, conflict->pair.u, buffer)));
  const Excerpt v = excerpt(text_of(labels_text(reader->labels, conflict->pair.v, buffer)));
  (void)decimal_format(conflict->first_weight, first);
  (void)decimal_format(conflict->second_weight, second);
  const uint64_t line = line_of_entry(reader, conflict->second);
  return lines_fail_at(
      reader->lines, line,
      "the pair '%s' '%s' has weight %s on line %" PRIu64 " and %s on line %" PRIu64 "; %s", u.text,
      v.text, first, line_of_entry(reader, conflict->first), second, line,
      reader->options->duplicates == TF2M_DUPLICATES_SUM
          ? "its weights are too long or too large to add: use --duplicates max or first"
          : "choose with --duplicates max, sum or first");
}

void reader_note_weights(const Reader *reader, const Instance *instance) {
  if (!reader->options->notes.say) return;
  uint64_t negative = 0;
  for (EdgeId e = 0; e < instance->edge_count; e++) negative += instance->edges[e].weight < 0;
  if (negative)
    reader_note(reader, 0,
                "%" PRIu64 " negative weight%s never chosen; --abs takes absolute values", negative,
                negative == 1 ? " is" : "s are");
  if (instance->rounded_count)
    reader_note(reader, 0,
                "63 bits cannot hold all weights exactly: %" PRIu32 " rounded down to multiples of "
                "1e%" PRId32 ", which the guarantee allows for",
                instance->rounded_count, instance->unit_exponent);
}

static Status reader_check_marks(const Reader *reader) {
  const DecimalMarks *marks = &reader->marks;
  const uint64_t comma = marks->comma ? marks->comma : marks->comma_or_thousands;
  if (comma && marks->point)
    return lines_fail_at(reader->lines, comma,
                         "this weight has a comma and that on line %" PRIu64 " a point, so one may "
                         "separate thousands; write all weights with one decimal mark and no other",
                         marks->point);
  if (comma && !marks->comma && !marks->commas_are_decimal)
    return lines_fail_at(reader->lines, comma,
                         "the comma in this weight may mark decimals or thousands; write decimals "
                         "with a point, and thousands with no separator");
  if (marks->point && marks->commas_are_decimal && !marks->has_sure_point)
    reader_note(
        reader, marks->point,
        "the point in this weight is read as a decimal mark; if it separates thousands, remove it");
  return TF2M_OK;
}

Status reader_finish(Reader *reader, Instance *instance) {
  TRY(lines_status(reader->lines));
  TRY(reader_check_marks(reader));
  team_stop(reader->team);
  reader->team = NULL;
  if (reader->labels && reader->label_count != reader->vertex_count)
    return lines_fail_at(reader->lines, 0,
                         "%" PRIu32 " 'tf2m label' lines for %" PRIu32 " vertices",
                         reader->label_count, reader->vertex_count);
  const ReadOptions *options = reader->options;
  Conflict conflict;
  const Status status = builder_finish(
      &reader->builder, reader->vertex_count,
      options->unweighted ? TF2M_DUPLICATES_FIRST : options->duplicates, instance, &conflict);
  if (status != TF2M_OK)
    return status == TF2M_BAD_INPUT ? report_conflict(reader, &conflict) : status;
  instance->labels = reader->labels;
  instance->points = reader->points;
  reader->labels = NULL;
  reader->points = NULL;
  return TF2M_OK;
}
