// The families whose weights nearly tie, on a regular frame: lattice, strip and k4s.
#include <math.h>

#include "cli/families/families.h"

void draw_lattice(Sample *sample) {
  const uint32_t side = (uint32_t)sqrt(sample->vertex_count);
  for (uint32_t v = 0; v < side * side; v++)
    for (uint32_t way = 1; way <= 3; way++) {
      const uint32_t right = way % 2, down = way / 2;
      if (v % side + right < side && v / side + down < side && sample_fraction(sample) < 0.6)
        sample_add_edge(sample, v, v + right + down * side, sample_between(sample, 1000, 1003));
    }
}

void draw_strip(Sample *sample) {
  for (uint32_t u = 0; u < sample->vertex_count; u++)
    for (uint32_t v = u + 1; v <= u + (u % 3 == 0 ? 3 : 2) && v < sample->vertex_count; v++)
      sample_add_edge(sample, u, v, (u / 3 == v / 3 ? 1000 : 700) + sample_between(sample, 0, 2));
}

void draw_k4s(Sample *sample) {
  enum { SIZE = 4, REACH = 30 };
  for (uint32_t copy = 0; copy < sample->vertex_count / 3; copy++) {
    const uint32_t first = sample_vertex(sample), weight = sample_between(sample, 95, 100);
    uint32_t members[SIZE];
    for (uint32_t i = 0; i < SIZE; i++)
      members[i] = (first + sample_between(sample, 0, REACH - 1)) % sample->vertex_count;
    sample_add_clique(sample, members, SIZE, weight);
  }
}
