// The families that have no geometry: planted, cliques and random.
#include <math.h>
#include <stdlib.h>

#include "cli/families/families.h"
#include "program/messages.h"

static uint32_t *shuffled_vertices(Sample *sample) {
  uint32_t *order = allocate(sample->vertex_count, sizeof *order);
  for (uint32_t i = 0; i < sample->vertex_count; i++) {
    const uint32_t place = sample_between(sample, 0, i);
    order[i] = order[place];
    order[place] = i;
  }
  return order;
}

void draw_planted(Sample *sample) {
  uint32_t *order = shuffled_vertices(sample);
  for (uint32_t first = 0; first + 3 <= sample->vertex_count; first += 3)
    for (uint32_t i = 0; i < 3; i++)
      sample_add_edge(sample, order[first + i], order[first + (i + 1) % 3],
                      sample_between(sample, 900, 1000));
  free(order);

  for (size_t i = 0; i < 3 * (size_t)sample->vertex_count; i++) {
    const uint32_t u = sample_vertex(sample), v = sample_vertex(sample);
    if (u != v) sample_add_edge(sample, u, v, sample_between(sample, 1, 800));
  }
}

enum { LARGEST_CLIQUE = 6 };

static void add_clique(Sample *sample, uint32_t size) {
  uint32_t members[LARGEST_CLIQUE];
  const uint32_t weight = sample_between(sample, 1, 20);
  for (uint32_t i = 0; i < size; i++) {
    const double fraction = sample_fraction(sample); // squared, it makes hubs of the first vertices
    members[i] = (uint32_t)(fraction * fraction * sample->vertex_count);
    for (uint32_t j = 0; j < i; j++)
      if (members[i] != members[j]) sample_add_edge(sample, members[i], members[j], weight);
  }
}

void draw_cliques(Sample *sample) {
  static const struct {
    uint32_t size, vertices_for_each;
  } shapes[] = {{2, 4}, {3, 3}, {4, 8}, {LARGEST_CLIQUE, 30}};
  for (size_t shape = 0; shape < sizeof shapes / sizeof *shapes; shape++)
    for (uint32_t i = 0; i < sample->vertex_count / shapes[shape].vertices_for_each; i++)
      add_clique(sample, shapes[shape].size);
}

// How many pairs are passed over before the next edge. Drawing this takes time for edges only.
static double pairs_skipped(Sample *sample, double chance) {
  return chance >= 1 ? 0 : floor(log1p(-sample_fraction(sample)) / log1p(-chance));
}

void draw_random(Sample *sample, double mean_degree, uint32_t max_weight) {
  const uint32_t count = sample->vertex_count;
  if (count < 2 || mean_degree <= 0) return;
  const double chance = mean_degree / (count - 1);
  for (uint32_t u = 0; u < count; u++) {
    double v = u + 1 + pairs_skipped(sample, chance);
    while (v < count) {
      sample_add_edge(sample, u, (uint32_t)v, sample_between(sample, 1, max_weight));
      v += 1 + pairs_skipped(sample, chance);
    }
  }
}
