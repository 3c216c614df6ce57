// The vertices are priced wave by wave, and then the triangles. Rows that are priced at once do not
// see each other's moves, which makes the result the same for any number of threads.
#include "fast/opening/bundle_sweep.h"

#include <math.h>
#include <stdatomic.h>

typedef uint64_t Pairs __attribute__((vector_size(sizeof(Floats))));

// An edge in each lane. At a price y of the lane's row, its value is level - y * rate, clamped.
typedef struct {
  Floats level, rate;
} Terms;

typedef struct {
  const BundleSweep *sweep;
  uint32_t first_group;
  atomic_bool lacks_memory;
} Wave;

INLINED Floats clamped_to_unit(Floats x) { return lesser(greater(x, all_lanes(0)), all_lanes(1)); }

// Rows that are priced side by side, or one row in all lanes, and a bracket around each price.
typedef struct {
  Floats last, price, too_low, too_high;
  const Terms *terms, *end;
  bool is_one_row;
} Search;

// The activity passes 2 near the second and third highest prices at which an edge is half full, and
// between those it is flat only at 2. From there Newton's method needs few steps, and it can meet a
// plateau only beyond the root, when it has a bracket to halve.
INLINED void start_search(Search *search) {
  Podium top = {0};
  for (const Terms *terms = search->terms; terms < search->end; terms++)
    top = ranked(top, (terms->level - 0.5F) / terms->rate);
  if (search->is_one_row) top = ranked_across(top);
  search->price = lesser(greater(search->last, top.third), top.second);
  search->too_low = all_lanes(-1);
  search->too_high = all_lanes(INFINITY);
}

// Returns what the first lane's activity missed before the step.
INLINED float step_search(Search *search) {
  const Floats price = search->price;
  Floats excess = {0}, slope = {0};
  for (const Terms *terms = search->terms; terms < search->end; terms++) {
    const Floats unclamped = terms->level - price * terms->rate, x = clamped_to_unit(unclamped);
    excess += x;
    slope += (Floats)((Mask)terms->rate & ((Mask)x == (Mask)unclamped));
  }
  if (search->is_one_row) {
    excess = all_lanes(sum_of(excess));
    slope = all_lanes(sum_of(slope));
  }
  excess -= 2;
  const Floats too_low = search->too_low = where(excess > 0, price, search->too_low),
               too_high = search->too_high = where(excess < 0, price, search->too_high);
  const Floats newton = greater(price + excess / slope, all_lanes(0));
  const Mask is_inside = (slope > 0) & (newton >= too_low) & (newton <= too_high),
             can_halve = (excess != 0) & (too_low >= 0) & (too_high < INFINITY);
  search->price = where(is_inside, newton, where(can_halve, (too_low + too_high) * 0.5F, price));
  return price[0] > 0 || excess[0] > 0 ? fabsf(excess[0]) : 0;
}

// Moves each price to where its edges add up to 2, or to 0. Each step waits long for the last, so
// the searches take turns. Hubs come first, and need more steps.
INLINED void balance(Search *searches, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) start_search(&searches[i]);
  for (int step = 0; step < BUNDLE_NEWTON_STEPS; step++)
    for (uint32_t i = 0; i < count; i++) (void)step_search(&searches[i]);
  for (uint32_t i = 0; i < count && searches[i].is_one_row; i++)
    for (int step = 0; step < NEWTON_ITERATIONS && step_search(&searches[i]) > HUB_TOLERANCE;)
      step++;
}

// The prices of the last sweep, and of this one where they are set.
INLINED void gather_prices(const BundleSweep *sweep, const Slot *slots, Floats *before,
                           Floats *after) {
  const int flip = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
  PricePair pairs[LANES];
#pragma GCC unroll 8
  for (int i = 0; i < LANES; i++)
    pairs[i] = __atomic_load_n(&sweep->prices[slots[i ^ flip]], __ATOMIC_RELAXED);
  const Pairs left = {pairs[0], pairs[2], pairs[4], pairs[6]},
              right = {pairs[1], pairs[3], pairs[5], pairs[7]};
  const Floats even = (Floats)((left & UINT32_MAX) | right << 32),
               odd = (Floats)(left >> 32 | (right & ~(uint64_t)UINT32_MAX));
  *before = sweep->number % 2 ? even : odd;
  *after = sweep->number % 2 ? odd : even;
}

