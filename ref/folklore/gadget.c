// Building the gadget. Vertices with no edge of positive weight get no copies.
#include "ref/folklore/gadget.h"

#include "core/base/memory.h"

// Counts the nodes, and the ends at each vertex.
static void count_nodes(Gadget *gadget, uint32_t *degrees) {
  const Instance *instance = gadget->instance;
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Edge *edge = &instance->edges[id];
    if (edge->weight <= 0) continue;
    if (degrees[edge->u]++ == 0) gadget->copy_count += 2;
    if (degrees[edge->v]++ == 0) gadget->copy_count += 2;
    gadget->node_count += 2;
  }
  gadget->node_count += gadget->copy_count;
}

// Replaces each degree by the vertex's pair of copies. Each `first_end` is left past its last end.
static void place_copies(Gadget *gadget, uint32_t *degrees) {
  uint32_t pair = 0, end_count = 0;
  for (Vertex v = 0; v < gadget->instance->vertex_span; v++) {
    if (degrees[v] == 0) continue;
    end_count += degrees[v];
    gadget->vertices[pair] = v;
    gadget->first_end[pair] = end_count;
    degrees[v] = pair++;
  }
  gadget->first_end[pair] = end_count;
}

static void place_ends(Gadget *gadget, const uint32_t *pairs) {
  uint32_t index = 0;
  for (EdgeId id = 0; id < gadget->instance->edge_count; id++) {
    const Edge edge = gadget->instance->edges[id];
    if (edge.weight <= 0) continue;
    gadget->edges[index / 2] = id;
    for (int side = 0; side < 2; side++, index++) {
      const uint32_t pair = pairs[side == 0 ? edge.u : edge.v];
      gadget->anchors[index] = 2 * pair;
      gadget->ends[--gadget->first_end[pair]] = gadget->copy_count + index;
    }
  }
}

Status gadget_init(Gadget *gadget, const Instance *instance) {
  *gadget = (Gadget){.instance = instance};
  uint32_t *of_vertex = array_zeroed(instance->vertex_span, sizeof *of_vertex);
  if (!of_vertex) return TF2M_NO_MEMORY;
  count_nodes(gadget, of_vertex);
  const size_t pair_count = gadget->copy_count / 2;
  const size_t end_count = gadget->node_count - gadget->copy_count;
  gadget->vertices = array_new(pair_count, sizeof(Vertex));
  gadget->edges = array_new(end_count / 2, sizeof(EdgeId));
  gadget->anchors = array_new(end_count, sizeof(Node));
  gadget->ends = array_new(end_count, sizeof(Node));
  gadget->first_end = array_new(pair_count + 1, sizeof(uint32_t));
  const bool has_room =
      gadget->vertices && gadget->edges && gadget->anchors && gadget->ends && gadget->first_end;
  if (has_room) {
    place_copies(gadget, of_vertex);
    place_ends(gadget, of_vertex);
  }
  free(of_vertex);
  return has_room ? TF2M_OK : TF2M_NO_MEMORY;
}

void gadget_free(Gadget *gadget) {
  free(gadget->vertices);
  free(gadget->edges);
  free(gadget->anchors);
  free(gadget->ends);
  free(gadget->first_end);
}
