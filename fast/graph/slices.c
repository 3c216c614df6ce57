// Whether a graph needs slices, and their size.
#include "fast/graph/slices.h"

Vertex least_wide_range(const Graph *graph, const Run *run) {
  const Vertex least = run_threshold(run, SLICED_VERTICES, SMALL_SLICED_VERTICES);
  return graph->node_count / SLICED_SHARE > least ? graph->node_count / SLICED_SHARE : least;
}

Slices slices_of(const Graph *graph, const Run *run) {
  const Vertex n = graph->node_count;
  Vertex largest = 0;
  for (const Part *part = graph->parts; part < graph->parts + graph->part_count; part++)
    if (part->end_vertex - part->first_vertex > largest)
      largest = part->end_vertex - part->first_vertex;
  if (!graph->is_wide && largest < least_wide_range(graph, run)) return (Slices){0};
  Slices slices = {.waves = run_threshold(run, WAVES, SMALL_WAVES)};
  while ((n - 1) >> slices.shift >= slices.waves * SLICES_IN_WAVE) slices.shift++;
  slices.count = ((n - 1) >> slices.shift) + 1;
  return slices;
}
