// From a recipe to its graph: the family, then hubs, loops, listed triangles, weights and edits.
#include "fuzz/case/recipe.h"

#include "cli/families/families.h"

enum { PLAIN_WEIGHT = 1000, LEAST_DEGREE = 2, TRIANGLE_SEARCH = 32 };

static void draw_any_lattice(Sample *sample) {
  uint32_t side = 2;
  while (side * side < sample->vertex_count) side++;
  const uint32_t strides[] = {1, side, side + 1};
  for (uint32_t v = 0; v < sample->vertex_count; v++)
    for (size_t i = 0; i < COUNT_OF(strides); i++)
      if (v + strides[i] < sample->vertex_count && (i == 1 || (v + 1) % side != 0))
        sample_add_edge(sample, v, v + strides[i], sample_between(sample, 1, PLAIN_WEIGHT));
}

static void draw_band(Sample *sample, uint32_t degree) {
  for (uint32_t v = 1; v < sample->vertex_count; v++)
    for (uint32_t stride = 1; stride <= v && stride <= degree && stride <= LEAST_DEGREE + 3;
         stride++)
      if (stride == 1 || random_one_in(&sample->random, 2))
        sample_add_edge(sample, v - stride, v, sample_between(sample, 1, PLAIN_WEIGHT));
}

static void draw_component(const Case *c, Vertex first, Vertex count, Case *graph, Random *random) {
  static void (*const PLAIN[FAMILY_COUNT])(Sample *) = {[FAMILY_GEOMETRIC] = draw_geometric,
                                                        [FAMILY_PLANTED] = draw_planted,
                                                        [FAMILY_CLIQUES] = draw_cliques,
                                                        [FAMILY_UNIT] = draw_unit,
                                                        [FAMILY_LATTICE] = draw_any_lattice};
  const uint32_t family = c->recipe[RECIPE_FAMILY], most = MOST_RECIPE_EDGES / graph->vertex_count;
  const uint32_t wanted = LEAST_DEGREE + c->recipe[RECIPE_DEGREE];
  Sample sample = {.random = {random_next(random)}, .vertex_count = count};
  if (family == FAMILY_RANDOM) draw_random(&sample, wanted < most ? wanted : most, PLAIN_WEIGHT);
  if (family == FAMILY_BAND) draw_band(&sample, wanted);
  if (PLAIN[family]) PLAIN[family](&sample);
  sample_sort(&sample);
  for (const SampleEdge *edge = sample.edges; sample.edge_count-- > 0; edge++)
    case_add_edge(graph, (CaseEdge){first + edge->u, first + edge->v, edge->weight, false});
  free(sample.edges);
}

// Returns the sum of the copies' factors.
static Wide draw_copies(const Case *c, Case *graph, Random *random) {
  Weight largest = 1;
  for (size_t i = 0; i < c->edge_count; i++)
    if (llabs(c->edges[i].weight) > largest) largest = llabs(c->edges[i].weight);
  const uint32_t factors = largest < INT32_MAX ? 1 + c->recipe[RECIPE_DEGREE] : 1;
  Wide sum = 0;
  for (Vertex first = 0; c->vertex_count > 0 && first + c->vertex_count <= graph->vertex_count &&
                         graph->edge_count < MOST_RECIPE_EDGES;
       first += c->vertex_count) {
    const Weight factor = 1 + random_below(random, factors);
    for (const CaseEdge *edge = c->edges; c->edge_count && edge < c->edges + c->edge_count; edge++)
      case_add_edge(graph, (CaseEdge){first + edge->u, first + edge->v, factor * edge->weight,
                                      edge->in_start});
    for (size_t i = 0; i < c->triangle_count; i++) {
      const Triangle t = c->triangles[i];
      case_add_triangle(graph, (Triangle){first + t.a, first + t.b, first + t.c});
    }
    sum += factor;
  }
  return sum;
}

static Weight typical_weight(const Case *graph, Random *random) {
  return graph->edge_count ? graph->edges[random_below(random, graph->edge_count)].weight : 1;
}

// Hub h is joined to about one vertex in h + 1.
static void add_hubs_and_loops(const Case *c, Case *graph, Random *random) {
  for (uint32_t hub = 0; hub < c->recipe[RECIPE_HUBS]; hub++) {
    const Vertex centre = hub % 2 ? random_below(random, graph->vertex_count) : hub / 2;
    for (Vertex v = 0; v < graph->vertex_count; v++)
      if (v != centre && random_one_in(random, hub + 1))
        case_add_edge(graph, (CaseEdge){centre, v, typical_weight(graph, random), false});
  }
  for (Vertex v = 0; c->recipe[RECIPE_LOOPS] > 0 && v < graph->vertex_count; v++)
    if (random_below(random, SIXTEENTHS) < c->recipe[RECIPE_LOOPS])
      case_add_edge(graph, (CaseEdge){v, v, typical_weight(graph, random), false});
}

