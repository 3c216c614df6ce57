// What follows from a shape's edges.
#include "fuzz/driver/hunt/shape.h"

EdgeSet shape_side(const Shape *shape, Side side) {
  EdgeSet set = 0;
  for (size_t i = 0; i < shape->edge_count; i++)
    if (shape->edges[i].sides & side) set |= only_edge(i);
  return set;
}

void shape_stars(const Shape *shape, EdgeSet stars[SHAPE_VERTICES]) {
  memset(stars, 0, SHAPE_VERTICES * sizeof *stars);
  for (size_t i = 0; i < shape->edge_count; i++) {
    stars[shape->edges[i].u] |= only_edge(i);
    stars[shape->edges[i].v] |= only_edge(i);
  }
}

ForbiddenTriangles shape_triangles(const Shape *shape) {
  ForbiddenTriangles found = {.is_every_triangle = true};
  EdgeSet stars[SHAPE_VERTICES];
  shape_stars(shape, stars);
  const EdgeSet local = shape_side(shape, SIDE_LOCAL), rival = shape_side(shape, SIDE_RIVAL);
  for (size_t i = 0; i < shape->edge_count; i++) {
    const Vertex a = shape->edges[i].u, b = shape->edges[i].v;
    for (Vertex c = b + 1; a < b && c < SHAPE_VERTICES; c++) {
      const EdgeSet ac = stars[a] & stars[c], bc = stars[b] & stars[c];
      if (!ac || !bc) continue;
      const EdgeSet triangle = only_edge(i) | ac | bc;
      if (!(triangle & ~local) || !(triangle & ~rival)) {
        found.is_every_triangle = false;
      } else {
        found.edges[found.count] = triangle;
        found.corners[found.count++] = (Triangle){a, b, c};
      }
    }
  }
  return found;
}

Case shape_to_case(const Shape *shape, const Weight *weights) {
  Case c = {0};
  for (size_t i = 0; i < shape->edge_count; i++) {
    const ShapeEdge edge = shape->edges[i];
    case_add_edge(&c, (CaseEdge){edge.u, edge.v, weights[i], edge.sides & SIDE_LOCAL});
    if (edge.v >= c.vertex_count) c.vertex_count = edge.v + 1U;
  }
  const ForbiddenTriangles triangles = shape_triangles(shape);
  c.forbid = triangles.is_every_triangle ? CASE_FORBID_ALL : CASE_FORBID_LISTED;
  for (size_t i = 0; c.forbid == CASE_FORBID_LISTED && i < triangles.count; i++)
    case_add_triangle(&c, triangles.corners[i]);
  case_normalize(&c);
  return c;
}
