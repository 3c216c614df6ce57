// The families that have no geometry: planted, subcubic, cliques, cactus and random.
#include <math.h>
#include <stdlib.h>

#include "cli/families/families.h"
#include "program/messages.h"

void draw_planted(Sample *sample) {
  uint32_t *order = random_order(&sample->random, sample->vertex_count);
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

void draw_subcubic(Sample *sample) {
  uint32_t *order = random_order(&sample->random, sample->vertex_count);
  for (uint32_t v = 0; v < sample->vertex_count / 3 * 3; v++)
    sample_add_edge(sample, v, v % 3 == 2 ? v - 2 : v + 1, sample_between(sample, 50, 100));
  for (uint32_t i = 1; i < sample->vertex_count; i += 2)
    sample_add_edge(sample, order[i - 1], order[i], sample_between(sample, 1, 100));
  free(order);
}

void draw_cactus(Sample *sample) {
  enum { MOST_TRIANGLES = 11, VERTICES_FOR_A_LINK = 12 };
  for (uint32_t next = 0; next < sample->vertex_count;) {
    const uint32_t root = next++;
    for (uint32_t left = sample_between(sample, 1, MOST_TRIANGLES);
         left > 0 && next + 2 <= sample->vertex_count; left--, next += 2)
      sample_add_clique(sample,
                        (uint32_t[]){sample_between(sample, root, next - 1), next, next + 1}, 3, 1);
  }
  for (uint32_t i = 0; i < sample->vertex_count / VERTICES_FOR_A_LINK; i++) {
    const uint32_t u = sample_vertex(sample), v = sample_vertex(sample);
    if (u != v) sample_add_edge(sample, u, v, 1);
  }
}

enum { LARGEST_CLIQUE = 6 };

static void add_clique(Sample *sample, uint32_t size) {
  uint32_t members[LARGEST_CLIQUE];
  const uint32_t weight = sample_between(sample, 1, 20);
  for (uint32_t i = 0; i < size; i++) {
    const double fraction = sample_fraction(sample); // squared, it makes hubs of the first vertices
    members[i] = (uint32_t)(fraction * fraction * sample->vertex_count);
  }
  sample_add_clique(sample, members, size, weight);
}

void draw_cliques(Sample *sample) {
  static const struct {
    uint32_t size, vertices_for_each;
  } shapes[] = {{2, 4}, {3, 3}, {4, 8}, {LARGEST_CLIQUE, 30}};
  for (size_t shape = 0; shape < COUNT_OF(shapes); shape++)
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
