// The edge list of a generated graph. Its random numbers are SplitMix64's.
#include "cli/families/sample.h"

#include <stdbool.h>
#include <stdlib.h>

#include "program/messages.h"

static uint64_t next_bits(Sample *sample) {
  uint64_t bits = sample->state += UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
  return bits ^ bits >> 31;
}

double sample_fraction(Sample *sample) { return (double)(next_bits(sample) >> 11) * 0x1p-53; }

uint32_t sample_between(Sample *sample, uint32_t low, uint32_t high) {
  return low + (uint32_t)(next_bits(sample) % ((uint64_t)high - low + 1));
}

uint32_t sample_vertex(Sample *sample) {
  return sample_between(sample, 0, sample->vertex_count - 1);
}

void sample_add_edge(Sample *sample, uint32_t u, uint32_t v, uint32_t weight) {
  if (sample->edge_count == sample->edge_capacity) {
    sample->edge_capacity = 2 * sample->edge_capacity + 64;
    sample->edges = reallocate(sample->edges, sample->edge_capacity, sizeof *sample->edges);
  }
  sample->edges[sample->edge_count++] = (SampleEdge){u < v ? u : v, u < v ? v : u, weight};
}

// A stable counting sort by one end.
static void sort_by_end(const Sample *sample, bool by_u, const SampleEdge *from, SampleEdge *to) {
  size_t *next = allocate((size_t)sample->vertex_count + 1, sizeof *next);
  for (size_t i = 0; i < sample->edge_count; i++) next[(by_u ? from[i].u : from[i].v) + 1]++;
  for (uint32_t x = 0; x < sample->vertex_count; x++) next[x + 1] += next[x];
  for (size_t i = 0; i < sample->edge_count; i++)
    to[next[by_u ? from[i].u : from[i].v]++] = from[i];
  free(next);
}

void sample_sort(Sample *sample) {
  SampleEdge *edges = sample->edges, *spare = allocate(sample->edge_count, sizeof *spare);
  sort_by_end(sample, false, edges, spare);
  sort_by_end(sample, true, spare, edges);
  free(spare);

  size_t kept = 0;
  for (size_t i = 0; i < sample->edge_count; i++)
    if (kept == 0 || edges[i].u != edges[kept - 1].u || edges[i].v != edges[kept - 1].v)
      edges[kept++] = edges[i];
  sample->edge_count = kept;
}
