// Splitting a row into fields.
#include "core/formats/text/fields.h"

#include <string.h>

bool is_like_formula(Text text) {
  while (text_take(&text, "'")) continue;
  return text.length && strchr("=+-@\t\r", text.start[0]) && !text_is_number(text);
}

// Takes the rest of a quoted field. False if its closing quote is missing.
static bool take_quoted(Text *rest, char **room, Text *field) {
  *field = (Text){*room ? *room : rest->start, 0};
  const char *at = rest->start, *end = at + rest->length;
  for (; at < end; at++) {
    if (*at == '"' && (at + 1 == end || at[1] != '"')) break;
    if (*room) *(*room)++ = *at;
    field->length += !*room && *at == '"' ? 2 : 1;
    at += *at == '"';
  }
  *rest = (Text){at, (size_t)(end - at)};
  return text_take(rest, "\"");
}

// Takes the text up to the next separator, and that too. False if there was none.
static bool take_bare(Text *rest, char separator, Text *field) {
  if (separator == BLANKS) return word_next(rest, field);
  const char *found = memchr(rest->start, separator, rest->length);
  const size_t length = found ? (size_t)(found - rest->start) : rest->length;
  const size_t taken = length + (found != NULL);
  *field = text_trim((Text){rest->start, length});
  *rest = (Text){rest->start + taken, rest->length - taken};
  return found;
}

static inline bool take_field(Fields *fields, Text *field) {
  if (!fields->has_more) return false;
  Text *rest = &fields->rest, stray;
  const char *end = rest->start + rest->length, separator = fields->separator;
  fields->has_more = take_bare(rest, separator, field);
  if (field->length && field->start[0] == '"') {
    *rest = (Text){field->start + 1, (size_t)(end - field->start - 1)};
    if (!take_quoted(rest, &fields->room, field)) fields->syntax = ROW_OPEN_QUOTE;
    Text after = *rest;
    fields->has_more = take_bare(separator == BLANKS ? &after : rest, separator, &stray);
    if (stray.length && (separator != BLANKS || stray.start == rest->start))
      fields->syntax = ROW_STRAY_TEXT;
  } else if (separator == BLANKS &&
             (!field->length || (fields->count >= 2 && strchr("#%", field->start[0])))) {
    return false;
  }
  fields->count++;
  return fields->syntax != ROW_STRAY_TEXT;
}

bool field_next(Fields *fields, Text *field) { return take_field(fields, field); }

RowSyntax row_split(Text line, char separator, char *room, Row *row) {
  Fields fields = fields_of(line, separator, room);
  row->width = row->beyond = 0;
  for (Text field; take_field(&fields, &field);) {
    if (fields.count > MOST_COLUMNS && field.length) row->beyond = fields.count - MOST_COLUMNS;
    if (fields.count > MOST_COLUMNS) continue;
    row->fields[fields.count - 1] = field;
    if (field.length) row->width = fields.count;
  }
  return fields.syntax;
}

Text row_field(const Row *row, size_t column) {
  return column < row->width ? row->fields[column] : text_of("");
}

bool has_odd_quotes(Text line) {
  bool odd = false;
  for (size_t i = 0; i < line.length; i++) odd ^= line.start[i] == '"';
  return odd;
}
