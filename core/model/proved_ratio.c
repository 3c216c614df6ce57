// Goals and proved ratios. Each rounding goes against the ratio that is stated.
#include "core/model/proved_ratio.h"

static const Ratio SIXTH_DIGIT = RATIO_ONE / 1000000;

// For amounts that fit a Weight.
static Wide share_of(Ratio ratio, Wide amount) { return (Wide)ratio * amount / (Wide)RATIO_ONE; }

// ceil(part / whole), or just above RATIO_ONE if that is more.
static Ratio quotient_rounded_up(Ratio part, Ratio whole) {
  if (part == 0) return 0;
  if (part > whole) return RATIO_ONE + 1;
  return (Ratio)(((UnsignedWide)part * RATIO_ONE + whole - 1) / whole);
}

// A matching with ratio g in the held weights has w / (w / g + allowance) >= g * (1 - allowance /
// w) in the written ones, and w is at least the target's share of the heaviest edge.
Ratio ratio_before_losses(Ratio target, const Losses *losses) {
  Ratio ratio = target;
  if (losses->allowance > 0) {
    const Wide least = share_of(target, losses->heaviest);
    ratio = quotient_rounded_up(
        ratio, least > losses->allowance ? ratio_of(least - losses->allowance, least) : 0);
  }
  return quotient_rounded_up(ratio, RATIO_ONE - losses->scale);
}

uint64_t budget_for_ratio(Ratio ratio, uint64_t total_cost) {
  if (ratio >= RATIO_ONE) return total_cost;
  const Ratio eps = RATIO_ONE - ratio;
  const uint64_t k = (RATIO_ONE + eps - 1) / eps;
  return 4 * k - 1 < total_cost ? 4 * k - 1 : total_cost;
}

static ProvedRatio proved_by_budget(const Evidence *evidence) {
  const Wide weight = evidence->weight;
  if (evidence->exhaustive) return (ProvedRatio){weight, weight, RATIO_ONE, TF2M_PROOF_LOCAL};
  ProvedRatio proved = {weight, evidence->bound, 0,
                        evidence->budget ? TF2M_PROOF_LOCAL : TF2M_PROOF_NONE};
  const Wide k = ((Wide)evidence->budget + 1) / 4;
  if (k < 2) return proved;
  const Wide bound = weight + weight / (k - 1);
  if (bound < proved.bound) proved.bound = bound;
  proved.guarantee = ratio_of(k - 1, k);
  return proved;
}

ProvedRatio proved_ratio_of(const Evidence *evidence, bool by_prices) {
  ProvedRatio proved = proved_by_budget(evidence);
  const Ratio by_bound = ratio_of(evidence->weight, evidence->bound);
  if (by_prices && by_bound >= proved.guarantee) {
    proved.guarantee = by_bound;
    proved.proof = TF2M_PROOF_DUAL;
  }
  return proved;
}

ProvedRatio proved_ratio_unscaled(ProvedRatio scaled, Ratio delta, Wide weight,
                                  Wide positive_weight) {
  const Wide ratio = share_of(scaled.guarantee, RATIO_ONE - delta);
  ProvedRatio proved = {weight, positive_weight, (Ratio)ratio, scaled.proof};
  // Only a quotient below about positive_weight is worked out, so it cannot overflow.
  if (ratio > (Wide)ratio_of(weight, positive_weight))
    proved.bound = weight / ratio * (Wide)RATIO_ONE + weight % ratio * (Wide)RATIO_ONE / ratio;
  return proved;
}

ProvedRatio proved_ratio_unrounded(ProvedRatio held, Wide allowance) {
  if (allowance == 0) return held;
  ProvedRatio proved = held;
  proved.bound += allowance;
  const Ratio by_bound = ratio_of(proved.weight, proved.bound);
  if (by_bound < proved.guarantee) proved.guarantee = by_bound;
  return proved;
}

Ratio guarantee_shortened(Ratio guarantee, Ratio target) {
  Ratio step = SIXTH_DIGIT;
  while (guarantee >= target && guarantee - guarantee % step < target) step /= 10;
  return guarantee - guarantee % step;
}
