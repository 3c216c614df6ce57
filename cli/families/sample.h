// A graph drawn at random, and the seeded numbers from which it is drawn.
#pragma once

#include "program/random.h"

typedef struct {
  uint32_t u, v, weight; // u <= v
} SampleEdge;

typedef struct {
  Random random;
  uint32_t vertex_count;
  SampleEdge *edges;
  size_t edge_count, edge_capacity;
} Sample;

// Uniform in [0, 1), and uniform from `low` to `high`, both included.
double sample_fraction(Sample *sample);
uint32_t sample_between(Sample *sample, uint32_t low, uint32_t high);

uint32_t sample_vertex(Sample *sample);
void sample_add_edge(Sample *sample, uint32_t u, uint32_t v, uint32_t weight);

// Joins each two distinct members.
void sample_add_clique(Sample *sample, const uint32_t *members, uint32_t count, uint32_t weight);

// Sorts the edges by u, then v, and keeps the first that was added for each pair. Linear time.
void sample_sort(Sample *sample);
