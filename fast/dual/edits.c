// Edits, as the prices see them. A half row does not take in an edge that is added later, though
// the verifier's may: that can only make the verifier's bound lower than ours.
#include "fast/dual/edits.h"

#include "fast/dual/bound.h"
#include "fast/dual/reset.h"
#include "fast/dual/rows.h"
#include "fast/dual/sifting.h"

Status dual_follow_growth(Dual *dual) {
  const Graph *graph = dual->graph;
  TRY(array_reserve(&dual->prices, &dual->price_capacity, graph->node_count, sizeof(Ticks)));
  while (dual->price_count < graph->node_count) dual->prices[dual->price_count++] = 0;
  if (dual->part_count == graph->part_count) return TF2M_OK;
  dual->part_count = graph->part_count;
  for (size_t r = 0; r < dual->rows.count; r++) dual->rows.items[r].part = 0;
  rows_forget_indices(&dual->rows);
  return TF2M_OK;
}

Status dual_follow_weight(Dual *dual, Run *run, EdgeId edge, Weight before) {
  Link *link = &dual->graph->links[edge], old = *link;
  old.weight = before;
  dual->bound -= bound_of_edge(dual, &old);
  prices_set_candidate(dual, edge, link->weight > 0);
  if ((Wide)link->weight * PRICE_SCALE >> dual->tick_shift >= MAX_TICKS)
    return prices_reset(dual, run);
  link->reduced += ticks_of(dual, link->weight) - ticks_of(dual, before);
  dual->bound += bound_of_edge(dual, link);
  return TF2M_OK;
}

static bool has_member(const Rows *rows, const Row *row, EdgeId edge) {
  for (uint32_t i = 0; i < row->member_count; i++)
    if (members_of(rows, row)[i].edge == edge) return true;
  return false;
}

Status dual_retire_rows(Dual *dual, EdgeId edge, EdgeId leg) {
  if (dual->graph->links[edge].column_sum == 0) return TF2M_OK;
  Rows *rows = &dual->rows;
  TRY(rows_index_by_edge(rows, dual->graph));
  for (uint32_t i = rows->edge_first[edge]; i < rows->edge_first[edge + 1]; i++) {
    const Row *row = &rows->items[rows->by_edge[i]];
    if (row->retired) continue;
    if (leg == NO_EDGE || (row->kind == ROW_TRIANGLE && has_member(rows, row, leg)))
      rows_retire(dual, rows->by_edge[i]);
  }
  return TF2M_OK;
}
