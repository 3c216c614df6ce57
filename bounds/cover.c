// The vertices of M lack 2n - 2|M| ends of edges in all, and each edge that is added for one of
// them supplies at least one. If a triangle component comes of that, then one of its edges was
// added and supplied two, which pays for the edge that joins the triangle to the rest.
#include "bounds/cover.h"

#include "core/base/memory.h"

typedef struct {
  uint32_t degree;
  Vertex neighbours[2]; // the first two
} Star;

typedef bool (*Need)(const Instance *instance, const Star *stars, const Edge *edge);

static void add_neighbour(Star *star, Vertex neighbour) {
  if (star->degree < 2) star->neighbours[star->degree] = neighbour;
  star->degree++;
}

static void join(Star *stars, const Edge *edge) {
  add_neighbour(&stars[edge->u], edge->v);
  add_neighbour(&stars[edge->v], edge->u);
}

static bool is_in_forbidden_component(const Instance *instance, const Star *stars, Vertex a) {
  if (stars[a].degree != 2) return false;
  const Vertex b = stars[a].neighbours[0], c = stars[a].neighbours[1];
  return stars[b].degree == 2 && stars[c].degree == 2 &&
         (stars[b].neighbours[0] == c || stars[b].neighbours[1] == c) &&
         forbidden_has(&instance->forbidden, a, b, c);
}

Status find_cover_obstacle(const Instance *instance, Obstacle *obstacle) {
  *obstacle = (Obstacle){0};
  // The first vertex past the span stands for all that have no edge.
  const Vertex count = instance->vertex_span + (instance->vertex_span < instance->vertex_count);
  Star *stars = array_zeroed(count, sizeof *stars);
  if (!stars) return TF2M_NO_MEMORY;
  for (EdgeId id = 0; id < instance->edge_count; id++)
    if (instance->edges[id].u != instance->edges[id].v) join(stars, &instance->edges[id]);
  for (Vertex v = 0; v < count && obstacle->count == 0; v++) {
    if (stars[v].degree < 2)
      *obstacle = (Obstacle){1, {v}};
    else if (is_in_forbidden_component(instance, stars, v))
      *obstacle = (Obstacle){3, {v, stars[v].neighbours[0], stars[v].neighbours[1]}};
  }
  free(stars);
  return TF2M_OK;
}

static bool both_ends_lack_one(const Instance *instance, const Star *stars, const Edge *edge) {
  (void)instance;
  return stars[edge->u].degree < 2 && stars[edge->v].degree < 2;
}

static bool an_end_lacks_one(const Instance *instance, const Star *stars, const Edge *edge) {
  (void)instance;
  return stars[edge->u].degree < 2 || stars[edge->v].degree < 2;
}

static bool leaves_a_triangle(const Instance *instance, const Star *stars, const Edge *edge) {
  return is_in_forbidden_component(instance, stars, edge->u) ||
         is_in_forbidden_component(instance, stars, edge->v);
}

static void choose_edges(const Instance *instance, const Certificate *matching, Star *stars,
                         bool *is_chosen) {
  static const Need needs[] = {both_ends_lack_one, an_end_lacks_one, leaves_a_triangle};
  for (size_t i = 0; i < matching->matching_count; i++) {
    const EdgeId id =
        instance_find_edge(instance, matching->matching[i].u, matching->matching[i].v);
    is_chosen[id] = true;
    join(stars, &instance->edges[id]);
  }
  for (size_t pass = 0; pass < sizeof needs / sizeof *needs; pass++)
    for (EdgeId id = 0; id < instance->edge_count; id++) {
      const Edge *edge = &instance->edges[id];
      if (is_chosen[id] || edge->u == edge->v || !needs[pass](instance, stars, edge)) continue;
      is_chosen[id] = true;
      join(stars, edge);
    }
}

Status extend_to_cover(const Instance *instance, const Certificate *matching, Pair **cover,
                       size_t *count) {
  Star *stars = array_zeroed(instance->vertex_count, sizeof *stars);
  bool *is_chosen = array_zeroed(instance->edge_count, sizeof *is_chosen);
  *count = 0;
  *cover = stars && is_chosen ? array_new(2 * (size_t)instance->vertex_count, sizeof(Pair)) : NULL;
  if (*cover) {
    choose_edges(instance, matching, stars, is_chosen);
    for (EdgeId id = 0; id < instance->edge_count; id++)
      if (is_chosen[id])
        (*cover)[(*count)++] = (Pair){instance->edges[id].u, instance->edges[id].v};
  }
  free(stars);
  free(is_chosen);
  return *cover ? TF2M_OK : TF2M_NO_MEMORY;
}
