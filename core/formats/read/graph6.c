// graph6 and sparse6, as nauty writes them: one graph a line, six bits a character.
#include "core/formats/read/sample.h"

enum { FIRST_CHARACTER = 63, LAST_CHARACTER = 126, CHARACTER_BITS = 6 };

typedef struct {
  Text text;
  uint64_t at; // in bits
} Bits;

static uint64_t bits_left(const Bits *bits) {
  return bits->text.length * CHARACTER_BITS - bits->at;
}

static uint64_t take_bits(Bits *bits, unsigned count) {
  uint64_t value = 0;
  for (; count--; bits->at++) {
    const unsigned six = (unsigned)(bits->text.start[bits->at / CHARACTER_BITS] - FIRST_CHARACTER);
    value = value << 1 | (six >> (CHARACTER_BITS - 1 - bits->at % CHARACTER_BITS) & 1);
  }
  return value;
}

// The number of vertices takes 6 bits, or 18 after one `~`, or 36 after two.
static bool start_bits(Text line, Bits *bits, uint64_t *vertices) {
  for (size_t i = 0; i < line.length; i++)
    if (line.start[i] < FIRST_CHARACTER || line.start[i] > LAST_CHARACTER) return false;
  unsigned width = CHARACTER_BITS;
  if (text_take(&line, "~")) width *= text_take(&line, "~") ? 6 : 3;
  *bits = (Bits){.text = line};
  if (bits_left(bits) < width) return false;
  *vertices = take_bits(bits, width);
  return true;
}

static bool fills_triangle(const Bits *bits, uint64_t vertices) {
  const UnsignedWide pairs = (UnsignedWide)vertices * (vertices - 1) / 2;
  return pairs <= bits_left(bits) && bits_left(bits) - pairs < CHARACTER_BITS;
}

bool is_graph6_line(Text line) {
  Bits bits;
  uint64_t vertices = 0;
  const bool is_sparse = text_take(&line, ":") || text_take(&line, "&");
  return start_bits(line, &bits, &vertices) && (is_sparse || fills_triangle(&bits, vertices));
}

static Status read_dense(Reader *reader, Bits *bits) {
  if (!fills_triangle(bits, reader->vertex_count))
    return lines_fail(reader->lines,
                      "the line is truncated or too long for graph6 with %" PRIu32 " vertices",
                      reader->vertex_count);
  for (Vertex v = 1; v < reader->vertex_count; v++)
    for (Vertex u = 0; u < v; u++)
      if (take_bits(bits, 1)) TRY(reader_add(reader, u, v, WEIGHT_ONE));
  return TF2M_OK;
}

// Each record may step the current vertex, and then either jumps ahead or names a neighbour.
static Status read_sparse(Reader *reader, Bits *bits) {
  const uint64_t n = reader->vertex_count;
  unsigned width = 0;
  while (UINT64_C(1) << width < n) width++;
  for (uint64_t v = 0; bits_left(bits) > width;) {
    const bool may_be_padding = bits_left(bits) < CHARACTER_BITS;
    v += take_bits(bits, 1);
    const uint64_t x = take_bits(bits, width);
    if (v >= n || x >= n)
      return may_be_padding ? TF2M_OK
                            : lines_fail(reader->lines, "a vertex is out of range in sparse6");
    if (x > v)
      v = x;
    else
      TRY(reader_add(reader, (Vertex)x, (Vertex)v, WEIGHT_ONE));
  }
  if (bits_left(bits) < CHARACTER_BITS) return TF2M_OK;
  return lines_fail(reader->lines, "the sparse6 line is truncated");
}

Status read_graph6(Reader *reader, Text line, Instance *instance) {
  if (line.start[0] == '&' || line.start[0] == ';')
    return lines_fail(reader->lines, "digraph6 and incremental sparse6 are not read; nauty's copyg "
                                     "and underlyingg give graph6");
  const bool is_sparse = text_take(&line, ":");
  Bits bits;
  uint64_t vertices = 0;
  if (!start_bits(line, &bits, &vertices))
    return lines_fail(reader->lines,
                      "expected graph6 or sparse6: a size, then characters from ? to ~");
  TRY(reader_set_vertices(reader, vertices));
  TRY((is_sparse ? read_sparse : read_dense)(reader, &bits));
  return reader_finish(reader, instance);
}

bool take_graph6_header(Text *line) {
  return text_take(line, ">>graph6<<") || text_take(line, ">>sparse6<<") ||
         text_take(line, ">>digraph6<<");
}

bool next_graph6_line(Lines *lines, Text *line) {
  while (lines_next(lines, line)) {
    *line = text_trim(*line);
    (void)take_graph6_header(line);
    if (line->length && !is_comment(*line)) return true;
  }
  return false;
}
