// Placing a small graph. The places minimise stress: the distance of each two vertices
// on the page should be their distance in the graph. This needs no Graphviz where the report is
// written, and is as good on graphs of a few edges.
#include "db/sketch.h"

#include <math.h>
#include <string.h>

typedef struct {
  double between[SKETCH_VERTICES][SKETCH_VERTICES];
} Distances;

enum { SWEEPS = 200, STARTS = 6 };

// Components keep a little more than the longest distance inside one from each other.
static void measure(const Sketch *sketch, Distances *distances) {
  const unsigned n = sketch->vertex_count;
  double(*d)[SKETCH_VERTICES] = distances->between;
  for (unsigned u = 0; u < n; u++)
    for (unsigned v = 0; v < n; v++) d[u][v] = u == v ? 0 : HUGE_VAL;
  for (const SketchEdge *e = sketch->edges; e < sketch->edges + sketch->edge_count; e++)
    if (e->u != e->v) d[e->u][e->v] = d[e->v][e->u] = 1;
  for (unsigned via = 0; via < n; via++)
    for (unsigned u = 0; u < n; u++)
      for (unsigned v = 0; v < n; v++) d[u][v] = fmin(d[u][v], d[u][via] + d[via][v]);
  double longest = 0;
  for (unsigned u = 0; u < n; u++)
    for (unsigned v = 0; v < n; v++)
      if (isfinite(d[u][v])) longest = fmax(longest, d[u][v]);
  for (unsigned u = 0; u < n; u++)
    for (unsigned v = 0; v < n; v++)
      if (!isfinite(d[u][v])) d[u][v] = 1 + longest / 2;
}

// Moves each vertex to where the others want it, and returns the stress before the move.
static double sweep(const Distances *distances, unsigned n, Spot *spots) {
  double stress = 0;
  for (unsigned u = 0; u < n; u++) {
    Spot sum = {0, 0};
    double total = 0;
    for (unsigned v = 0; v < n; v++) {
      if (u == v) continue;
      const double wanted = distances->between[u][v], pull = 1 / (wanted * wanted);
      const double dx = spots[u].x - spots[v].x, dy = spots[u].y - spots[v].y;
      const double apart = fmax(sqrt(dx * dx + dy * dy), 1e-9);
      sum.x += pull * (spots[v].x + wanted * dx / apart);
      sum.y += pull * (spots[v].y + wanted * dy / apart);
      total += pull;
      stress += pull * (apart - wanted) * (apart - wanted);
    }
    if (total > 0) spots[u] = (Spot){sum.x / total, sum.y / total};
  }
  return stress;
}

static void place(Sketch *sketch) {
  const unsigned n = sketch->vertex_count;
  Distances distances = {0};
  measure(sketch, &distances);
  double least = HUGE_VAL;
  for (unsigned start = 1; start <= STARTS; start++) {
    Spot spots[SKETCH_VERTICES];
    for (unsigned v = 0; v < n; v++)
      spots[v] = (Spot){sqrt(v + 1.0) * cos(v * start * 0.9), sqrt(v + 1.0) * sin(v * start * 0.9)};
    double stress = 0;
    for (int i = 0; i < SWEEPS; i++) stress = sweep(&distances, n, spots);
    if (stress < least) memcpy(sketch->spots, spots, n * sizeof *spots);
    least = fmin(least, stress);
  }
}

static void move_to_origin(Sketch *sketch) {
  Spot low = sketch->spots[0];
  for (unsigned v = 0; v < sketch->vertex_count; v++)
    low = (Spot){fmin(low.x, sketch->spots[v].x), fmin(low.y, sketch->spots[v].y)};
  for (Spot *spot = sketch->spots; spot < sketch->spots + sketch->vertex_count; spot++) {
    *spot = (Spot){spot->x - low.x, spot->y - low.y};
    sketch->extent = (Spot){fmax(sketch->extent.x, spot->x), fmax(sketch->extent.y, spot->y)};
  }
}

void sketch_place(Sketch *sketch) {
  place(sketch);
  move_to_origin(sketch);
}
