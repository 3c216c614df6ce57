// The matching: choosing and dropping an edge, and the triangle test, each in constant time.
// None of these touches the engine's weight, so threads can use them in separate parts.
#pragma once

#include "fast/graph/graph.h"

static inline unsigned free_slots(const Engine *engine, Vertex v) {
  const EdgeId *mates = engine->nodes[v].mates;
  return (unsigned)(mates[0] == NO_EDGE) + (unsigned)(mates[1] == NO_EDGE);
}

static inline bool has_room(const Engine *engine, const Link *link) {
  if (is_loop(link)) return free_slots(engine, link->u) == 2;
  return free_slots(engine, link->u) > 0 && free_slots(engine, link->v) > 0;
}

// Whether an edge that has room would complete a forbidden triangle.
static inline bool closes_triangle(const Engine *engine, const Link *link) {
  const EdgeId at_u = engine->nodes[link->u].mates[0], at_v = engine->nodes[link->v].mates[0];
  if (at_u == NO_EDGE || at_v == NO_EDGE) return false;
  const Vertex apex = far_end(&engine->links[at_u], link->u);
  return apex == far_end(&engine->links[at_v], link->v) &&
         graph_forbids(engine, link->u, link->v, apex);
}

static inline bool fits(const Engine *engine, const Link *link) {
  return has_room(engine, link) && !closes_triangle(engine, link);
}

static inline void attach_mate(Node *node, EdgeId edge) {
  assert(node->mates[1] == NO_EDGE);
  node->mates[node->mates[0] != NO_EDGE] = edge;
}

static inline void detach_mate(Node *node, EdgeId edge) {
  if (node->mates[0] == edge) node->mates[0] = node->mates[1];
  node->mates[1] = NO_EDGE;
}

static inline void choose_edge(Engine *engine, EdgeId edge) {
  Link *link = &engine->links[edge];
  link->chosen = true;
  attach_mate(&engine->nodes[link->u], edge);
  attach_mate(&engine->nodes[link->v], edge);
}

static inline void drop_edge(Engine *engine, EdgeId edge) {
  Link *link = &engine->links[edge];
  link->chosen = false;
  detach_mate(&engine->nodes[link->u], edge);
  detach_mate(&engine->nodes[link->v], edge);
}

// Sets the present matching aside as `kept`, and builds another greedily by centre.
Status matching_round(Engine *engine);

// Where the kept matching differs from the present one, takes the heavier, component by component.
Status matching_merge(Engine *engine);

// Replaces the matching by these pairs, in the caller's numbering.
Status matching_load(Engine *engine, const Pair *pairs, size_t count);

// Drops the edge if it is chosen and weighs nothing or less.
void matching_drop_if_useless(Engine *engine, EdgeId edge);

// Shows the watcher a trail from `start` that has just been applied, changing the weight by `gain`.
Status matching_show_trail(const Engine *engine, Vertex start, const EdgeId *trail, size_t length,
                           Wide gain);
