// SplitMix64, and the choices made from it.
#include "program/random.h"

#include "program/messages.h"

uint64_t random_next(Random *random) {
  random->state += UINT64_C(0x9E3779B97F4A7C15);
  uint64_t bits = random->state;
  bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
  bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
  return bits ^ bits >> 31;
}

uint32_t random_below(Random *random, size_t bound) {
  return bound ? (uint32_t)(random_next(random) % bound) : 0;
}

bool random_one_in(Random *random, uint32_t odds) { return random_below(random, odds) == 0; }

uint32_t *random_order(Random *random, size_t count) {
  uint32_t *order = allocate(count, sizeof *order);
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t other = random_below(random, i + 1);
    order[i] = order[other];
    order[other] = i;
  }
  return order;
}
