// Tables as aligned text, tab-separated text, JSON, HTML and Markdown.
#include "db/report/table.h"

#include <ctype.h>
#include <math.h>

#include "program/escape.h"

static void write_cell(FILE *out, Escape escape, sqlite3_stmt *row, int column) {
  const void *bytes = sqlite3_column_blob(row, column);
  write_visibly(out, escape, bytes, (size_t)sqlite3_column_bytes(row, column));
}

static void write_name(FILE *out, Escape escape, sqlite3_stmt *row, int column) {
  const char *name = sqlite3_column_name(row, column);
  write_string_visibly(out, escape, name ? name : "");
}

static bool is_number(sqlite3_stmt *row, int column) {
  const int type = sqlite3_column_type(row, column);
  return type == SQLITE_INTEGER ||
         (type == SQLITE_FLOAT && isfinite(sqlite3_column_double(row, column)));
}

void write_json_members(FILE *out, sqlite3_stmt *row) {
  for (int column = 0; column < sqlite3_column_count(row); column++) {
    const bool is_null = sqlite3_column_type(row, column) == SQLITE_NULL;
    const char *quote = is_null || is_number(row, column) ? "" : "\"";
    fputs(column ? ", \"" : "\"", out);
    write_name(out, ESCAPE_JSON, row, column);
    fprintf(out, "\": %s%s", quote, is_null ? "null" : "");
    write_cell(out, ESCAPE_JSON, row, column);
    fputs(quote, out);
  }
}

static void write_json_row(FILE *out, sqlite3_stmt *row, bool is_first) {
  fputs(is_first ? "\n  {" : ",\n  {", out);
  write_json_members(out, row);
  fputc('}', out);
}

// The text on one line, for the caller to free.
static Bytes one_line(const void *bytes, size_t size) {
  Bytes line;
  FILE *out = capture_open(&line);
  write_visibly(out, ESCAPE_LINE, bytes, size);
  capture_close(out);
  return line;
}

void write_markdown(FILE *out, const char *text) {
  const Bytes line = one_line(text, strlen(text));
  for (size_t i = 0; i < line.size; i++) {
    const char byte = line.data[i];
    // A colon and a point are markup only in an address or an emoji, with no blank after them.
    const bool is_inert = strchr(",/;=?'\"%", byte) ||
                          (strchr(":.-", byte) && !isalpha((unsigned char)line.data[i + 1]) &&
                           line.data[i + 1] != '/');
    if (ispunct((unsigned char)byte) && !is_inert) fputc('\\', out);
    fputc(byte, out);
  }
  free(line.data);
}

static void write_markdown_row(FILE *out, sqlite3_stmt *row, bool is_first) {
  const int columns = sqlite3_column_count(row);
  for (int column = 0; is_first && column < columns; column++)
    fprintf(out, "| %s %s", sqlite3_column_name(row, column), column + 1 < columns ? "" : "|\n");
  for (int column = 0; is_first && column < columns; column++)
    fprintf(out, "|--%c%s", is_number(row, column) ? ':' : '-', column + 1 < columns ? "" : "|\n");
  for (int column = 0; column < columns; column++) {
    const char *text = (const char *)sqlite3_column_text(row, column);
    fputs("| ", out);
    write_markdown(out, text ? text : "");
    fputs(column + 1 < columns ? " " : " |\n", out);
  }
}

static int width_of(sqlite3_stmt *row, int column) {
  const void *bytes = sqlite3_column_blob(row, column);
  const Bytes line = one_line(bytes, (size_t)sqlite3_column_bytes(row, column));
  free(line.data);
  return (int)line.size;
}

