// The edge list of a generated graph.
#include "cli/families/sample.h"

#include "program/messages.h"

double sample_fraction(Sample *sample) {
  return (double)(random_next(&sample->random) >> 11) * 0x1p-53;
}

uint32_t sample_between(Sample *sample, uint32_t low, uint32_t high) {
  return low + (uint32_t)(random_next(&sample->random) % ((uint64_t)high - low + 1));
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

void sample_add_clique(Sample *sample, const uint32_t *members, uint32_t count, uint32_t weight) {
  for (uint32_t i = 0; i < count; i++)
    for (uint32_t j = 0; j < i; j++)
      if (members[i] != members[j]) sample_add_edge(sample, members[i], members[j], weight);
}
