// The line search of fast/dual/line_search.h for eight rows at once, each with a right side of 2
// and coefficients of 1. It takes a fixed number of steps, so that no branch depends on a price.
#pragma once

#include <math.h>

#include "fast/run/lanes.h"

// An edge in each lane. At a price y of the lane's row, its value is level - y * rate, clamped.
typedef struct {
  Floats level, rate;
} Terms;

INLINED Floats clamped_to_unit(Floats x) { return lesser(greater(x, all_lanes(0)), all_lanes(1)); }

// Rows that are priced side by side, or one row in all lanes, and a bracket around each price.
typedef struct {
  Floats last; // the price so far
  Floats price, too_low, too_high;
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
    for (int step = 0; step < NEWTON_ITERATIONS; step++)
      if (step_search(&searches[i]) <= HUB_TOLERANCE) break;
}
