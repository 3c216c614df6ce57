// Orders the edges for the cache where they lead far, as in a random graph. Each run of edges is
// sorted roughly by the higher end. A vertex then finds its edges to later vertices within one run,
// and those to earlier vertices beside the ones that the vertex before it has just read.
#include <string.h>

#include "fast/graph/graph.h"

enum { LEAST_TILED_REACH = 40000, RUN_EDGES = 8192, SMALL_RUN = 5, TILES = 1024 };

static void sort_run(Link *links, Link *copy, EdgeId count, Vertex lowest, unsigned shift) {
  EdgeId next[TILES + 1] = {0};
  memcpy(copy, links, count * sizeof *copy);
  for (EdgeId i = 0; i < count; i++) next[((copy[i].v - lowest) >> shift) + 1]++;
  for (int tile = 0; tile < TILES; tile++) next[tile + 1] += next[tile];
  for (EdgeId i = 0; i < count; i++) links[next[(copy[i].v - lowest) >> shift]++] = copy[i];
}

static void tile_part(Engine *engine, Part *part, void *context) {
  (void)context;
  const Part *last = part + 1 == engine->parts + engine->part_count ? part : part + 1;
  const Vertex reach = last->end_vertex - part->first_vertex;
  const bool is_small = is_switched(engine, SWITCH_SMALL_THRESHOLDS);
  if (reach < LEAST_TILED_REACH && !is_small) return;
  const EdgeId run = is_small ? SMALL_RUN : RUN_EDGES;
  unsigned shift = 0;
  while (reach >> shift >= TILES) shift++;
  Link *copy = array_new(run, sizeof *copy);
  if (!copy) part->status = TF2M_NO_MEMORY;
  for (EdgeId first = part->first_edge; copy && first < part->end_edge; first += run) {
    const EdgeId count = part->end_edge - first < run ? part->end_edge - first : run;
    sort_run(engine->links + first, copy, count, part->first_vertex, shift);
  }
  free(copy);
}

Status graph_tile_edges(Engine *engine) {
  return graph_for_parts(engine, ALL_AT_ONCE, tile_part, NULL);
}
