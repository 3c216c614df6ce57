// Compares the mates of each vertex and the weight with the chosen edges.
#include "fast/primal/matching.h"

static bool mates_agree(const Graph *graph, Vertex v) {
  const EdgeId *mates = graph->nodes[v].mates, *edges = edges_at(graph, v);
  unsigned degree = 0;
  bool agree = mates[0] != NO_EDGE || mates[1] == NO_EDGE;
  for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
    const Link *link = &graph->links[edges[i]];
    const unsigned ends = link->chosen * (1U + is_loop(link));
    agree &= (unsigned)(mates[0] == edges[i]) + (unsigned)(mates[1] == edges[i]) == ends;
    degree += ends;
  }
  return agree & (degree + free_slots(graph, v) == 2);
}

bool matching_holds(const Graph *graph, Wide weight) {
  bool consistent = true;
  for (Vertex v = 0; v < graph->node_count; v++) consistent &= mates_agree(graph, v);
  for (EdgeId e = 0; e < graph->link_count; e++) {
    const Link *link = &graph->links[e];
    if (link->chosen) weight -= link->weight;
    consistent &= !link->in_trail;
  }
  return consistent & (weight == 0);
}