static inline void set_price(const BundleSweep *sweep, Slot slot, float price) {
  uint32_t bits = 0;
  memcpy(&bits, &price, sizeof bits);
  const unsigned shift = sweep->number % 2 * 32;
  const PricePair kept = sweep->prices[slot] & ~((PricePair)UINT32_MAX << shift);
  __atomic_store_n(&sweep->prices[slot], kept | (PricePair)bits << shift, __ATOMIC_RELAXED);
}

INLINED Floats centre_in(Mask state) {
  return __builtin_convertvector(state & FULL, Floats) * (1 / (float)FULL);
}

INLINED void reprice_bundles(const BundleSweep *sweep, const Bundles *bundles, uint32_t first,
                             uint32_t count, Slot wave_start, Terms *terms) {
  const uint32_t *first_arc = bundles->first_arc + first;
  const Slot *owners = &bundles->owners[(size_t)first * LANES];
  const float speed = 1 / sweep->proximal_share;
  Search searches[BUNDLE_BATCH];
  Floats unused;
  for (uint32_t b = 0; b < count; b++)
    gather_prices(sweep, owners + b * LANES, &searches[b].last, &unused);
  for (uint32_t b = 0; b < count; b++) {
    const Floats own = searches[b].last;
    searches[b].terms = terms;
    for (size_t arc = first_arc[b], end = first_arc[b + 1]; arc < end; arc += LANES) {
#pragma GCC unroll 8
      for (uint32_t i = 0; i < LANES; i++)
        __builtin_prefetch(
            &sweep->prices[bundles->far[(size_t)arc + PREFETCHED_PRICES - LANES + i]]);
      Floats before, after;
      gather_prices(sweep, &bundles->far[arc], &before, &after);
      Mask *state = (Mask *)&bundles->state[arc];
      const Mask old = *state;
      const Floats net = *(const Floats *)&bundles->net[arc], rate = (Floats)(old & ~FULL) * speed;
      const Floats last = centre_in(old), x = clamped_to_unit((net - (own + before)) * rate + last);
      const Floats centre = BUNDLE_CENTRE_STEP * x + (1 - BUNDLE_CENTRE_STEP) * last;
      *state = (old & ~FULL) | __builtin_convertvector(centre * FULL, Mask);
      const Floats far_price =
          where(*(const Mask *)&bundles->far[arc] < (int32_t)wave_start, after, before);
      *terms++ = (Terms){centre + (net - far_price) * rate, rate};
    }
    searches[b].end = terms;
    searches[b].is_one_row = is_hub(bundles, first + b);
  }
  balance(searches, count);
  for (uint32_t i = 0; i < count * LANES; i++)
    if (owners[i] != bundles->nowhere)
      set_price(sweep, owners[i], searches[i / LANES].price[i % LANES]);
}

static inline uint32_t batch_size(const Group *group, uint32_t first) {
  return group[1].first_bundle - first < BUNDLE_BATCH ? group[1].first_bundle - first
                                                      : BUNDLE_BATCH;
}

INLINED void reprice_group(Wave *wave, size_t index) {
  const BundleSweep sweep = *wave->sweep;
  const Bundles bundles = *sweep.bundles;
  const Triangles *triangles = sweep.triangles;
  const size_t number = wave->first_group + index;
  const Group *group = &bundles.groups[number];
  uint32_t most_arcs = 0;
  for (uint32_t b = group->first_bundle; b < group[1].first_bundle; b += BUNDLE_BATCH) {
    const uint32_t arcs = bundles.first_arc[b + batch_size(group, b)] - bundles.first_arc[b];
    most_arcs = arcs > most_arcs ? arcs : most_arcs;
  }
  Terms *terms = array_new(most_arcs / LANES, sizeof *terms);
  if (!terms) {
    atomic_store(&wave->lacks_memory, true);
    return;
  }
  const uint32_t first = triangles->count > 0 ? triangles->first_contact[number] : 0,
                 end = triangles->count > 0 ? triangles->first_contact[number + 1] : 0;
  const Contact *contacts = triangles->contacts;
  for (uint32_t i = first; i < end; i++) {
    const Contact ahead = contacts[i + PREFETCHED_CONTACTS < end ? i + PREFETCHED_CONTACTS : i];
    __builtin_prefetch(&bundles.net[ahead.arc], 1);
    __builtin_prefetch(&triangles->rises[ahead.triangle]);
    bundles.net[contacts[i].arc] -= triangles->rises[contacts[i].triangle];
  }
  for (uint32_t bundle = group->first_bundle, last = group[1].first_bundle; bundle < last;
       bundle += BUNDLE_BATCH)
    reprice_bundles(&sweep, &bundles, bundle, batch_size(group, bundle),
                    wave->first_group << bundles.group_shift, terms);
  for (uint32_t i = first; i < end; i += 2) {
    const Contact contact = contacts[i];
    __builtin_prefetch(
        &triangles
             ->sides[(size_t)contacts[i + PREFETCHED_CONTACTS < end ? i + PREFETCHED_CONTACTS : i]
                         .triangle *
                     CORNERS],
        1);
    triangles->sides[(size_t)contact.triangle * CORNERS + contact.side] =
        (Side){bundles.net[contact.arc], bundles.state[contact.arc]};
  }
  free(terms);
}

