// The oracles of the check "bounds".
#include "fuzz/checks/exhaustion.h"

static Wide distance_between(const Case *c, tf2m_distances distances, Vertex u, Vertex v) {
  const CaseEdge *edge = case_find_edge(c, u, v);
  if (distances == TF2M_DISTANCES_ONE_TWO) return edge ? 1 : 2;
  return edge ? edge->weight : NO_LENGTH;
}

// Held and Karp's table has the shortest path from the last vertex through each set to each end.
Wide shortest_tour(const Case *c, tf2m_distances distances) {
  enum { MOST = EXHAUSTED_VERTICES };
  const Vertex home = c->vertex_count - 1;
  Wide between[MOST][MOST] = {{0}}, paths[1 << (MOST - 1)][MOST], shortest = NO_LENGTH;
  for (Vertex u = 0; u <= home; u++)
    for (Vertex v = 0; v <= home; v++) between[u][v] = distance_between(c, distances, u, v);
  const uint32_t all = (1U << home) - 1;
  for (uint32_t set = 1; set <= all; set++)
    for (Vertex end = 0; end < home; end++) {
      if (!(set >> end & 1)) continue;
      const uint32_t rest = set ^ 1U << end;
      Wide best = rest ? NO_LENGTH : between[home][end];
      for (Vertex v = 0; v < home; v++)
        if (rest >> v & 1 && paths[rest][v] + between[v][end] < best)
          best = paths[rest][v] + between[v][end];
      paths[set][end] = best;
      if (set == all && best + between[end][home] < shortest) shortest = best + between[end][home];
    }
  return shortest > NO_LENGTH / 2 ? NO_LENGTH : shortest;
}

Wide length_in_order(const Case *c, tf2m_distances distances) {
  Wide length = 0;
  for (Vertex v = 0; v < c->vertex_count && length < NO_LENGTH / 2; v++)
    length += distance_between(c, distances, v, (v + 1) % c->vertex_count);
  return length > NO_LENGTH / 2 ? NO_LENGTH : length;
}

bool are_cover(const Case *c, const CaseEdge *edges, size_t count) {
  struct {
    size_t degree;
    Vertex mates[2];
  } *at = allocate(c->vertex_count, sizeof *at);
  for (size_t i = 0; i < count; i++) {
    const Vertex u = edges[i].u, v = edges[i].v;
    if (u != v) at[u].mates[at[u].degree++ % 2] = v, at[v].mates[at[v].degree++ % 2] = u;
  }
  bool holds = true;
  for (Vertex v = 0; holds && v < c->vertex_count; v++) {
    const Vertex a = at[v].mates[0], b = at[v].mates[1];
    const bool is_triangle = at[v].degree == 2 && at[a].degree == 2 && at[b].degree == 2 &&
                             (at[a].mates[0] == b || at[a].mates[1] == b);
    holds = at[v].degree >= 2 && !(is_triangle && case_forbids(c, (Triangle){v, a, b}));
  }
  free(at);
  return holds;
}

LeastCovers least_covers(const Case *c) {
  LeastCovers least = {NO_LENGTH, NO_LENGTH};
  for (uint32_t set = 0; set < 1U << c->edge_count; set++) {
    const Vertex size = (Vertex)__builtin_popcount(set);
    if (size < c->vertex_count || size > least.cover_size) continue;
    CaseEdge edges[EXHAUSTED_EDGES];
    size_t count = 0;
    Wide length = 0;
    uint32_t once = 0, twice = 0;
    for (size_t i = 0; i < c->edge_count; i++) {
      if (!(set >> i & 1) || c->edges[i].u == c->edges[i].v) continue;
      const uint32_t ends = 1U << c->edges[i].u | 1U << c->edges[i].v;
      twice |= once & ends, once |= ends;
      length += (edges[count++] = c->edges[i]).weight;
    }
    if (count < size || twice + 1 != 1U << c->vertex_count || !are_cover(c, edges, count)) continue;
    least.cover_size = size;
    if (size == c->vertex_count && length < least.factor_length) least.factor_length = length;
  }
  return least;
}
