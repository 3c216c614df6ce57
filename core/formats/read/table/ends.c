// Which two columns of an edge list are the ends: those that a flag or their names say, or else the
// first two, unless two others have far better evidence. Ends share labels, and give few loops or
// repeats. A column that never repeats may be an id.
#include "core/formats/read/table/evidence.h"

enum { MOST_WEIGHED_COLUMNS = 12, LEAST_ROWS = 3 };

size_t chosen_column(const Evidence *evidence, Text choice, bool prefers_number) {
  uint64_t number = 0;
  const size_t named = name_called(&evidence->names, choice),
               numbered = text_to_count(choice, &number) ? column_numbered(evidence->table, number)
                                                         : NO_COLUMN;
  return named == NO_COLUMN || (prefers_number && numbered != NO_COLUMN) ? numbered : named;
}

// A name may hold a comma, so each is tried.
static Status find_chosen_ends(const Evidence *evidence) {
  Table *table = evidence->table;
  const Text choice = text_of(evidence->reader->options->ends);
  for (size_t at = 1; at + 1 < choice.length; at++) {
    if (choice.start[at] != ',') continue;
    table->source = chosen_column(evidence, text_trim((Text){choice.start, at}), true);
    table->target = chosen_column(evidence, text_trim(text_after(choice, at + 1)), true);
    if (table->source != NO_COLUMN && table->target != NO_COLUMN && table->source != table->target)
      return TF2M_OK;
  }
  return lines_fail_at(
      evidence->reader->lines, table->header_line ? table->header_line : table->first_line,
      "'%s' are not two columns; --ends takes A,B, as names in the header or numbers from 1 to %zu",
      excerpt(choice).text, number_of_column(table, table->width ? table->width - 1 : 0));
}

bool find_named_ends(const Row *names, size_t *source, size_t *target) {
  *source = name_with_role(names, ROLE_SOURCE, 0);
  *target = name_with_role(names, ROLE_TARGET, 0);
  if (*source != NO_COLUMN && *target != NO_COLUMN) return true;
  *source = name_with_role(names, ROLE_END, 0);
  *target = *source == NO_COLUMN ? NO_COLUMN : name_with_role(names, ROLE_END, *source + 1);
  return *target != NO_COLUMN;
}

// The first two that hold neither the weight nor what its name calls a row's number.
static void take_first_ends(const Row *names, Table *table) {
  const size_t needed = table->weight == NO_COLUMN ? 2 : 3;
  table->source =
      names->width > needed &&
      (!names->fields[0].length || (names->width > 3 && role_of(names->fields[0]) == ROLE_OTHER));
  table->source += table->source == table->weight;
  table->target = table->source + 1;
  table->target += table->target == table->weight;
}

typedef struct {
  size_t a, b;
  size_t shared, distinct; // labels: of both, and of the column with fewer
  bool are_texts, are_paired;
} Ends;

static Ends weigh(Evidence *evidence, const Row *names, size_t a, size_t b) {
  Survey *survey = &evidence->survey;
  const Column first = survey_column(survey, a), second = survey_column(survey, b);
  Text stem;
  return (Ends){a,
                b,
                survey_shared(survey, a, b),
                first.distinct < second.distinct ? first.distinct : second.distinct,
                first.texts && second.texts,
                are_paired_names(row_field(names, a), row_field(names, b), &stem)};
}

static bool can_be_end(const Evidence *evidence, const Row *names, size_t column) {
  const Role role = role_of(row_field(names, column));
  return column != evidence->table->weight && role != ROLE_MEASURE && role != ROLE_OTHER;
}

// The pair, but for `first`, that shares the most of its labels, and at least a third. Or a = b.
static Ends find_rival(Evidence *evidence, const Row *names, Ends first, bool has_id) {
  const size_t width =
      evidence->table->width < MOST_WEIGHED_COLUMNS ? evidence->table->width : MOST_WEIGHED_COLUMNS;
  Ends best = {.distinct = 1};
  for (size_t a = first.a; a < width; a++)
    for (size_t b = a + 1; b < width && can_be_end(evidence, names, a); b++) {
      if ((a == first.a && b == first.b) || !can_be_end(evidence, names, b)) continue;
      const Ends ends = weigh(evidence, names, a, b);
      if (ends.are_paired && has_id && a == first.b) return ends;
      const bool is_better = ends.are_texts != best.are_texts && best.shared
                                 ? ends.are_texts
                                 : ends.shared * best.distinct > best.shared * ends.distinct;
      if (is_better && ends.distinct >= 2 && 3 * ends.shared >= ends.distinct &&
          !(has_id && a == first.a && !ends.are_texts && first.shared) &&
          survey_is_simple(&evidence->survey, a, b))
        best = ends;
    }
  return best;
}

// Whether nearly every row goes up, or nearly every row down, as the links of a path or a tree do.
static bool is_like_tree(const Survey *survey, Ends ends) {
  size_t up = 0, down = 0;
  for (size_t row = 0; row < survey->count; row++) {
    const int64_t from = survey_cell(survey, row, ends.a)->value,
                  to = survey_cell(survey, row, ends.b)->value;
    up += to > from;
    down += to < from;
  }
  return up + 1 >= survey->count || down + 1 >= survey->count;
}

