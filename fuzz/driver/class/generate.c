// Making graphs of a class. Most new edges close a triangle, and the rest open one.
#include "fuzz/case/recipe.h"
#include "fuzz/driver/class/growth.h"
#include "fuzz/mutator/mutator.h"

enum {
  USUAL_MOST_EDGES = 14, // where the class has no size
  USUAL_DENSITY = 3,     // edges to a vertex, at most, where it has only one
  TRIES_A_GRAPH = 200,
  TRIES_AN_EDGE = 30,
  MOST_SWEPT_VERTICES = 2000
};

typedef struct {
  int64_t vertices, edges;
} Size;

static int64_t least_of(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t random_within(Random *random, int64_t least, int64_t most) {
  if (least >= most) return least;
  return (int64_t)(least + random_next(random) % ((Wide)most - least + 1));
}

static int64_t most_edges_on(const GraphClass *graphs, int64_t vertices) {
  return least_of(vertices * (vertices - 1) / 2 + (graphs->has_loops ? vertices : 0),
                  vertices * least_of(graphs->degree.most, vertices + 1) / 2);
}

// Each range that is given leads at times, so that both are covered evenly.
static Size choose_size(const GraphClass *graphs, Random *random) {
  const Interval vertices = graphs->vertices, edges = graphs->edges;
  Size size = {0};
  if (vertices.is_given && (!edges.is_given || random_one_in(random, 2))) {
    size.vertices = random_within(random, vertices.least, vertices.most);
    const int64_t most = least_of(most_edges_on(graphs, size.vertices),
                                  edges.is_given ? edges.most : USUAL_DENSITY * size.vertices);
    size.edges = random_within(
        random, edges.is_given ? edges.least : least_of(size.vertices, most * 2 / 3), most);
    return size;
  }
  size.edges = random_within(random, edges.least, edges.is_given ? edges.most : USUAL_MOST_EDGES);
  int64_t least = vertices.is_given ? vertices.least : size.edges / USUAL_DENSITY;
  while (least < 2 * size.edges && most_edges_on(graphs, least) < size.edges) least++;
  size.vertices = clamp_to(
      vertices,
      random_within(random, least, vertices.is_given ? vertices.most : least + size.edges / 2 + 1));
  return size;
}

static Weight weight_in(const GraphClass *graphs, const Mutation *m) {
  const Interval range = graphs->weights;
  if (range.is_given && !random_one_in(m->random, 3))
    return random_within(m->random, range.least, range.most);
  return clamp_to(range, choose_weight(m));
}

static void try_edge(Growth *growth, Vertex u, Vertex v, Random *random) {
  const Weight weight = weight_in(growth->graphs, &(Mutation){&growth->c, random});
  (void)growth_add(growth, (CaseEdge){u, v, weight, false});
}

static Vertex step_from(const Growth *growth, Vertex v, Random *random) {
  const Neighbourhood *around = &growth->around[v];
  return around->count ? around->neighbours[random_below(random, around->count)]
                       : random_below(random, growth->c.vertex_count);
}

static void grow_to(Growth *growth, size_t edges, Random *random) {
  const Vertex count = growth->c.vertex_count;
  const bool has_loops = !random_one_in(random, 3);
  for (size_t tries = TRIES_AN_EDGE * edges; count && growth->c.edge_count < edges && tries--;) {
    const Vertex u = random_below(random, count), v = random_below(random, count);
    const uint32_t kind = random_below(random, 16);
    const Vertex apex = step_from(growth, v, random);
    if (kind == 0 && has_loops) try_edge(growth, u, u, random);
    if (kind == 0 || u == v) continue;
    if (kind < 6) { // a whole triangle, on an edge that may be there already
      const Vertex corners[] = {u, v, apex, u};
      for (int i = 0; i < 3 && apex != u && apex != v && growth->c.edge_count < edges; i++)
        try_edge(growth, corners[i], corners[i + 1], random);
    } else {
      const Vertex far = kind < 14 ? step_from(growth, apex, random) : u;
      if (far != v) try_edge(growth, v, far, random);
    }
  }
  // Chance is slow to find the last places in a graph that is nearly full.
  for (Vertex u = 0; u < count && count <= MOST_SWEPT_VERTICES; u++)
    for (Vertex v = u; v < count && (int64_t)growth->c.edge_count < growth->graphs->edges.least;)
      try_edge(growth, u, v++, random);
}

static void choose_rule(const GraphClass *graphs, Case *c, Random *random) {
  static const CaseForbid RULES[] = {CASE_FORBID_ALL, CASE_FORBID_ALL, CASE_FORBID_LISTED,
                                     CASE_FORBID_LISTED, CASE_FORBID_NONE};
  do c->forbid = RULES[random_below(random, COUNT_OF(RULES))];
  while (!(graphs->rules >> c->forbid & 1));
  c->triangle_count = 0;
  if (c->forbid == CASE_FORBID_LISTED)
    list_triangles(c, SIXTEENTHS / 2 + random_below(random, SIXTEENTHS / 2), random);
}

// Keeps the rule of `base`, and up to `kept` of its edges.
static Case regrown(const GraphClass *graphs, const Case *base, size_t kept, Size size,
                    Random *random) {
  Growth growth = growth_open(graphs, (Vertex)size.vertices);
  uint32_t *order = random_order(random, base->edge_count);
  for (size_t i = 0; i < base->edge_count && growth.c.edge_count < kept; i++) {
    CaseEdge edge = base->edges[order[i]];
    edge.in_start = false;
    if (clamp_to(graphs->weights, edge.weight) != edge.weight)
      edge.weight = weight_in(graphs, &(Mutation){&growth.c, random});
    (void)growth_add(&growth, edge);
  }
  free(order);
  grow_to(&growth, (size_t)size.edges, random);
  growth.c.forbid = base->forbid;
  for (size_t i = 0; i < base->triangle_count; i++)
    case_add_triangle(&growth.c, base->triangles[i]);
  return growth_close(&growth);
}

Case class_generate(const GraphClass *graphs, const Case *base, Random *random) {
  for (int i = 0; i < TRIES_A_GRAPH; i++) {
    const Size size = choose_size(graphs, random);
    if (most_edges_on(graphs, size.vertices) < graphs->edges.least) continue;
    Case c = regrown(graphs, base, (size_t)size.edges, size, random);
    if (base->edge_count == 0 && !graphs->weights.is_given) reweigh_all(&(Mutation){&c, random});
    if (2 * base->edge_count <= c.edge_count || !(graphs->rules >> c.forbid & 1))
      choose_rule(graphs, &c, random);
    case_normalize(&c);
    if (class_contains(graphs, &c)) return c;
    case_free(&c);
  }
  die("--graphs: no graph of this class was found; does it ask for more edges than its vertices, "
      "degree and triangles allow?");
}

static void nudge_weight(const GraphClass *graphs, Case *c, Random *random) {
  if (c->edge_count == 0) return;
  Weight *weight = &c->edges[random_below(random, c->edge_count)].weight;
  const Wide step = 1 + ((*weight < 0 ? -(Wide)*weight : *weight) >> (1 + random_below(random, 8)));
  const Wide nudged = *weight + (random_one_in(random, 2) ? step : -step);
  *weight = random_one_in(random, 3) || nudged > MAX_WEIGHT || nudged < -MAX_WEIGHT
                ? weight_in(graphs, &(Mutation){c, random})
                : clamp_to(graphs->weights, (Weight)nudged);
}

Case class_vary(const GraphClass *graphs, const Case *base, Random *random) {
  for (int i = 0; i < TRIES_A_GRAPH; i++) {
    const bool keeps_shape = random_one_in(random, 2);
    const int64_t edges = (int64_t)base->edge_count,
                  kept = edges - (keeps_shape ? 0 : random_within(random, 0, least_of(edges, 3)));
    Size size = {base->vertex_count, edges};
    if (!keeps_shape)
      size = (Size){clamp_to(graphs->vertices, size.vertices + random_within(random, -1, 1)),
                    kept + random_within(random, 0, 3)};
    Case c = regrown(graphs, base, (size_t)kept, size, random);
    for (uint32_t left = keeps_shape + random_below(random, 2); left > 0; left--)
      nudge_weight(graphs, &c, random);
    if (random_one_in(random, 8)) choose_rule(graphs, &c, random);
    case_normalize(&c);
    if (class_contains(graphs, &c) && !case_equals(&c, base)) return c;
    case_free(&c);
  }
  return class_generate(graphs, base, random);
}

static void add_loops(const GraphClass *graphs, Case *c, Random *random) {
  Growth growth = growth_open(graphs, c->vertex_count);
  for (size_t i = 0; i < c->edge_count; i++) (void)growth_add(&growth, c->edges[i]);
  const uint32_t odds = 2 + random_below(random, 6);
  for (Vertex v = 0; v < c->vertex_count; v++) {
    const CaseEdge loop = {v, v, 1, false};
    if (random_one_in(random, odds) && growth_add(&growth, loop)) case_add_edge(c, loop);
  }
  Case grown = growth_close(&growth);
  case_free(&grown);
}

bool class_decorate(const GraphClass *graphs, Case *c, uint64_t seed) {
  Random random = {seed};
  c->triangle_count = 0;
  c->forbid = random_one_in(&random, 4) ? CASE_FORBID_ALL : CASE_FORBID_LISTED;
  if (c->forbid == CASE_FORBID_LISTED) list_triangles(c, SIXTEENTHS / 2, &random);
  if (!(graphs->rules >> c->forbid & 1)) choose_rule(graphs, c, &random);
  add_loops(graphs, c, &random);
  const Mutation mutation = {c, &random};
  reweigh_all(&mutation);
  for (size_t i = 0; i < c->edge_count; i++)
    if (random_one_in(&random, 8) || graphs->weights.is_given)
      c->edges[i].weight = weight_in(graphs, &mutation);
  case_normalize(c);
  return class_contains(graphs, c);
}
