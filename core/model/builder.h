// From edges in any order, with repeats and exact weights of any size, to an instance.
#pragma once

#include "core/model/instance.h"

// Zeroed, it has no edges. While all weights fit, each is a whole number of 10^exponent; after
// that, `exact` holds them and an edge's weight is an index into it.
typedef struct {
  Edge *edges;
  size_t count, capacity;
  int32_t exponent;
  Decimal *exact;
  size_t exact_capacity;
} Builder;

// A pair whose repeats could not be merged: the places, in the order of adding, of its first
// entry and of the one at fault, with their weights.
typedef struct {
  Pair pair;
  size_t first, second;
  Decimal first_weight, second_weight;
} Conflict;

// The caller checks that the ends are vertices and that there are at most MAX_EDGES entries.
// A whole weight is at least -MAX_WEIGHT. Amortised constant time.
Status builder_add(Builder *builder, Vertex u, Vertex v, Weight weight);
Status builder_add_decimal(Builder *builder, Vertex u, Vertex v, Decimal weight);

// Sorts, merges repeats and chooses the unit, in linear time, and leaves the builder zeroed
// whatever the result. The instance has numbered vertices and forbids nothing. TF2M_BAD_INPUT sets
// `conflict`: the weights differ or, in a sum, are too long or too large to add exactly.
Status builder_finish(Builder *builder, Vertex vertex_count, tf2m_duplicates duplicates,
                      Instance *instance, Conflict *conflict);

void builder_free(Builder *builder);
