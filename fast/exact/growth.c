// Dijkstra's search, cut off by a count. A piece grows by a share, so its jobs are few.
#include "fast/exact/growth.h"

Status grower_reach(Grower *grower, Vertex v, bool needs_chosen, float gain) {
  return heap_push(&grower->frontier, (HeapEntry){-gain, 2 * v + needs_chosen});
}

// Such a walk never enters another piece, since a merger raises the limit of both.
static Status cross(Grower *grower, const Link *link, Vertex near, float gain) {
  const Vertex far = far_end(link, near);
  if (gain <= 0 || grower->pieces->partition.piece_of[far] != NO_PIECE) return TF2M_OK;
  return grower_reach(grower, far, !link->chosen, gain);
}

// Each edge costs a toll too, so that among ties the piece grows as a ball.
static Status spread(Grower *grower, uint32_t *piece, size_t *allowance, float toll) {
  const Dual *dual = grower->pieces->partition.dual;
  for (; grower->frontier.count > 0 && *allowance > 0; --*allowance) {
    const HeapEntry entry = heap_pop(&grower->frontier);
    const Vertex v = entry.item / 2;
    TRY(pieces_add(grower->pieces, piece, v));
    for (uint32_t i = 0; i < dual->graph->nodes[v].degree; i++) {
      const Link *link = &dual->graph->links[edges_at(dual->graph, v)[i]];
      if (link->chosen != entry.item % 2 || link->weight <= 0) continue;
      const Wide defect = defect_of_edge(exact_reduced_weight(dual, link), !link->chosen);
      TRY(cross(grower, link, v, (float)-entry.key - toll - (float)defect));
    }
    run_add_steps(grower->run, STEPS_PER_LOOKUP * (uint64_t)dual->graph->nodes[v].degree);
  }
  grower->frontier.count = 0;
  return TF2M_OK;
}

Status grower_grow(Grower *grower, uint32_t piece, const Core *core, float gain) {
  Pieces *pieces = grower->pieces;
  const Heap *frontier = &grower->frontier;
  if (frontier->count + grower->row_count == 0) return TF2M_OK;
  size_t allowance = frontier->count + pieces->items[piece].count / GROWTH_SHARE +
                     run_threshold(grower->run, LEAST_GROWTH, SMALL_LEAST_GROWTH);
  for (size_t i = 0; i < frontier->count; i++)
    TRY(pieces_add(pieces, &piece, frontier->entries[i].item / 2));
  for (; grower->row_count > 0; grower->row_count--)
    TRY(pieces_add_row(pieces, &piece,
                       &pieces->partition.dual->rows.items[grower->rows[grower->row_count - 1]]));
  TRY(spread(grower, &piece, &allowance, gain * GROWTH_TOLL));
  for (uint32_t e = 0; e < core->edge_count; e++) {
    const CoreEdge *edge = &core->edges[e];
    const Link *link = &core->graph->links[edge->edge];
    if (edge->b == OUTSIDE)
      TRY(cross(grower, link, core->vertices[edge->a].vertex,
                gain - (float)defect_of_edge(edge->reduced, !link->chosen)));
  }
  return spread(grower, &piece, &allowance, gain * GROWTH_TOLL);
}

void grower_free(Grower *grower) {
  free(grower->row_changes);
  free(grower->frontier.entries);
  free(grower->rows);
}
