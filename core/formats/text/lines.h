// The one source of text below every reader of graphs, certificates and triangle lists. It unpacks
// gzip, decodes UTF-16 and Windows-1252, drops byte-order marks and splits at LF, CRLF or CR.
#pragma once

#include "core/base/status.h"
#include "core/formats/text/words.h"

#define MAX_LINE_BYTES (UINT64_C(1) << 26)
#define MAX_INPUT_BYTES (UINT64_C(1) << 36)
#define NUL_BYTE_MESSAGE "a NUL byte: this is not text"
#define STANDARD_INPUT_NAME "standard input"

// Tests and fuzz targets lower these. Each 0 stands for the documented value.
typedef struct {
  uint32_t vertices, edges;
  uint64_t line_bytes;
  uint64_t input_bytes; // after unpacking
  size_t block_bytes;   // read at a time: a few bytes send tiny inputs down the paths of large ones
} Limits;

// The limits with the documented value for each 0. `limits` may be NULL.
Limits limits_in_force(const Limits *limits);

// With `bytes` NULL, `name` is a path, or "-" for standard input. Otherwise the input is those
// `size` bytes, and `name`, which may be NULL, serves messages and hints at the format.
typedef struct {
  const char *name;
  const void *bytes;
  size_t size;
} Source;

// Told, one line at a time, what a user should know that is no error. `say` may be NULL.
typedef struct {
  void (*say)(void *context, const char *note);
  void *context;
} Notes;

typedef struct Lines Lines;

// `limits` may be NULL. The source's name and bytes, and `error`, must outlive the lines.
Status lines_open(Source source, const Limits *limits, Error *error, Lines **lines);
void lines_close(Lines *lines);

// The next line, as UTF-8 with no NUL and no line end, valid until the next call. False at the end
// and on a failure: lines_status() then tells which.
bool lines_next(Lines *lines, Text *line);
Status lines_status(const Lines *lines);

// The number of the line last returned, from 1.
uint64_t lines_number(const Lines *lines);
const char *lines_name(const Lines *lines);
Error *lines_error(const Lines *lines);

// How that line ended: "\n", "\r\n", "\r", or "" at the end of the input.
const char *lines_ending(const Lines *lines);

// What was dropped from that line: byte-order marks, and a Ctrl-Z at its end. Within a quoted label
// that runs over several lines, they are text.
typedef struct {
  Text before, after;
} LineMarks;
LineMarks lines_marks(const Lines *lines);

// The first line so far that was not UTF-8 and so was read as Windows-1252, or 0.
uint64_t lines_first_legacy(const Lines *lines);

// The size of the file or memory as it is stored, or 0 if that is not known.
uint64_t lines_stored_size(const Lines *lines);

// Writes "file:line: cause" for the line last returned, and returns TF2M_BAD_INPUT.
Status lines_fail(const Lines *lines, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// The same for any line. Line 0 gives "file: cause".
Status lines_fail_at(const Lines *lines, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// For readers that look ahead or work in bulk: the whole lines that come next, undecoded and with
// their ends, about `wanted` bytes of them and at least one. Empty at the end and on a failure.
// LINES_PADDING readable bytes follow.
enum { LINES_PADDING = 16 };
Text lines_peek(Lines *lines, size_t wanted);

// The bytes that come next, up to `wanted` of them, whether or not they are text.
Text lines_peek_bytes(Lines *lines, size_t wanted);

// Passes over the first `bytes` of what lines_peek() gave, which are `count` whole lines.
void lines_skip(Lines *lines, size_t bytes, uint64_t count);

// Takes the next line off what lines_peek() gave. False if there is none.
bool peeked_line(Text *rest, Text *line);

// Whether nothing follows what lines_peek() gave.
bool lines_end_after(const Lines *lines, Text peeked);
