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

// Whether so many neighbours in all, loops among them, are the header's edges. A loop may be listed
// once or twice.
bool metis_count_fits(const MetisHeader *header, uint64_t neighbours, uint64_t loops);

// Tells METIS from an edge list, for an input whose first line could be this header.
Status detect_metis(Lines *lines, MetisHeader header, Text extension, Format *format);
