// The sweep of fast/dual/sweep.h on bundles, in floats.
#pragma once

#include "fast/opening/triangles.h"

// A slot's last two prices, in units: those of the even sweeps in the low half, those of the odd in
// the high. So a wave can write its own while other threads read the last.
typedef uint64_t PricePair;

typedef struct {
  const Bundles *bundles;
  const Triangles *triangles;
  PricePair *prices; // for each slot, and for `nowhere`
  uint32_t number;   // of the sweep
  float proximal_share;
} BundleSweep;

static inline float price_after(PricePair pair, uint32_t sweep) {
  const uint32_t bits = (uint32_t)(pair >> sweep % 2 * 32);
  float price = 0;
  memcpy(&price, &bits, sizeof price);
  return price;
}

Status bundles_sweep(const BundleSweep *sweep, Run *run);
