// The bound is the sum of price * right side over the rows, and of the positive reduced weights.
#include "fast/dual/bound.h"

#include <string.h>

Wide bound_of_edge(const Dual *dual, const Link *link) {
  const Ticks reduced = reduced_weight(dual, link);
  if (dual->tick_shift == 0) return reduced > 0 ? reduced : 0;
  return reduced > 0 ? exact_reduced_weight(dual, link) : 0;
}

static void evaluate_part(const Graph *graph, Part *part, const void *context) {
  const Dual *dual = context;
  Wide prices = 0, edges = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    prices += (Wide)dual->prices[v] * most_degree(graph, v);
  for (EdgeId e = part->first_edge; e < part->end_edge; e++)
    edges += bound_of_edge(dual, &graph->links[e]);
  part->sum = millionths(dual, prices) + edges;
  part->steps = (part->end_edge - part->first_edge) / SCANNED_PER_STEP;
}

Status bound_evaluate(Dual *dual, Run *run) {
  run_enter(run, PHASE_BOUND);
  TRY(graph_for_parts(dual->graph, run, ALL_AT_ONCE, evaluate_part, dual));
  Wide rows = 0;
  for (size_t r = 0; r < dual->rows.count; r++)
    rows += (Wide)dual->rows.items[r].price * dual->rows.items[r].right_side;
  dual->bound = graph_sum_of_parts(dual->graph) + millionths(dual, rows);
  if (dual->bound < dual->best_bound) dual->best_bound = dual->bound;
  return TF2M_OK;
}

void bound_set_row_price(Dual *dual, Row *row, Ticks price) {
  invariant(is_price(price));
  const Ticks rise = price - row->price;
  const Member *members = members_of(&dual->rows, row);
  for (uint32_t i = 0; i < row->member_count && rise != 0; i++) {
    Link *link = &dual->graph->links[members[i].edge];
    dual->bound -= bound_of_edge(dual, link);
    link->reduced -= rise * members[i].coefficient;
    dual->bound += bound_of_edge(dual, link);
  }
  dual->bound += millionths(dual, (Wide)rise * row->right_side);
  row->price = price;
}

static Wide bound_at(const Dual *dual, Vertex v) {
  const Graph *graph = dual->graph;
  Wide sum = millionths(dual, (Wide)dual->prices[v] * most_degree(graph, v));
  for (uint32_t i = 0; i < graph->nodes[v].degree; i++)
    sum += bound_of_edge(dual, &graph->links[edges_at(graph, v)[i]]);
  return sum;
}

void bound_set_vertex_price(Dual *dual, Vertex v, Ticks price) {
  dual->bound -= bound_at(dual, v);
  set_vertex_price(dual, v, price);
  dual->bound += bound_at(dual, v);
}

static void rank_breakpoint(Ticks highest[3], Ticks breakpoint) {
  for (int i = 0; i < 3; i++) {
    if (breakpoint <= highest[i]) continue;
    const Ticks displaced = highest[i];
    highest[i] = breakpoint;
    breakpoint = displaced;
  }
}

// The bound is piecewise linear in a vertex's price, with a breakpoint where an edge's reduced
// weight is zero. It is least from the third highest breakpoint to the second, and the middle
// leaves the neighbours the most room.
void bound_minimise_at(Dual *dual, Run *run, Vertex v) {
  const Graph *graph = dual->graph;
  Ticks highest[3] = {0, 0, 0};
  for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
    const Link *link = &graph->links[edges_at(graph, v)[i]];
    const Ticks reduced = reduced_weight(dual, link);
    const Ticks breakpoint = dual->prices[v] + (is_loop(link) ? reduced / 2 : reduced);
    rank_breakpoint(highest, breakpoint);
    if (is_loop(link)) rank_breakpoint(highest, breakpoint);
  }
  bound_set_vertex_price(dual, v, (highest[1] + highest[2]) / 2);
  run_add_steps(run, graph->nodes[v].degree);
}

Status bound_save_prices(Dual *dual) {
  if (dual->bound != dual->best_bound) return TF2M_OK;
  if (!dual->best_prices) dual->best_prices = array_new(dual->price_count, sizeof(Ticks));
  if (!dual->best_prices) return TF2M_NO_MEMORY;
  memcpy(dual->best_prices, dual->prices, dual->price_count * sizeof(Ticks));
  for (size_t r = 0; r < dual->rows.count; r++)
    dual->rows.items[r].best_price = dual->rows.items[r].price;
  return TF2M_OK;
}

Status bound_restore_prices(Dual *dual, Run *run) {
  for (Vertex v = 0; v < dual->price_count; v++) set_vertex_price(dual, v, dual->best_prices[v]);
  for (size_t r = 0; r < dual->rows.count; r++)
    bound_set_row_price(dual, &dual->rows.items[r], dual->rows.items[r].best_price);
  TRY(bound_evaluate(dual, run));
  invariant(dual->bound == dual->best_bound);
  return TF2M_OK;
}
