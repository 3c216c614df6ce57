// Seeded weights, loops and forbidden lists for a given graph.
#include "fuzz/case/recipe.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/mutator/mutator.h"

static void add_loops(Case *c, Random *random) {
  const uint32_t odds = 2 + random_below(random, 6);
  for (Vertex v = 0; v < c->vertex_count; v++)
    if (random_one_in(random, odds)) case_add_edge(c, (CaseEdge){v, v, 1, false});
}

void decorate_case(Case *c, uint64_t seed) {
  Random random = {seed};
  c->triangle_count = 0;
  c->forbid = random_one_in(&random, 4) ? CASE_FORBID_ALL : CASE_FORBID_LISTED;
  if (c->forbid == CASE_FORBID_LISTED) list_triangles(c, SIXTEENTHS / 2, &random);
  add_loops(c, &random);
  const Mutation mutation = {c, &random};
  reweigh_all(&mutation);
  for (size_t i = 0; i < c->edge_count; i++)
    if (random_one_in(&random, 8)) c->edges[i].weight = choose_weight(&mutation);
  case_normalize(c);
}
