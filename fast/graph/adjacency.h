// The adjacency lists of an instance, in its own numbering.
#pragma once

#include "fast/run/run.h"

enum { CACHE_LINE = 64 };

typedef struct {
  Vertex far;
  EdgeId edge;
} Arc;

// A list is sorted by its far ends, and has a loop once. A cache line may be read past the last.
typedef struct {
  const Instance *instance;
  uint32_t *first; // the arcs of v are arcs[first[v] .. first[v + 1])
  Arc *arcs;
} Adjacency;

// Free it even after a failure.
Status adjacency_build(Adjacency *adjacency, const Run *run, const Instance *instance);

void adjacency_free(Adjacency *adjacency);
