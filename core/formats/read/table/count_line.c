// A first row that states the number of rows below it is a count line: "n m", as in G-set, "n m p",
// as in OR-Library, "n n m", as in Matrix Market, or n and m on a line each.
#include "core/formats/read/table/evidence.h"

typedef struct {
  uint64_t rows, least, most; // of the ends
  bool has_other_labels;
} Tally;

static uint64_t edges_in(CountLine counts) {
  const bool is_square = counts.count == 3 && counts.numbers[0] == counts.numbers[1];
  return counts.numbers[counts.count == 1 ? 0 : is_square ? 2 : 1];
}

static bool could_hold(CountLine counts, Tally tally) {
  return counts.is_narrower ||
         (!tally.has_other_labels && tally.most <= counts.numbers[0] &&
          tally.rows <=
              (counts.numbers[1] > edges_in(counts) ? counts.numbers[1] : edges_in(counts)));
}

static void tally_row(Tally *tally, const Row *row) {
  tally->rows++;
  for (size_t end = 0; end < 2; end++) {
    uint64_t number = 0;
    tally->has_other_labels |= !text_to_count(row_field(row, end), &number);
    if (number < tally->least) tally->least = number;
    if (number > tally->most) tally->most = number;
  }
}

static Tally tally_rows(const Table *table, Text rest, CountLine counts) {
  Tally tally = {.least = UINT64_MAX};
  Text line;
  for (uint64_t number = 1; could_hold(counts, tally) && peeked_line(&rest, &line); number++) {
    Row row;
    if (number >= counts.next_line && !is_comment(line) &&
        table_split(table, line, NULL, &row) != ROW_STRAY_TEXT && row.width)
      tally_row(&tally, &row);
  }
  return tally;
}

CountLine possible_count_line(const Evidence *evidence) {
  const Survey *survey = &evidence->survey;
  const ReadOptions *options = evidence->reader->options;
  const size_t rows =
      survey->count > 2 && survey->rows[0].width + survey->rows[1].width == 2 ? 2 : 1;
  CountLine counts = {0};
  if (survey->count <= rows || options->header == TF2M_HEADER_NO || options->whole_graph ||
      evidence->table->has_dictionaries)
    return counts;
  for (size_t row = 0; row < rows; row++)
    for (size_t column = 0; column < survey->rows[row].width; column++) {
      Row fields;
      sample_row(&evidence->sample, row, evidence->table, &fields);
      if (counts.count == 3 ||
          !text_to_count(row_field(&fields, column), &counts.numbers[counts.count++]))
        return (CountLine){0};
    }
  const size_t width = survey->rows[rows].width;
  const bool is_over_names = survey_cell(survey, rows, 0)->kind == CELL_TEXT &&
                             survey_cell(survey, rows, 1)->kind == CELL_TEXT;
  counts.is_narrower = survey->rows->width != width ||
                       (is_over_names && survey->is_whole &&
                        edges_in(counts) == survey->count - rows && survey->count > 3);
  if (width < 2 || counts.numbers[0] < 2 ||
      (!counts.is_narrower && options->header == TF2M_HEADER_YES))
    return (CountLine){0};
  counts.line = survey->rows->line;
  counts.next_line = survey->rows[rows].line;
  return counts;
}

// Vertices that count from 0 need labels, which only the size of the file can vouch for.
static Status take_vertices(Evidence *evidence, CountLine counts, Tally tally, size_t bytes) {
  Reader *reader = evidence->reader;
  const uint64_t count = counts.numbers[0];
  const bool is_from_zero = tally.least == 0;
  if (tally.has_other_labels || tally.most + is_from_zero > count ||
      (is_from_zero && count > bytes + 1024) || (counts.count == 1 && count == tally.rows))
    return TF2M_OK;
  evidence->table->is_numbered = true;
  reader->counts_from_zero = is_from_zero;
  return reader_set_vertices(reader, count);
}

// As wide as the rows, it may also be an edge. Among a few rows, that is as likely.
Status weigh_count_line(Evidence *evidence, CountLine counts, bool *is_one) {
  enum { LEAST_TELLING_ROWS = 4 };
  Reader *reader = evidence->reader;
  Text text = evidence->sample.text;
  Tally tally = tally_rows(evidence->table, text, counts);
  for (size_t bytes = 4 * text.length;
       could_hold(counts, tally) && !lines_end_after(reader->lines, text); bytes *= 4) {
    text = lines_peek(reader->lines, bytes);
    tally = tally_rows(evidence->table, text, counts);
  }
  TRY(lines_status(reader->lines));
  const uint64_t edges = edges_in(counts), vertices = counts.numbers[0];
  const bool counts_rows =
                 tally.rows == edges || (counts.count > 1 && tally.rows == counts.numbers[1]),
             may_be_edge = !counts.is_narrower && counts.numbers[1] <= vertices;
  *is_one = could_hold(counts, tally) &&
            (counts_rows || (counts.is_narrower &&
                             (counts.count == 1 ? !tally.has_other_labels && tally.most <= vertices
                                                : tally.rows == 2 * edges))) &&
            (!may_be_edge || tally.rows >= LEAST_TELLING_ROWS) &&
            (counts.is_narrower || (tally.rows > 1 && (tally.least || tally.most < vertices)));
  if (!*is_one && counts.is_narrower && counts.count > 1 && !tally.has_other_labels &&
      tally.most <= vertices && tally.rows > 1)
    return lines_fail_at(reader->lines, counts.line,
                         "%sthis line promises %" PRIu64 " edges, but there are %" PRIu64,
                         tally.rows < edges ? "the file is truncated: " : "", edges, tally.rows);
  if (!*is_one && may_be_edge && counts_rows && could_hold(counts, tally) &&
      tally.rows + 1 == LEAST_TELLING_ROWS)
    reader_note(reader, counts.line,
                "read as an edge; if it holds the counts of vertices and edges, use --header yes");
  if (!*is_one) return TF2M_OK;
  if (may_be_edge)
    reader_note(reader, counts.line,
                "taken as the counts of vertices and edges; if it is an edge, use --header no");
  reader->reading.header_line = counts.line;
  evidence->table->first_line = counts.next_line;
  return take_vertices(evidence, counts, tally, text.length);
}
