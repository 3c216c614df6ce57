// Seeded random numbers (SplitMix64), the same on every machine.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  uint64_t state; // any seed
} Random;

uint64_t random_next(Random *random);

// From 0 to bound - 1, and 0 if the bound is.
uint32_t random_below(Random *random, size_t bound);

bool random_one_in(Random *random, uint32_t odds);

// The numbers below `count` in a random order, in an array that the caller frees.
uint32_t *random_order(Random *random, size_t count);
