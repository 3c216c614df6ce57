// Splitting a line by its table's layout.
#include "core/formats/read/table/table.h"

#include <string.h>

static bool is_empty_column(const Table *table, size_t column) {
  return column < 64 && table->empty_columns >> column & 1;
}

RowSyntax table_split(const Table *table, Text line, char *room, Row *row) {
  const RowSyntax syntax = row_split(line, table->separator, room, row);
  if (!table->empty_columns) return syntax;
  const size_t width = row->width;
  row->width = 0;
  for (size_t column = 0, kept = 0; column < width; column++) {
    if (is_empty_column(table, column)) continue;
    row->fields[kept++] = row->fields[column];
    if (row->fields[column].length) row->width = kept;
  }
  return syntax;
}

// The bar that opens each row of Markdown makes no column.
static size_t first_column(const Table *table) {
  return table->separator == '|' && is_empty_column(table, 0);
}

size_t number_of_column(const Table *table, size_t column) {
  size_t place = 0;
  for (; is_empty_column(table, place) || column > 0; place++)
    column -= !is_empty_column(table, place);
  return place + 1 - first_column(table);
}

size_t column_numbered(const Table *table, uint64_t number) {
  for (size_t column = 0; column < table->width; column++)
    if (number_of_column(table, column) == number) return column;
  return NO_COLUMN;
}

bool is_rule(Text line) {
  if (line.length >= 3 && line.start[0] == '`')
    return text_starts_with(line, "```") && line.length <= strlen("```markdown") &&
           !text_contains(line, ',');
  size_t strokes = 0;
  for (size_t i = 0; i < line.length; i++) {
    const char c = line.start[i];
    if (c != '-' && c != '=' && c != '|' && c != '+' && c != ':' && c != ' ') return false;
    strokes += c == '-' || c == '=';
  }
  return strokes >= 6 || (strokes >= 2 && text_starts_with(line, "|"));
}

bool take_neighbour(Text *rest, char separator, Text *label) {
  while (rest->length) {
    Fields fields = fields_of(*rest, separator, NULL);
    const bool is_found = field_next(&fields, label);
    *rest = fields.has_more && is_found ? fields.rest : text_of("");
    if (is_found && label->length) return true;
  }
  return false;
}
