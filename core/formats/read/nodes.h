// The nodes of formats that declare them, with an id for edges to use and perhaps a name for
// people.
#pragma once

#include "core/formats/read/reader.h"

typedef struct {
  uint64_t first_line; // that mentions it
  Vertex name;         // among `names`, or NO_VERTEX
  bool is_declared;
} DeclaredNode;

// Zeroed, it has none. The ids are the reader's labels.
typedef struct {
  DeclaredNode *nodes;
  size_t capacity;
  Labels *names;
  Vertex name_count;
  bool has_telling_id; // one that is not just a number, as 7 and n7 are
} Nodes;

Status nodes_mention(Reader *reader, Nodes *nodes, Text id, Vertex *vertex);
Status nodes_declare(Reader *reader, Nodes *nodes, Text id, Vertex *vertex);

// A node keeps its first name.
Status nodes_name(Nodes *nodes, Vertex vertex, Text name);

// Fails if an edge has a node that is not declared. The names become the labels if each node has
// its own, and the ids tell nothing.
Status nodes_finish(Reader *reader, Nodes *nodes);

void nodes_free(Nodes *nodes);