static void write_html_row(FILE *out, sqlite3_stmt *row, bool is_first) {
  const int columns = sqlite3_column_count(row);
  if (is_first) fputs("<table>\n<tr>", out);
  for (int column = 0; is_first && column < columns; column++) {
    fputs(is_number(row, column) ? "<th class=\"number\">" : "<th>", out);
    write_name(out, ESCAPE_MARKUP, row, column);
    fputs(column + 1 < columns ? "</th>" : "</th></tr>\n", out);
  }
  fputs("<tr>", out);
  for (int column = 0; column < columns; column++) {
    const char *name = sqlite3_column_name(row, column);
    fputs(is_number(row, column) ? "<td class=\"number\">" : "<td>", out);
    if (name && strcmp(name, "percent") == 0 && is_number(row, column))
      fprintf(out, "<meter max=\"100\" value=\"%.1f\"></meter> ",
              sqlite3_column_double(row, column));
    const bool is_link = name && strcmp(name, "failure") == 0 && is_number(row, column);
    const bool is_mark = name && strcmp(name, "new") == 0 && sqlite3_column_bytes(row, column);
    if (is_link) fprintf(out, "<a href=\"#failure-%lld\">", sqlite3_column_int64(row, column));
    if (is_mark) fputs("<mark>", out);
    write_cell(out, ESCAPE_MARKUP, row, column);
    fprintf(out, "%s</td>", is_link ? "</a>" : is_mark ? "</mark>" : "");
  }
  fputs("</tr>\n", out);
}

static void write_tabbed_row(FILE *out, sqlite3_stmt *row) {
  for (int column = 0; column < sqlite3_column_count(row); column++) {
    if (column) fputc('\t', out);
    write_cell(out, ESCAPE_LINE, row, column);
  }
  fputc('\n', out);
}

static void write_aligned_line(FILE *out, sqlite3_stmt *row, const int *widths, bool is_header) {
  const int columns = sqlite3_column_count(row);
  for (int column = 0; column < columns; column++) {
    const bool to_right = is_number(row, column);
    const int length =
        is_header ? (int)strlen(sqlite3_column_name(row, column)) : width_of(row, column);
    const int padding = widths[column] > length ? widths[column] - length : 0;
    fprintf(out, "%*s", (column ? 2 : 0) + (to_right ? padding : 0), "");
    (is_header ? write_name : write_cell)(out, ESCAPE_LINE, row, column);
    if (!to_right && column + 1 < columns) fprintf(out, "%*s", padding, "");
  }
  fputc('\n', out);
}

// Runs the query once for the widths, and rewinds it.
static int *measure_columns(Database *database, sqlite3_stmt *rows) {
  const int columns = sqlite3_column_count(rows);
  int *widths = allocate((size_t)columns, sizeof *widths);
  for (int column = 0; column < columns; column++) {
    const char *name = sqlite3_column_name(rows, column);
    if (!name) db_check(database, SQLITE_NOMEM);
    widths[column] = name ? (int)strlen(name) : 0;
  }
  while (sqlite3_step(rows) == SQLITE_ROW)
    for (int column = 0; column < columns; column++)
      if (width_of(rows, column) > widths[column]) widths[column] = width_of(rows, column);
  db_check(database, sqlite3_reset(rows));
  return widths;
}

size_t print_table(Database *database, sqlite3_stmt *rows, TableForm form, FILE *out) {
  int *widths = form == TABLE_ALIGNED && rows ? measure_columns(database, rows) : NULL;
  size_t count = 0;
  if (form == TABLE_JSON) fputc('[', out);
  for (; db_next(database, rows); count++) {
    if (form == TABLE_JSON) write_json_row(out, rows, count == 0);
    if (form == TABLE_HTML) write_html_row(out, rows, count == 0);
    if (form == TABLE_MARKDOWN) write_markdown_row(out, rows, count == 0);
    if (form == TABLE_TABBED) write_tabbed_row(out, rows);
    if (widths && count == 0) write_aligned_line(out, rows, widths, true);
    if (widths) write_aligned_line(out, rows, widths, false);
  }
  if (form == TABLE_JSON) fputs(count ? "\n]\n" : "]\n", out);
  if (form == TABLE_HTML && count) fputs("</table>\n", out);
  free(widths);
  return count;
}
