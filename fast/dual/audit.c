// Nothing here allocates, so a checking build runs out of memory just where any other does.
#include "fast/dual/audit.h"

// With a sign of -1, takes each row off its edges as though it had never been added.
static void apply_rows(const Dual *dual, int sign) {
  const Rows *rows = &dual->rows;
  for (size_t r = 0; r < rows->count; r++)
    for (uint32_t i = 0; i < rows->items[r].member_count; i++) {
      const Member member = members_of(rows, &rows->items[r])[i];
      Link *link = &dual->graph->links[member.edge];
      link->reduced -= sign * rows->items[r].price * member.coefficient;
      link->column_sum = (uint16_t)(link->column_sum + sign * (int)member.coefficient);
    }
}

bool reduced_weights_and_column_sums_hold(const Dual *dual) {
  bool hold = true;
  apply_rows(dual, -1);
  for (EdgeId e = 0; e < dual->graph->link_count; e++) {
    const Link *link = &dual->graph->links[e];
    const Ticks paid = dual->prices[link->u] + dual->prices[link->v];
    hold &=
        reduced_weight(dual, link) == ticks_of(dual, link->weight) - paid && link->column_sum == 0;
  }
  apply_rows(dual, 1);
  return hold;
}

bool candidates_hold(const Dual *dual) {
  const Graph *graph = dual->graph;
  bool hold = true;
  for (Vertex v = 0; v < graph->node_count; v++)
    for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
      const Link *link = &graph->links[edges_at(graph, v)[i]];
      hold &= link->candidate == (i < graph->nodes[v].candidates) &&
              (link->weight > 0 ? link->candidate || dual->is_sifting : !link->candidate) &&
              link->centre >= 0 && link->centre <= (float)link->candidate;
    }
  return hold;
}

bool bound_holds(const Dual *dual) {
  const Graph *graph = dual->graph;
  Wide ticks = 0, surplus = 0, positive_weight = 0;
  for (Vertex v = 0; v < graph->node_count; v++)
    ticks += (Wide)dual->prices[v] * most_degree(graph, v);
  for (size_t r = 0; r < dual->rows.count; r++)
    ticks += (Wide)dual->rows.items[r].price * dual->rows.items[r].right_side;
  for (EdgeId e = 0; e < graph->link_count; e++) {
    if (graph->links[e].weight <= 0) continue;
    const Wide reduced = exact_reduced_weight(dual, &graph->links[e]);
    surplus += reduced > 0 ? reduced : 0;
    positive_weight += graph->links[e].weight;
  }
  return dual->bound == millionths(dual, ticks) + surplus &&
         graph->positive_weight == positive_weight;
}
