// Prices by the proximal point method (Rockafellar, "Augmented Lagrangians and applications of the
// proximal point algorithm in convex programming", 1976). Each edge has a centre c and a proximal
// weight p > 0, and pays p/2 * (x - c)^2 for leaving its centre. A sweep minimises, over y >= 0,
//
//   D(y) = b.y + the sum over the edges of  max { r * x - p/2 * (x - c)^2 : 0 <= x <= 1 }.
//
// The maximum is at x = c + r/p, clamped to [0, 1], so D is smooth and its slope in a row's price
// is that row's slack under x. A sweep is one pass of coordinate descent (Hildreth, "A quadratic
// programming procedure", 1957): each row in turn gets the price that makes it tight, or 0. Between
// sweeps the centres move toward x. Where they come to rest, c and y solve the relaxation.
#pragma once

#include "fast/dual/exchanges.h"

// p, in ticks. A large one moves the prices fast and the centres slowly, a small one the opposite.
static inline float proximal_weight(const Dual *dual, const Link *link) {
  return dual->proximal_share * dual->ticks_per_unit * (float)link->weight + LEAST_PROXIMAL_TICKS;
}

// c + r/p, for a candidate.
static inline float unclamped_x(const Dual *dual, const Link *link) {
  return link->centre + (float)link->reduced / proximal_weight(dual, link);
}

// With masks, since compilers make branches of the plain comparisons, and nothing predicts those.
static inline float clamped(float value, float least, float most) {
  typedef float Quad __attribute__((vector_size(16)));
  typedef int32_t Bits __attribute__((vector_size(16)));
  const Quad values = {value}, low = {least}, high = {most};
  const Bits below = (values < low), above = (values > high);
  return (
      (Quad)(((Bits)low & below) | ((Bits)high & above) | ((Bits)values & ~(below | above))))[0];
}

typedef struct {
  float proximal_share; // p as a share of each edge's weight
  float tolerance;      // by how much a row may miss its right side
  float centre_step;    // the share of the way to x that the centres move
  // Unless NULL, for each vertex: whether no centre there has moved since its price was set, so
  // that the sweep may pass over it.
  bool *is_settled;
  Exchanges *exchanges; // unless NULL, which needs `is_settled`
} SweepSettings;

// Moves the centres, then the prices. Leaves `bound` stale.
Status prices_sweep(Dual *dual, Run *run, SweepSettings settings);

// By how much the centres miss complementary slackness on the candidate edges, in units.
Status prices_measure_residual(const Dual *dual, Run *run, float *residual);
