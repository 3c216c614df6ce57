// Where an edge list's rows start: below any title and header. A line is passed over only on
// evidence that it is no edge, and with a note unless the names in it are well known.
#include "core/formats/read/table/evidence.h"

enum { MOST_TITLE_ROWS = 8 };

typedef struct {
  const Sample *sample;
  const Table *table;
} Rows;

static size_t filled_fields(const Row *row) {
  size_t filled = 0;
  for (size_t column = 0; column < row->width; column++) filled += row->fields[column].length > 0;
  return filled;
}

static bool has_weight(const Row *row) { return looks_like_weight(row_field(row, 2)); }

// What the rows below say of one that may be a header.
typedef struct {
  size_t count, weighted, numbered, ending_in_number;
  size_t width;     // of the last of them
  bool share_label; // one has a label of that row, and is no copy of it
} Below;

static Below look_below(Rows rows, size_t index, const Row *row) {
  Below below = {0};
  for (size_t i = index + 1; i < rows.sample->count; i++) {
    Row other;
    sample_row(rows.sample, i, rows.table, &other);
    if (other.width < 2 || text_equals(rows.sample->lines[i], rows.sample->lines[index])) continue;
    below.count++;
    below.weighted += has_weight(&other);
    below.numbered += text_is_number(other.fields[0]) && text_is_number(other.fields[1]);
    below.ending_in_number += looks_like_weight(other.fields[other.width - 1]);
    below.width = other.width;
    for (size_t k = 0; k < 4; k++)
      below.share_label |=
          other.fields[k % 2].length && text_equals(row_field(row, k / 2), other.fields[k % 2]);
  }
  return below;
}

static bool is_among_ends(const char *ends, Text name) {
  Text second = text_of(ends ? ends : "");
  const Text first = text_trim(text_take_until(&second, ','));
  return name.length && !text_is_number(name) &&
         (text_equals(name, first) || text_equals(name, text_trim(second)));
}

static bool has_known_names(const Reader *reader, Rows rows, size_t index) {
  Row row;
  sample_row(rows.sample, index, rows.table, &row);
  const char *chosen = reader->options->weight_column;
  size_t ends = 0;
  bool names_weight = false;
  for (size_t column = 0; column < row.width; column++) {
    const Text name = row.fields[column];
    const Role role = role_of(name);
    if (text_is_number(name) && column < 3) return false;
    const bool is_end = is_end_role(role) || is_among_ends(reader->options->ends, name);
    ends += is_end && (name.length > 1 || row.width > 2); // "u v" is a likely edge
    names_weight |=
        (row.width > 2 || ends) &&
        (role == ROLE_WEIGHT || (role == ROLE_MEASURE && row.width == 2 && name.length > 1) ||
         (chosen && !text_is_number(name) && text_equals(name, text_of(chosen))));
  }
  if (names_weight && rows.table->separator == BLANKS && ends < 2) {
    const Below below = look_below(rows, index, &row);
    return !below.count || below.width == row.width; // else it is a sentence about weights
  }
  return names_weight ||
         (ends >= 2 && (row.width > 2 || !look_below(rows, index, &row).share_label));
}

// Whether a row is unlike all those below it: text where they have numbers, and labels of its own.
static bool stands_apart(Rows rows, size_t index, const Row *row) {
  const Below below = look_below(rows, index, row);
  const Text third = row_field(row, 2);
  if (!row->fields[0].length) return !has_weight(row); // a blank corner, above row numbers
  if (below.share_label || !below.count || text_is_number(row->fields[0]) ||
      (third.length && is_missing_number(third)))
    return false;
  if (has_weight(row) && row->width == below.width) return false;
  if (rows.table->separator != BLANKS && role_of(row->fields[0]) == ROLE_END &&
      role_of(row_field(row, 1)) == ROLE_END)
    return true;
  if (below.numbered == below.count && !text_is_number(row_field(row, 1))) return true;
  if (third.length && !has_weight(row) && 2 * below.weighted >= below.count) return true;
  const Text last = row->fields[row->width - 1];
  return row->width == below.width && row->width > 3 && 2 * below.ending_in_number > below.count &&
         !looks_like_weight(last) && !is_missing_number(last);
}

static bool is_title(Rows rows, size_t index, size_t header_width) {
  Row row;
  sample_row(rows.sample, index, rows.table, &row);
  if (filled_fields(&row) < 2) return true;
  if (row.width == header_width && has_weight(&row)) return false;
  return !text_is_number(row.fields[0]) && !look_below(rows, index, &row).share_label;
}

// The index of a header with well-known names that has only titles above it, or else the count.
static size_t known_header(const Reader *reader, Rows rows) {
  for (size_t i = 0; i < rows.sample->count && i <= MOST_TITLE_ROWS; i++) {
    if (!has_known_names(reader, rows, i)) continue;
    Row row;
    sample_row(rows.sample, i, rows.table, &row);
    size_t titles = 0;
    while (titles < i && is_title(rows, titles, row.width)) titles++;
    if (titles == i) return i;
  }
  return rows.sample->count;
}

// A lone word or phrase that is no label below, or a row of empty fields.
static bool is_lone_title(const Row *row, Below below) {
  if (row->width != 1) return !row->width;
  return below.count && !below.share_label && !text_is_number(row->fields[0]);
}

