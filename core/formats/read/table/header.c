// Where an edge list's rows start: below any title and header. A line is passed over only on
// evidence that it is no edge, and with a note unless the names in it are well known.
#include "core/formats/read/table/table.h"

enum { MOST_TITLE_ROWS = 8 };

typedef struct {
  const Sample *sample;
  char separator;
} Rows;

static size_t filled_fields(const Row *row) {
  size_t filled = 0;
  for (size_t column = 0; column < row->width; column++) filled += row->fields[column].length > 0;
  return filled;
}

static bool has_weight(const Row *row) { return looks_like_weight(row_field(row, 2)); }

// What the rows below say of one that may be a header.
typedef struct {
  size_t count, weighted, numbered;
  size_t width;     // of the last of them
  bool share_label; // one has a label of that row, and is no copy of it
} Below;

static Below look_below(Rows rows, size_t index, const Row *row) {
  Below below = {0};
  for (size_t i = index + 1; i < rows.sample->count; i++) {
    Row other;
    sample_row(rows.sample, i, rows.separator, &other);
    if (other.width < 2 || text_equals(rows.sample->lines[i], rows.sample->lines[index])) continue;
    below.count++;
    below.weighted += has_weight(&other);
    below.numbered += text_is_number(other.fields[0]) && text_is_number(other.fields[1]);
    below.width = other.width;
    for (size_t k = 0; k < 4; k++)
      below.share_label |= text_equals(row_field(row, k / 2), other.fields[k % 2]);
  }
  return below;
}

static bool has_known_names(const Reader *reader, Rows rows, size_t index) {
  Row row;
  sample_row(rows.sample, index, rows.separator, &row);
  const char *chosen = reader->options->weight_column;
  size_t ends = 0;
  bool names_weight = false;
  for (size_t column = 0; column < row.width; column++) {
    const Text name = row.fields[column];
    const Role role = role_of(name);
    if (text_is_number(name) && column < 3) return false;
    const bool is_end = role == ROLE_SOURCE || role == ROLE_TARGET || role == ROLE_END;
    ends += is_end && (name.length > 1 || row.width > 2); // "u v" is a likely edge
    names_weight |= (row.width > 2 || ends) &&
                    (role == ROLE_WEIGHT ||
                     (chosen && !text_is_number(name) && text_equals(name, text_of(chosen))));
  }
  if (names_weight && rows.separator == BLANKS && ends < 2) {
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
      text_is_among(third, "nan -nan inf -inf +inf infinity -infinity na n/a null"))
    return false;
  if (has_weight(row) && row->width == below.width) return false;
  if (rows.separator != BLANKS && role_of(row->fields[0]) == ROLE_END &&
      role_of(row_field(row, 1)) == ROLE_END)
    return true;
  if (below.numbered == below.count && !text_is_number(row_field(row, 1))) return true;
  return third.length && !has_weight(row) && 2 * below.weighted >= below.count;
}

static bool is_title(Rows rows, size_t index, size_t header_width) {
  Row row;
  sample_row(rows.sample, index, rows.separator, &row);
  if (filled_fields(&row) < 2) return true;
  if (row.width == header_width && has_weight(&row)) return false;
  return !text_is_number(row.fields[0]) && !look_below(rows, index, &row).share_label;
}

// The index of a header with well-known names that has only titles above it, or else the count.
static size_t known_header(const Reader *reader, Rows rows) {
  for (size_t i = 0; i < rows.sample->count && i <= MOST_TITLE_ROWS; i++) {
    if (!has_known_names(reader, rows, i)) continue;
    Row row;
    sample_row(rows.sample, i, rows.separator, &row);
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
    if (row_split(rows.sample->lines[index], rows.separator, NULL, &row) != ROW_WHOLE) break;
    const Below below = look_below(rows, index, &row);
    if (is_lone_title(&row, below)) continue;
    if (filled_fields(&row) < 2 || !stands_apart(rows, index, &row)) break;
    *is_header = row.width == below.width || (rows.separator != BLANKS && row.width > below.width);
    if (*is_header) break;
  }
  return index;
}

// A header in the last comment above the rows, as in "# from to length", serves --weight-column.
static Text commented_header(const Sample *sample) {
  Text rest = sample->text, line, header = text_of("");
  for (uint64_t number = 1; number < sample->numbers[0] && peeked_line(&rest, &line); number++) {
    line = text_trim(line);
    if (is_comment(line)) header = (Text){line.start + 1, line.length - 1};
  }
  return text_trim(header);
}

// A row may run over several lines.
static uint64_t last_line(const Sample *sample, size_t index) {
  uint64_t number = sample->numbers[index] - 1;
  for (Text rest = sample->lines[index], line; peeked_line(&rest, &line);) number++;
  return number;
}

Status find_header(const Reader *reader, Sample *sample, Table *table) {
  const Rows rows = {sample, table->separator};
  const tf2m_header choice = reader->options->header;
  size_t index = choice == TF2M_HEADER_NO ? 0 : known_header(reader, rows);
  bool is_header = choice != TF2M_HEADER_NO;
  if (!sample->count) return TF2M_OK;
  if (index == sample->count) {
    is_header = false;
    index = first_row(rows, &is_header);
    if (is_header && choice == TF2M_HEADER_DETECT)
      reader_note(reader, sample->numbers[index],
                  "taken as a header; if it is an edge, use --header no");
    is_header |= choice == TF2M_HEADER_YES;
  }
  Row top;
  sample_row(sample, 0, table->separator, &top);
  if (index && top.width)
    reader_note(reader, sample->numbers[0], "taken as a title; the table starts on line %" PRIu64,
                sample->numbers[index]);
  Text header = is_header ? sample->lines[index] : text_of("");
  table->first_line = is_header ? last_line(sample, index) + 1 : sample->numbers[index];
  table->header_line = is_header ? sample->numbers[index] : 0;
  if (!is_header && reader->options->weight_column) header = commented_header(sample);
  sample_drop(sample, index + is_header);
  return find_columns(reader, sample, header, table);
}
