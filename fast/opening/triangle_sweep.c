// The triangles are priced eight at a time, from their own copies of their sides.
#include "fast/opening/balance.h"
#include "fast/opening/bundle_sweep.h"

// One side of eight triangles.
typedef struct {
  Slot from[LANES];
  float net[LANES];
  uint32_t state[LANES];
} Sides;

// Lanes past the last triangle repeat it.
INLINED void transpose(const BundleSweep *sweep, size_t first, Sides *sides) {
  const Triangles *triangles = sweep->triangles;
  const size_t last = triangles->count - 1;
  for (size_t lane = 0; lane < LANES; lane++) {
    const size_t t = first + lane < last ? first + lane : last,
                 ahead = t + PREFETCHED_TRIANGLES < last ? t + PREFETCHED_TRIANGLES : last;
    for (size_t i = 0; i < CORNERS; i++) {
      __builtin_prefetch(&sweep->prices.words[triangles->items[ahead].corners[i]]);
      sides[i].from[lane] = triangles->items[t].corners[i];
      sides[i].net[lane] = triangles->sides[t * CORNERS + i].net;
      sides[i].state[lane] = triangles->sides[t * CORNERS + i].state;
    }
  }
}

static size_t task_size(const BundleSweep *sweep) {
  return (size_t)LANES << sweep->bundles->group_shift;
}

INLINED void reprice_triangles(const BundleSweep *sweep, size_t index) {
  const Triangles *triangles = sweep->triangles;
  const size_t start = index * task_size(sweep), end = start + task_size(sweep);
  for (size_t first = start; first < end && first < triangles->count; first += LANES) {
    Sides sides[CORNERS];
    Floats *prices = (Floats *)&triangles->prices[first], at_corners[CORNERS];
    Terms terms[CORNERS];
    transpose(sweep, first, sides);
    for (int i = 0; i < CORNERS; i++)
      at_corners[i] = gather_prices(sweep->prices, sides[i].from).fresh;
    for (int i = 0; i < CORNERS; i++) {
      const Mask state = *(const Mask *)sides[i].state;
      const Floats rate = inverse_weights_in(state) / sweep->proximal_share,
                   reduced = *(const Floats *)sides[i].net + *prices - at_corners[i] -
                             at_corners[(i + 1) % CORNERS];
      terms[i] = (Terms){centres_in(state) + reduced * rate, rate};
    }
    Search search = {.last = *prices, .terms = terms, .end = terms + CORNERS};
    balance(&search, 1);
    *(Floats *)&triangles->rises[first] = search.price - *prices;
    *prices = search.price;
  }
}

static void reprice_portably(void *sweep, size_t index) { reprice_triangles(sweep, index); }

WITH_VECTORS static void reprice_with_vectors(void *sweep, size_t index) {
  reprice_triangles(sweep, index);
}

void sweep_triangles(const BundleSweep *sweep, Run *run) {
  BundleSweep copy = *sweep;
  const size_t count = sweep->triangles->count;
  team_run(run->team, (count + task_size(sweep) - 1) / task_size(sweep),
           uses_vectors(run) ? reprice_with_vectors : reprice_portably, &copy);
  run_add_steps(run, count);
}
