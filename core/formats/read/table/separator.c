// Which separator an edge list uses. Each candidate is graded by how many rows it splits into
// fields that look like an edge.
#include <string.h>

#include "core/formats/read/table/evidence.h"

typedef struct {
  char separator;
  size_t split;    // rows with two fields or more, ...
  size_t weighted; // ... with a number after them, ...
  size_t numbered; // ... and with numbers for both
} Grade;

void sample_row(const Sample *sample, size_t index, const Table *table, Row *row) {
  if (index >= sample->count ||
      table_split(table, sample->lines[index], NULL, row) == ROW_STRAY_TEXT)
    row->width = 0;
}

void sample_drop(Sample *sample, size_t count) {
  sample->count -= count;
  memmove(sample->lines, sample->lines + count, sample->count * sizeof *sample->lines);
  memmove(sample->numbers, sample->numbers + count, sample->count * sizeof *sample->numbers);
}

// In "a, b" and "a , b" it is not the blank that separates.
static bool touches_separator(Text field) {
  return field.length &&
         (strchr(",;|", field.start[0]) || strchr(",;|", field.start[field.length - 1]));
}

static Grade grade(const Sample *sample, char separator) {
  Grade grade = {.separator = separator};
  for (size_t i = 0; i < sample->count; i++) {
    Row row;
    sample_row(sample, i, &(Table){.separator = separator}, &row);
    if (row.width < 2) continue;
    const bool is_blank = separator == BLANKS || separator == '\t';
    if (is_blank && (touches_separator(row.fields[0]) || touches_separator(row.fields[1])))
      continue;
    grade.split++;
    grade.weighted += looks_like_weight(row_field(&row, 2));
    grade.numbered += text_is_number(row.fields[0]) && text_is_number(row.fields[1]);
  }
  return grade;
}

// Titles, headers and faulty rows are few, so only what holds for half the rows counts.
static int rank_of(Grade grade, size_t rows) {
  const size_t half = rows > 1 ? rows / 2 : 1;
  if (!grade.split) return 0;
  return 1 + 4 * (grade.split >= half) + 2 * (grade.weighted >= half) + (grade.numbered >= half);
}

// Tabs and spaces may be mixed where no label has a space.
static bool tabs_are_blanks(const Sample *sample, Grade tabs, Grade blanks) {
  for (size_t i = 0; i < sample->count; i++) {
    Row by_tabs, by_blanks;
    sample_row(sample, i, &(Table){.separator = '\t'}, &by_tabs);
    sample_row(sample, i, &(Table){.separator = BLANKS}, &by_blanks);
    if (by_tabs.width < 2) continue;
    size_t filled = 0;
    for (size_t column = 0; column < by_tabs.width; column++)
      filled += by_tabs.fields[column].length > 0;
    if (filled != by_blanks.width) return false;
  }
  return blanks.split > tabs.split || blanks.weighted > tabs.weighted + 1;
}

static bool opens_quote(Text line) {
  Row row;
  for (const char *separator = "\t;,|"; *separator; separator++)
    if (row_split(line, *separator, NULL, &row) == ROW_OPEN_QUOTE) return has_odd_quotes(line);
  return false;
}

// Makes one line of the sample out of each row that has several, whose text must not be graded.
static void join_quoted_rows(Sample *sample) {
  size_t kept = 0;
  for (size_t i = 0; i < sample->count; i++) {
    Text *row = &sample->lines[kept];
    *row = sample->lines[i];
    sample->numbers[kept++] = sample->numbers[i];
    for (bool is_open = opens_quote(*row); is_open && i + 1 < sample->count;) {
      const Text line = sample->lines[++i];
      row->length = (size_t)(line.start + line.length - row->start);
      is_open = !has_odd_quotes(line);
    }
  }
  sample->count = kept;
}

// Excel's own line "sep=;".
static bool take_declaration(Sample *sample, Table *table) {
  Text line = sample->count ? sample->lines[0] : text_of("");
  (void)text_take(&line, "\"");
  if (!text_take(&line, "sep=") || !line.length || !strchr("\t;,| ", line.start[0])) return false;
  table->separator = line.start[0];
  table->first_line = sample->numbers[0] + 1;
  sample_drop(sample, 1);
  return true;
}

static bool names_weight(Text text) {
  static const char KEY[] = "weight";
  for (size_t at = 0; at + strlen(KEY) <= text.length; at++)
    if (memcmp(text.start + at, KEY, strlen(KEY)) == 0) return true;
  return false;
}

