// The six cases of Theorem 3. Each one forgets a triangle abc, keeps A and B feasible and keeps
// the premise, and any augmenting trail of the new graph maps back to one of no greater cost.
//
// Cases 3 and 5 are for ab, ac in B, and cases 4 and 6 are their mirrors in A. Below, `two` is the
// side that has ab and ac, and `one` is the side that has bc. An edge that is in both stays in both
// and is never part of a trail, so the weights that the proof gives such edges are never read.
#include "ref/theorem/reduction.h"

static void share_edge(Reduction *graph, Side to_side, Vertex u, Vertex v) {
  side_add(graph, to_side, u, v, side_weight(graph, other_side(to_side), u, v));
}

// A new vertex, tied to v by an edge of weight 0 in both sides. The caller has freed its places.
static Vertex split_vertex(Reduction *graph, Vertex v) {
  const Vertex twin = add_node(graph, v);
  graph->nodes[twin].copy = ++graph->nodes[v].copy_count;
  side_add(graph, SIDE_A, v, twin, 0);
  side_add(graph, SIDE_B, v, twin, 0);
  return twin;
}

// Case 2: bc is in both, so each side has one of ab and ac. They move to a new vertex z.
static tf2m_effect split_apex(Reduction *graph, Pending t) {
  const Side with_b = side_has(graph, SIDE_A, t.a, t.b) ? SIDE_A : SIDE_B;
  const Wide ab = side_remove(graph, with_b, t.a, t.b);
  const Wide ac = side_remove(graph, other_side(with_b), t.a, t.c);
  const Vertex z = split_vertex(graph, t.a);
  side_add(graph, with_b, z, t.b, ab);
  side_add(graph, other_side(with_b), z, t.c, ac);
  forget_triangles(graph, t.a, t.b, NO_VERTEX);
  forget_triangles(graph, t.a, t.c, NO_VERTEX);
  return TF2M_EFFECT_SPLIT_APEX;
}

// The common part of cases 3 and 4: bc takes the place of ab and ac.
static void flip_triangle(Reduction *graph, Side two, Pending t) {
  side_remove(graph, two, t.a, t.b);
  side_remove(graph, two, t.a, t.c);
  share_edge(graph, two, t.b, t.c);
  forget_triangles(graph, t.a, t.b, NO_VERTEX);
  forget_triangles(graph, t.a, t.c, NO_VERTEX);
}

// What the side with ab and ac loses if it trades them for bc.
static Wide surplus_of(const Reduction *graph, Side two, Pending t) {
  return side_weight(graph, two, t.a, t.b) + side_weight(graph, two, t.a, t.c) -
         side_weight(graph, other_side(two), t.b, t.c);
}

// Cases 3.1 and 4.1: the other side has a loop at a.
static tf2m_effect reduce_with_loop(Reduction *graph, Side two, Pending t) {
  const Wide d = surplus_of(graph, two, t), loop = side_weight(graph, other_side(two), t.a, t.a);
  if (two == SIDE_B ? d > loop : loop > d) return TF2M_EFFECT_TRAIL;
  flip_triangle(graph, two, t);
  share_edge(graph, two, t.a, t.a);
  return TF2M_EFFECT_SHARE_LOOP;
}

// Cases 3.2 and 4.2: a new loop at a stands for the walk a, b, c, a.
static tf2m_effect reduce_without_loop(Reduction *graph, Side two, Pending t) {
  const Wide d = surplus_of(graph, two, t);
  if (d < 0 && two == SIDE_A) return TF2M_EFFECT_TRAIL;
  flip_triangle(graph, two, t);
  if (d < 0) return TF2M_EFFECT_FLIP_TRIANGLE;
  side_add(graph, two, t.a, t.a, d);
  graph->nodes[t.a].detour[0] = t.b;
  graph->nodes[t.a].detour[1] = t.c;
  return TF2M_EFFECT_NEW_LOOP;
}

// Cases 5.1 and 6.1: the cycle Q = a, b, c, e, a alternates.
static tf2m_effect flip_square(Reduction *graph, Side two, Pending t) {
  const Side one = other_side(two);
  const Wide in_two = side_weight(graph, two, t.a, t.b) + side_weight(graph, two, t.c, t.e);
  const Wide in_one = side_weight(graph, one, t.b, t.c) + side_weight(graph, one, t.a, t.e);
  if (two == SIDE_B ? in_two > in_one : in_one > in_two) return TF2M_EFFECT_TRAIL;
  side_remove(graph, two, t.a, t.b);
  side_remove(graph, two, t.c, t.e);
  share_edge(graph, two, t.b, t.c);
  share_edge(graph, two, t.a, t.e);
  forget_triangles(graph, t.a, t.b, NO_VERTEX);
  forget_triangles(graph, t.a, t.c, NO_VERTEX);
  forget_triangles(graph, t.b, t.c, NO_VERTEX);
  return TF2M_EFFECT_FLIP_SQUARE;
}

// Cases 5.2 and 6.2: the path a, b, c, e becomes a, y, z, e.
static tf2m_effect split_base(Reduction *graph, Side two, Pending t) {
  const Side one = other_side(two);
  const Wide ab = side_remove(graph, two, t.a, t.b), bc = side_remove(graph, one, t.b, t.c);
  const Wide ce = side_remove(graph, two, t.c, t.e);
  const Vertex y = split_vertex(graph, t.b), z = split_vertex(graph, t.c);
  side_add(graph, two, t.a, y, ab);
  side_add(graph, one, y, z, bc);
  side_add(graph, two, z, t.e, ce);
  forget_triangles(graph, t.a, t.b, NO_VERTEX);
  forget_triangles(graph, t.b, t.c, NO_VERTEX);
  forget_triangles(graph, t.c, t.e, NO_VERTEX);
  return TF2M_EFFECT_SPLIT_BASE;
}

tf2m_case apply_case(Reduction *graph, Pending t) {
  static const char *const names[CASE_COUNT + 1][2] = {
      [1] = {"1", "1"},     [2] = {"2", "2"},     [3] = {"3.1", "3.2"},
      [4] = {"4.1", "4.2"}, [5] = {"5.1", "5.2"}, [6] = {"6.1", "6.2"}};
  const Side two = t.case_number % 2 ? SIDE_B : SIDE_A;
  const bool is_first = side_has(graph, other_side(two), t.a, t.case_number < 5 ? t.a : t.e);
  tf2m_case step = {.name = names[t.case_number][!is_first],
                    .effect = TF2M_EFFECT_FORGET,
                    .a = t.a,
                    .b = t.b,
                    .c = t.c,
                    .e = t.e};
  if (t.case_number == 1)
    forget_triangles(graph, t.a, t.b, t.c);
  else if (t.case_number == 2)
    step.effect = split_apex(graph, t);
  else if (t.case_number < 5)
    step.effect = is_first ? reduce_with_loop(graph, two, t) : reduce_without_loop(graph, two, t);
  else
    step.effect = is_first ? flip_square(graph, two, t) : split_base(graph, two, t);

  // Which case applies to a triangle depends only on the edges and triangles at its corners.
  review_triangles(graph, t.a);
  review_triangles(graph, t.b);
  review_triangles(graph, t.c);
  if (t.e != NO_VERTEX) review_triangles(graph, t.e);
  return step;
}
