// The named attributes of edges, as GraphML, GML and NetworkX's dictionaries have them. The first
// edge settles which one is the weight, and the others must agree.
#pragma once

#include "core/formats/read/names.h"
#include "core/formats/text/buffer.h"

// Zeroed, it has seen no edge.
typedef struct {
  Buffer texts; // of the current edge: a name, its value, the next name, ...
  size_t ends[2 * MOST_COLUMNS], count;
  bool is_quoted[MOST_COLUMNS];
  uint64_t first_line; // of the first edge, or 0
  Buffer chosen;       // the weight's name; without bytes if there is none
} Attributes;

// A quoted value is a weight only if its name says so.
Status attributes_add(Attributes *attributes, Text name, Text value, bool is_quoted);

// Adds the edge, with its weight, and forgets its attributes.
Status attributes_add_edge(Reader *reader, Attributes *attributes, Vertex u, Vertex v);

void attributes_free(Attributes *attributes);

// Takes a dictionary such as {'weight': 2} off the end of a line, with the separator before it.
// False if there is none.
bool take_dictionary(Text *line, char *separator, Text *dictionary);

Status attributes_add_dictionary(const Reader *reader, Attributes *attributes, Text dictionary);
