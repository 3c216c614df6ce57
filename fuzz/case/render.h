// A case as a file in any format that tf2m reads, with the habits of real files. These writers
// follow the formats' specifications and share nothing with the library's.
#pragma once

#include "core/formats/read/read.h"
#include "fuzz/case/case.h"

typedef struct {
  Bytes file;
  const char *name; // with the format's usual extension
  Format format;
  Case graph;               // what the file says: the case, less what the format cannot hold
  int32_t exponent;         // the file's weights are the graph's times 10^exponent
  const char *label_prefix; // unless NULL: vertex v is called this and v + 1, if it has an edge
  bool has_header;          // of an edge list
  size_t cut; // unless 0: the file's counts tell that it must not end after so many bytes
} Rendering;

// FORMAT_DETECT stands for any.
Rendering render_case(const Case *c, Format format, Random *random);
void rendering_free(Rendering *rendering);

// Changes line ends and the encoding, and may pack the file. Returns whether it did pack it.
bool add_habits(Bytes *file, Random *random);

// For the renderers of each format.
typedef struct {
  Rendering *rendering;
  Case *graph;
  Random *random;
  FILE *out;
} Pen;

void render_weight(const Pen *pen, Weight weight, char point);
void render_matrix_market(const Pen *pen);
void render_tsplib(const Pen *pen);
void render_graph6(const Pen *pen);
void render_metis(const Pen *pen);

// Notes that the file would be incomplete if it ended here.
void mark_cut(const Pen *pen);
void drop_loops(Case *graph);
