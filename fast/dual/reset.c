// The prices that a solve begins with: none.
#include <math.h>
#include <stdatomic.h>

#include "fast/dual/sweep.h"
#include "fast/dual/rows.h"

// Picking candidates pays only where it can set most of the edges aside.
enum { DENSE_EDGES_PER_VERTEX = 16 };

static void survey_weights(Engine *engine, Part *part, void *context) {
  Weight heaviest = 0, lightest = 1;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Weight weight = engine->links[e].weight;
    heaviest = weight > heaviest ? weight : heaviest;
    lightest = weight < lightest ? weight : lightest;
  }
  part->sum = heaviest;
  if (lightest <= 0) atomic_store((atomic_bool *)context, true);
}

static void reset_part(Engine *engine, Part *part, void *context) {
  (void)context;
  Wide positive_weight = 0;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &engine->links[e];
    link->net = ticks_of(engine, link->weight);
    link->centre = 0;
    link->row_share = 0;
    link->candidate = link->weight > 0;
    positive_weight += link->weight > 0 ? link->weight : 0;
  }
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    engine->prices[v] = 0;
    engine->nodes[v].candidates = engine->nodes[v].degree;
  }
  part->sum = positive_weight;
}

// The tick leaves room for an edit to make an edge four times the heaviest.
Status prices_reset(Engine *engine) {
  atomic_bool has_useless_edges = false;
  TRY(graph_for_parts(engine, ALL_AT_ONCE, survey_weights, &has_useless_edges));
  engine->tick_shift = 0;
  for (uint32_t p = 0; p < engine->part_count; p++)
    while (engine->parts[p].sum * PRICE_SCALE >> engine->tick_shift > MAX_TICKS / 4)
      engine->tick_shift++;
  engine->ticks_per_unit = ldexpf(PRICE_SCALE, -(int)engine->tick_shift);
  rows_free(&engine->rows);
  TRY(graph_for_parts(engine, ALL_AT_ONCE, reset_part, NULL));
  engine->positive_weight = graph_sum_of_parts(engine);
  engine->bound = engine->positive_weight * PRICE_SCALE;
  engine->is_warm = false;
  engine->has_spare_edges = is_switched(engine, SWITCH_SMALL_THRESHOLDS) ||
                            engine->link_count / DENSE_EDGES_PER_VERTEX > engine->node_count;
  return has_useless_edges ? prices_list_candidates(engine) : TF2M_OK;
}
