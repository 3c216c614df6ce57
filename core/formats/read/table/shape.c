// Whether a table is something other than an edge list: a matrix, an adjacency list, LGL or TGF.
#include "core/formats/read/foreign.h"
#include "core/formats/read/table/evidence.h"

// Each row is "vertex: neighbours", and no vertex has two.
static bool has_colon_rows(const Evidence *evidence, char *separator) {
  const Sample *sample = &evidence->sample;
  *separator = BLANKS;
  for (size_t i = 0; i < sample->count; i++) {
    Text rest = sample->lines[i];
    if (!text_contains(rest, ':')) return false;
    const Text head = text_trim(text_take_until(&rest, ':'));
    uint64_t number = 0;
    const bool is_apart =
        !rest.length || blank_at(rest.start, rest.start + rest.length) || rest.start[0] == '[';
    const bool has_dictionary = text_take(&(Text){rest.start, rest.length}, " {");
    if ((text_contains(rest, ':') && !has_dictionary) || text_contains(head, ',') ||
        text_contains(head, '\t') || text_contains(head, ';') ||
        !(is_apart || (text_to_count(head, &number) && number - i <= 1 && sample->count > 2)))
      return false;
    for (size_t k = 0; k < i; k++)
      if (text_equals(text_trim(text_take_until(
                          &(Text){sample->lines[k].start, sample->lines[k].length}, ':')),
                      head))
        return false;
    if (text_contains(rest, ',') || text_contains(head, ' ')) *separator = ',';
  }
  return sample->count > 0;
}

// NetworkX's multiline form has a dictionary on each line of a neighbour.
static bool has_degree_rows(const Evidence *evidence) {
  const Sample *sample = &evidence->sample;
  uint64_t left = 0, heads = 0, neighbours = 0;
  for (size_t i = 0; i < sample->count; i++) {
    Text line = sample->lines[i], dictionary, word = line;
    if (take_dictionary(&line, &(char){0}, &dictionary) != (left > 0)) return false;
    if (left > 0) {
      left--;
      neighbours++;
      continue;
    }
    for (Text next; word_next(&line, &next);) word = next;
    if (!text_to_count(word, &left)) return false;
    heads++;
  }
  return heads && neighbours;
}

// No vertex has two rows, and each neighbour has one. Rows of one width could be edges, and must
// also list each pair at both its ends.
static bool are_rows_of_neighbours(const Survey *survey) {
  bool is_uniform = false;
  const size_t width = survey_width(survey, &is_uniform);
  if (survey->count < 3 || !survey_column(survey, 0).never_repeats) return false;
  uint64_t imbalance = 0;
  size_t strangers = 0, lone = 0;
  for (size_t row = 0; row < survey->count; row++) {
    const Cell *head = survey_cell(survey, row, 0);
    lone += survey->rows[row].width == 1;
    for (size_t column = 1; column < survey->rows[row].width; column++) {
      const Cell *cell = survey_cell(survey, row, column);
      strangers += !is_marked(survey, cell) || (is_uniform && cell == head);
      imbalance +=
          mirror_term((uint64_t)(head - survey->cells), (uint64_t)(cell - survey->cells), 0);
    }
  }
  if (!survey->is_whole)
    return !is_uniform && lone + (width > 4) > 1 && !survey_column(survey, 2).fractions;
  return !strangers && width > 1 &&
         (is_uniform ? !imbalance && width > 2 && survey->count > 3 : !imbalance || lone);
}

static bool find_adjacency_list(Evidence *evidence, bool is_asked_for) {
  Table *table = evidence->table;
  const bool is_signed = is_by_networkx(&evidence->sample);
  char separator = BLANKS;
  table->has_degrees = has_degree_rows(evidence);
  table->has_colons = !is_signed && has_colon_rows(evidence, &separator);
  if (table->has_colons || table->has_degrees || (is_signed && !evidence->sample.count))
    table->separator = separator;
  is_asked_for |= text_is(extension_of(lines_name(evidence->reader->lines)), "adjlist");
  table->is_closed = !table->has_colons && (is_signed || !is_asked_for);
  if (!is_asked_for && !is_signed && !table->has_degrees && !table->has_colons &&
      !are_rows_of_neighbours(&evidence->survey))
    return false;
  table->shape = SHAPE_ADJACENCY_LIST;
  table->empty_columns = 0;
  return true;
}