// Edges are sorted, so those from one vertex to higher ones stand together.
void list_triangles(Case *c, uint32_t sixteenths, Random *random) {
  c->forbid = CASE_FORBID_LISTED;
  c->triangle_count = 0;
  for (size_t i = 0; i < c->edge_count; i++)
    for (size_t j = i + 1; j < c->edge_count && j <= i + TRIANGLE_SEARCH; j++) {
      const CaseEdge ab = c->edges[i], ac = c->edges[j];
      if (ac.u != ab.u || c->triangle_count == MOST_RECIPE_EDGES) break;
      if (ab.u != ab.v && case_find_edge(c, ab.v, ac.v) &&
          random_below(random, SIXTEENTHS) < sixteenths)
        case_add_triangle(c, (Triangle){ab.u, ab.v, ac.v});
    }
}

// list_triangles() misses most of those on an edge between two hubs, the first of which is vertex
// 0.
static void list_triangles_at_hubs(Case *graph, uint32_t sixteenths, Random *random) {
  uint32_t *degrees = allocate(graph->vertex_count, sizeof *degrees);
  Vertex hub = graph->vertex_count - 1;
  for (size_t i = 0; i < graph->edge_count; i++)
    degrees[graph->edges[i].u]++, degrees[graph->edges[i].v]++;
  for (Vertex v = 1; v < graph->vertex_count; v++) hub = degrees[v] > degrees[hub] ? v : hub;
  for (Vertex v = 1; v < graph->vertex_count; v++)
    if (random_below(random, SIXTEENTHS) < sixteenths)
      case_add_triangle(graph, (Triangle){0, hub, v});
  free(degrees);
  case_normalize(graph);
}

static Weight styled(Weight own, WeightStyle style, Random *random) {
  if (style == WEIGHTS_UNIT) return 1;
  if (style == WEIGHTS_TIED) return 1 + random_below(random, 3);
  if (style == WEIGHTS_SIGNED) return (Weight)random_below(random, 12) - 3;
  if (style == WEIGHTS_HUGE) return MAX_WEIGHT - random_below(random, PLAIN_WEIGHT);
  if (style != WEIGHTS_SPREAD) return own;
  const uint64_t bits = random_next(random);
  return (Weight)(bits >> (1 + bits % 63));
}

Expansion recipe_expand(const Case *c) {
  const uint32_t *recipe = c->recipe, count = recipe[RECIPE_VERTICES];
  const WeightStyle style = (WeightStyle)recipe[RECIPE_WEIGHTS];
  Random random = {recipe[RECIPE_SEED]};
  Expansion expansion = {.graph = {.vertex_count = count, .forbid = c->forbid}};
  Case *graph = &expansion.graph;
  const uint64_t components = 1 + recipe[RECIPE_COMPONENTS] % count;
  if (recipe[RECIPE_FAMILY] == FAMILY_COPIES) expansion.copies = draw_copies(c, graph, &random);
  for (uint64_t i = 0; recipe[RECIPE_FAMILY] != FAMILY_COPIES && i < components; i++) {
    const Vertex first = (Vertex)(count * i / components);
    draw_component(c, first, (Vertex)(count * (i + 1) / components) - first, graph, &random);
  }
  add_hubs_and_loops(c, graph, &random);
  case_normalize(graph);
  if (recipe[RECIPE_LISTED]) list_triangles(graph, recipe[RECIPE_LISTED], &random);
  if (recipe[RECIPE_LISTED] && recipe[RECIPE_HUBS])
    list_triangles_at_hubs(graph, recipe[RECIPE_LISTED], &random);
  for (size_t i = 0; i < graph->edge_count; i++)
    graph->edges[i].weight = styled(graph->edges[i].weight, style, &random);
  if (style || recipe[RECIPE_HUBS] || recipe[RECIPE_LOOPS] || recipe[RECIPE_LISTED])
    expansion.copies = 0;
  if (recipe[RECIPE_SHUFFLED]) {
    Vertex *names = random_order(&random, count);
    case_rename(graph, names, count);
    free(names);
  }
  if (style >= WEIGHTS_PLANTED) plant_optimum(&expansion, style == WEIGHTS_PLANTED_TIED, &random);
  memcpy(graph->options, c->options, sizeof c->options);
  for (size_t i = 0; i < c->damage_count; i++) case_add_damage(graph, c->damages[i]);
  add_edit_sequence(graph, recipe[RECIPE_EDITS], &random);
  return expansion;
}

void expansion_free(Expansion *expansion) {
  case_free(&expansion->graph);
  certificate_free(&expansion->planted);
}
