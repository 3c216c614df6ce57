// Which triangles are forbidden: a rule, and a set of exceptions to it.
#pragma once

#include "core/model/labels.h"

typedef struct {
  Vertex a, b, c; // ascending
} Triangle;

Triangle sorted_triangle(Vertex a, Vertex b, Vertex c);

// Zeroed, it forbids nothing. "All" is `by_default` with no exceptions; "listed" is exceptions
// alone. An exception is three vertices, and outlives the removal of an edge between them.
typedef struct {
  bool by_default;
  size_t exception_count, slot_count;
  Triangle *slots; // a hash table
} Forbidden;

static inline bool forbids_nothing(const Forbidden *forbidden) {
  return !forbidden->by_default && forbidden->exception_count == 0;
}

// The corners may come in any order. Expected constant time.
bool forbidden_has(const Forbidden *forbidden, Vertex a, Vertex b, Vertex c);
Status forbidden_set(Forbidden *forbidden, Vertex a, Vertex b, Vertex c, bool is_forbidden);

// The exceptions in ascending order, in an array that the caller frees.
Status forbidden_exceptions(const Forbidden *forbidden, Triangle **exceptions);

Status forbidden_copy(const Forbidden *forbidden, Forbidden *copy);
void forbidden_free(Forbidden *forbidden);
