// Orders the edges for the cache where they lead far, as in a random graph. Each run of edges is
// sorted roughly by the higher end. A vertex then finds its edges to later vertices within one run,
// and those to earlier vertices beside the ones that the vertex before it has just read.
#include "fast/graph/tiles.h"

#include <string.h>

static void sort_run(Link *links, Link *copy, EdgeId count, Vertex lowest, unsigned shift) {
  EdgeId next[TILES + 1] = {0};
  memcpy(copy, links, count * sizeof *copy);
  for (EdgeId i = 0; i < count; i++) next[((copy[i].v - lowest) >> shift) + 1]++;
  for (int tile = 0; tile < TILES; tile++) next[tile + 1] += next[tile];
  for (EdgeId i = 0; i < count; i++) links[next[(copy[i].v - lowest) >> shift]++] = copy[i];
}

static void tile_part(const Graph *graph, Part *part, const void *context) {
  const Part *last = part + 1 == graph->parts + graph->part_count ? part : part + 1;
  const Vertex reach = last->end_vertex - part->first_vertex;
  if (reach < run_threshold(context, TILED_REACH, SMALL_TILED_REACH)) return;
  const EdgeId run_edges = run_threshold(context, TILE_RUN_EDGES, SMALL_TILE_RUN_EDGES);
  unsigned shift = 0;
  while (reach >> shift >= TILES) shift++;
  Link *copy = array_new(run_edges, sizeof *copy);
  if (!copy) part->status = TF2M_NO_MEMORY;
  for (EdgeId first = part->first_edge; copy && first < part->end_edge; first += run_edges) {
    const EdgeId count = part->end_edge - first < run_edges ? part->end_edge - first : run_edges;
    sort_run(graph->links + first, copy, count, part->first_vertex, shift);
  }
  free(copy);
}

Status graph_tile_edges(Graph *graph, Run *run) {
  return graph_for_parts(graph, run, ALL_AT_ONCE, tile_part, run);
}
