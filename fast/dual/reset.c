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

typedef struct {
  const Dual *dual;
  const Opening *opening;
} Reset;

static void reset_vertices(const Graph *graph, Part *part, const void *context) {
  const Reset *reset = context;
  const float *given = reset->opening->prices;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    reset->dual->prices[v] = given ? ticks_of_price(reset->dual, given[v]) : 0;
    graph->nodes[v].candidates = graph->nodes[v].degree;
  }
}

static void reset_edges(const Graph *graph, Part *part, const void *context) {
  const Dual dual = *((const Reset *)context)->dual;
  const uint16_t *centres = ((const Reset *)context)->opening->centres;
  for (EdgeId e = part->first_edge, end = part->end_edge; e < end; e++) {
    Link *link = &graph->links[e];
    if (centres && end - e > PREFETCHED_EDGES)
      __builtin_prefetch(&dual.prices[link[PREFETCHED_EDGES].v]);
    link->candidate = link->weight > 0;
    const bool is_opened = centres && link->candidate;
    link->reduced = ticks_of(&dual, link->weight) -
                    (is_opened ? dual.prices[link->u] + dual.prices[link->v] : 0);
    link->centre = is_opened ? (float)centres[e] / (float)FULL : 0;
    link->column_sum = 0;
  }
}

static Status start_prices(Dual *dual, Run *run, const Opening *opening) {
  const Graph *graph = dual->graph;
  atomic_bool flag = false, *has_useless_edges = &flag;
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, survey_weights, &has_useless_edges));
  dual->tick_shift = 0;
  for (uint32_t p = 0; p < graph->part_count; p++)
    while (graph->parts[p].sum * PRICE_SCALE >> dual->tick_shift > MAX_TICKS / WEIGHT_HEADROOM)
      dual->tick_shift++;
  dual->ticks_per_unit = ldexpf(PRICE_SCALE, -(int)dual->tick_shift);
  rows_free(&dual->rows);
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, reset_vertices, &(Reset){dual, opening}));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, reset_edges, &(Reset){dual, opening}));
  dual->best_bound = dual->bound = graph->positive_weight * PRICE_SCALE;
  dual->origin = opening->prices ? FROM_OPENING : FROM_NOTHING;
  dual->is_sifting = is_switched(run, SWITCH_SMALL_THRESHOLDS) || is_dense(graph, run);
  return *has_useless_edges ? prices_list_candidates(dual, run) : TF2M_OK;
}

Status prices_reset(Dual *dual, Run *run) { return start_prices(dual, run, &(Opening){0}); }

Status prices_use_best(Dual *dual, Run *run) {
  if (dual->bound == dual->best_bound) return TF2M_OK;
  return dual->best_prices ? bound_restore_prices(dual, run) : prices_reset(dual, run);
}

static Status adopt_triangles(Dual *dual, Run *run, const Opening *opening) {
  run_enter(run, PHASE_TRIANGLES);
  TRY(rows_reserve_triangles(&dual->rows, opening->triangle_count));
  const PricedTriangle *end = opening->triangles + opening->triangle_count;
  for (const PricedTriangle *triangle = opening->triangles; triangle < end; triangle++) {
    const EdgeId *ahead = triangle[end - triangle > PREFETCHED_LEGS ? PREFETCHED_LEGS : 0].sides,
                 *edges = triangle->sides;
    rows_prefetch(dual, (Member[]){{ahead[0], 1}, {ahead[1], 1}, {ahead[2], 1}}, TRIANGLE_SIDES);
    const size_t row = dual->rows.count;
    if (triangle->price > 0)
      TRY(rows_add(dual, run,
                   triangle_cut((Member[]){{edges[0], 1}, {edges[1], 1}, {edges[2], 1}})));
    if (dual->rows.count == row) continue;
    const Ticks price = dual->rows.items[row].price = ticks_of_price(dual, triangle->price);
    for (int i = 0; i < TRIANGLE_SIDES; i++) dual->graph->links[edges[i]].reduced -= price;
  }
  return TF2M_OK;
}

Status dual_init(Dual *dual, const Graph *graph, Run *run, const Opening *opening) {
  dual->graph = graph;
  dual->part_count = graph->part_count;
  dual->price_capacity = dual->price_count = graph->node_count;
  dual->prices = array_new(dual->price_count, sizeof *dual->prices);
  if (!dual->prices) return TF2M_NO_MEMORY;
  TRY(start_prices(dual, run, opening));
  if (dual->origin == FROM_NOTHING) return TF2M_OK;
  dual->proximal_share = opening->proximal_share;
  TRY(adopt_triangles(dual, run, opening));
  return bound_evaluate(dual, run);
}

void centres_take_matching(const Dual *dual) {
  for (Link *link = dual->graph->links; link < dual->graph->links + dual->graph->link_count; link++)
    link->centre = (float)(link->candidate && link->chosen);
}

Status dual_accept_loaded(Dual *dual, Run *run) {
  centres_take_matching(dual);
  dual->origin = FROM_CALLER;
  dual->proximal_share = WARM_PROXIMAL_SHARE;
  return bound_evaluate(dual, run);
}

void dual_keep_warm(Dual *dual) {
  free(dual->best_prices);
  dual->best_prices = NULL;
  dual->origin = FROM_LAST_SOLVE;
}

void dual_free(Dual *dual) {
  free(dual->prices);
  free(dual->best_prices);
  rows_free(&dual->rows);
}