// The index of the first row that is no title. `is_header` says whether it seems to be a header.
static size_t first_row(Rows rows, bool *is_header) {
  size_t index = 0;
  for (; index + 1 < rows.sample->count && index < MOST_TITLE_ROWS; index++) {
    Row row;
    if (table_split(rows.table, rows.sample->lines[index], NULL, &row) != ROW_WHOLE) break;
    const Below below = look_below(rows, index, &row);
    if (is_lone_title(&row, below)) continue;
    if (filled_fields(&row) < 2 || !stands_apart(rows, index, &row)) break;
    *is_header =
        row.width == below.width || (rows.table->separator != BLANKS && row.width > below.width);
    if (*is_header) break;
  }
  return index;
}

// In a list of some edges of a known graph, a row that is such an edge is no header.
static bool is_known_edge(const Evidence *evidence) {
  const Instance *graph = evidence->reader->options->whole_graph;
  Row row;
  sample_row(&evidence->sample, 0, evidence->table, &row);
  if (!graph || row.width < 2 || role_of(row_field(&row, 2)) == ROLE_WEIGHT) return false;
  size_t known = 0;
  for (size_t i = 0; i < 2; i++)
    known += labels_find(graph->labels, graph->vertex_count, row.fields[i].start,
                         row.fields[i].length) != NO_VERTEX;
  return known == 2 || (known == 1 && !is_end_role(role_of(row.fields[0])));
}

// Returns the index of the header or, if there is none, of the first row.
static size_t find_top_row(Evidence *evidence, bool *is_header) {
  const Reader *reader = evidence->reader;
  const Sample *sample = &evidence->sample;
  const Rows rows = {sample, evidence->table};
  const tf2m_header choice = reader->options->header;
  *is_header = false;
  if (choice == TF2M_HEADER_NO || is_known_edge(evidence) ||
      (evidence->table->has_dictionaries && !choice))
    return 0;
  size_t index = known_header(reader, rows);
  if (index < sample->count) {
    *is_header = true;
    return index;
  }
  bool is_in_doubt = false;
  index = first_row(rows, is_header);
  const size_t top = index > 0 && is_short_header(evidence, index - 1) ? index - 1 : index;
  Survey from_top = evidence->survey;
  survey_start_at(&from_top, sample->numbers[top]);
  if (from_top.count && (is_short_header(evidence, top) ||
                         is_header_of_pandas(evidence, &from_top, top, &is_in_doubt) ||
                         has_paired_names(&from_top))) {
    *is_header = true;
    index = top;
  }
  if (choice == TF2M_HEADER_DETECT && (*is_header || is_in_doubt))
    reader_note(reader, sample->numbers[index],
                *is_header ? "taken as a header; if it is an edge, use --header no"
                           : "read as an edge; if it is the header of pandas, use --header yes");
  *is_header |= choice == TF2M_HEADER_YES;
  return index;
}

// The last comment above the rows may name the columns, as "# from to length" does.
static Text commented_header(const Sample *sample) {
  Text rest = sample->text, line, header = text_of("");
  for (uint64_t number = 1; number < sample->numbers[0] && peeked_line(&rest, &line); number++) {
    line = text_trim(line);
    if (is_comment(line)) header = text_after(line, 1);
  }
  return text_trim(header);
}

// A row may run over several lines.
static uint64_t last_line(const Sample *sample, size_t index) {
  uint64_t number = sample->numbers[index] - 1;
  for (Text rest = sample->lines[index], line; peeked_line(&rest, &line);) number++;
  return number;
}

static void split_names(Evidence *evidence) {
  Row *names = &evidence->names;
  Table *table = evidence->table;
  if (table_split(table, evidence->header, NULL, names) != ROW_WHOLE) names->width = 0;
  if (table->is_header_short && names->width < MOST_COLUMNS) {
    for (size_t column = names->width++; column > 0; column--)
      names->fields[column] = names->fields[column - 1];
    names->fields[0] = text_of("");
  }
  table->width = table->header_line       ? names->width
                 : evidence->survey.count ? evidence->survey.rows->width
                                          : 0;
}

Status find_header(Evidence *evidence) {
  Reader *reader = evidence->reader;
  Sample *sample = &evidence->sample;
  Table *table = evidence->table;
  if (!sample->count) return TF2M_OK;
  bool is_header = false;
  const size_t index = find_top_row(evidence, &is_header);
  Row top;
  sample_row(sample, 0, table, &top);
  if (index && top.width)
    reader_note(reader, sample->numbers[0], "taken as a title; the table starts on line %" PRIu64,
                sample->numbers[index]);
  for (size_t i = 0; i < index; i++) reader_skip(reader, sample->numbers[i]);
  table->is_header_short = is_header && is_short_header(evidence, index);
  table->first_line = is_header ? last_line(sample, index) + 1 : sample->numbers[index];
  table->header_line = is_header ? sample->numbers[index] : 0;
  evidence->header = is_header ? sample->lines[index] : commented_header(sample);
  sample_drop(sample, index + is_header);
  survey_start_at(&evidence->survey, table->first_line);
  split_names(evidence);
  evidence->has_names = is_header && !counts_columns(&evidence->names);
  table->has_numeric_header = is_header && text_is_number(row_field(&evidence->names, 0)) &&
                              survey_cell(&evidence->survey, 0, 0)->kind != CELL_TEXT;
  if (!is_header || !has_row_of_units(evidence)) return TF2M_OK;
  reader_note(reader, evidence->survey.rows->line, "taken as a row of units");
  reader_skip(reader, evidence->survey.rows->line);
  table->first_line = evidence->survey.rows[1].line;
  survey_start_at(&evidence->survey, table->first_line);
  return TF2M_OK;
}
