// What the readers of all formats share: the graph so far, the options that change it, the line
// that each entry came from, and messages in the same words.
#pragma once

#include <inttypes.h>

#include "core/base/team.h"
#include "core/formats/read/read.h"
#include "core/formats/text/quoting.h"
#include "core/formats/text/spelling.h"

#define WEIGHT_ONE ((Decimal){.digits = 1})

// From the builder's entry `first` on, entries stand one to a line from `line` on, or all on it.
typedef struct {
  size_t first;
  uint64_t line;
  bool share_line;
} Origin;

typedef struct {
  Triangle corners; // as written
  uint64_t line;
} ListedTriangle;

// The first lines, or 0, with a weight such as 1.5, 1,5 and 1,500.
typedef struct {
  uint64_t point, comma, comma_or_thousands;
  bool has_sure_point;     // one that cannot separate thousands
  bool commas_are_decimal; // as they are where semicolons part the fields
} DecimalMarks;

// Zeroed but for its first three fields, it has read nothing.
typedef struct {
  Lines *lines;
  const ReadOptions *options;
  Limits limits; // with no zeros
  Vertex vertex_count;
  Labels *labels;
  Vertex label_count;
  bool has_stored_labels; // that tf2m wrote, which are never respelt
  bool counts_from_zero;  // its vertices, which then have their numbers as labels
  Point *points;
  Builder builder;
  uint64_t dropped_loops, imbalance;
  Origin *origins;
  size_t origin_count, origin_capacity;
  ForbidChoice forbid;
  ListedTriangle *triangles;
  size_t triangle_count, triangle_capacity;
  DecimalMarks marks;
  const char *weight_advice; // what to add to the message for a weight that is no number
  bool has_read_weight, has_directions;
  Buffer label;
  Speller speller;
  tf2m_reading reading;
  Team *team;
} Reader;

void reader_free(Reader *reader);

// A note that starts with the file's name, and the line unless that is 0.
void reader_note(const Reader *reader, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Says, once, that the file has arcs and that they are read as edges.
void reader_note_directions(Reader *reader);

// Records a line that is passed over though it is no comment.
void reader_skip(Reader *reader, uint64_t line);

// The next line that is neither blank nor starts with one of the `comment_marks`, trimmed.
bool reader_next_line(Reader *reader, const char *comment_marks, Text *line);

// Fails if a count of edges, promised or met, is past the limit.
Status reader_check_edges(const Reader *reader, uint64_t count);

// The failure for an input that ends early, unless the line source has failed first.
Status reader_truncated(const Reader *reader, uint64_t header_line, uint64_t promised,
                        const char *what, uint64_t found);

// Takes a header's word for the vertices, which allocates nothing.
Status reader_set_vertices(Reader *reader, uint64_t count);

// Makes room for the edges that a header promises, as far as the size of the file bears it out.
Status reader_expect_edges(Reader *reader, uint64_t count);

// Takes the next word off `rest` as a vertex from 1 to the count.
Status reader_take_vertex(const Reader *reader, Text *rest, Vertex *vertex);

// Fails if anything but a comment is left of a line.
Status reader_end_line(const Reader *reader, Text rest);

// The vertex with this label, new if need be.
Status reader_intern(Reader *reader, Text label, Vertex *vertex);

// Reads a comment, less its mark, if it has the form: tf2m label 3 "text".
Status reader_comment(Reader *reader, Text comment);

// Adds an edge from the current line.
Status reader_add(Reader *reader, Vertex u, Vertex v, Decimal weight);

// The same where the format lists each edge at both its ends, which --duplicates sum must not add
// up. `imbalance` returns to 0 if every entry meets its mirror image.
Status reader_add_mirrored(Reader *reader, Vertex u, Vertex v, Decimal weight);

// What the entry from u to v adds to such a balance, and the one from v to u takes away.
uint64_t mirror_term(uint64_t u, uint64_t v, uint64_t salt);

// Says that the builder's entry `first` comes from `line`.
Status reader_set_origin(Reader *reader, size_t first, uint64_t line);

// The line of the builder's entry. `cursor` is 0 at first, and makes ascending calls quick.
uint64_t reader_line_of(const Reader *reader, size_t entry, size_t *cursor);

// join_labels.c: makes one vertex of those whose labels are spellings of one name, and tells of
// labels that are nearly so.
Status reader_join_labels(Reader *reader);

// finish.c: builds the instance, with its labels and points.
Status reader_finish(Reader *reader, Instance *instance);

// Tells of negative and rounded weights.
void reader_note_weights(const Reader *reader, const Instance *instance);

// weights.c: a weight as written, after --abs and --unweighted. Decimal commas are understood.
Status reader_weight(Reader *reader, Text text, Decimal *weight);
DecimalSyntax parse_number(Text text, Decimal *number);

bool looks_like_weight(Text text);
bool is_zero(Text text);

// Whether it is a number with a percent sign, a currency or a unit.
bool is_decorated_number(Text text);

// Whether it is what programs write for a missing number, such as NA.
bool is_missing_number(Text text);

// forbid.c: sets the instance's forbidden triangles from the file's own lines and the options.
Status reader_list_triangle(Reader *reader, Triangle corners);
Status reader_forbid(const Reader *reader, Instance *instance);

// One reader a file. Each reads to the end of the input, but graph6 reads the one line given.
Status read_dimacs(Reader *reader, Instance *instance);
Status read_graphml(Reader *reader, Instance *instance);
Status read_gml(Reader *reader, Instance *instance);
Status read_pajek(Reader *reader, Instance *instance);
Status read_matrix_market(Reader *reader, Instance *instance);
Status read_metis(Reader *reader, Instance *instance);
Status read_tsplib(Reader *reader, Instance *instance);
Status read_graph6(Reader *reader, Text line, Instance *instance);

// The next line that holds a graph, less any header.
bool next_graph6_line(Lines *lines, Text *line);