static bool has_other_numbers(Evidence *evidence, Ends ends) {
  for (size_t column = ends.b + 1; column < evidence->table->width; column++)
    if (is_numeric(survey_cell(&evidence->survey, 0, column))) return true;
  return evidence->table->weight != NO_COLUMN;
}

// Numbers overlap by chance, so numeric ends need a second reason.
static bool does_rival_win(Evidence *evidence, Ends first, Ends rival, Column leading) {
  const Survey *survey = &evidence->survey;
  const bool is_next = rival.a == first.b,
             has_id = leading.never_repeats && survey->count >= LEAST_ROWS;
  if (first.shared)
    return is_next && leading.ascends && has_id && !rival.are_texts &&
           (rival.are_paired ||
            (leading.counts_rows && survey->count > 4 && 2 * rival.shared >= rival.distinct &&
             has_other_numbers(evidence, rival) && !is_like_tree(survey, first)));
  const bool is_next_like_end =
      !survey_column(survey, first.b).never_repeats || rival.shared + 1 >= rival.distinct;
  const bool is_other_text = survey_column(survey, is_next ? first.a : first.b).texts;
  if (!is_next && rival.a != first.a) return has_id && (rival.are_texts || rival.are_paired);
  return rival.are_texts || (is_other_text && !survey_is_simple(survey, first.a, first.b)) ||
         (has_id && is_next &&
          (rival.are_paired || (is_next_like_end && has_other_numbers(evidence, rival))));
}

// As in "a -> b", and in Cytoscape's SIF.
static bool has_connector(Evidence *evidence, size_t column) {
  const Survey *survey = &evidence->survey;
  for (size_t row = 0; row < survey->count; row++)
    if (!text_is_among(survey_cell(survey, row, column)->text,
                       "- -- -> --> <-> <- => ~ pp pd pr gl interacts") ||
        survey->rows[row].width < column + 2)
      return false;
  return survey->count > 0 && !evidence->table->header_line;
}

static Status weigh_ends(Evidence *evidence, const Row *names) {
  Table *table = evidence->table;
  Survey *survey = &evidence->survey;
  const Reader *reader = evidence->reader;
  bool is_uniform = false;
  (void)survey_width(survey, &is_uniform);
  if (has_connector(evidence, table->target)) {
    table->target++;
    return TF2M_OK;
  }
  if (table->width < 3 || survey->count < 2 || (table->separator == BLANKS && !is_uniform))
    return TF2M_OK;
  const Ends first = weigh(evidence, names, table->source, table->target);
  const Column leading = survey_column(survey, first.a);
  if (first.shared && (!leading.ascends || first.are_paired)) return TF2M_OK;
  const Ends rival = find_rival(evidence, names, first, leading.never_repeats);
  if (rival.a == rival.b) return TF2M_OK;
  const size_t numbers[] = {number_of_column(table, first.a), number_of_column(table, first.b),
                            number_of_column(table, rival.a), number_of_column(table, rival.b)};
  const bool may_be_words = table->separator == BLANKS && !table->header_line && !leading.ascends &&
                            (rival.b > 2 || rival.a > 0);
  if (may_be_words && rival.are_texts)
    return lines_fail_at(reader->lines, table->first_line,
                         "the labels seem to hold blanks; " BLANKS_ADVICE);
  if (!may_be_words && does_rival_win(evidence, first, rival, leading)) {
    table->source = rival.a;
    table->target = rival.b;
    reader_note(reader, table->header_line,
                "columns %zu and %zu are taken as the ends, not %zu and %zu; see --ends",
                numbers[2], numbers[3], numbers[0], numbers[1]);
  } else if (!first.shared && rival.are_texts) {
    return lines_fail_at(reader->lines, table->header_line ? table->header_line : table->first_line,
                         "columns %zu and %zu share no label, but %zu and %zu do; name the ends, "
                         "as in --ends %zu,%zu",
                         numbers[0], numbers[1], numbers[2], numbers[3], numbers[2], numbers[3]);
  } else if (leading.counts_rows && survey->count > 4 && !is_like_tree(survey, first)) {
    reader_note(reader, table->header_line,
                "column %zu counts the rows, and is taken as an end; if it is an id, see --ends",
                numbers[0]);
  }
  return TF2M_OK;
}

Status find_ends(Evidence *evidence) {
  static const Row NO_NAMES = {0};
  Table *table = evidence->table;
  const ReadOptions *options = evidence->reader->options;
  const Row *names = table->header_line || options->weight_column ? &evidence->names : &NO_NAMES;
  if (options->ends) return find_chosen_ends(evidence);
  if (find_named_ends(names, &table->source, &table->target)) return TF2M_OK;
  take_first_ends(names, table);
  if (options->whole_graph && !table->header_line && !has_connector(evidence, 1)) return TF2M_OK;
  if (options->format != FORMAT_EDGES) TRY(doubt_split(evidence));
  if (!table->has_dictionaries) TRY(weigh_ends(evidence, evidence->has_names ? names : &NO_NAMES));
  return options->format == FORMAT_EDGES || table->is_numbered ? TF2M_OK
                                                               : doubt_meaning(evidence, names);
}
