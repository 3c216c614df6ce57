// Drawing a sketch: triangles, edges, marked edges, then weights and vertices on top.
#include "db/drawing.h"

#include <math.h>
#include <string.h>

#include "db/escape.h"

static const double SCALE = 100, MARGIN = 56, LOOP_RADIUS = 17, VERTEX_RADIUS = 11;

static Spot on_page(const Sketch *sketch, unsigned v) {
  return (Spot){MARGIN + SCALE * sketch->spots[v].x, MARGIN + SCALE * sketch->spots[v].y};
}

// The spot at this distance from v, on the side away from its neighbours.
static Spot beside(const Sketch *sketch, unsigned v, double distance) {
  const Spot at = on_page(sketch, v);
  Spot away = {0.01, -0.02};
  for (const SketchEdge *e = sketch->edges; e < sketch->edges + sketch->edge_count; e++) {
    if (e->u != v && e->v != v) continue;
    const Spot other = on_page(sketch, e->u == v ? e->v : e->u);
    away = (Spot){away.x + at.x - other.x, away.y + at.y - other.y};
  }
  const double angle = atan2(away.y, away.x);
  return (Spot){at.x + distance * cos(angle), at.y + distance * sin(angle)};
}

static Spot along(const Sketch *sketch, unsigned u, unsigned v, double share) {
  const Spot from = on_page(sketch, u), to = on_page(sketch, v);
  return (Spot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

static void draw_edge(FILE *out, const Sketch *sketch, unsigned u, unsigned v, const char *class) {
  const Spot from = on_page(sketch, u), to = u == v ? beside(sketch, u, 20) : on_page(sketch, v);
  if (u == v)
    fprintf(out, "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>", class, to.x, to.y,
            LOOP_RADIUS);
  else
    fprintf(out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", class, from.x, from.y, to.x,
            to.y);
}

static void draw_badge(FILE *out, Spot at, double radius, const char *class, unsigned number) {
  fprintf(out,
          "<g class=\"%s\"><circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"/>"
          "<text x=\"%.1f\" y=\"%.1f\">%u</text></g>",
          class, at.x, at.y, radius, at.x, at.y, number);
}

static void draw_marks(FILE *out, const Sketch *sketch, const char *pairs, bool is_ordered) {
  unsigned u, v, step = 0;
  while (sketch_read_vertex(sketch, &pairs, &u) && sketch_read_vertex(sketch, &pairs, &v)) {
    const bool is_edge = sketch_find_edge(sketch, u, v) < sketch->edge_count;
    draw_edge(out, sketch, u, v, is_edge ? "marked" : "marked absent");
    if (is_ordered)
      draw_badge(out, u == v ? beside(sketch, u, 21) : along(sketch, u, v, 0.23), 7, "step",
                 ++step);
  }
}

// Off the middle, where the diagonals of a square would put their weights on each other.
static void draw_weights(FILE *out, const Sketch *sketch) {
  for (const SketchEdge *e = sketch->edges; e < sketch->edges + sketch->edge_count; e++) {
    const Spot at = e->u == e->v ? beside(sketch, e->u, 46) : along(sketch, e->u, e->v, 0.58);
    fprintf(out, "<text class=\"weight\" x=\"%.1f\" y=\"%.1f\">", at.x, at.y);
    write_text(out, ESCAPE_HTML, e->weight);
    fputs("</text>", out);
  }
}

static void draw_triangles(FILE *out, const Sketch *sketch) {
  for (unsigned t = 0; t < sketch->triangle_count; t++) {
    fputs("<polygon class=\"triangle\" points=\"", out);
    for (int i = 0; i < 3; i++) {
      const Spot corner = on_page(sketch, sketch->triangles[t][i]);
      fprintf(out, "%.1f,%.1f ", corner.x, corner.y);
    }
    fputs("\"/>", out);
  }
}

void draw_sketch(FILE *out, const Sketch *sketch, const char *pairs, bool is_ordered) {
  const double width = 2 * MARGIN + SCALE * sketch->extent.x;
  const double height = 2 * MARGIN + SCALE * sketch->extent.y;
  fprintf(out, "<svg role=\"img\" width=\"%.0f\" viewBox=\"0 0 %.0f %.0f\">", width, width, height);
  draw_triangles(out, sketch);
  for (unsigned e = 0; e < sketch->edge_count; e++)
    draw_edge(out, sketch, sketch->edges[e].u, sketch->edges[e].v, "edge");
  draw_marks(out, sketch, pairs, is_ordered);
  draw_weights(out, sketch);
  for (unsigned v = 0; v < sketch->vertex_count; v++)
    draw_badge(out, on_page(sketch, v), VERTEX_RADIUS, "vertex", v + 1);
  fputs("</svg>\n", out);
}
