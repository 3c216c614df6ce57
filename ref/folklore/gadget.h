// Tutte's reduction of 2-matchings to matchings. Each vertex becomes two *copies*. Each edge of
// positive weight becomes two *ends*, joined to each other and each to both copies of its vertex:
//
//   u' --.                 .-- v'
//         >-- eu --- ev --<
//   u" --'                 '-- v"
//
// A matching that covers all ends is a 2-matching: it has the edges whose ends are matched to
// copies. A loop needs nothing special, and takes both copies of its vertex.
#pragma once

#include "core/model/instance.h"

// The copies come first and then the ends, each beside its twin.
typedef uint32_t Node;
#define NO_NODE UINT32_MAX

// The gadget's weights are in quarters of the unit, which keeps every dual a whole number.
enum { GADGET_SCALE = 4 };

typedef struct {
  const Instance *instance;
  Node copy_count, node_count;
  Vertex *vertices; // of each pair of copies
  EdgeId *edges;    // of each pair of ends, ascending
  Node *anchors;    // for each end, the first copy of its vertex
  Node *ends;       // those at the pair of copies p are from first_end[p] up to first_end[p + 1]
  uint32_t *first_end;
} Gadget;

// Call gadget_free() afterwards, whatever the status.
Status gadget_init(Gadget *gadget, const Instance *instance);
void gadget_free(Gadget *gadget);

static inline Node twin_of(Node node) { return node ^ 1; }

static inline bool is_copy(const Gadget *gadget, Node node) { return node < gadget->copy_count; }

static inline Node anchor_of(const Gadget *gadget, Node end) {
  return gadget->anchors[end - gadget->copy_count];
}

static inline const Edge *edge_of(const Gadget *gadget, Node end) {
  return &gadget->instance->edges[gadget->edges[(end - gadget->copy_count) / 2]];
}

static inline uint32_t gadget_degree(const Gadget *gadget, Node node) {
  return is_copy(gadget, node) ? gadget->first_end[node / 2 + 1] - gadget->first_end[node / 2] : 3;
}

static inline Node gadget_neighbour(const Gadget *gadget, Node node, uint32_t index) {
  if (is_copy(gadget, node)) return gadget->ends[gadget->first_end[node / 2] + index];
  return index < 2 ? anchor_of(gadget, node) + index : twin_of(node);
}

// Of two neighbours: half of the edge's weight between an end and a copy, and 0 between ends.
static inline Wide gadget_weight(const Gadget *gadget, Node a, Node b) {
  if (!is_copy(gadget, a) && !is_copy(gadget, b)) return 0;
  return (Wide)edge_of(gadget, a > b ? a : b)->weight * (GADGET_SCALE / 2);
}
