// Components and neighbourhoods as candidates, each the graph induced on a ball around a vertex.
#include "fuzz/driver/shrink/shrinker.h"

// Halving is as quick on a smaller graph.
enum { LEAST_EDGES = 24, CENTRES = 24 };
static const uint32_t RADII[] = {1, 2, 3, 5, 8, UINT32_MAX - 1};

typedef struct {
  size_t *first; // of each vertex's neighbours, and the end of the last
  Vertex *neighbours;
} Adjacency;

static Adjacency adjacency_of(const Case *c) {
  Adjacency lists = {allocate((size_t)c->vertex_count + 2, sizeof(size_t)),
                     allocate(2 * c->edge_count, sizeof(Vertex))};
  for (size_t i = 0; i < c->edge_count; i++) {
    lists.first[c->edges[i].u + 2]++;
    lists.first[c->edges[i].v + 2]++;
  }
  for (Vertex v = 0; v < c->vertex_count; v++) lists.first[v + 2] += lists.first[v + 1];
  for (size_t i = 0; i < c->edge_count; i++) {
    lists.neighbours[lists.first[c->edges[i].u + 1]++] = c->edges[i].v;
    lists.neighbours[lists.first[c->edges[i].v + 1]++] = c->edges[i].u;
  }
  return lists;
}

static Case ball(const Case *c, const Adjacency *lists, Vertex centre, uint32_t radius) {
  Vertex *distances = allocate(c->vertex_count, sizeof(Vertex)),
         *queue = allocate(c->vertex_count, sizeof(Vertex));
  for (Vertex v = 0; v < c->vertex_count; v++) distances[v] = NO_VERTEX;
  distances[queue[0] = centre] = 0;
  for (size_t head = 0, count = 1; head < count && distances[queue[head]] < radius; head++)
    for (size_t i = lists->first[queue[head]]; i < lists->first[queue[head] + 1]; i++)
      if (distances[lists->neighbours[i]] == NO_VERTEX)
        distances[queue[count++] = lists->neighbours[i]] = distances[queue[head]] + 1;
  free(queue);
  Case part = case_copy(c);
  close_gaps(&part, distances);
  return part;
}

// The centres are ends of edges from all over the list. Returns whether a ball was taken.
static bool try_balls(Shrinker *shrinker, const Adjacency *lists, uint32_t radius,
                      Case *candidates) {
  const Case *c = &shrinker->best;
  size_t count = 0;
  for (size_t i = 0; i < CENTRES && !shrinker->is_stopped; i++) {
    const CaseEdge edge = c->edges[c->edge_count * i / CENTRES];
    candidates[count] = ball(c, lists, i % 2 ? edge.v : edge.u, radius);
    if (3 * candidates[count].edge_count <= 2 * c->edge_count)
      count++;
    else
      case_free(&candidates[count]);
    if (count < shrinker->width && i + 1 < CENTRES) continue;
    if (try_first(shrinker, candidates, count) < count) return true;
    count = 0;
  }
  return false;
}

void keep_one_part(Shrinker *shrinker) {
  Case *candidates = allocate(shrinker->width, sizeof *candidates);
  for (bool has_shrunk = true; has_shrunk && shrinker->best.edge_count >= LEAST_EDGES;) {
    const Adjacency lists = adjacency_of(&shrinker->best);
    has_shrunk = false;
    for (size_t i = 0; i < COUNT_OF(RADII) && !has_shrunk; i++)
      has_shrunk = try_balls(shrinker, &lists, RADII[i], candidates);
    free(lists.first);
    free(lists.neighbours);
  }
  free(candidates);
}
