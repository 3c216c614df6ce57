// Finds sets of rows whose sum, halved and rounded down, cuts off the fractional matching. This is
// the elimination heuristic of Koster, Zymolka and Kutschka ("Algorithms to separate
// {0,1/2}-Chvatal-Gomory cuts", 2009).
//
// Round every edge to 0 or 1. A sum of rows is odd if it then has odd slack. Halving an odd sum
// gains 1/2, and loses half of each row's slack and half of each odd edge's distance from its
// rounded value. So the task is an odd sum whose slacks and distances, its columns, add up to less
// than 1: Gaussian elimination modulo 2 on the largest columns first.
#pragma once

#include "fast/dual/dual.h"

// The rows that may be added up. Sums of plainer rows cut deeper, where there are any.
typedef enum { OF_VERTICES, OF_TRIANGLES_TOO, OF_ALL_ROWS } SummandKinds;

// Each sum is its number of summands, and then those in ascending order. A summand is a vertex, or
// the number of vertices plus the index of a row.
typedef struct {
  SummandKinds kinds;
  size_t most; // items, past which sums are no longer listed
  uint32_t *items;
  size_t count, capacity;
  uint64_t steps;
} OddSums;

// It changes nothing else, so several may run at once. The caller frees the items.
Status parity_find_odd_sums(const Dual *dual, const Run *run, OddSums *found);
