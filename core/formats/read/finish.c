// From the entries that a reader has gathered to an instance, or to the reason why there is none.
#include "core/formats/read/reader.h"

static Status report_conflict(const Reader *reader, const Conflict *conflict) {
  char buffer[LABEL_BUFFER_SIZE], first[DECIMAL_TEXT_SIZE], second[DECIMAL_TEXT_SIZE];
  const Excerpt u = excerpt(text_of(labels_text(reader->labels, conflict->pair.u, buffer)));
  const Excerpt v = excerpt(text_of(labels_text(reader->labels, conflict->pair.v, buffer)));
  (void)decimal_format(conflict->first_weight, first);
  (void)decimal_format(conflict->second_weight, second);
  size_t cursor = 0;
  const uint64_t first_line = reader_line_of(reader, conflict->first, &cursor),
                 line = reader_line_of(reader, conflict->second, &cursor);
  return lines_fail_at(
      reader->lines, line,
      "the pair '%s' '%s' has weight %s on line %" PRIu64 " and %s on line %" PRIu64 "; %s", u.text,
      v.text, first, first_line, second, line,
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

static Status label_from_zero(Reader *reader) {
  for (Vertex v = 0, named = 0; v < reader->vertex_count; v++) {
    char buffer[LABEL_BUFFER_SIZE];
    TRY(reader_intern(reader, text_of(v ? labels_text(NULL, v - 1, buffer) : "0"), &named));
  }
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
  TRY(reader->counts_from_zero ? label_from_zero(reader) : reader_join_labels(reader));
  const ReadOptions *options = reader->options;
  Conflict conflict;
  const Status status = builder_finish(
      &reader->builder, reader->vertex_count,
      options->unweighted ? TF2M_DUPLICATES_FIRST : options->duplicates, instance, &conflict);
  if (status != TF2M_OK)
    return status == TF2M_BAD_INPUT ? report_conflict(reader, &conflict) : status;
  instance->labels = reader->labels;
  instance->folds_labels = options->labels == TF2M_LABELS_FOLD;
  instance->points = reader->points;
  reader->labels = NULL;
  reader->points = NULL;
  return TF2M_OK;
}
