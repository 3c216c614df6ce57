// Ratios of wide integers, and the test that ends a run.
#include "core/model/guarantee.h"

Ratio ratio_of(Wide part, Wide whole) {
  if (part >= whole) return RATIO_ONE;
  if (part <= (Wide)UINT64_MAX) return (Ratio)(part * (Wide)RATIO_ONE / whole);
  // Multiplies by RATIO_ONE a bit at a time, reducing as it goes, since the product may not fit.
  const UnsignedWide divisor = (UnsignedWide)whole;
  UnsignedWide remainder = 0;
  Ratio quotient = 0;
  for (int bit = 63; bit >= 0; bit--) {
    quotient *= 2;
    remainder *= 2;
    if (remainder >= divisor) {
      remainder -= divisor;
      quotient++;
    }
    if (RATIO_ONE >> bit & 1) remainder += (UnsignedWide)part;
    if (remainder >= divisor) {
      remainder -= divisor;
      quotient++;
    }
  }
  return quotient;
}

bool goal_is_met(const Goal *goal, const Evidence *evidence) {
  if (goal->budget != 0 && (evidence->exhaustive || evidence->budget >= goal->budget)) return true;
  return goal->by_prices && ratio_of(evidence->weight, evidence->bound) >= goal->ratio;
}
