// Headers that no well-known name gives away, and the row of units below one.
#include "core/formats/read/table/evidence.h"

bool is_short_header(const Evidence *evidence, size_t index) {
  Survey below = evidence->survey;
  const char separator = evidence->table->separator;
  survey_start_at(&below, evidence->sample.numbers[index]);
  if (below.count < 2 || below.rows->width < 2) return false;
  const SurveyRow *header = below.rows++;
  const Cell *first_name = &below.cells[below.fields[header->first]];
  below.count--;
  bool is_uniform = false;
  if (survey_width(&below, &is_uniform) != header->width + 1 || !is_uniform) return false;
  const bool is_quoted = text_starts_with(header->text, "\""),
             is_indented = text_starts_with(header->text, " ");
  const Column names = survey_column(&below, 0);
  const bool recurs = is_marked(&below, first_name) && first_name->kind == CELL_TEXT;
  if (!names.never_repeats || recurs) return false;
  if (first_name->kind != CELL_TEXT)
    return is_indented && text_is(first_name->text, "0") && names.counts_rows;
  return is_quoted
             ? text_starts_with(below.rows->text, "\"")
             : names.ascends &&
                   (is_indented || (separator != ',' && names.counts_rows && header->width > 2));
}

// Whether a label of the first row is an end of no other row. A copy of the row does not count.
static bool is_unique(const Survey *survey, size_t column) {
  for (size_t row = 1; row < survey->count; row++)
    for (size_t end = 0; end < 2; end++)
      if (survey_cell(survey, row, end) == survey_cell(survey, 0, column) &&
          !text_equals(survey->rows[row].text, survey->rows[0].text))
        return false;
  return true;
}

bool has_paired_names(const Survey *survey) {
  for (size_t column = 0; column + 1 < survey->rows->width && column < 2; column++) {
    const Text first = survey_cell(survey, 0, column)->text,
               second = survey_cell(survey, 0, column + 1)->text;
    Text stem;
    if (is_numeric(survey_cell(survey, 0, 2)) || first.length < 2 ||
        !are_paired_names(first, second, &stem) || !is_unique(survey, column) ||
        !is_unique(survey, column + 1))
      continue;
    size_t alike = 0;
    for (size_t row = 1; row < survey->count; row++) {
      const Text label = survey_cell(survey, row, column)->text;
      alike += label.length >= stem.length && stem.length &&
               text_equals((Text){label.start, stem.length}, stem);
      alike += are_paired_names(label, survey_cell(survey, row, column + 1)->text, &(Text){0});
    }
    if (survey->count > 1 && 4 * alike < survey->count) return true;
  }
  return false;
}

bool counts_columns(const Row *row) {
  const size_t first = row->width && !row->fields[0].length;
  for (size_t column = first; column < row->width; column++) {
    uint64_t number = 0;
    if (!text_to_count(row->fields[column], &number) || number != column - first) return false;
  }
  return row->width >= first + 2;
}

bool is_header_of_pandas(const Evidence *evidence, const Survey *survey, size_t top,
                         bool *is_in_doubt) {
  const Sample *sample = &evidence->sample;
  Row row;
  sample_row(sample, top, evidence->table, &row);
  if (!counts_columns(&row) || survey->count < 2 || evidence->table->separator == BLANKS)
    return false;
  size_t texts = 0, points = 0, steps = 0;
  bool is_contradicted = false;
  for (size_t i = 1; i < survey->count; i++) {
    const Cell *u = survey_cell(survey, i, 0), *v = survey_cell(survey, i, 1),
               *weight = survey_cell(survey, i, 2);
    texts += u->kind == CELL_TEXT && v->kind == CELL_TEXT;
    steps += u->value == (int64_t)i;
    is_contradicted |= u->kind == CELL_WHOLE && v->kind == CELL_WHOLE && u->value + v->value == 1 &&
                       (u->value == 0 || v->value == 0) && weight != survey_cell(survey, 0, 2);
  }
  for (size_t i = top + 1; i < sample->count; i++) {
    sample_row(sample, i, evidence->table, &row);
    points += text_contains(row_field(&row, 2), '.');
  }
  const bool is_zero_a_leaf =
      is_unique(survey, 0) && steps + 1 < survey->count && survey->count > 4;
  *is_in_doubt = survey->rows->width > 2 || is_zero_a_leaf;
  const bool may_repeat = evidence->reader->options->duplicates != TF2M_DUPLICATES_ERROR;
  return !survey_cell(survey, 0, 0)->text.length || texts + 1 == survey->count ||
         (survey->rows->width > 2 && ((is_contradicted && !may_repeat) || is_zero_a_leaf ||
                                      (top + points + 1 == sample->count && points > 2)));
}

static bool is_unit(Text text) {
  const bool is_bracketed = text_ends_with(text, ')') || text_ends_with(text, ']');
  return !text.length || is_bracketed ||
         text_is_among(text, "- unit units id name text string str label int integer chr");
}

bool has_row_of_units(const Evidence *evidence) {
  const Survey *survey = &evidence->survey;
  if (survey->count < 2) return false;
  size_t units = 0, texts_over_numbers = 0, same = 0;
  for (size_t column = 0; column < evidence->table->width; column++) {
    const Cell *cell = survey_cell(survey, 0, column);
    if (is_numeric(cell) || is_decorated_number(cell->text)) return false;
    const bool is_over_number = is_numeric(survey_cell(survey, 1, column));
    texts_over_numbers += is_over_number && !is_missing_number(cell->text);
    units += is_over_number || is_unit(cell->text);
    same += column && cell == survey_cell(survey, 0, column - 1);
  }
  if (!survey_cell(survey, 0, 0)->text.length && !survey_cell(survey, 0, 1)->text.length)
    return true;
  return texts_over_numbers && units + 2 * same >= evidence->table->width &&
         (survey->rows->width != 3 || is_unique(survey, 0) ||
          !survey_cell(survey, 0, 0)->text.length);
}
