// The subgraphs that make the problem hard, which random edges would seldom form.

#include "fuzz/mutator/mutator.h"

enum { MOST_SHAPE_VERTICES = 10, MOST_TRAIL_EDGES = 9 };

// A word is an edge between two digits. A "+" puts it in the start, and a "*" doubles its weight.
static const char *const SHAPES[] = {
    "01+ 02+ 12",                         // a triangle
    "01+ 02+ 12 13+ 23+",                 // two triangles on one edge
    "01+ 02+ 03 12 13+ 23+",              // K4
    "01+ 02 12+ 03+ 04 34+",              // a bow-tie
    "00+ 01 02 12+",                      // a loop on a triangle's corner
    "00 01+ 02+ 12 11 22",                // and on all three
    "01 02 12 03* 14* 25*",               // the least graph that needs a blossom row
    "01 02 12 34 35 45 03* 14* 25*",      // a prism
    "01+ 12+ 23+ 34+ 04+ 02 13",          // a pentagon with chords
    "01+ 12+ 23+ 03+ 04 14 24 34",        // a wheel
    "01 02 03 04 12 13 14 23 24 34",      // K5
    "01 02 12 13 23 24 34 35 45",         // a strip of triangles
    "01 02 12 23* 34 35 45",              // two triangles and a bridge
    "01+ 02+ 12 23 34+ 14",               // a trail whose prefix closes a triangle
    "01 02 03 04 05 06",                  // a star
    "01 12 23 34 04 05* 16* 27* 38* 49*", // a larger blossom
};

Vertex choose_vertex(const Mutation *m) {
  const Vertex v = random_below(m->random, (size_t)m->c->vertex_count + 1);
  if (v == m->c->vertex_count) m->c->vertex_count++;
  return v;
}

bool choose_triangle(const Mutation *m, Triangle *triangle) {
  const Case *c = m->c;
  for (unsigned tries = 0; tries < 32 && c->edge_count > 0; tries++) {
    const CaseEdge side = c->edges[random_below(m->random, c->edge_count)];
    const Vertex third = random_below(m->random, c->vertex_count);
    *triangle = (Triangle){side.u, side.v, third};
    if (side.u != side.v && third != side.u && third != side.v &&
        case_find_edge(c, side.u, third) && case_find_edge(c, side.v, third))
      return true;
  }
  return false;
}

// Puts it first, where it wins over an old edge on the same pair.
static void plant_edge(Case *c, CaseEdge edge) {
  case_add_edge(c, edge);
  for (size_t i = c->edge_count - 1; i > 0; i--) c->edges[i] = c->edges[i - 1];
  c->edges[0] = edge;
}

// Distinct vertices: old ones while they last, unless a coin says new.
static void choose_distinct(const Mutation *m, Vertex *vertices, size_t count) {
  const Vertex old_count = m->c->vertex_count;
  uint32_t *order = random_order(m->random, old_count);
  for (size_t i = 0; i < count; i++)
    vertices[i] = i < old_count && !random_one_in(m->random, 3) ? order[i] : m->c->vertex_count++;
  free(order);
}

void plant_shape(const Mutation *m) {
  const char *shape = SHAPES[random_below(m->random, COUNT_OF(SHAPES))];
  size_t count = 0;
  for (const char *at = shape; *at; at++)
    if (*at >= '0' && (size_t)(*at - '0') >= count) count = (size_t)(*at - '0') + 1;
  Vertex vertices[MOST_SHAPE_VERTICES] = {0};
  choose_distinct(m, vertices, count);
  const Weight base = choose_weight(m) % (MAX_WEIGHT / 4);
  const uint32_t spread = 1 + random_below(m->random, 3);
  for (const char *word = shape; *word; word += *word == ' ') {
    const Weight weight = (word[2] == '*' ? 2 * base : base) + random_below(m->random, spread);
    plant_edge(
        m->c, (CaseEdge){vertices[word[0] - '0'], vertices[word[1] - '0'], weight, word[2] == '+'});
    word += word[2] == '+' || word[2] == '*' ? 3 : 2;
  }
}

// A path that gains 1 as a whole while every part of it loses, or a cycle that gains 1. Heavy
// matched edges to new leaves fill its vertices, so that no shortcut gains.
void plant_alternating_trail(const Mutation *m) {
  const size_t length = 2 + random_below(m->random, MOST_TRAIL_EDGES - 1);
  const bool is_cycle = length % 2 == 0 && length > 2;
  const bool is_filled = !random_one_in(m->random, 3);
  const Weight outside = (Weight)(length + 1) / 2 + 1;
  Vertex walk[MOST_TRAIL_EDGES + 1] = {0};
  choose_distinct(m, walk, length + !is_cycle);
  if (is_cycle) walk[length] = walk[0];
  for (size_t i = 0; i < length; i++) {
    const bool is_inside = i % 2 == 1;
    const Weight weight = length % 2 ? outside + is_inside - (i == 0) : outside + (i == 0);
    plant_edge(m->c, (CaseEdge){walk[i], walk[i + 1], weight, is_inside});
    if (is_filled && (i > 0 || is_cycle))
      plant_edge(m->c, (CaseEdge){walk[i], m->c->vertex_count++, 4 * outside, true});
  }
  m->c->options[OPTION_BUDGET] = (uint32_t)length - 1 + random_below(m->random, 3);
}

// A matched path, and a trail that zigzags along it: ahead by a chord, back by a matched edge. No
// other trail can augment, and a chord over two edges makes a prefix of it close a triangle.
void plant_matched_path(const Mutation *m) {
  Vertex path[MOST_SHAPE_VERTICES] = {0};
  choose_distinct(m, path, MOST_SHAPE_VERTICES);
  const uint32_t chords = 2 + random_below(m->random, 3);
  size_t reached = 1;
  for (uint32_t i = 0; i < chords; i++) {
    const size_t from = reached - 1;
    const bool is_at_end = i == 0 || i + 1 == chords;
    reached = from + (random_one_in(m->random, 4) == is_at_end ? 3 : 2);
    plant_edge(m->c, (CaseEdge){path[from], path[reached], 1, false});
  }
  for (size_t i = 0; i < reached; i++) plant_edge(m->c, (CaseEdge){path[i], path[i + 1], 1, true});
  m->c->options[OPTION_BUDGET] = 2 * chords - 1 + random_below(m->random, 2);
}

void plant_random_graph(const Mutation *m) {
  Vertex vertices[MOST_SHAPE_VERTICES] = {0};
  const size_t count = 2 + random_below(m->random, MOST_SHAPE_VERTICES - 2);
  const uint32_t degree = 2 + random_below(m->random, 4);
  const bool has_loops = random_one_in(m->random, 2);
  choose_distinct(m, vertices, count);
  for (size_t i = 0; i < count; i++)
    for (size_t j = i + !has_loops; j < count; j++)
      if (random_below(m->random, count) < degree)
        plant_edge(m->c, (CaseEdge){vertices[i], vertices[j], 1, random_one_in(m->random, 2)});
  reweigh_all(m);
}
