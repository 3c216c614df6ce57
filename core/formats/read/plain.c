// Plain lines in bulk. A block is cut into chunks at line ends. Their lines are counted, so that
// each chunk knows its place among the edges, and then parsed side by side, eight digits at a time.
// Blocks double while all their lines are plain, so little is wasted where one is not.
#include "core/formats/read/plain.h"

#include <string.h>

enum {
  MOST_CHUNKS = 16,
  FIRST_BLOCK_BYTES = 256,
  LINES_AFTER_MISS = 8,
  WORD_BYTES = 8,
  MOST_DIGITS = 18, // which fit a Weight
  COUNT_STRIDE = 128
};

#define EACH_BYTE UINT64_C(0x0101010101010101)

typedef struct {
  const char *start, *end;
  size_t line_count;
  Edge *edges;
  const char *stop; // the first line that is not plain, or `end`
  size_t edge_count, descending;
} Chunk;

typedef struct {
  char tag;
  WeightRule weight;
  uint64_t vertex_count;
  int places; // the builder's unit is 10^-places
  bool absolute, unweighted, drop_loops;
  bool takes_points; // the general path must see the first decimal point
} Shape;

typedef struct {
  Shape shape;
  Chunk chunks[MOST_CHUNKS];
  size_t chunk_count;
} Block;

static const uint64_t POWERS_OF_TEN[] = {1,
                                         10,
                                         100,
                                         1000,
                                         10000,
                                         100000,
                                         1000000,
                                         10000000,
                                         100000000,
                                         1000000000,
                                         10000000000,
                                         100000000000,
                                         1000000000000,
                                         10000000000000,
                                         100000000000000,
                                         1000000000000000,
                                         10000000000000000,
                                         100000000000000000,
                                         1000000000000000000};

