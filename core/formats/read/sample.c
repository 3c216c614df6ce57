// The sample of an input's first lines. It depends on the content alone, never on how that arrives.
#include "core/formats/read/sample.h"

#include <string.h>

enum { FIRST_BYTES = 1 << 12, MOST_BYTES = 1 << 24 };

bool is_comment(Text line) {
  line = text_trim(line);
  return line.length && (line.start[0] == '#' || line.start[0] == '%');
}

static bool is_dimacs_comment(Text line) {
  Text word;
  return word_next(&line, &word) && text_is(word, "c");
}

Status sample_take(Lines *lines, size_t least_bytes, bool skips_dimacs_comments, Sample *sample) {
  sample->count = 0;
  for (size_t bytes = least_bytes ? least_bytes : FIRST_BYTES;
       sample->count < SAMPLE_LINES && bytes <= MOST_BYTES; bytes *= 4) {
    Text rest = sample->text = lines_peek(lines, bytes), line;
    sample->count = 0;
    for (uint64_t number = 1; sample->count < SAMPLE_LINES && peeked_line(&rest, &line); number++) {
      if (!text_trim(line).length || is_comment(line)) continue;
      if (skips_dimacs_comments && is_dimacs_comment(line)) continue;
      sample->lines[sample->count] = line;
      sample->numbers[sample->count++] = number;
    }
    if (lines_end_after(lines, sample->text)) break;
  }
  return lines_status(lines);
}

Status sample_check_text(const Lines *lines, const Sample *sample) {
  Text rest = sample->text, line;
  if (!text_contains(rest, '\0')) return TF2M_OK;
  uint64_t number = 1;
  while (peeked_line(&rest, &line) && !text_contains(line, '\0')) number++;
  return lines_fail_at(lines, number, NUL_BYTE_MESSAGE);
}

bool is_by_networkx(const Sample *sample) {
  Text rest = sample->text, first, second;
  return peeked_line(&rest, &first) && is_comment(first) && peeked_line(&rest, &second) &&
         text_starts_with(second, "# gmt ");
}

Text extension_of(const char *name) {
  size_t end = strlen(name);
  if (end >= 3 && text_is(text_of(name + end - 3), ".gz")) end -= 3;
  size_t start = end;
  while (start && name[start - 1] != '.') start--;
  return (Text){name + start, start ? end - start : 0};
}
