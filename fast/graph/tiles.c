// Orders the edges for the cache where they lead far, as in a random graph. Each run of edges is
// sorted roughly by the higher end. A vertex then finds its edges to later vertices within one run,
// and those to earlier vertices beside the ones that the vertex before it has just read.
#include "fast/graph/tiles.h"

#include <string.h>

typedef struct {
  Link *copy;   // room for a run
  EdgeId *next; // for each tile, and one more
  uint32_t count;
  Vertex lowest;
  unsigned shift;
} Tiles;

static void sort_run(Link *links, EdgeId count, Tiles tiles) {
  memset(tiles.next, 0, (tiles.count + 1) * sizeof *tiles.next);
  memcpy(tiles.copy, links, count * sizeof *links);
  for (EdgeId i = 0; i < count; i++) tiles.next[((links[i].v - tiles.lowest) >> tiles.shift) + 1]++;
  for (uint32_t tile = 0; tile < tiles.count; tile++) tiles.next[tile + 1] += tiles.next[tile];
  for (const Link *link = tiles.copy; link < tiles.copy + count; link++)
    links[tiles.next[(link->v - tiles.lowest) >> tiles.shift]++] = *link;
}

static void tile_part(const Graph *graph, Part *part, const void *context) {
  const Part *last = part + 1 == graph->parts + graph->part_count ? part : part + 1;
  const Vertex reach = last->end_vertex - part->first_vertex;
  if (reach < run_threshold(context, TILED_REACH, SMALL_TILED_REACH)) return;
  const EdgeId run_edges = run_threshold(context, TILE_RUN_EDGES, SMALL_TILE_RUN_EDGES);
  Tiles tiles = {.count = run_threshold(context, TILES, SMALL_TILES), .lowest = part->first_vertex};
  while (reach >> tiles.shift >= tiles.count) tiles.shift++;
  tiles.copy = array_new(run_edges, sizeof *tiles.copy);
  tiles.next = array_new(tiles.count + 1, sizeof *tiles.next);
  if (!tiles.copy || !tiles.next) part->status = TF2M_NO_MEMORY;
  for (EdgeId first = part->first_edge; tiles.copy && tiles.next && first < part->end_edge;
       first += run_edges)
    sort_run(graph->links + first,
             part->end_edge - first < run_edges ? part->end_edge - first : run_edges, tiles);
  free(tiles.copy);
  free(tiles.next);
}

Status graph_tile_edges(Graph *graph, Run *run) {
  return graph_for_parts(graph, run, ALL_AT_ONCE, tile_part, run);
}
