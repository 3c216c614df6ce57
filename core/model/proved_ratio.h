// The arithmetic around a run: what a solver must show for the user's ratio to survive scaling and
// rounding, and what is proved by that which it did show.
#pragma once

#include "core/model/guarantee.h"

// How the weights that a solver gets fall short of the written ones.
typedef struct {
  Ratio scale;     // Lemma 1's delta, or 0
  Wide allowance;  // the units that rounding may have taken from the optimum
  Weight heaviest; // needed only with an allowance
} Losses;

// About the written weights, in the instance's unit.
typedef struct {
  Wide weight, bound;
  Ratio guarantee;
  tf2m_proof proof;
} ProvedRatio;

// The ratio in the solver's weights that is sure to give `target` in the written ones. It is above
// RATIO_ONE if none is.
Ratio ratio_before_losses(Ratio target, const Losses *losses);

// The least 4k - 1 that proves the ratio, or `total_cost` if that is less.
uint64_t budget_for_ratio(Ratio ratio, uint64_t total_cost);

// The better of the evidence's proofs. Without `by_prices`, its bound only caps the local one.
ProvedRatio proved_ratio_of(const Evidence *evidence, bool by_prices);

// Carries a ratio about the scaled weights over to the held ones, in which the matching has this
// weight and the positive edges together have `positive_weight`.
ProvedRatio proved_ratio_unscaled(ProvedRatio scaled, Ratio delta, Wide weight,
                                  Wide positive_weight);

// Carries a ratio about the held weights over to the written ones.
ProvedRatio proved_ratio_unrounded(ProvedRatio held, Wide allowance);

// Rounds down to 6 digits, or as many more as it takes not to fall below `target`.
Ratio guarantee_shortened(Ratio guarantee, Ratio target);
