// Changes to an instance's edges in constant time. A new weight is written in place, a removed
// edge is marked in place, and an added one waits in a hash table until the overlay is merged.
// Until then nothing but this file may read the instance's edges.
#pragma once

#include "core/model/request.h"

#define NO_WEIGHT INT64_MIN // of an edge that is absent

// Zeroed, it holds no change.
typedef struct {
  Edge *slots;
  size_t slot_count, used_slots;
  size_t edge_capacity, first_capacity; // of the instance's arrays, or 0 before they first grow
  Vertex vertex_span;                   // of the added edges
  bool has_removals;
} Overlay;

// The edge's weight, or NO_WEIGHT.
Weight overlay_weight(const Overlay *overlay, const Instance *instance, Pair ends);

// Sets the weight of an edge with ordered ends, or removes it with NO_WEIGHT. The instance has no
// `written`. A failure changes no edge.
Status overlay_set(Overlay *overlay, Instance *instance, Pair ends, Weight weight,
                   unsigned switches);

// Makes the instance whole again. It cannot fail, since each change has reserved its room.
void overlay_merge(Overlay *overlay, Instance *instance);

void overlay_free(Overlay *overlay);
