// Dijkstra's search from each free slot. An edge is as long as its defect under the vertices'
// prices. No edge serves the tree twice, so each of its paths is a trail, though some trails are
// missed.
#include "fast/primal/matching.h"

#include "fast/run/heap.h"

// A search reaches slot 2v + i by freeing it of the edge mates[i], or starts there.
typedef struct {
  float distance;
  uint32_t search, parent;
  EdgeId added;
} Slot;

typedef struct {
  Primal *primal;
  const Dual *dual;
  Run *run;
  Slot *slots;
  uint32_t *used_in; // for each edge, the last search whose tree has it
  Heap heap;
  uint32_t search, root;
} Filling;

static float defect_of_change(const Dual *dual, const Link *link) {
  const float reduced =
      (float)(ticks_of(dual, link->weight) - dual->prices[link->u] - dual->prices[link->v]);
  const float defect = link->chosen ? reduced : -reduced;
  return defect > 0 ? defect : 0;
}

static EdgeId edge_in(const Graph *graph, uint32_t slot) {
  return graph->nodes[slot / 2].mates[slot % 2];
}

// The edge takes the far slot. If that is free the trail ends there, and else goes on from the
// other end of the edge that it held.
static Status reach(Filling *filling, uint32_t from, EdgeId added, uint32_t far_slot) {
  const Graph *graph = filling->primal->graph;
  const EdgeId removed = edge_in(graph, far_slot);
  if (closes_forbidden_ring(graph, from / 2, edge_in(graph, from ^ 1), far_slot / 2,
                            edge_in(graph, far_slot ^ 1)))
    return TF2M_OK;
  float distance =
      filling->slots[from].distance + defect_of_change(filling->dual, &graph->links[added]);
  uint32_t slot = far_slot;
  if (removed != NO_EDGE) {
    if (filling->used_in[removed] == filling->search) return TF2M_OK;
    const Vertex next = far_end(&graph->links[removed], far_slot / 2);
    slot = 2 * next + (graph->nodes[next].mates[1] == removed);
    distance += defect_of_change(filling->dual, &graph->links[removed]);
  }
  if (filling->slots[slot].search == filling->search && filling->slots[slot].distance <= distance)
    return TF2M_OK;
  filling->slots[slot] = (Slot){distance, filling->search, from, added};
  return heap_push(&filling->heap, (HeapEntry){distance, slot});
}

static Status scan(Filling *filling, uint32_t slot) {
  const Graph *graph = filling->primal->graph;
  const Vertex v = slot / 2;
  run_add_steps(filling->run, 2 * (uint64_t)STEPS_PER_LOOKUP * graph->nodes[v].candidates + 1);
  for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
    const EdgeId edge = edges_at(graph, v)[i];
    const Link *link = &graph->links[edge];
    if (link->chosen || filling->used_in[edge] == filling->search) continue;
    for (uint32_t side = 0; side < 2; side++)
      TRY(reach(filling, slot, edge, 2 * far_end(link, v) + side));
  }
  return TF2M_OK;
}

// A trail that meets itself may close a triangle after all, and is then taken back.
static Status apply_trail(const Filling *filling, uint32_t end, bool *is_applied) {
  const Graph *graph = filling->primal->graph;
  size_t count = 0, added = 0;
  for (uint32_t slot = end; slot != filling->root; slot = filling->slots[slot].parent) count++;
  struct {
    EdgeId added, removed;
  } *swaps = array_new(count, sizeof *swaps);
  if (!swaps) return TF2M_NO_MEMORY;
  for (uint32_t slot = end, i = 0; i < count; slot = filling->slots[slot].parent, i++) {
    swaps[i].added = filling->slots[slot].added;
    swaps[i].removed = edge_in(graph, slot);
  }
  for (size_t i = 1; i < count; i++) drop_edge(graph, swaps[i].removed);
  while (added < count && fits(graph, &graph->links[swaps[added].added]))
    choose_edge(graph, swaps[added++].added);
  *is_applied = added == count;
  for (size_t i = 0; i < added && !*is_applied; i++) drop_edge(graph, swaps[i].added);
  for (size_t i = 0; i < count; i++) {
    if (*is_applied) filling->primal->weight += graph->links[swaps[i].added].weight;
    if (*is_applied && i > 0) filling->primal->weight -= graph->links[swaps[i].removed].weight;
    if (!*is_applied && i > 0) choose_edge(graph, swaps[i].removed);
  }
  free(swaps);
  return TF2M_OK;
}

static Status fill_slot(Filling *filling, uint32_t root, bool *is_filled) {
  const Graph *graph = filling->primal->graph;
  filling->root = root;
  filling->slots[root] = (Slot){.search = ++filling->search};
  filling->heap.count = 0;
  TRY(scan(filling, root));
  while (filling->heap.count > 0) {
    const HeapEntry entry = heap_pop(&filling->heap);
    const Slot *slot = &filling->slots[entry.item];
    const EdgeId removed = edge_in(graph, entry.item);
    if (entry.key > slot->distance || filling->used_in[slot->added] == filling->search) continue;
    if (removed == NO_EDGE) return apply_trail(filling, entry.item, is_filled);
    if (filling->used_in[removed] == filling->search) continue;
    filling->used_in[slot->added] = filling->used_in[removed] = filling->search;
    TRY(scan(filling, entry.item));
  }
  return TF2M_OK;
}

// Searches that fail may each see the whole graph, so a few of them end the work.
static Status fill_slots(Filling *filling) {
  const Graph *graph = filling->primal->graph;
  for (uint32_t v = 0, failures = 0; v < graph->node_count && failures < MOST_FAILED_FILLS; v++)
    for (bool is_filled = true; is_filled && free_slots(graph, v) > 0 &&
                                search_goes_on(filling->primal, filling->dual, filling->run);) {
      is_filled = false;
      TRY(fill_slot(filling, 2 * v + 1, &is_filled));
      failures += !is_filled;
    }
  return TF2M_OK;
}

Status matching_fill_slots(Primal *primal, const Dual *dual, Run *run) {
  const Graph *graph = primal->graph;
  run_enter(run, PHASE_QUICK_SEARCH);
  forget_budget(primal);
  Filling filling = {.primal = primal,
                     .dual = dual,
                     .run = run,
                     .slots = array_zeroed(graph->node_count, 2 * sizeof(Slot)),
                     .used_in = array_zeroed(graph->link_count, sizeof(uint32_t))};
  Status status = filling.slots && filling.used_in ? TF2M_OK : TF2M_NO_MEMORY;
  for (int pass = 0; pass < FILLING_PASSES && status == TF2M_OK; pass++)
    status = fill_slots(&filling);
  free(filling.slots);
  free(filling.used_in);
  free(filling.heap.entries);
  return status;
}
