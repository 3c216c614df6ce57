// The forbidden triangles that are left, in one ring for each case, so that the first case that
// applies to any of them is found in constant time.
#include "core/base/memory.h"
#include "ref/theorem/reduction.h"

static bool has_corner(const Pending *triangle, Vertex v) {
  return triangle->a == v || triangle->b == v || triangle->c == v;
}

// Ring 0 holds the forgotten triangles.
static void move_to_ring(Reduction *graph, uint32_t id, uint32_t case_number) {
  Pending *all = graph->triangles, *triangle = &all[id];
  all[triangle->previous].next = triangle->next;
  all[triangle->next].previous = triangle->previous;
  triangle->case_number = case_number;
  triangle->previous = all[case_number].previous;
  triangle->next = case_number;
  all[triangle->previous].next = all[case_number].previous = id;
}

static bool is_pending(const Reduction *graph, Vertex a, Vertex b, Vertex c) {
  const Node *node = &graph->nodes[a];
  for (uint32_t i = 0; i < node->triangle_count; i++) {
    const Pending *triangle = &graph->triangles[node->triangles[i]];
    if (triangle->case_number != 0 && has_corner(triangle, b) && has_corner(triangle, c))
      return true;
  }
  return false;
}

static void rotate_corners(Pending *t) {
  const Vertex a = t->a;
  t->a = t->b;
  t->b = t->c;
  t->c = a;
}

// Past cases 1 and 2, one side has ab and ac, and the other has bc. Trading the two for the one
// keeps degrees in bounds, so it is feasible unless bc then closes a forbidden triangle bce.
static uint32_t first_case(const Reduction *graph, Pending *t) {
  t->e = NO_VERTEX;
  if (!either_side_has(graph, t->a, t->b) || !either_side_has(graph, t->b, t->c) ||
      !either_side_has(graph, t->c, t->a))
    return 1;
  for (int turn = 0; turn < 3; turn++, rotate_corners(t))
    if (side_has(graph, SIDE_A, t->b, t->c) && side_has(graph, SIDE_B, t->b, t->c)) return 2;
  while (side_has(graph, SIDE_A, t->a, t->b) != side_has(graph, SIDE_A, t->a, t->c))
    rotate_corners(t);
  const Side two = side_has(graph, SIDE_A, t->a, t->b) ? SIDE_A : SIDE_B;
  const Vertex *mates = graph->nodes[t->b].mates[two];
  const Vertex e = mates[mates[0] == t->a ? 1 : 0];
  if (e == NO_VERTEX || !side_has(graph, two, t->c, e) || !is_pending(graph, t->b, t->c, e))
    return two == SIDE_B ? 3 : 4;
  t->e = e;
  return two == SIDE_B ? 5 : 6;
}

void review_triangles(Reduction *graph, Vertex v) {
  const Node *node = &graph->nodes[v];
  for (uint32_t i = 0; i < node->triangle_count; i++) {
    Pending *triangle = &graph->triangles[node->triangles[i]];
    if (triangle->case_number == 0) continue;
    const uint32_t case_number = first_case(graph, triangle);
    if (case_number != triangle->case_number) move_to_ring(graph, node->triangles[i], case_number);
  }
}

void forget_triangles(Reduction *graph, Vertex u, Vertex v, Vertex apex) {
  const Node *node = &graph->nodes[u];
  for (uint32_t i = 0; i < node->triangle_count; i++) {
    const Pending *triangle = &graph->triangles[node->triangles[i]];
    if (has_corner(triangle, v) && (apex == NO_VERTEX || has_corner(triangle, apex)))
      move_to_ring(graph, node->triangles[i], 0);
  }
}

const Pending *next_pending(const Reduction *graph) {
  for (uint32_t head = 1; head <= CASE_COUNT; head++)
    if (graph->triangles[head].next != head) return &graph->triangles[graph->triangles[head].next];
  return NULL;
}

// Appends an entry that is a ring by itself.
static Status add_entry(Reduction *graph, Vertex a, Vertex b, Vertex c) {
  TRY(array_reserve(&graph->triangles, &graph->triangle_capacity, graph->triangle_count + 1,
                    sizeof(Pending)));
  const uint32_t id = (uint32_t)graph->triangle_count++;
  graph->triangles[id] = (Pending){.a = a, .b = b, .c = c, .previous = id, .next = id};
  return TF2M_OK;
}

static Status add_triangle(Reduction *graph, Vertex a, Vertex b, Vertex c) {
  const uint32_t id = (uint32_t)graph->triangle_count;
  TRY(add_entry(graph, a, b, c));
  move_to_ring(graph, id, 1);
  const Vertex corners[] = {a, b, c};
  for (int i = 0; i < 3; i++) {
    Node *node = &graph->nodes[corners[i]];
    node->triangles[node->triangle_count++] = id;
  }
  return TF2M_OK;
}

// Adds the triangles whose least corner is a.
static Status list_from(Reduction *graph, const Instance *instance, Vertex a) {
  const Node *node = &graph->nodes[a];
  for (int i = 0; i < 4; i++)
    for (int j = 0; j < 4; j++) {
      const Vertex b = node->mates[i / 2][i % 2], c = node->mates[j / 2][j % 2];
      if (a < b && b < c && c != NO_VERTEX && either_side_has(graph, b, c) &&
          forbidden_has(&instance->forbidden, a, b, c) && !is_pending(graph, a, b, c))
        TRY(add_triangle(graph, a, b, c));
    }
  return TF2M_OK;
}

Status list_pending(Reduction *graph, const Instance *instance) {
  for (int head = 0; head <= CASE_COUNT; head++)
    TRY(add_entry(graph, NO_VERTEX, NO_VERTEX, NO_VERTEX));
  for (Vertex a = 0; a < graph->node_count; a++) TRY(list_from(graph, instance, a));
  for (Vertex v = 0; v < graph->node_count; v++) review_triangles(graph, v);
  return TF2M_OK;
}
