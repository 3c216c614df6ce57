// The vertices' prices in the opening, in units. Each slot keeps its last two: that of the even
// sweeps in the low half of a word, and that of the odd in the high. So one look-up gives both, and
// a wave can write its new prices while other threads read its old ones.
#pragma once

#include "fast/opening/bundles.h"

enum { FLOAT_BITS = 32 };

typedef struct {
  uint64_t *words; // for each slot, and for `nowhere`
  uint32_t sweep;  // the number of the present one, from 1
} PricePairs;

static inline float price_after(PricePairs pairs, Slot slot, uint32_t sweep) {
  const uint32_t bits = (uint32_t)(pairs.words[slot] >> sweep % 2 * FLOAT_BITS);
  float price = 0;
  memcpy(&price, &bits, sizeof price);
  return price;
}

static inline void set_price(PricePairs pairs, Slot slot, float price) {
  uint32_t bits = 0;
  memcpy(&bits, &price, sizeof bits);
  const unsigned shift = pairs.sweep % 2 * FLOAT_BITS;
  const uint64_t kept = pairs.words[slot] & ~((uint64_t)UINT32_MAX << shift);
  __atomic_store_n(&pairs.words[slot], kept | (uint64_t)bits << shift, __ATOMIC_RELAXED);
}

typedef struct {
  Floats old, fresh; // after the last sweep; after this one, for slots whose wave is over
} Gathered;

INLINED Gathered gather_prices(PricePairs pairs, const Slot *slots) {
  typedef uint64_t Words __attribute__((vector_size(sizeof(Floats))));
  const int flip = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
  uint64_t words[LANES];
#pragma GCC unroll LANES
  for (int i = 0; i < LANES; i++)
    words[i] = __atomic_load_n(&pairs.words[slots[i ^ flip]], __ATOMIC_RELAXED);
  const Words left = {words[0], words[2], words[4], words[6]},
              right = {words[1], words[3], words[5], words[7]};
  const Floats even = (Floats)((left & UINT32_MAX) | right << FLOAT_BITS),
               odd = (Floats)(left >> FLOAT_BITS | (right & ~(uint64_t)UINT32_MAX));
  return pairs.sweep % 2 ? (Gathered){even, odd} : (Gathered){odd, even};
}

INLINED void prefetch_prices(PricePairs pairs, const Slot *slots) {
#pragma GCC unroll LANES
  for (int i = 0; i < LANES; i++) __builtin_prefetch(&pairs.words[slots[i]]);
}
