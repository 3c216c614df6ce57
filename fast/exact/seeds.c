// The first pieces. Sorting defects by their bits is fine enough to say which are negligible.
#include "fast/exact/pieces.h"

enum { WIDE_BITS = 128 };

static unsigned bits_of(Wide defect) {
  unsigned bits = 0;
  for (; defect > 0; defect >>= 1) bits++;
  return bits;
}

// Numbers the vertices, then the edges, then the rows.
static Wide defect_at(const Dual *dual, size_t term) {
  const Graph *graph = dual->graph;
  if (term < graph->node_count)
    return millionths(dual, dual->prices[term]) * free_slots(graph, (Vertex)term);
  term -= graph->node_count;
  if (term < graph->link_count) {
    const Link *link = &graph->links[term];
    return link->weight > 0 ? defect_of_edge(exact_reduced_weight(dual, link), link->chosen) : 0;
  }
  const Row *row = &dual->rows.items[term - graph->link_count];
  return row->price > 0 ? millionths(dual, row->price) * slack_of_row(dual, row) : 0;
}

static Status plant(Pieces *pieces, size_t term) {
  const Dual *dual = pieces->partition.dual;
  const Graph *graph = dual->graph;
  uint32_t piece = NO_PIECE;
  if (term < graph->node_count) return pieces_add(pieces, &piece, (Vertex)term);
  term -= graph->node_count;
  if (term >= graph->link_count)
    return pieces_add_row(pieces, &piece, &dual->rows.items[term - graph->link_count]);
  TRY(pieces_add(pieces, &piece, graph->links[term].u));
  return pieces_add(pieces, &piece, graph->links[term].v);
}

Status seeds_plant(Pieces *pieces, Run *run, Wide negligible) {
  const Dual *dual = pieces->partition.dual;
  const size_t count = (size_t)dual->graph->node_count + dual->graph->link_count + dual->rows.count;
  Wide sums[WIDE_BITS + 1] = {0};
  for (size_t term = 0; term < count; term++) {
    const Wide defect = defect_at(dual, term);
    sums[bits_of(defect)] += defect;
  }
  unsigned most_bits = 0;
  while (most_bits < WIDE_BITS && sums[most_bits + 1] <= negligible)
    negligible -= sums[++most_bits];
  for (size_t term = 0; term < count; term++)
    if (bits_of(defect_at(dual, term)) > most_bits) TRY(plant(pieces, term));
  run_add_steps(run, count + 2 * dual->rows.member_count);
  return TF2M_OK;
}
