// A row's activity falls piecewise linearly as its price rises. This finds the root by Newton's
// method within a bracket, as Cominetti, Mascarenhas and Silva do ("A Newton's method for the
// continuous quadratic knapsack problem", 2014). The code is written once, and compiled for each
// instruction set.
#include "fast/dual/line_search.h"

#include <math.h>

// What `centre` and `proximal_weight` hold once the block is prepared.
#define LEVEL centre
#define RATE proximal_weight

// Afterwards an edge's value is LEVEL - s * RATE, clamped, and the lanes past the edges are zero.
INLINED void prepare(EdgeBlock *block, uint32_t edges) {
  const Mask used = (Mask){0, 1, 2, 3, 4, 5, 6, 7} < (int32_t)edges;
  const Mask one = (Mask)((Floats){0} + 1);
  Floats centre, reduced, proximal_weight, coefficient;
  memcpy(&centre, block->centre, sizeof centre);
  memcpy(&reduced, block->reduced, sizeof reduced);
  memcpy(&proximal_weight, block->proximal_weight, sizeof proximal_weight);
  memcpy(&coefficient, block->coefficient, sizeof coefficient);
  const Floats inverse = 1 / (Floats)(((Mask)proximal_weight & used) | (one & ~used));
  coefficient = (Floats)((Mask)coefficient & used);
  const Floats level = (Floats)((Mask)centre & used) + (Floats)((Mask)reduced & used) * inverse;
  const Floats rate = coefficient * inverse;
  memcpy(block->LEVEL, &level, sizeof level);
  memcpy(block->RATE, &rate, sizeof rate);
  memcpy(block->coefficient, &coefficient, sizeof coefficient);
}

INLINED void measure(const EdgeBlock *blocks, uint32_t count, float rise, float *activity,
                     float *slope) {
  Floats activities = {0}, slopes = {0};
  for (uint32_t b = 0; b < count; b++) {
    Floats level, rate, coefficient;
    memcpy(&level, blocks[b].LEVEL, sizeof level);
    memcpy(&rate, blocks[b].RATE, sizeof rate);
    memcpy(&coefficient, blocks[b].coefficient, sizeof coefficient);
    const Floats value = level - rise * rate;
    const Mask full = value >= 1, between = (value > 0) & ~full;
    activities += (Floats)(((Mask)(coefficient * value) & between) | ((Mask)coefficient & full));
    slopes += (Floats)((Mask)(coefficient * rate) & between);
  }
  *activity = sum_of(activities);
  *slope = sum_of(slopes);
}

// Where the activity is flat, Newton's method has no slope to follow: go to where the next edge in
// that direction is half full. Infinite if there is none.
INLINED float leave_plateau(const EdgeBlock *blocks, uint32_t count, float rise, bool upward) {
  float nearest = INFINITY;
  for (uint32_t b = 0; b < count; b++)
    for (int i = 0; i < LANES; i++) {
      if (blocks[b].coefficient[i] == 0) break;
      const float halfway = (blocks[b].LEVEL[i] - 0.5F) / blocks[b].RATE[i];
      const float distance = upward ? halfway - rise : rise - halfway;
      nearest = distance > 0 && distance < nearest ? distance : nearest;
    }
  return upward ? rise + nearest : rise - nearest;
}

INLINED float find_rise(EdgeBlock *blocks, uint32_t edges, float right_side, float least,
                        float tolerance) {
  const uint32_t count = (edges + LANES - 1) / LANES;
  for (uint32_t b = 0; b < count; b++) prepare(&blocks[b], edges - b * LANES);
  float rise = 0, too_low = -INFINITY, too_high = INFINITY;
  for (int iteration = 0; iteration < NEWTON_ITERATIONS; iteration++) {
    float activity = 0, slope = 0;
    measure(blocks, count, rise, &activity, &slope);
    const float excess = activity - right_side;
    if (fabsf(excess) <= tolerance || (excess < 0 && rise <= least)) break;
    too_low = excess > 0 ? rise : too_low;
    too_high = excess > 0 ? too_high : rise;
    float next = slope > 0 ? rise + excess / slope : leave_plateau(blocks, count, rise, excess > 0);
    next = next < least ? least : next;
    if (slope > 0 && fabsf(excess) <= NEWTON_LAST_STEP * tolerance) return next;
    if (next <= too_low || next >= too_high) next = (too_low + too_high) / 2;
    if (!isfinite(next)) break;
    rise = next;
  }
  return rise;
}

static float search_portably(EdgeBlock *blocks, uint32_t edges, float right_side, float least,
                             float tolerance) {
  return find_rise(blocks, edges, right_side, least, tolerance);
}

WITH_VECTORS static float search_with_vectors(EdgeBlock *blocks, uint32_t edges, float right_side,
                                              float least, float tolerance) {
  return find_rise(blocks, edges, right_side, least, tolerance);
}

LineSearch line_search_choose(bool portable) {
  return !portable && has_vectors() ? search_with_vectors : search_portably;
}
