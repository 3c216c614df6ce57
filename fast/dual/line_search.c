// Newton's method on a row's load, which falls piecewise linearly as its price rises. The code is
// written once on eight lanes and compiled for each instruction set.
#include "fast/dual/balance.h"

#include <math.h>
#include <string.h>

typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(LANES * sizeof(float))));
typedef float Half __attribute__((vector_size(LANES / 2 * sizeof(float))));

#define INLINED static inline __attribute__((always_inline))

enum { MOST_ITERATIONS = 16 };

// What `centre` and `softness` hold once the bundle is prepared.
#define LEVEL centre
#define RATE softness

INLINED float sum_of(const Floats *lanes) {
  Half halves[2];
  memcpy(halves, lanes, sizeof halves);
  const Half pairs = halves[0] + halves[1];
  return (pairs[0] + pairs[2]) + (pairs[1] + pairs[3]);
}

// Afterwards an edge's value is LEVEL - s * RATE, clamped, and the lanes past the edges are zero.
INLINED void prepare(Bundle *bundle, uint32_t edges) {
  const Mask used = (Mask){0, 1, 2, 3, 4, 5, 6, 7} < (int32_t)edges;
  const Mask one = (Mask)((Floats){0} + 1);
  Floats centre, reduced, softness, coefficient;
  memcpy(&centre, bundle->centre, sizeof centre);
  memcpy(&reduced, bundle->reduced, sizeof reduced);
  memcpy(&softness, bundle->softness, sizeof softness);
  memcpy(&coefficient, bundle->coefficient, sizeof coefficient);
  const Floats stiffness = 1 / (Floats)(((Mask)softness & used) | (one & ~used));
  coefficient = (Floats)((Mask)coefficient & used);
  const Floats level = (Floats)((Mask)centre & used) + (Floats)((Mask)reduced & used) * stiffness;
  const Floats rate = coefficient * stiffness;
  memcpy(bundle->LEVEL, &level, sizeof level);
  memcpy(bundle->RATE, &rate, sizeof rate);
  memcpy(bundle->coefficient, &coefficient, sizeof coefficient);
}

INLINED void measure(const Bundle *bundles, uint32_t count, float rise, float *load, float *slope) {
  Floats loads = {0}, slopes = {0};
  for (uint32_t b = 0; b < count; b++) {
    Floats level, rate, coefficient;
    memcpy(&level, bundles[b].LEVEL, sizeof level);
    memcpy(&rate, bundles[b].RATE, sizeof rate);
    memcpy(&coefficient, bundles[b].coefficient, sizeof coefficient);
    const Floats value = level - rise * rate;
    const Mask full = value >= 1, between = (value > 0) & ~full;
    loads += (Floats)(((Mask)(coefficient * value) & between) | ((Mask)coefficient & full));
    slopes += (Floats)((Mask)(coefficient * rate) & between);
  }
  *load = sum_of(&loads);
  *slope = sum_of(&slopes);
}

// Where the load is flat, Newton's method has no slope to follow: go to where the next edge in
// that direction is half full. Infinite if there is none.
INLINED float leave_plateau(const Bundle *bundles, uint32_t count, float rise, bool upward) {
  float nearest = INFINITY;
  for (uint32_t b = 0; b < count; b++)
    for (int i = 0; i < LANES; i++) {
      if (bundles[b].coefficient[i] == 0) break;
      const float halfway = (bundles[b].LEVEL[i] - 0.5F) / bundles[b].RATE[i];
      const float distance = upward ? halfway - rise : rise - halfway;
      nearest = distance > 0 && distance < nearest ? distance : nearest;
    }
  return upward ? rise + nearest : rise - nearest;
}

INLINED float find_rise(Bundle *bundles, uint32_t edges, float limit, float least,
                        float tolerance) {
  const uint32_t count = (edges + LANES - 1) / LANES;
  for (uint32_t b = 0; b < count; b++) prepare(&bundles[b], edges - b * LANES);
  float rise = 0, too_low = -INFINITY, too_high = INFINITY;
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    float load = 0, slope = 0;
    measure(bundles, count, rise, &load, &slope);
    const float excess = load - limit;
    if (fabsf(excess) <= tolerance || (excess < 0 && rise <= least)) break;
    too_low = excess > 0 ? rise : too_low;
    too_high = excess > 0 ? too_high : rise;
    float next =
        slope > 0 ? rise + excess / slope : leave_plateau(bundles, count, rise, excess > 0);
    next = next < least ? least : next;
    if (slope > 0 && fabsf(excess) <= 3 * tolerance) return next;
    if (next <= too_low || next >= too_high) next = (too_low + too_high) / 2;
    if (!isfinite(next)) break;
    rise = next;
  }
  return rise;
}

static float balance_portably(Bundle *bundles, uint32_t edges, float limit, float least,
                              float tolerance) {
  return find_rise(bundles, edges, limit, least, tolerance);
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static float
balance_with_avx2(Bundle *bundles, uint32_t edges, float limit, float least, float tolerance) {
  return find_rise(bundles, edges, limit, least, tolerance);
}
#endif

Balance balance_choose(bool portable) {
#ifdef __x86_64__
  if (!portable && __builtin_cpu_supports("avx2")) return balance_with_avx2;
#else
  (void)portable;
#endif
  return balance_portably;
}