// LGL has "# vertex", and then its neighbours, each once and perhaps with a weight. Returns whether
// the text so far is like that, and whether a vertex of a comment is also a neighbour.
static bool is_like_lgl(Evidence *evidence, bool *recurs) {
  Survey *survey = &evidence->survey;
  Text rest = evidence->sample.text, line, word;
  size_t row = 0, comments = 0, lone = 0;
  *recurs = false;
  for (uint64_t number = 1; peeked_line(&rest, &line); number++) {
    if (row < survey->count && survey->rows[row].line == number) {
      Cell *cell = survey_cell(survey, row, 0);
      if (!comments || is_marked(survey, cell) || survey->rows[row].width > 2 ||
          survey_cell(survey, row, 1)->kind == CELL_TEXT)
        return false;
      set_mark(survey, cell, true);
      lone += survey->rows[row++].width == 1;
    } else if (text_take(&line, "# ") && word_next(&line, &word) && !text_trim(line).length) {
      comments++;
      clear_marks(survey);
      Cell *cell = survey_find(survey, word);
      *recurs |= cell && comments > 1 && cell->mark > survey->cells->mark - comments;
      if (cell) set_mark(survey, cell, true);
    } else if (text_trim(line).length) {
      return false;
    }
  }
  *recurs |=
      (row && lone == row) || text_is(extension_of(lines_name(evidence->reader->lines)), "lgl");
  return comments > (size_t) !*recurs;
}

bool may_be_lgl(Evidence *evidence) { return is_like_lgl(evidence, &(bool){0}); }

// TGF lists its nodes, then has a line #, and then edges between those nodes.
static bool is_tgf(Evidence *evidence) {
  Survey *survey = &evidence->survey, nodes = *survey;
  Text rest = evidence->sample.text, line;
  uint64_t number = 1;
  while (peeked_line(&rest, &line) && !text_is(text_trim(line), "#")) number++;
  nodes.count = 0;
  while (nodes.count < survey->count && survey->rows[nodes.count].line < number) nodes.count++;
  if (nodes.count < 2 || nodes.count == survey->count) return false;
  const bool has_own_ids = survey_column(&nodes, 0).never_repeats;
  size_t links = 0;
  for (size_t row = 0; row < survey->count; row++) {
    const Cell *first = survey_cell(survey, row, 0), *second = survey_cell(survey, row, 1);
    if (row < nodes.count)
      links += is_marked(survey, second) && first != second;
    else if (!is_marked(survey, first) || !is_marked(survey, second))
      return false;
  }
  return has_own_ids && links < nodes.count;
}

Status find_shape(Evidence *evidence) {
  const Reader *reader = evidence->reader;
  const Format format = reader->options->format;
  Row top;
  sample_row(&evidence->sample, 0, evidence->table, &top);
  if (format == FORMAT_MATRIX)
    return find_matrix(evidence, true) ? TF2M_OK
                                       : lines_fail_at(reader->lines, 0, "the input is empty");
  if (format == FORMAT_ADJACENCY_LIST) (void)find_adjacency_list(evidence, true);
  if (format == FORMAT_ADJACENCY_LIST || format == FORMAT_EDGES || reader->options->ends ||
      reader->options->whole_graph || evidence->table->has_dictionaries ||
      find_named_ends(&top, &(size_t){0}, &(size_t){0}))
    return TF2M_OK;
  bool recurs = false;
  if (is_like_lgl(evidence, &recurs) && recurs)
    return refuse_format(reader->lines, 1, "LGL", BY_IGRAPH("Read_Lgl"));
  if (is_tgf(evidence)) return refuse_tgf(reader->lines);
  bool is_uniform = false;
  (void)survey_width(&evidence->survey, &is_uniform);
  if ((!is_uniform && has_colon_rows(evidence, &(char){0})) || is_by_networkx(&evidence->sample) ||
      reader->options->weight_column || !find_matrix(evidence, false))
    (void)find_adjacency_list(evidence, false);
  return TF2M_OK;
}