// Appends the run of digits at `at` to `value`, which wraps past 19 digits, and returns its end.
static inline const char *take_digits(const char *at, uint64_t *value) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  word ^= '0' * EACH_BYTE;
  // A byte above 9 gets its high bit set. A carry can spoil only the bytes after the first such.
  const uint64_t others = (word | (word + 0x76 * EACH_BYTE)) & 0x80 * EACH_BYTE;
  if (others & 0x80) return at;
  const int count = others ? __builtin_ctzll(others) / 8 : WORD_BYTES;
  word <<= 8 * (WORD_BYTES - count);
  word = (word * (10 * 0x100 + 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
  word = (word * (100 * 0x10000 + 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
  *value = *value * POWERS_OF_TEN[count] + ((word * (10000 * (UINT64_C(1) << 32) + 1)) >> 32);
  at += count;
  while (!others && *at >= '0' && *at <= '9') *value = *value * 10 + (uint64_t)(*at++ - '0');
  return at;
}

static inline bool is_gap(char c) { return c == ' ' || c == '\t'; }

// These return the end of what they took, or NULL if it is not plain.
static inline const char *take_vertex(const Shape *shape, const char *at, Vertex *vertex) {
  uint64_t number = 0;
  const char *end = take_digits(at, &number);
  *vertex = (Vertex)(number - 1);
  return number - 1 < shape->vertex_count && end - at <= MOST_DIGITS ? end : NULL;
}

static inline const char *take_weight(const Shape *shape, const char *at, Weight *weight) {
  const bool negative = *at == '-';
  if (negative) at++;
  uint64_t digits = 0;
  const char *end = take_digits(at, &digits);
  if (end == at || end - at + shape->places > MOST_DIGITS) return NULL;
  ptrdiff_t places = shape->places;
  if (*end == '.' && shape->takes_points) {
    at = end + 1;
    end = take_digits(at, &digits);
    places -= end - at;
    if (places < 0) return NULL;
  }
  const Weight size = (Weight)(digits * POWERS_OF_TEN[places]);
  if (!shape->unweighted) *weight = negative && !shape->absolute ? -size : size;
  return end;
}

static inline const char *take_line(const Shape *shape, const char *at, Edge *edge,
                                    size_t *descending) {
  if (shape->tag && (at[0] != shape->tag || !is_gap(at[1]))) return NULL;
  Vertex u, v;
  at = take_vertex(shape, shape->tag ? at + 2 : at, &u);
  if (!at || !is_gap(*at)) return NULL;
  at = take_vertex(shape, at + 1, &v);
  if (!at || (shape->drop_loops && u == v)) return NULL;
  Weight weight = (Weight)POWERS_OF_TEN[shape->places];
  const bool has_weight = is_gap(*at);
  if (shape->weight == (has_weight ? WEIGHT_ABSENT : WEIGHT_REQUIRED)) return NULL;
  if (has_weight) at = take_weight(shape, at + 1, &weight);
  if (!at) return NULL;
  if (*at != '\n' && (*at++ != '\r' || *at != '\n')) return NULL;
  *descending += u > v;
  *edge = (Edge){u < v ? u : v, u < v ? v : u, weight};
  return at + 1;
}

static void parse_chunk(void *context, size_t index) {
  Block *block = context;
  Chunk *chunk = &block->chunks[index];
  const Shape shape = block->shape;
  const char *at = chunk->start;
  Edge *edge = chunk->edges;
  size_t descending = 0;
  for (const Edge *end = edge + chunk->line_count; edge < end; edge++) {
    const char *next = take_line(&shape, at, edge, &descending);
    if (!next) break;
    at = next;
  }
  chunk->stop = at;
  chunk->descending = descending;
  chunk->edge_count = (size_t)(edge - chunk->edges);
}

static void count_lines(void *context, size_t index) {
  Chunk *chunk = &((Block *)context)->chunks[index];
  const char *at = chunk->start;
  size_t count = 0;
  for (; chunk->end - at >= COUNT_STRIDE; at += COUNT_STRIDE) {
    uint8_t in_stride = 0; // compilers turn this loop into vector instructions
    for (int i = 0; i < COUNT_STRIDE; i++) in_stride = (uint8_t)(in_stride + (at[i] == '\n'));
    count += in_stride;
  }
  for (; at < chunk->end; at++) count += *at == '\n';
  chunk->line_count = count;
}

static uint64_t least(uint64_t a, uint64_t b) { return a < b ? a : b; }

static void cut_chunks(Block *block, Text text, size_t chunk_bytes) {
  const char *end = text.start + text.length;
  block->chunk_count = 0;
  for (const char *at = text.start; at < end;) {
    const char *cut = NULL;
    if (block->chunk_count + 1 < MOST_CHUNKS && (size_t)(end - at) > chunk_bytes)
      cut = memchr(at + chunk_bytes, '\n', (size_t)(end - at) - chunk_bytes);
    const Chunk chunk = {.start = at, .end = cut ? cut + 1 : end};
    block->chunks[block->chunk_count++] = chunk;
    at = chunk.end;
  }
}

// Gives each chunk its place in the builder, and no more lines than may be taken and have room.
// Only the general path makes room: moving the edges is dear, and these lines may be no edges.
static void place_chunks(const Reader *reader, const PlainLines *plain, Block *block) {
  const Builder *builder = &reader->builder;
  uint64_t allowed = least(builder->capacity, reader->limits.edges) - builder->count;
  allowed = least(allowed, plain->most - plain->taken);
  Edge *next = builder->edges + builder->count;
  for (size_t i = 0; i < block->chunk_count; i++) {
    Chunk *chunk = &block->chunks[i];
    chunk->line_count = least(chunk->line_count, allowed);
    chunk->edges = next;
    allowed -= chunk->line_count;
    next += chunk->line_count;
  }
}

static Status accept_chunk(Reader *reader, PlainLines *plain, const Chunk *chunk) {
  const uint64_t line = lines_number(reader->lines) + 1;
  // Two entries tell the origin that each has a line of its own.
  for (size_t i = 0; i < 2 && i < chunk->edge_count; i++)
    TRY(reader_set_origin(reader, reader->builder.count + i, line + i));
  reader->builder.count += chunk->edge_count;
  plain->taken += chunk->edge_count;
  plain->descending += chunk->descending;
  lines_skip(reader->lines, (size_t)(chunk->stop - chunk->start), chunk->edge_count);
  return TF2M_OK;
}

static Status read_block(Reader *reader, PlainLines *plain, Block *block, size_t bytes,
                         bool *is_all_plain) {
  cut_chunks(block, lines_peek(reader->lines, bytes), reader->limits.block_bytes);
  if (!reader->team && block->chunk_count > MOST_CHUNKS / 2)
    reader->team = team_start(reader->options->threads);
  team_run(reader->team, block->chunk_count, count_lines, block);
  place_chunks(reader, plain, block);
  team_run(reader->team, block->chunk_count, parse_chunk, block);
  *is_all_plain = block->chunk_count > 0;
  for (size_t i = 0; *is_all_plain && i < block->chunk_count; i++) {
    TRY(accept_chunk(reader, plain, &block->chunks[i]));
    *is_all_plain = block->chunks[i].stop == block->chunks[i].end;
  }
  return TF2M_OK;
}

Status read_plain_lines(Reader *reader, PlainLines *plain) {
  const Builder *builder = &reader->builder;
  if (lines_number(reader->lines) < plain->retry_at) return TF2M_OK;
  if (!builder->edges || builder->exact || builder->exponent < -MOST_DIGITS) return TF2M_OK;
  const ReadOptions *options = reader->options;
  Block block;
  block.shape = (Shape){.tag = plain->tag,
                        .weight = plain->weight,
                        .vertex_count = reader->vertex_count,
                        .places = -builder->exponent,
                        .absolute = options->absolute,
                        .unweighted = options->unweighted,
                        .drop_loops = options->drop_loops,
                        .takes_points = reader->marks.point != 0};
  const size_t most = MOST_CHUNKS * reader->limits.block_bytes;
  size_t bytes = FIRST_BLOCK_BYTES;
  for (bool is_all_plain = true; is_all_plain; bytes *= 2) {
    bytes = least(bytes, most);
    TRY(read_block(reader, plain, &block, bytes, &is_all_plain));
  }
  plain->retry_at = lines_number(reader->lines) + LINES_AFTER_MISS;
  return TF2M_OK;
}
