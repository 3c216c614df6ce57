// Which column of an edge list is the weight, and what to advise where it holds no number.
#include "core/formats/read/table/evidence.h"

Status find_named_weight(Evidence *evidence) {
  Table *table = evidence->table;
  const char *choice = evidence->reader->options->weight_column;
  if (table->has_dictionaries) return TF2M_OK;
  if (table->header_line) table->weight = name_with_role(&evidence->names, ROLE_WEIGHT, 0);
  if (choice) table->weight = chosen_column(evidence, text_of(choice), false);
  if (!choice || table->weight != NO_COLUMN) return TF2M_OK;
  return lines_fail_at(
      evidence->reader->lines, table->header_line ? table->header_line : table->first_line,
      "there is no column '%s'; --weight-column takes a name in the header, or a number from 1 to "
      "%zu",
      excerpt(text_of(choice)).text, number_of_column(table, table->width ? table->width - 1 : 0));
}

static bool has_any(const Survey *survey, size_t column, bool (*test)(Text)) {
  for (size_t row = 0; row < survey->count && row < SAMPLE_LINES; row++)
    if (test(survey_cell(survey, row, column)->text)) return true;
  return false;
}

// A column before the ends that never repeats is an id. Numbers with a unit are the last resort,
// and will be refused.
static Status guess_by_names(Evidence *evidence) {
  const Row *names = &evidence->names;
  Table *table = evidence->table;
  bool is_candidate[MOST_COLUMNS];
  for (int takes_units = 0; takes_units < 2 && table->weight == NO_COLUMN; takes_units++) {
    for (size_t column = 0; column < names->width; column++) {
      const bool is_measure = role_of(names->fields[column]) == ROLE_MEASURE;
      is_candidate[column] =
          column != table->source && column != table->target && names->fields[column].length &&
          (is_measure || has_any(&evidence->survey, column,
                                 takes_units ? is_decorated_number : looks_like_weight));
      if (column == 0 && !is_measure && evidence->survey.count > 2) {
        const Column facts = survey_column(&evidence->survey, 0);
        is_candidate[0] &=
            !facts.counts_rows && !(facts.ascends && table->source == 1 &&
                                    !find_named_ends(names, &(size_t){0}, &(size_t){0}));
      }
    }
    TRY(guess_weight(evidence->reader, table->header_line, names, is_candidate, &table->weight));
  }
  if (table->weight == NO_COLUMN && names->width > 2 + (size_t)!names->fields[0].length)
    reader_note(evidence->reader, table->header_line,
                "no column is a weight, so all are 1; see --weight-column");
  return TF2M_OK;
}

// It is the field after the ends, unless a comment above the rows calls that a time or an id.
static void guess_by_place(Evidence *evidence) {
  enum { YEAR_2001 = 1000000000, YEAR_2033 = 2000000000 };
  const Row *names = &evidence->names;
  Table *table = evidence->table;
  const size_t next = 1 + (table->source > table->target ? table->source : table->target);
  if (next >= table->width) return;
  table->weight = next;
  const Column facts = survey_column(&evidence->survey, next);
  if (names->width == table->width && role_of(names->fields[next]) == ROLE_OTHER) {
    table->weight = name_with_role(names, ROLE_WEIGHT, next);
    if (table->weight == NO_COLUMN) table->weight = name_with_role(names, ROLE_MEASURE, next);
    reader_note(evidence->reader, 0,
                "a comment calls column %zu '%s', so it is no weight; see --weight-column",
                number_of_column(table, next), excerpt(names->fields[next]).text);
  } else if (facts.wholes == evidence->survey.count && facts.wholes > 2 &&
             facts.least >= YEAR_2001 && facts.most < YEAR_2033) {
    reader_note(evidence->reader, 0,
                "column %zu is the weight, but looks like times; see --unweighted",
                number_of_column(table, next));
  }
}

// A flag is advised only where the ends are beyond doubt, since it would else hide a wrong split.
static const char *advice_for(Evidence *evidence) {
  const Table *table = evidence->table;
  bool is_uniform = false;
  (void)survey_width(&evidence->survey, &is_uniform);
  const bool is_text = survey_column(&evidence->survey, table->target + 1).texts;
  if (table->separator == BLANKS && (!is_uniform || (!table->header_line && is_text)))
    return is_uniform && evidence->survey.count > 1 &&
                   survey_shared(&evidence->survey, table->source, table->target) &&
                   table->width == 3
               ? "; see --weight-column and --unweighted"
               : "; if labels hold blanks, " BLANKS_ADVICE;
  if (evidence->has_names && evidence->survey.count && evidence->survey.rows->width <= table->width)
    return "; see --weight-column and --unweighted";
  return is_text && is_uniform
             ? "; name the columns with --ends and --weight-column, or in a header"
             : "";
}

Status find_weight(Evidence *evidence) {
  Table *table = evidence->table;
  Reader *reader = evidence->reader;
  if (table->weight == table->source || table->weight == table->target)
    return lines_fail_at(reader->lines, table->header_line,
                         "the weight's column is also an end of the edges; see --weight-column");
  reader->weight_advice = advice_for(evidence);
  if (reader->options->unweighted) table->weight = NO_COLUMN;
  if (table->weight != NO_COLUMN || reader->options->unweighted || table->has_dictionaries)
    return TF2M_OK;
  if (evidence->has_names) return guess_by_names(evidence);
  guess_by_place(evidence);
  return TF2M_OK;
}
