// The overlay's hash table, and merging it in place.
#include "core/model/overlay.h"

#include "core/base/memory.h"

enum { FIRST_SLOT_COUNT = 16, GRAPH_SIZE_PER_SLOT = 4 };

static bool is_empty(const Edge *slot) { return slot->u == NO_VERTEX; }

// The slot that holds the edge, or the empty one where it belongs.
static Edge *find_slot(Edge *slots, size_t slot_count, Pair ends) {
  uint64_t hash = ((uint64_t)ends.u << 32 | ends.v) * UINT64_C(0x9e3779b97f4a7c15);
  hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
  for (size_t at = (size_t)(hash >> 32);; at++) {
    Edge *slot = &slots[at & (slot_count - 1)];
    if (is_empty(slot) || (slot->u == ends.u && slot->v == ends.v)) return slot;
  }
}

// Whether the edge has a place, which it keeps when it is removed.
static bool find_place(const Overlay *overlay, const Instance *instance, Pair ends, Edge **place) {
  const EdgeId edge = instance_find_edge(instance, ends.u, ends.v);
  if (edge != NO_EDGE) {
    *place = &instance->edges[edge];
    return true;
  }
  if (overlay->slot_count == 0) return false;
  *place = find_slot(overlay->slots, overlay->slot_count, ends);
  return !is_empty(*place);
}

Weight overlay_weight(const Overlay *overlay, const Instance *instance, Pair ends) {
  if (has_unwritten_pairs(instance) && ends.u != ends.v && ends.v < instance->vertex_count)
    return cities_distance(&instance->cities, ends.u, ends.v);
  Edge *place = NULL;
  return find_place(overlay, instance, ends, &place) ? place->weight : NO_WEIGHT;
}

static Status grow_table(Overlay *overlay, unsigned switches) {
  const size_t slot_count =
      overlay->slot_count ? 2 * overlay->slot_count : threshold(switches, FIRST_SLOT_COUNT, 2);
  Edge *slots = array_new(slot_count, sizeof *slots);
  if (!slots) return TF2M_NO_MEMORY;
  for (size_t i = 0; i < slot_count; i++) slots[i] = (Edge){NO_VERTEX, NO_VERTEX, NO_WEIGHT};
  for (size_t i = 0; i < overlay->slot_count; i++) {
    const Edge *edge = &overlay->slots[i];
    if (!is_empty(edge)) *find_slot(slots, slot_count, (Pair){edge->u, edge->v}) = *edge;
  }
  free(overlay->slots);
  overlay->slots = slots;
  overlay->slot_count = slot_count;
  return TF2M_OK;
}

// A full table that is no longer small beside the graph is merged, which bounds its memory.
static Status make_room(Overlay *overlay, Instance *instance, Pair ends, unsigned switches) {
  const size_t graph_size = (size_t)instance->edge_count + instance->vertex_span;
  if (2 * overlay->used_slots >= overlay->slot_count) {
    if (overlay->slot_count > graph_size / threshold(switches, GRAPH_SIZE_PER_SLOT, 1))
      overlay_merge(overlay, instance);
    TRY(grow_table(overlay, switches));
  }
  const Vertex span = ends.v < instance->vertex_span ? instance->vertex_span : ends.v + 1;
  TRY(array_reserve(&instance->first, &overlay->first_capacity, (size_t)span + 1, sizeof(EdgeId)));
  return array_reserve(&instance->edges, &overlay->edge_capacity,
                       instance->edge_count + overlay->used_slots + 1, sizeof(Edge));
}

Status overlay_set(Overlay *overlay, Instance *instance, Pair ends, Weight weight,
                   unsigned switches) {
  Edge *place = NULL;
  if (find_place(overlay, instance, ends, &place)) {
    place->weight = weight;
    overlay->has_removals |= weight == NO_WEIGHT;
    return TF2M_OK;
  }
  TRY(make_room(overlay, instance, ends, switches));
  *find_slot(overlay->slots, overlay->slot_count, ends) = (Edge){ends.u, ends.v, weight};
  overlay->used_slots++;
  if (ends.v >= overlay->vertex_span) overlay->vertex_span = ends.v + 1;
  return TF2M_OK;
}

// Moves the edges that are present to the front, and counts them.
static size_t keep_present(Edge *edges, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++)
    if (edges[i].weight != NO_WEIGHT) edges[kept++] = edges[i];
  return kept;
}

static bool comes_before(const Edge *a, const Edge *b) {
  return a->u != b->u ? a->u < b->u : a->v < b->v;
}

void overlay_merge(Overlay *overlay, Instance *instance) {
  if (overlay->used_slots == 0 && !overlay->has_removals) return;
  Edge *edges = instance->edges;
  size_t old = keep_present(edges, instance->edge_count);
  size_t added = keep_present(overlay->slots, overlay->slot_count);
  edges_sort(overlay->slots, added);
  instance->edge_count = (EdgeId)(old + added);
  for (size_t to = old + added; added > 0;) {
    const bool old_is_last = old > 0 && comes_before(&overlay->slots[added - 1], &edges[old - 1]);
    edges[--to] = old_is_last ? edges[--old] : overlay->slots[--added];
  }
  if (overlay->vertex_span > instance->vertex_span) instance->vertex_span = overlay->vertex_span;
  instance_index_edges(instance);
  free(overlay->slots);
  *overlay =
      (Overlay){.edge_capacity = overlay->edge_capacity, .first_capacity = overlay->first_capacity};
}

void overlay_free(Overlay *overlay) {
  free(overlay->slots);
  *overlay = (Overlay){0};
}
