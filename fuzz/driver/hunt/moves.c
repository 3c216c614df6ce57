// Random shapes, and random changes to one. Both sides stay 2-matchings. A vertex with a free end
// lets a trail stop cheaply, so most changes end by filling the ends that they have freed.
#include "fuzz/driver/hunt/shape.h"

typedef struct {
  Shape *shape;
  ShapeSpace space;
  Random *random;
} Move;

static unsigned degree(const Shape *shape, uint8_t vertex, Side side) {
  unsigned ends = 0;
  for (const ShapeEdge *edge = shape->edges; edge < shape->edges + shape->edge_count; edge++)
    if (edge->sides & side) ends += (unsigned)((edge->u == vertex) + (edge->v == vertex));
  return ends;
}

static void leave(Shape *shape, size_t edge, Side side) {
  shape->edges[edge].sides &= (uint8_t)~side;
  if (!shape->edges[edge].sides) shape->edges[edge] = shape->edges[--shape->edge_count];
}

// Does nothing unless both ends have room.
static void join(const Move *move, uint8_t u, uint8_t v, Side side) {
  Shape *shape = move->shape;
  if (u == v && (!move->space.has_loops || degree(shape, u, side) > 0)) return;
  if (degree(shape, u, side) == 2 || degree(shape, v, side) == 2) return;
  const ShapeEdge wanted = {u < v ? u : v, u < v ? v : u, (uint8_t)side};
  for (ShapeEdge *edge = shape->edges; edge < shape->edges + shape->edge_count; edge++)
    if (edge->u == wanted.u && edge->v == wanted.v) {
      edge->sides |= (uint8_t)side;
      return;
    }
  shape->edges[shape->edge_count++] = wanted;
}

static void clear_vertex(Shape *shape, uint8_t vertex, Side side) {
  for (size_t i = shape->edge_count; i-- > 0;)
    if (shape->edges[i].u == vertex || shape->edges[i].v == vertex) leave(shape, i, side);
}

static uint8_t any_vertex(const Move *move) {
  return (uint8_t)random_below(move->random, move->space.vertex_count);
}

// Removes an edge of the side, if a few tries find one, and gives it in either direction.
static bool take_edge(const Move *move, Side side, ShapeEdge *taken) {
  enum { TRIES = 8 };
  for (int i = 0; i < TRIES && move->shape->edge_count; i++) {
    const size_t place = random_below(move->random, move->shape->edge_count);
    const ShapeEdge edge = move->shape->edges[place];
    if (!(edge.sides & side)) continue;
    *taken = random_one_in(move->random, 2) ? edge : (ShapeEdge){edge.v, edge.u, edge.sides};
    leave(move->shape, place, side);
    return true;
  }
  return false;
}

static void fill_free_ends(const Move *move, Side side) {
  uint8_t ends[2 * SHAPE_VERTICES];
  size_t count = 0;
  for (uint8_t v = 0; v < move->space.vertex_count; v++)
    for (unsigned d = degree(move->shape, v, side); d < 2; d++) ends[count++] = v;
  while (count >= 2) {
    const uint8_t u = ends[--count];
    const size_t mate = random_below(move->random, count);
    join(move, u, ends[mate], side);
    ends[mate] = ends[--count];
  }
}

static void remove_edge(const Move *move, Side side) {
  ShapeEdge edge;
  (void)take_edge(move, side, &edge);
}

static void move_end(const Move *move, Side side) {
  ShapeEdge edge;
  if (take_edge(move, side, &edge)) join(move, edge.u, any_vertex(move), side);
}

static void exchange_ends(const Move *move, Side side) {
  ShapeEdge first, second;
  if (!take_edge(move, side, &first) || !take_edge(move, side, &second)) return;
  join(move, first.u, second.u, side);
  join(move, first.v, second.v, side);
}

static void reroute_through_vertex(const Move *move, Side side) {
  const uint8_t middle = any_vertex(move);
  clear_vertex(move->shape, middle, side);
  ShapeEdge edge;
  if (!take_edge(move, side, &edge)) return;
  join(move, edge.u, middle, side);
  join(move, middle, edge.v, side);
}

static void put_loop(const Move *move, Side side) {
  const uint8_t vertex = any_vertex(move);
  clear_vertex(move->shape, vertex, side);
  join(move, vertex, vertex, side);
}

void shape_mutate(Shape *shape, ShapeSpace space, Random *random) {
  static void (*const CHANGES[])(const Move *, Side) = {remove_edge, move_end, exchange_ends,
                                                        reroute_through_vertex, put_loop};
  const Move move = {shape, space, random};
  do {
    const Side side = random_one_in(random, 2) ? SIDE_LOCAL : SIDE_RIVAL;
    CHANGES[random_below(random, COUNT_OF(CHANGES))](&move, side);
    if (!random_one_in(random, 4)) fill_free_ends(&move, side);
  } while (random_one_in(random, 3));
}

// Loops come in any density, since pairing ends at random would hardly ever give many.
Shape shape_at_random(ShapeSpace space, Random *random) {
  enum { DENSITIES = 8 };
  Shape shape = {0};
  const Move move = {&shape, space, random};
  for (Side side = SIDE_LOCAL; side <= SIDE_RIVAL; side++) {
    const uint32_t density = random_below(random, DENSITIES);
    for (uint8_t v = 0; v < space.vertex_count; v++)
      if (random_below(random, DENSITIES) < density) join(&move, v, v, side);
    fill_free_ends(&move, side);
  }
  return shape;
}
