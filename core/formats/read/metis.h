// What the detection of formats needs to know of METIS.
#pragma once

#include "core/formats/read/reader.h"

typedef struct {
  uint64_t vertices, edges;
  uint64_t leading_words; // a vertex's size and weights, before its neighbours
  bool has_edge_weights;
} MetisHeader;

// False if the line is not "VERTICES EDGES [FMT [NCON]]".
bool metis_header(Text line, MetisHeader *header);

// The rules of the format, which the reader and the detection both follow.

typedef enum { METIS_VERTEX_WEIGHT, METIS_NEIGHBOUR, METIS_EDGE_WEIGHT } MetisWord;

// What must stand at this place of a vertex's line. The line may end where a neighbour could.
MetisWord metis_word_at(const MetisHeader *header, size_t place);

// Whether a line that is no comment stands for a vertex, after so many others.
bool metis_is_vertex_line(const MetisHeader *header, uint64_t vertices, Text line);

// Whether the file may end after so many vertices and neighbours, loops among them.
bool metis_may_end(const MetisHeader *header, uint64_t vertices, uint64_t neighbours,
                   uint64_t loops);

// Tells METIS from an edge list, for an input whose first line could be this header.
Status detect_metis(Lines *lines, MetisHeader header, Text extension, Format *format);
