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

Status sample_take(Lines *lines, bool skips_dimacs_comments, Sample *sample) {
  sample->count = 0;
  for (size_t bytes = FIRST_BYTES; sample->count < SAMPLE_LINES && bytes <= MOST_BYTES;
       bytes *= 4) {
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

Text extension_of(const char *name) {
  size_t end = strlen(name);
  if (end >= 3 && text_is(text_of(name + end - 3), ".gz")) end -= 3;
  size_t start = end;
  while (start && name[start - 1] != '.') start--;
  return (Text){name + start, start ? end - start : 0};
}
