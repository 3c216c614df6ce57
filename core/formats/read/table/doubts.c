// Signs that the rows of an edge list were split in the wrong places, or are no edges at all.
#include "core/formats/read/table/evidence.h"

enum { LEAST_ROWS = 3 };

static bool has_unmatched_mark(Text label) {
  int depth = 0;
  for (size_t i = 0; i < label.length; i++) {
    const char c = label.start[i];
    depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
  }
  const bool opens_quote = text_starts_with(label, "'") && !is_like_formula(label);
  return depth || text_ends_with(label, ':') ||
         (opens_quote && !text_contains(text_after(label, 1), '\''));
}

// Rows such as "7 12.5 40" in which the first column counts and the others are alike in size.
static bool are_coordinates(Evidence *evidence, const Row *names) {
  Survey *survey = &evidence->survey;
  const Table *table = evidence->table;
  const Column ids = survey_column(survey, table->source), x = survey_column(survey, table->target),
               y = survey_column(survey, table->target + 1);
  const int64_t count = (int64_t)survey->count;
  const bool has_measures = 2 * x.fractions >= survey->count &&
                            4 * x.distinct >= 3 * survey->count &&
                            4 * survey_shared(survey, table->source, table->target) < x.distinct;
  if (survey->count < LEAST_ROWS || x.texts || has_measures)
    return has_measures && survey->count >= LEAST_ROWS;
  const bool is_named = text_is(row_field(names, table->target), "x") &&
                        text_is(row_field(names, table->target + 1), "y");
  if (!ids.never_repeats || y.texts || !y.distinct || is_named)
    return is_named && ids.never_repeats;
  if (!ids.counts_rows || table->width > 4 || table->weight != NO_COLUMN) return false;
  int64_t outside = 0;
  for (size_t row = 0; row < survey->count; row++) {
    const Cell *cell = survey_cell(survey, row, table->target);
    outside += cell->kind != CELL_WHOLE || cell->value < 0 || cell->value > count + 1;
  }
  const bool is_alike =
      x.fractions || y.fractions || (x.most / 4 <= y.most && y.most / 4 <= x.most);
  return text_is(extension_of(lines_name(evidence->reader->lines)), "tsp") ||
         (survey->is_whole && count > 4 && outside >= 2 && 10 * outside >= count && is_alike &&
          x.wholes && x.most - x.least > count);
}

Status doubt_split(Evidence *evidence) {
  Survey *survey = &evidence->survey;
  const Table *table = evidence->table;
  const Lines *lines = evidence->reader->lines;
  size_t broken = 0;
  for (size_t row = 0; row < survey->count; row++)
    broken += has_unmatched_mark(survey_cell(survey, row, table->source)->text) &&
              !text_contains(survey->rows[row].text, '"');
  if (broken && 4 * broken >= 3 * survey->count)
    return lines_fail_at(
        lines, survey->rows->line,
        "labels such as '%s' have an unmatched bracket, quote or colon, as if a tuple or a "
        "list were split; remove the brackets around rows, and put tabs between labels that are "
        "tuples",
        excerpt(survey_cell(survey, 0, table->source)->text).text);
  if (table->separator == BLANKS && !table->header_line && table->width > 3 &&
      !survey_shared(survey, 0, 1) && survey_shared(survey, 0, 2) && survey_shared(survey, 1, 3) &&
      survey_column(survey, 1).texts + survey_column(survey, 0).texts)
    return lines_fail_at(lines, survey->rows->line,
                         "the labels seem to hold blanks; " BLANKS_ADVICE);
  return TF2M_OK;
}

Status doubt_meaning(Evidence *evidence, const Row *names) {
  const Text source = row_field(names, evidence->table->source),
             target = row_field(names, evidence->table->target);
  if (is_end_role(role_of(source)) && role_of(target) == ROLE_MEASURE && source.length > 1)
    return lines_fail_at(
        evidence->reader->lines, evidence->table->header_line,
        "the column '%s' holds one end of the edges, and that of the other is missing",
        excerpt(source).text);
  if (are_coordinates(evidence, names))
    return lines_fail_at(
        evidence->reader->lines, evidence->survey.rows->line,
        "these rows look like coordinates or other measures, and not like edges; give points as "
        "TSPLIB, below a DIMENSION, an EDGE_WEIGHT_TYPE and NODE_COORD_SECTION, or edges below a "
        "header source,target");
  return TF2M_OK;
}
