// The edges of A and B, as two places for each at every vertex.
#include "ref/theorem/reduction.h"

#include "core/base/memory.h"

static int slot_of(const Node *node, Side side, Vertex mate) {
  return node->mates[side][0] == mate ? 0 : 1;
}

bool side_has(const Reduction *graph, Side side, Vertex u, Vertex v) {
  const Node *node = &graph->nodes[u];
  return node->mates[side][slot_of(node, side, v)] == v;
}

bool either_side_has(const Reduction *graph, Vertex u, Vertex v) {
  return side_has(graph, SIDE_A, u, v) || side_has(graph, SIDE_B, u, v);
}

Wide side_weight(const Reduction *graph, Side side, Vertex u, Vertex v) {
  const Node *node = &graph->nodes[u];
  return node->weights[side][slot_of(node, side, v)];
}

static void replace_end(Node *node, Side side, Vertex old_mate, Vertex new_mate, Wide weight) {
  const int slot = slot_of(node, side, old_mate);
  node->mates[side][slot] = new_mate;
  node->weights[side][slot] = weight;
}

void side_add(Reduction *graph, Side side, Vertex u, Vertex v, Wide weight) {
  replace_end(&graph->nodes[u], side, NO_VERTEX, v, weight);
  replace_end(&graph->nodes[v], side, NO_VERTEX, u, weight);
}

Wide side_remove(Reduction *graph, Side side, Vertex u, Vertex v) {
  const Wide weight = side_weight(graph, side, u, v);
  replace_end(&graph->nodes[u], side, v, NO_VERTEX, 0);
  replace_end(&graph->nodes[v], side, u, NO_VERTEX, 0);
  return weight;
}

Vertex add_node(Reduction *graph, Vertex origin) {
  graph->nodes[graph->node_count] =
      (Node){.mates = {{NO_VERTEX, NO_VERTEX}, {NO_VERTEX, NO_VERTEX}},
             .origin = origin,
             .detour = {NO_VERTEX, NO_VERTEX}};
  return graph->node_count++;
}

static void add_matching(Reduction *graph, const Instance *instance, Side side,
                         const Certificate *certificate) {
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    const Weight weight = instance->edges[instance_find_edge(instance, pair.u, pair.v)].weight;
    side_add(graph, side, pair.u, pair.v, weight);
  }
}

Status reduction_init(Reduction *graph, const Instance *instance, const Certificate *a,
                      const Certificate *b) {
  *graph = (Reduction){.nodes = array_new(instance->vertex_span, sizeof(Node))};
  if (!graph->nodes) return TF2M_NO_MEMORY;
  for (Vertex v = 0; v < instance->vertex_span; v++) add_node(graph, v);
  add_matching(graph, instance, SIDE_A, a);
  add_matching(graph, instance, SIDE_B, b);
  return TF2M_OK;
}

void reduction_free(Reduction *graph) {
  free(graph->nodes);
  free(graph->triangles);
}
