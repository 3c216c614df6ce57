// The prices that a solve begins with, and those that it ends with.
#include "fast/dual/reset.h"

#include <math.h>
#include <stdatomic.h>

#include "fast/dual/bound.h"
#include "fast/dual/rows.h"
#include "fast/dual/sifting.h"

static void survey_weights(const Graph *graph, Part *part, const void *context) {
  atomic_bool *const *has_useless_edges = context;
  Weight heaviest = 0, lightest = 1;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Weight weight = graph->links[e].weight;
    heaviest = weight > heaviest ? weight : heaviest;
    lightest = weight < lightest ? weight : lightest;
  }
  part->sum = heaviest;
  if (lightest <= 0) atomic_store(*has_useless_edges, true);
}

static void reset_part(const Graph *graph, Part *part, const void *context) {
  const Dual *dual = context;
  Wide positive_weight = 0;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &graph->links[e];
    link->reduced = ticks_of(dual, link->weight);
    link->centre = 0;
    link->column_sum = 0;
    link->candidate = link->weight > 0;
    positive_weight += link->weight > 0 ? link->weight : 0;
  }
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    dual->prices[v] = 0;
    graph->nodes[v].candidates = graph->nodes[v].degree;
  }
  part->sum = positive_weight;
}

Status prices_reset(Dual *dual, Run *run) {
  const Graph *graph = dual->graph;
  atomic_bool flag = false, *has_useless_edges = &flag;
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, survey_weights, &has_useless_edges));
  dual->tick_shift = 0;
  for (uint32_t p = 0; p < graph->part_count; p++)
    while (graph->parts[p].sum * PRICE_SCALE >> dual->tick_shift > MAX_TICKS / WEIGHT_HEADROOM)
      dual->tick_shift++;
  dual->ticks_per_unit = ldexpf(PRICE_SCALE, -(int)dual->tick_shift);
  rows_free(&dual->rows);
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, reset_part, dual));
  dual->positive_weight = graph_sum_of_parts(graph);
  dual->best_bound = dual->bound = dual->positive_weight * PRICE_SCALE;
  dual->is_warm = false;
  dual->is_sifting = is_switched(run, SWITCH_SMALL_THRESHOLDS) ||
                     graph->link_count / DENSE_EDGES_PER_VERTEX > graph->node_count;
  return *has_useless_edges ? prices_list_candidates(dual, run) : TF2M_OK;
}

Status prices_use_best(Dual *dual, Run *run) {
  if (dual->bound == dual->best_bound) return TF2M_OK;
  return dual->best_prices ? bound_restore_prices(dual, run) : prices_reset(dual, run);
}

Status dual_init(Dual *dual, const Graph *graph, Run *run) {
  dual->graph = graph;
  dual->part_count = graph->part_count;
  dual->price_capacity = dual->price_count = graph->node_count;
  dual->prices = array_new(dual->price_count, sizeof *dual->prices);
  return dual->prices ? prices_reset(dual, run) : TF2M_NO_MEMORY;
}

void dual_keep_warm(Dual *dual) {
  free(dual->best_prices);
  dual->best_prices = NULL;
  dual->is_warm = true;
}

void dual_free(Dual *dual) {
  free(dual->prices);
  free(dual->best_prices);
  rows_free(&dual->rows);
}