// Lanes past the last triangle repeat it.
INLINED void reprice_triangles(const Wave *wave, size_t index) {
  const BundleSweep sweep = *wave->sweep;
  const Triangles *triangles = sweep.triangles;
  const size_t size = (size_t)LANES << sweep.bundles->group_shift, last = triangles->count - 1;
  for (size_t first = index * size; first < (index + 1) * size && first <= last; first += LANES) {
    Floats *price = (Floats *)&triangles->prices[first], corner_prices[CORNERS], unused;
    Slot corners[CORNERS][LANES];
    float net[CORNERS][LANES];
    uint32_t state[CORNERS][LANES];
    for (size_t lane = 0; lane < LANES; lane++)
      for (size_t i = 0, t = first + lane < last ? first + lane : last; i < CORNERS; i++) {
        __builtin_prefetch(
            &sweep
                 .prices[triangles->items[t + 2 * LANES < last ? t + 2 * LANES : last].corners[i]]);
        corners[i][lane] = triangles->items[t].corners[i];
        net[i][lane] = triangles->sides[t * CORNERS + i].net;
        state[i][lane] = triangles->sides[t * CORNERS + i].state;
      }
    Terms terms[CORNERS];
    for (int i = 0; i < CORNERS; i++) gather_prices(&sweep, corners[i], &unused, &corner_prices[i]);
    for (int i = 0; i < CORNERS; i++) {
      const Floats rate = (Floats)(*(Mask *)state[i] & ~FULL) / sweep.proximal_share,
                   reduced = *(Floats *)net[i] + *price - corner_prices[i] -
                             corner_prices[(i + 1) % CORNERS];
      const Floats centre = centre_in(*(Mask *)state[i]);
      terms[i] = (Terms){centre + reduced * rate, rate};
    }
    Search search = {.last = *price, .terms = terms, .end = terms + CORNERS};
    balance(&search, 1);
    const Floats moved = search.price;
    *(Floats *)&triangles->rises[first] = moved - *price;
    *price = moved;
  }
}

static void group_portably(void *wave, size_t index) { reprice_group(wave, index); }
WITH_VECTORS static void group_with_vectors(void *wave, size_t index) {
  reprice_group(wave, index);
}
static void triangles_portably(void *wave, size_t index) { reprice_triangles(wave, index); }
WITH_VECTORS static void triangles_with_vectors(void *wave, size_t index) {
  reprice_triangles(wave, index);
}

Status bundles_sweep(const BundleSweep *sweep, Run *run) {
  const Bundles *bundles = sweep->bundles;
  const uint32_t triangles = sweep->triangles->count;
  run_enter(run, PHASE_SWEEP);
  run_count(run, SWEEPS, 1);
  Wave wave = {.sweep = sweep};
  for (; wave.first_group < bundles->group_count; wave.first_group += bundles->groups_in_wave)
    team_run(run->team, bundles->groups_in_wave,
             has_vectors(run) ? group_with_vectors : group_portably, &wave);
  if (atomic_load(&wave.lacks_memory)) return TF2M_NO_MEMORY;
  if (triangles > 0)
    team_run(run->team, ((triangles - 1) / LANES >> bundles->group_shift) + 1,
             has_vectors(run) ? triangles_with_vectors : triangles_portably, &wave);
  run_add_steps(run,
                bundles->groups[bundles->group_count].first_arc / SCANNED_PER_STEP + triangles + 1);
  return TF2M_OK;
}
