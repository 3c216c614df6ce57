// The table of best walks, by the recurrence of Bellman and Ford, one layer for each cost.
#include "fast/primal/walks.h"

// Below any gain, with room to add weights to it.
#define NO_WALK (-((Wide)1 << 120))

typedef struct {
  const Walks *walks;
  uint32_t cost;
} Layer;

// A walk may stop after a removal anywhere, and after an addition where a slot is free.
static void fill_part(const Graph *graph, Part *part, const void *context) {
  const Layer *layer = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    Wide best[2] = {free_slots(graph, v) > 0 ? 0 : NO_WALK, 0};
    const EdgeId *edges = edges_at(graph, v);
    for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
      const Link *link = &graph->links[edges[i]];
      if (cost_of(link) > layer->cost) continue;
      const Wide rest =
          *walks_entry(layer->walks, layer->cost - cost_of(link), far_end(link, v), link->chosen);
      const Wide gain = link->chosen ? rest - link->weight : rest + link->weight;
      if (gain > best[!link->chosen]) best[!link->chosen] = gain;
    }
    *walks_entry(layer->walks, layer->cost, v, false) = best[false];
    *walks_entry(layer->walks, layer->cost, v, true) = best[true];
    part->steps += graph->nodes[v].degree;
  }
}

Status walks_tabulate(const Graph *graph, Run *run, uint64_t budget, Walks *walks) {
  if (!walks->gains) {
    const uint64_t affordable = run_threshold(run, MOST_WALK_ENTRIES, SMALL_MOST_WALK_ENTRIES) / 2 /
                                ((uint64_t)graph->node_count + 1);
    walks->most_cost = run_threshold(run, MOST_WALK_COST, SMALL_MOST_WALK_COST);
    if (walks->most_cost > budget) walks->most_cost = (uint32_t)budget;
    if (walks->most_cost > affordable) walks->most_cost = (uint32_t)affordable;
    walks->vertices = graph->node_count;
    walks->gains = array_new(2 * ((size_t)walks->most_cost + 1) * walks->vertices, sizeof(Wide));
    if (!walks->gains) return TF2M_NO_MEMORY;
  }
  for (Layer layer = {walks, 0}; layer.cost <= walks->most_cost; layer.cost++)
    TRY(graph_for_parts(graph, run, ALL_AT_ONCE, fill_part, &layer));
  return TF2M_OK;
}
