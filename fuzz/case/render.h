// A case as a file in any format that tf2m reads, with the habits of real files and perhaps one
// flaw. These writers follow the formats' specifications and share nothing with the library's.
#pragma once

#include "core/formats/read/read.h"
#include "fuzz/case/case.h"

typedef enum {
  FLAW_NONE,
  FLAW_VERTEX,    // a number that is no vertex
  FLAW_WEIGHT,    // a word that is no number
  FLAW_MARK,      // a decimal comma among points
  FLAW_MISSING,   // a line ends too early
  FLAW_EXTRA,     // or too late
  FLAW_COUNT,     // a header's count does not fit what follows
  FLAW_CONFLICT,  // a pair has two weights
  FLAW_ONE_SIDED, // an edge is listed at one end only
  FLAW_LINE,      // a line that the format does not allow there
  FLAW_KIND_COUNT
} Flaw;

// Zeroed, they ask for any valid file.
typedef struct {
  Flaw flaw;        // is made if the format and the graph have a place for it
  bool is_sparse;   // no layout that spells out the whole matrix; implied for a large graph
  bool needs_flags; // the columns mislead, and a repeated pair has another weight
} Wishes;

typedef struct {
  Bytes file;
  const char *name; // with the format's usual extension
  Format format;
  Case graph;                // what the file says: the case, less what the format cannot hold
  int32_t exponent;          // the file's weights are the graph's times 10^exponent
  const char *label_prefix;  // unless NULL: vertex v is called this and v + 1, if it has an edge
  bool has_header;           // of an edge list
  const char *columns[3][2]; // of the two ends and the weight: a number and a name, or NULL
  bool names_all_vertices;   // even those with no edge
  size_t cut;   // unless 0: the file's counts tell that it must not end after so many bytes
  int mirror;   // unless 0: --duplicates sees each edge but a loop again, times this sign
  Case repeats; // other second mentions of edges
  bool has_distances;
  Point *points; // unless NULL: where each vertex is drawn
  bool is_flawed;
  size_t flaw_offset; // within the line that the error must name
} Rendering;

// FORMAT_DETECT stands for any. Linear in the size of the file.
Rendering render_case(const Case *c, Format format, Wishes wishes, Random *random);
void rendering_free(Rendering *rendering);
bool has_weight_other_than_one(const Rendering *rendering);

// Changes line ends and the encoding, and may pack the file. Returns whether it did pack it.
bool add_habits(Bytes *file, Random *random);

typedef enum { UTF8, UTF8_MARKED, UTF16_LITTLE, UTF16_BIG, WINDOWS_1252, ENCODING_COUNT } Encoding;
void put_character(FILE *out, Encoding encoding, uint32_t code);

// For the renderers of each format.
typedef struct {
  Rendering *rendering;
  Case *graph;
  Random *random;
  FILE *out;
  Wishes wishes;
  bool is_plain; // in its spelling of weights
} Pen;

void render_matrix_market(const Pen *pen);
void render_spaced(const Pen *pen);
void render_csv(const Pen *pen);
void render_tsv(const Pen *pen);
void render_tsplib(const Pen *pen);
void render_graph6(const Pen *pen);
void render_metis(const Pen *pen);
void render_matrix(const Pen *pen);
void render_adjacency_list(const Pen *pen);
void render_graphml(const Pen *pen);
void render_gml(const Pen *pen);
void render_pajek(const Pen *pen);

// Whether to make the flaw at this place, which is one of about so many. It is made at most once.
bool takes_flaw(const Pen *pen, Flaw flaw, size_t places);

// One of the choices, which '|' parts.
void render_choice(const Pen *pen, const char *choices);

// These may make a flaw. A mirrored weight is the second mention of its pair.
void render_vertex(const Pen *pen, Vertex v);
void render_weight(const Pen *pen, Weight weight, char mark, bool is_mirrored);
void render_dictionary(const Pen *pen, Weight weight, bool is_mirrored); // as NetworkX does
void end_line(const Pen *pen);

// Notes a second mention of the edge, and returns it as it is to be written.
CaseEdge repeat_edge(const Pen *pen, CaseEdge edge, bool has_weight);

// Notes that the file would be incomplete if it ended here.
void mark_cut(const Pen *pen);

void drop_loops(Case *graph);
void make_unweighted(const Pen *pen);

// In TSPLIB every entry of a matrix is an edge, and elsewhere all but the zeros.
void make_complete(Case *graph);
void drop_zeros(Case *graph);
void render_entry(const Pen *pen, Vertex row, Vertex column, bool is_mirrored, const char *after);

// Each edge from both its ends, and a loop once, by ascending u and then v. The caller frees them.
CaseEdge *arcs_of(const Case *graph, size_t *count);
