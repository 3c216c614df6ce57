// Layout of a small graph by stress majorisation (Gansner, Koren and North, "Graph drawing by
// stress majorization", 2004): two vertices should be as far apart on the page as they are in the
// graph.
#include <math.h>

#include "program/drawing/scene.h"

enum { SWEEPS = 200, STARTS = 6 };

typedef struct {
  double between[MOST_WITHOUT_GRAPHVIZ][MOST_WITHOUT_GRAPHVIZ];
} Distances;

// Components keep a little more than the longest distance inside one from each other.
static void measure(const Scene *scene, Distances *distances) {
  const size_t n = scene->node_count;
  double(*d)[MOST_WITHOUT_GRAPHVIZ] = distances->between, longest = 0;
  for (size_t u = 0; u < n; u++)
    for (size_t v = 0; v < n; v++)
      d[u][v] = u == v                                                            ? 0
                : has_edge(scene, scene->nodes[u].vertex, scene->nodes[v].vertex) ? 1
                                                                                  : HUGE_VAL;
  for (size_t via = 0; via < n; via++)
    for (size_t u = 0; u < n; u++)
      for (size_t v = 0; v < n; v++) d[u][v] = fmin(d[u][v], d[u][via] + d[via][v]);
  for (size_t u = 0; u < n; u++)
    for (size_t v = 0; v < n; v++) longest = fmax(longest, isfinite(d[u][v]) ? d[u][v] : 0);
  for (size_t u = 0; u < n; u++)
    for (size_t v = 0; v < n; v++) d[u][v] = isfinite(d[u][v]) ? d[u][v] : 1 + longest / 2;
}

// Moves each node to where the others want it, and returns the stress before the move.
static double sweep(const Distances *distances, size_t n, Node *nodes) {
  double stress = 0;
  for (size_t u = 0; u < n; u++) {
    double x = 0, y = 0, total = 0;
    for (size_t v = 0; v < n; v++) {
      if (u == v) continue;
      const double wanted = distances->between[u][v], pull = 1 / (wanted * wanted);
      const double dx = nodes[u].x - nodes[v].x, dy = nodes[u].y - nodes[v].y;
      const double apart = fmax(sqrt(dx * dx + dy * dy), 1e-9);
      x += pull * (nodes[v].x + wanted * dx / apart);
      y += pull * (nodes[v].y + wanted * dy / apart);
      total += pull;
      stress += pull * (apart - wanted) * (apart - wanted);
    }
    if (total > 0) nodes[u] = (Node){nodes[u].vertex, x / total, y / total};
  }
  return stress;
}

// A page is wider than it is high, so this turns the principal axis of the nodes level.
static void turn_level(Node *nodes, size_t n) {
  double cross = 0, excess = 0;
  for (const Node *a = nodes; a < nodes + n; a++)
    for (const Node *b = nodes; b < a; b++) {
      cross += 2 * (a->x - b->x) * (a->y - b->y);
      excess += (a->x - b->x) * (a->x - b->x) - (a->y - b->y) * (a->y - b->y);
    }
  const double c = cos(atan2(cross, excess) / 2), s = sin(atan2(cross, excess) / 2);
  for (Node *a = nodes; a < nodes + n; a++)
    *a = (Node){a->vertex, c * a->x + s * a->y, c * a->y - s * a->x};
}

void lay_out_by_stress(Scene *scene) {
  const size_t n = scene->node_count;
  Distances distances = {0};
  measure(scene, &distances);
  double least = HUGE_VAL;
  for (unsigned start = 1; start <= STARTS; start++) {
    Node nodes[MOST_WITHOUT_GRAPHVIZ];
    for (unsigned v = 0; v < n; v++)
      nodes[v] = (Node){scene->nodes[v].vertex, sqrt(v + 1.0) * cos(v * start * 0.9),
                        sqrt(v + 1.0) * sin(v * start * 0.9)};
    double stress = 0;
    for (int i = 0; i < SWEEPS; i++) stress = sweep(&distances, n, nodes);
    if (stress < least) memcpy(scene->nodes, nodes, n * sizeof *nodes);
    least = fmin(least, stress);
  }
  turn_level(scene->nodes, n);
}
