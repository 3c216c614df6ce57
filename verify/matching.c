// The verifier's first check: the matching is a feasible set of distinct edges of the graph.
#include "core/base/memory.h"
#include "verify/verifier.h"

bool replace_mate(Mates *mates, Vertex old_mate, Vertex new_mate) {
  if (!has_mate(mates, old_mate)) return false;
  mates->mate[mates->mate[0] == old_mate ? 0 : 1] = new_mate;
  return true;
}

bool is_corner_of_forbidden_triangle(const Problem *problem, const Mates *mates, Vertex v) {
  const Vertex a = mates[v].mate[0], b = mates[v].mate[1];
  return a != NO_VERTEX && b != NO_VERTEX && a != b && has_mate(&mates[a], b) &&
         forbids_triangle(problem, v, a, b);
}

static bool match_pair(Verifier *verifier, Vertex u, Vertex v) {
  const EdgeId id = instance_find_edge(verifier->problem.graph, u, v);
  if (id == NO_EDGE) return refute(verifier, REASON_UNKNOWN_EDGE, u, v, NO_VERTEX);
  if (has_mate(&verifier->mates[u], v))
    return refute(verifier, REASON_REPEATED_EDGE, u, v, NO_VERTEX);
  if (!replace_mate(&verifier->mates[u], NO_VERTEX, v))
    return refute(verifier, REASON_OVERLOADED_VERTEX, u, NO_VERTEX, NO_VERTEX);
  if (!replace_mate(&verifier->mates[v], NO_VERTEX, u))
    return refute(verifier, REASON_OVERLOADED_VERTEX, v, NO_VERTEX, NO_VERTEX);
  const Weight weight = verifier->problem.graph->edges[id].weight;
  if (weight == -MAX_WEIGHT) verifier->weight_unsure = (Pair){u, v};
  verifier->weight += weight;
  return true;
}

Status verify_matching(Verifier *verifier) {
  const Instance *instance = verifier->problem.graph;
  const Certificate *certificate = verifier->certificate;
  Mates *mates = verifier->mates = array_new(instance->vertex_span, sizeof *mates);
  if (!mates) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < instance->vertex_span; v++) mates[v] = (Mates){{NO_VERTEX, NO_VERTEX}};
  verifier->weight_unsure = (Pair){NO_VERTEX, NO_VERTEX};
  for (size_t i = 0; is_standing(verifier) && i < certificate->matching_count; i++)
    match_pair(verifier, certificate->matching[i].u, certificate->matching[i].v);
  for (Vertex v = 0; is_standing(verifier) && v < instance->vertex_span; v++)
    if (is_corner_of_forbidden_triangle(&verifier->problem, mates, v))
      refute(verifier, REASON_FORBIDDEN_TRIANGLE, v, mates[v].mate[0], mates[v].mate[1]);
  return TF2M_OK;
}
