// A task takes one group of a wave. Its arcs first feel the triangles' last moves, and at the end
// they tell the triangles their new state.
#include <stdatomic.h>

#include "fast/opening/balance.h"
#include "fast/opening/bundle_sweep.h"

typedef struct {
  const BundleSweep *sweep;
  uint32_t first_group;
  atomic_bool lacks_memory;
} Wave;

// One task's copies, which the compiler can keep in registers.
typedef struct {
  Bundles bundles;
  PricePairs prices;
  float speed; // 1 over the proximal share
  int32_t wave_start;
} Pass;

// Both arcs of an edge move its centre by the old prices, and so alike.
INLINED Terms move_centres_of(const Pass *pass, size_t arc, Floats own_prices) {
  const Slot *far = &pass->bundles.far[arc];
  prefetch_prices(pass->prices, far + PREFETCHED_PRICES - LANES);
  const Gathered far_prices = gather_prices(pass->prices, far);
  Mask *state = (Mask *)&pass->bundles.state[arc];
  const Floats net = *(const Floats *)&pass->bundles.net[arc],
               rate = inverse_weights_in(*state) * pass->speed, last = centres_in(*state);
  const Floats x = clamped_to_unit((net - (own_prices + far_prices.old)) * rate + last);
  const Floats centre = BUNDLE_CENTRE_STEP * x + (1 - BUNDLE_CENTRE_STEP) * last;
  *state = (*state & ~FULL) | __builtin_convertvector(centre * FULL, Mask);
  const Floats latest =
      where(*(const Mask *)far < pass->wave_start, far_prices.fresh, far_prices.old);
  return (Terms){centre + (net - latest) * rate, rate};
}

INLINED void reprice_bundles(const Pass *pass, uint32_t first, uint32_t count, Terms *terms) {
  const uint32_t *first_arc = pass->bundles.first_arc + first;
  const Slot *owners = &pass->bundles.owners[(size_t)first * LANES];
  Search searches[BUNDLE_BATCH];
  for (size_t b = 0; b < count; b++) {
    const Floats own_prices = searches[b].last =
        gather_prices(pass->prices, owners + b * LANES).old;
    searches[b].terms = terms;
    for (size_t arc = first_arc[b], end = first_arc[b + 1]; arc < end; arc += LANES)
      *terms++ = move_centres_of(pass, arc, own_prices);
    searches[b].end = terms;
    searches[b].is_one_row = is_hub(&pass->bundles, first + (uint32_t)b);
  }
  balance(searches, count);
  for (size_t b = 0; b < count; b++)
    for (size_t lane = 0; lane < LANES && owners[b * LANES + lane] != pass->bundles.nowhere; lane++)
      set_price(pass->prices, owners[b * LANES + lane], searches[b].price[lane]);
}

static inline uint32_t batch_size(const Group *group, uint32_t first) {
  const uint32_t left = group[1].first_bundle - first;
  return left < BUNDLE_BATCH ? left : BUNDLE_BATCH;
}

static Terms *terms_for(const Bundles *bundles, const Group *group) {
  uint32_t most_arcs = 0;
  for (uint32_t b = group->first_bundle; b < group[1].first_bundle; b += BUNDLE_BATCH) {
    const uint32_t arcs = bundles->first_arc[b + batch_size(group, b)] - bundles->first_arc[b];
    most_arcs = arcs > most_arcs ? arcs : most_arcs;
  }
  return array_new(most_arcs / LANES, sizeof(Terms));
}

INLINED void reprice_group(Wave *wave, size_t index) {
  const BundleSweep *sweep = wave->sweep;
  const Pass pass = {.bundles = *sweep->bundles,
                     .prices = sweep->prices,
                     .speed = 1 / sweep->proximal_share,
                     .wave_start = (int32_t)(wave->first_group << sweep->bundles->group_shift)};
  const size_t number = wave->first_group + index;
  const Group *group = &pass.bundles.groups[number];
  Terms *terms = terms_for(sweep->bundles, group);
  if (!terms) {
    atomic_store(&wave->lacks_memory, true);
    return;
  }
  triangles_charge_arcs(sweep->triangles, sweep->bundles, number);
  for (uint32_t b = group->first_bundle; b < group[1].first_bundle; b += BUNDLE_BATCH)
    reprice_bundles(&pass, b, batch_size(group, b), terms);
  triangles_copy_sides(sweep->triangles, sweep->bundles, number);
  free(terms);
}

static void reprice_portably(void *wave, size_t index) { reprice_group(wave, index); }

WITH_VECTORS static void reprice_with_vectors(void *wave, size_t index) {
  reprice_group(wave, index);
}

Status sweep_vertices(const BundleSweep *sweep, Run *run) {
  const Bundles *bundles = sweep->bundles;
  Wave wave = {.sweep = sweep};
  for (; wave.first_group < bundles->group_count; wave.first_group += bundles->groups_in_wave)
    team_run(run->team, bundles->groups_in_wave,
             uses_vectors(run) ? reprice_with_vectors : reprice_portably, &wave);
  run_add_steps(run, bundles->groups[bundles->group_count].first_arc / SCANNED_PER_STEP + 1);
  return atomic_load(&wave.lacks_memory) ? TF2M_NO_MEMORY : TF2M_OK;
}
