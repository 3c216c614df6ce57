// The line source: one buffer that is used again and again, and grows only for a long line.
#include "core/formats/text/lines.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/formats/text/bytes.h"
#include "core/model/instance.h"

enum { BLOCK_BYTES = 1 << 16, WIDEST_UNIT = 4, DOS_END_OF_FILE = 0x1A };

struct Lines {
  const char *name;
  Error *error;
  Limits limits;
  Bytes *bytes;
  WideEncoding encoding;
  char *buffer; // what has been read and not yet given out lies from `start` to `end`
  size_t start, end, capacity;
  char *scratch; // a block before conversion, or a line after it
  size_t scratch_capacity;
  bool at_end;
  Status status;
  uint64_t number, first_legacy_line;
  const char *ending;
  LineMarks marks;
};

Limits limits_in_force(const Limits *limits) {
  Limits full = limits ? *limits : (Limits){0};
  if (!full.vertices || full.vertices > MAX_VERTICES) full.vertices = MAX_VERTICES;
  if (!full.edges || full.edges > MAX_EDGES) full.edges = MAX_EDGES;
  if (!full.line_bytes) full.line_bytes = MAX_LINE_BYTES;
  if (!full.input_bytes) full.input_bytes = MAX_INPUT_BYTES;
  if (!full.block_bytes) full.block_bytes = BLOCK_BYTES;
  return full;
}

static Status make_room(Lines *lines, size_t size) {
  if (lines->buffer && lines->start)
    memmove(lines->buffer, lines->buffer + lines->start, lines->end - lines->start);
  lines->end -= lines->start;
  lines->start = 0;
  return array_reserve(&lines->buffer, &lines->capacity, lines->end + size + LINES_PADDING, 1);
}

// Replaces the `count` bytes of UTF-16 or UTF-32 after `end` with UTF-8.
static Status convert_block(Lines *lines, size_t *count) {
  TRY(array_reserve(&lines->scratch, &lines->scratch_capacity, *count + 1, 1));
  memcpy(lines->scratch, lines->buffer + lines->end, *count);
  TRY(make_room(lines, *count * MOST_UTF8_GROWTH));
  char *output = lines->buffer + lines->end;
  const char *end = wide_to_utf8(&lines->encoding, (unsigned char *)lines->scratch, *count, output);
  if (!end || (lines->at_end && lines->encoding.high_surrogate))
    return lines_fail_at(lines, 0, "the UTF-%u text is truncated or malformed",
                         8 * lines->encoding.unit_bytes);
  *count = (size_t)(end - output);
  return TF2M_OK;
}

static Status read_block(Lines *lines, size_t size) {
  const bool is_first = !lines->buffer;
  if (size < lines->limits.block_bytes) size = lines->limits.block_bytes;
  size += -size % WIDEST_UNIT;
  size_t count = 0;
  TRY(make_room(lines, size));
  TRY(bytes_read(lines->bytes, lines->buffer + lines->end, size, &count));
  lines->at_end = count < size;
  if (is_first) lines->encoding = wide_encoding_of((unsigned char *)lines->buffer, count);
  if (lines->encoding.unit_bytes) TRY(convert_block(lines, &count));
  lines->end += count;
  memset(lines->buffer + lines->end, 0, LINES_PADDING);
  return TF2M_OK;
}

// Reads until `wanted` bytes wait in the buffer. False at the end or on a failure.
static bool have(Lines *lines, size_t wanted) {
  while (lines->status == TF2M_OK && !lines->at_end && lines->end - lines->start < wanted)
    lines->status = read_block(lines, wanted - (lines->end - lines->start));
  return lines->status == TF2M_OK && lines->end - lines->start >= wanted;
}

static bool is_line_end(char c) { return c == '\n' || c == '\r'; }

static const char *ending_at(const char *at) {
  if (*at == '\r') return at[1] == '\n' ? "\r\n" : "\r";
  return *at == '\n' ? "\n" : "";
}

// The length of the next line, which is then in the buffer with its end.
static size_t find_line(Lines *lines) {
  size_t length = 0;
  while (length <= lines->limits.line_bytes && have(lines, length + 1)) {
    length += strcspn(lines->buffer + lines->start + length, "\r\n");
    if (lines->start + length == lines->end) continue;
    if (lines->buffer[lines->start + length] == '\0')
      lines->status = lines_fail_at(lines, lines->number + 1, NUL_BYTE_MESSAGE);
    (void)have(lines, length + 2);
    break;
  }
  if (length > lines->limits.line_bytes)
    lines->status =
        lines_fail_at(lines, lines->number + 1, "the line is past the limit of %" PRIu64 " bytes",
                      lines->limits.line_bytes);
  return length;
}

// Files that were joined have byte-order marks within them.
static Text without_marks(Text line) {
  while (line.length && line.start[0] == '\xEF' && text_take(&line, "\xEF\xBB\xBF")) continue;
  if (line.length && line.start[line.length - 1] == DOS_END_OF_FILE) line.length--;
  return line;
}