// Rows of three fields and a dictionary without a weight have their weight in the third.
static bool take_dictionaries(Sample *sample, Table *table) {
  size_t found = 0;
  Text line, dictionary;
  for (size_t i = 0; i < sample->count; i++) {
    line = sample->lines[i];
    if (take_dictionary(&line, &table->separator, &dictionary))
      found++;
    else if (i == 0)
      return false;
    if (i == 0 && text_ends_with(text_trim(line), ':')) return false; // a row of an adjacency list
    Row row;
    if (i == 0 && row_split(line, table->separator, NULL, &row) == ROW_WHOLE && row.width == 3 &&
        looks_like_weight(row.fields[2]) && dictionary.length > 2 && !names_weight(dictionary))
      return false;
  }
  table->has_dictionaries = found && 2 * found >= sample->count;
  for (size_t i = sample->count; i-- > 0 && table->has_dictionaries;)
    (void)take_dictionary(&sample->lines[i], &table->separator, &dictionary);
  return table->has_dictionaries;
}

static void drop_rules(Sample *sample) {
  size_t kept = 0;
  for (size_t i = 0; i < sample->count; i++) {
    sample->lines[kept] = sample->lines[i];
    sample->numbers[kept] = sample->numbers[i];
    kept += !is_rule(sample->lines[i]);
  }
  sample->count = kept;
}

// A title fills one field, and counts for no column.
static void find_empty_columns(const Sample *sample, Table *table) {
  uint64_t filled = 0;
  for (size_t i = 0; i < sample->count; i++) {
    Row row;
    uint64_t own = 0;
    sample_row(sample, i, table, &row);
    for (size_t column = 0; column < row.width && column < 64; column++)
      own |= (uint64_t)(row.fields[column].length > 0) << column;
    if (own & (own - 1)) filled |= own;
  }
  const bool has_gap =
      __builtin_popcountll(filled) == 2 && !(filled & filled >> 1); // where an end was
  if (filled && sample->count > 1 && !has_gap)
    table->empty_columns = ~filled & (UINT64_MAX >> __builtin_clzll(filled));
}

static Status shares_labels(Evidence *evidence, char separator, bool *does_share) {
  const Table trial = {.separator = separator};
  TRY(survey_take(&evidence->survey, evidence->reader->lines, &evidence->sample, &trial));
  bool is_uniform = false;
  const size_t width = survey_width(&evidence->survey, &is_uniform);
  *does_share = survey_shared(&evidence->survey, 0, 1) > 0 &&
                (separator != BLANKS ||
                 (is_uniform && (width == 2 || !survey_column(&evidence->survey, 2).texts)));
  return TF2M_OK;
}

// Labels may hold a separator, as ash|118 does. Then only the split at blanks gives ends that meet.
static Status prefer_blanks_if_ends_meet(Evidence *evidence, Grade blanks) {
  bool by_separator = true, by_blanks = false;
  if (blanks.split == evidence->sample.count && evidence->table->separator != '\t')
    TRY(shares_labels(evidence, evidence->table->separator, &by_separator));
  if (!by_separator) TRY(shares_labels(evidence, BLANKS, &by_blanks));
  if (by_blanks) evidence->table->separator = BLANKS;
  return TF2M_OK;
}

static Status choose_separator(Evidence *evidence) {
  const Reader *reader = evidence->reader;
  const Sample *sample = &evidence->sample;
  Table *table = evidence->table;
  const Format format = reader->options->format;
  Grade best = grade(sample, format == FORMAT_CSV ? ',' : '\t');
  for (const char *other = format == FORMAT_TSV ? "" : ";,|"; *other; other++) {
    const Grade next = grade(sample, *other);
    const int lead = rank_of(next, sample->count) - rank_of(best, sample->count);
    // A comma may also be a decimal mark, so it must do better than a tie.
    if (lead > 0 || (lead == 0 && next.split + (best.separator == ',') > best.split)) best = next;
  }
  table->separator = best.separator;
  if (format == FORMAT_CSV || format == FORMAT_TSV) return TF2M_OK;
  const Grade blanks = grade(sample, BLANKS);
  const int rank = rank_of(best, sample->count), blank_rank = rank_of(blanks, sample->count);
  const bool is_mixed = best.separator == '\t' && tabs_are_blanks(sample, best, blanks);
  const bool is_hinted = best.split && text_is(extension_of(lines_name(reader->lines)),
                                               best.separator == '\t' ? "tsv" : "csv");
  if (is_hinted || (blank_rank <= rank && !is_mixed && best.split))
    return prefer_blanks_if_ends_meet(evidence, blanks);
  table->separator = BLANKS;
  if (is_mixed || !best.split || best.split < sample->count || blanks.numbered ||
      format != FORMAT_DETECT)
    return TF2M_OK;
  return lines_fail_at(reader->lines, sample->numbers[0],
                       "blanks may separate the fields here or be part of labels; choose with "
                       "--format edges or --format %s",
                       best.separator == '\t' ? "tsv" : "csv");
}

Status find_separator(Evidence *evidence) {
  Sample *sample = &evidence->sample;
  join_quoted_rows(sample);
  drop_rules(sample);
  if (!take_declaration(sample, evidence->table) && !take_dictionaries(sample, evidence->table))
    TRY(choose_separator(evidence));
  if (evidence->reader->options->format != FORMAT_MATRIX)
    find_empty_columns(sample, evidence->table);
  return TF2M_OK;
}
