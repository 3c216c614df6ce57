// Whether a graph needs slices, and their size.
#include "fast/graph/slices.h"

Slices slices_of(const Graph *graph, const Run *run) {
  const Vertex n = graph->node_count;
  Vertex largest = 0;
  for (const Part *part = graph->parts; part < graph->parts + graph->part_count; part++)
    if (part->end_vertex - part->first_vertex > largest)
      largest = part->end_vertex - part->first_vertex;
  if (largest < n / SLICED_SHARE ||
      largest < run_threshold(run, SLICED_VERTICES, SMALL_SLICED_VERTICES))
    return (Slices){0};
  Slices slices = {.waves = run_threshold(run, WAVES, SMALL_WAVES)};
  while ((n - 1) >> slices.shift >= slices.waves * SLICES_IN_WAVE) slices.shift++;
  slices.count = ((n - 1) >> slices.shift) + 1;
  return slices;
}
