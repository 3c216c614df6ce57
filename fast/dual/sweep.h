// Prices: proximal coordinate descent on the dual, and the exact bound that they prove.
#pragma once

#include "fast/graph/graph.h"

// In ticks. At least a few, or a price could not be set finely enough to split an edge. A large
// softness moves the prices fast and the centres slowly; a small one does the opposite.
static inline float softness_of(const Engine *engine, const Link *link) {
  return engine->softness * engine->ticks_per_unit * (float)link->weight + 16;
}

// A candidate's value x is this, clamped to [0, 1].
static inline float free_value(const Engine *engine, const Link *link) {
  return link->centre + (float)link->net / softness_of(engine, link);
}

// With masks, since compilers make branches of the plain comparisons, and nothing predicts those.
static inline float clamped(float value, float least, float most) {
  typedef float Floats __attribute__((vector_size(16)));
  typedef int32_t Mask __attribute__((vector_size(16)));
  const Floats values = {value}, low = {least}, high = {most};
  const Mask below = values<low, above = values> high;
  return (
      (Floats)(((Mask)low & below) | ((Mask)high & above) | ((Mask)values & ~(below | above))))[0];
}

typedef struct {
  float tolerance; // by how much a row's load may miss its limit
  float follow;    // how far the centres move toward x
  // Unless NULL, for each vertex: whether no centre there has moved since its price was set. It
  // has no defect to work on then, and is passed over.
  bool *is_settled;
} Pace;

// Zeroes all prices and centres, drops the rows, and picks the tick for the present weights.
Status prices_reset(Engine *engine);

// Moves the centres toward x, then makes each row in turn tight or free. Leaves `bound` stale.
Status prices_sweep(Engine *engine, Pace pace);

// The defects of the centres on the candidate edges, in units: how far they lag behind the prices.
Status prices_measure_lag(Engine *engine, float *lag);

// On dense graphs, makes candidates of the few most promising edges at each vertex. `blur` is
// the share of its weight by which chance may favour an edge.
Status prices_pick_candidates(Engine *engine, float blur);

// Moves the candidates to the front of each vertex's list.
Status prices_list_candidates(Engine *engine);

// Computes `bound` afresh.
Status bound_evaluate(Engine *engine);

// The edge's share of `bound`.
Wide bound_of_edge(const Engine *engine, const Link *link);

// These keep `bound` exact, at a cost in proportion to the row.
void bound_set_row_price(Engine *engine, Row *row, Ticks price);
void bound_minimise_at(Engine *engine, Vertex v);

Status bound_save_prices(Engine *engine);
Status bound_restore_prices(Engine *engine);