static Status decode(Lines *lines, Text *line) {
  if (is_utf8(*line)) return TF2M_OK;
  if (!lines->first_legacy_line) lines->first_legacy_line = lines->number;
  TRY(array_reserve(&lines->scratch, &lines->scratch_capacity, line->length * MOST_UTF8_GROWTH, 1));
  const char *end = windows_1252_to_utf8(*line, lines->scratch);
  *line = (Text){lines->scratch, (size_t)(end - lines->scratch)};
  return TF2M_OK;
}

bool lines_next(Lines *lines, Text *line) {
  const size_t length = find_line(lines);
  if (lines->status != TF2M_OK || lines->start == lines->end) return false;
  const char *start = lines->buffer + lines->start;
  lines->ending = ending_at(start + length);
  lines_skip(lines, length + strlen(lines->ending), 1);
  *line = without_marks((Text){start, length});
  lines->marks.before = (Text){start, (size_t)(line->start - start)};
  lines->marks.after =
      (Text){line->start + line->length, length - line->length - lines->marks.before.length};
  lines->status = decode(lines, line);
  return lines->status == TF2M_OK;
}

Text lines_peek(Lines *lines, size_t wanted) {
  const bool has_more = have(lines, wanted + 1);
  size_t length = has_more ? wanted : lines->end - lines->start;
  if (has_more) {
    while (length && !is_line_end(lines->buffer[lines->start + length - 1])) length--;
    length = length ? length - 1 : find_line(lines);
    length += strlen(ending_at(lines->buffer + lines->start + length));
  }
  return lines->status == TF2M_OK ? (Text){lines->buffer + lines->start, length} : text_of("");
}

Text lines_peek_bytes(Lines *lines, size_t wanted) {
  const size_t length = have(lines, wanted) ? wanted : lines->end - lines->start;
  return lines->status == TF2M_OK ? (Text){lines->buffer + lines->start, length} : text_of("");
}

void lines_skip(Lines *lines, size_t bytes, uint64_t count) {
  lines->start += bytes;
  lines->number += count;
}

bool peeked_line(Text *rest, Text *line) {
  if (!rest->length) return false;
  size_t length = 0;
  while (length < rest->length && !is_line_end(rest->start[length])) length++;
  *line = without_marks((Text){rest->start, length});
  if (length < rest->length) length += strlen(ending_at(rest->start + length));
  *rest = (Text){rest->start + length, rest->length - length};
  return true;
}

bool lines_end_after(const Lines *lines, Text peeked) {
  return lines->status != TF2M_OK || (lines->at_end && lines->start + peeked.length == lines->end);
}

Status lines_open(Source source, const Limits *limits, Error *error, Lines **lines) {
  *lines = NULL;
  if (!source.name && !source.bytes) return fail(error, TF2M_BAD_ARGUMENT, "no input is given");
  if (!source.name) source.name = "input";
  Lines *opened = array_new(1, sizeof *opened);
  if (!opened) return TF2M_NO_MEMORY;
  const bool is_standard = !source.bytes && strcmp(source.name, "-") == 0;
  *opened = (Lines){.name = is_standard ? STANDARD_INPUT_NAME : source.name,
                    .error = error,
                    .limits = limits_in_force(limits),
                    .ending = ""};
  const Status status = bytes_open(source, &opened->limits, error, &opened->bytes);
  if (status == TF2M_OK)
    *lines = opened;
  else
    free(opened);
  return status;
}

void lines_close(Lines *lines) {
  if (!lines) return;
  bytes_close(lines->bytes);
  free(lines->buffer);
  free(lines->scratch);
  free(lines);
}

Status lines_status(const Lines *lines) { return lines->status; }
uint64_t lines_number(const Lines *lines) { return lines->number; }
const char *lines_name(const Lines *lines) { return lines->name; }
Error *lines_error(const Lines *lines) { return lines->error; }
const char *lines_ending(const Lines *lines) { return lines->ending; }
LineMarks lines_marks(const Lines *lines) { return lines->marks; }
uint64_t lines_first_legacy(const Lines *lines) { return lines->first_legacy_line; }
uint64_t lines_stored_size(const Lines *lines) { return bytes_stored_size(lines->bytes); }

__attribute__((format(printf, 3, 0))) static void describe(const Lines *lines, uint64_t line,
                                                           const char *format, va_list arguments) {
  Error cause;
  char place[sizeof ":18446744073709551615"] = "";
  (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
  if (line) (void)snprintf(place, sizeof place, ":%" PRIu64, line);
  (void)fail(lines->error, TF2M_BAD_INPUT, "%.512s%s: %s", lines->name, place, cause.message);
}

Status lines_fail(const Lines *lines, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  describe(lines, lines->number, format, arguments);
  va_end(arguments);
  return TF2M_BAD_INPUT;
}

Status lines_fail_at(const Lines *lines, uint64_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  describe(lines, line, format, arguments);
  va_end(arguments);
  return TF2M_BAD_INPUT;
}
