// Taking the survey of a table.
#include "core/formats/read/table/survey.h"

#include "core/base/memory.h"

static Cell cell_of(Text text, char digits[DECIMAL_TEXT_SIZE], Text *key) {
  Cell cell = {text, text.length ? CELL_TEXT : CELL_EMPTY, 0, 0};
  *key = text;
  if (!text.length || is_letter(text.start[0])) return cell;
  if (text_to_whole(text, &cell.value)) {
    cell.kind = CELL_WHOLE;
    *key = (Text){digits, decimal_format((Decimal){.digits = cell.value}, digits)};
  } else if (looks_like_weight(text)) {
    cell.kind = CELL_FRACTION;
  }
  return cell;
}

static Status add_field(Survey *survey, Text text) {
  char digits[DECIMAL_TEXT_SIZE];
  Text key;
  const Cell cell = cell_of(text, digits, &key);
  TRY(array_reserve(&survey->fields, &survey->field_capacity, survey->field_count + 1,
                    sizeof(uint32_t)));
  TRY(array_reserve(&survey->cells, &survey->cell_capacity, survey->cell_count + 1, sizeof cell));
  uint32_t *number = &survey->fields[survey->field_count++];
  TRY(labels_intern(survey->texts, key.start, key.length, number));
  if (*number == survey->cell_count) survey->cells[survey->cell_count++] = cell;
  return TF2M_OK;
}

static Status add_row(Survey *survey, uint64_t number, Text line, const Row *row) {
  TRY(array_reserve(&survey->all_rows, &survey->row_capacity, survey->count + 1,
                    sizeof(SurveyRow)));
  survey->all_rows[survey->count++] =
      (SurveyRow){number, line, survey->field_count, row->width, row->beyond};
  for (size_t column = 0; column < row->width; column++)
    TRY(add_field(survey, row->fields[column]));
  return TF2M_OK;
}

Status survey_take(Survey *survey, const Lines *lines, const Sample *sample, const Table *table) {
  survey_free(survey);
  *survey = (Survey){.texts = labels_new(), .is_whole = lines_end_after(lines, sample->text)};
  if (!survey->texts) return TF2M_NO_MEMORY;
  TRY(add_field(survey, text_of("")));
  Text rest = sample->text, line, more;
  for (uint64_t number = 1; peeked_line(&rest, &line); number++) {
    if (number < table->first_line || is_comment(line) || is_rule(line)) continue;
    const uint64_t first = number;
    Row row;
    if (table->has_dictionaries) (void)take_dictionary(&line, &(char){0}, &more);
    RowSyntax syntax = table_split(table, line, NULL, &row);
    if (syntax == ROW_OPEN_QUOTE && table->separator != BLANKS) {
      for (bool is_open = true; is_open && peeked_line(&rest, &more); number++) {
        line.length = (size_t)(more.start + more.length - line.start);
        is_open = !has_odd_quotes(more);
      }
      syntax = table_split(table, line, NULL, &row);
    }
    if (syntax == ROW_WHOLE && row.width) TRY(add_row(survey, first, line, &row));
  }
  survey->rows = survey->all_rows;
  return array_resize(&survey->pairs, survey->count, sizeof *survey->pairs);
}

void survey_free(Survey *survey) {
  free(survey->all_rows);
  free(survey->fields);
  free(survey->cells);
  free(survey->pairs);
  labels_free(survey->texts);
}

void survey_start_at(Survey *survey, uint64_t line) {
  for (; survey->count && survey->rows->line < line; survey->count--) survey->rows++;
}

Cell *survey_cell(const Survey *survey, size_t row, size_t column) {
  const bool exists = row < survey->count && column < survey->rows[row].width;
  return &survey->cells[exists ? survey->fields[survey->rows[row].first + column] : 0];
}

Cell *survey_find(const Survey *survey, Text text) {
  char digits[DECIMAL_TEXT_SIZE];
  (void)cell_of(text, digits, &text);
  const Vertex number =
      labels_find(survey->texts, (Vertex)survey->cell_count, text.start, text.length);
  return number == NO_VERTEX ? NULL : &survey->cells[number];
}

Column survey_column(const Survey *survey, size_t column) {
  Column facts = {.least = INT64_MAX, .most = INT64_MIN, .ascends = true};
  clear_marks(survey);
  for (size_t row = 0; row < survey->count; row++) {
    Cell *cell = survey_cell(survey, row, column);
    facts.distinct += cell->kind != CELL_EMPTY && !is_marked(survey, cell);
    set_mark(survey, cell, true);
    facts.texts += cell->kind == CELL_TEXT;
    facts.fractions += is_measure(cell);
    facts.ascends &= cell->kind == CELL_WHOLE && cell->value > facts.most;
    if (cell->kind != CELL_WHOLE) continue;
    facts.wholes++;
    if (cell->value < facts.least) facts.least = cell->value;
    if (cell->value > facts.most) facts.most = cell->value;
  }
  facts.never_repeats = facts.distinct == survey->count;
  facts.counts_rows = facts.ascends && (facts.least == 0 || facts.least == 1) &&
                      facts.most - facts.least + 1 == (int64_t)survey->count;
  return facts;
}

size_t survey_shared(const Survey *survey, size_t a, size_t b) {
  size_t shared = 0;
  (void)survey_column(survey, a);
  for (size_t row = 0; row < survey->count; row++) {
    Cell *cell = survey_cell(survey, row, b);
    shared += is_marked(survey, cell);
    set_mark(survey, cell, false);
  }
  return shared;
}

static int compare_pairs(const void *left, const void *right) {
  const uint64_t *a = left, *b = right;
  return (*a > *b) - (*a < *b);
}

bool survey_is_simple(const Survey *survey, size_t a, size_t b) {
  size_t odd = 0;
  for (size_t row = 0; row < survey->count; row++) {
    const Cell *u = survey_cell(survey, row, a), *v = survey_cell(survey, row, b);
    survey->pairs[row] = (uint64_t)(u - survey->cells) << 32 | (uint64_t)(v - survey->cells);
    odd += u == v;
  }
  qsort(survey->pairs, survey->count, sizeof *survey->pairs, compare_pairs);
  for (size_t row = 1; row < survey->count; row++)
    odd += survey->pairs[row] == survey->pairs[row - 1];
  return 5 * odd <= survey->count;
}

size_t survey_width(const Survey *survey, bool *is_uniform) {
  size_t widest = 0;
  *is_uniform = true;
  for (size_t row = 0; row < survey->count; row++) {
    *is_uniform &= survey->rows[row].width == survey->rows[0].width;
    if (survey->rows[row].width > widest) widest = survey->rows[row].width;
  }
  return widest;
}
