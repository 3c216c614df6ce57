// Eight numbers at a time, in the vector types of GCC and clang. Code that uses them is written
// once, inlined into one function for each instruction set, and gives the same bits on all of them.
#pragma once

#include <string.h>

#include "fast/run/run.h"

enum { LANES = 8 }; // floats in an AVX2 register

typedef float Floats __attribute__((vector_size(LANES * sizeof(float)), aligned(4), may_alias));
typedef int32_t Mask __attribute__((vector_size(LANES * sizeof(float)), aligned(4), may_alias));

// No call is left that would pass a vector.
#pragma GCC diagnostic ignored "-Wpsabi"
#define INLINED static inline __attribute__((always_inline))

#ifdef __x86_64__
#define WITH_VECTORS __attribute__((target("avx2")))
static inline bool has_vectors(void) { return __builtin_cpu_supports("avx2"); }
#else
#define WITH_VECTORS
static inline bool has_vectors(void) { return true; }
#endif

// Whether to call the function that is compiled WITH_VECTORS.
static inline bool uses_vectors(const Run *run) {
  return !is_switched(run, SWITCH_NO_VECTORS) && has_vectors();
}

INLINED Floats all_lanes(float value) {
  return (Floats){value, value, value, value, value, value, value, value};
}

INLINED Floats where(Mask mask, Floats then, Floats otherwise) {
  return (Floats)(((Mask)then & mask) | ((Mask)otherwise & ~mask));
}

// One of each two floats must not be negative. Then they compare as their bits do, which is faster.
INLINED Floats lesser(Floats a, Floats b) {
  const Mask x = (Mask)a, y = (Mask)b;
  Mask result;
  for (int i = 0; i < LANES; i++) result[i] = x[i] < y[i] ? x[i] : y[i];
  return (Floats)result;
}

INLINED Floats greater(Floats a, Floats b) {
  const Mask x = (Mask)a, y = (Mask)b;
  Mask result;
  for (int i = 0; i < LANES; i++) result[i] = x[i] > y[i] ? x[i] : y[i];
  return (Floats)result;
}

INLINED float sum_of(Floats lanes) {
  return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) +
         ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
}

// The three highest values that each lane has seen, and 0 for want of any.
typedef struct {
  Floats first, second, third;
} Podium;

INLINED Podium ranked(Podium top, Floats value) {
  return (Podium){greater(top.first, value), greater(top.second, lesser(top.first, value)),
                  greater(top.third, lesser(top.second, value))};
}

// Those of all lanes together, in each lane.
INLINED Podium ranked_across(Podium top) {
  Podium all = {0};
  for (int i = 0; i < LANES; i++)
    all = ranked(ranked(ranked(all, all_lanes(top.first[i])), all_lanes(top.second[i])),
                 all_lanes(top.third[i]));
  return all;
}
