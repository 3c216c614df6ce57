// Edits. Each leaves a feasible matching and valid prices with their bound, and notes where the
// next solve must look. A half row does not take in an edge that is added later, though the
// verifier's may: that can only make the verifier's bound lower than ours.
#include "fast/graph/growth.h"
#include "fast/primal/matching.h"
#include "fast/dual/sweep.h"
#include "fast/dual/rows.h"

// Finds the engine's numbers for the caller's vertices, and notes them as edited.
static Status touch(Engine *engine, Vertex *vertices, size_t count) {
  TRY(array_reserve(&engine->edited, &engine->edited_capacity, engine->edited_count + count,
                    sizeof *engine->edited));
  for (size_t i = 0; i < count; i++) {
    TRY(growth_find_vertex(engine, vertices[i], &vertices[i]));
    engine->edited[engine->edited_count++] = vertices[i];
  }
  return TF2M_OK;
}

static Wide positive_part(Weight weight) { return weight > 0 ? weight : 0; }

static Status reweigh(Engine *engine, EdgeId edge, Weight weight) {
  Link *link = &engine->links[edge];
  const Weight before = link->weight;
  engine->bound -= bound_of_edge(engine, link);
  engine->positive_weight += positive_part(weight) - positive_part(before);
  if (link->chosen) engine->weight += (Wide)weight - before;
  link->weight = weight;
  matching_drop_if_useless(engine, edge);
  growth_set_candidate(engine, edge, weight > 0);
  if ((Wide)weight * PRICE_SCALE >> engine->tick_shift >= MAX_TICKS) return prices_reset(engine);
  link->net += ticks_of(engine, weight) - ticks_of(engine, before);
  engine->bound += bound_of_edge(engine, link);
  return TF2M_OK;
}

Status fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight) {
  Vertex ends[2] = {u, v};
  TRY(touch(engine, ends, 2));
  EdgeId edge = graph_find_edge(engine, ends[0], ends[1]);
  if (edge == NO_EDGE) TRY(growth_add_edge(engine, ends[0], ends[1], &edge));
  return reweigh(engine, edge, weight);
}

static bool has_member(const Engine *engine, const Row *row, EdgeId edge) {
  for (uint32_t i = 0; i < row->member_count; i++)
    if (members_of(engine, row)[i].edge == edge) return true;
  return false;
}

// Retires the edge's rows: all of them, or only its triangle with `leg`.
static Status retire_rows(Engine *engine, EdgeId edge, EdgeId leg) {
  if (engine->links[edge].row_share == 0) return TF2M_OK;
  const Rows *rows = &engine->rows;
  TRY(rows_index_by_edge(engine));
  for (uint32_t i = rows->edge_first[edge]; i < rows->edge_first[edge + 1]; i++) {
    const Row *row = &rows->items[rows->by_edge[i]];
    if (row->retired) continue;
    if (leg == NO_EDGE || (row->is_triangle && has_member(engine, row, leg)))
      rows_retire(engine, rows->by_edge[i]);
  }
  return TF2M_OK;
}

Status fast_remove_edge(Engine *engine, Vertex u, Vertex v) {
  Vertex ends[2] = {u, v};
  TRY(touch(engine, ends, 2));
  const EdgeId edge = graph_find_edge(engine, ends[0], ends[1]);
  if (edge == NO_EDGE) return TF2M_OK;
  TRY(retire_rows(engine, edge, NO_EDGE));
  TRY(reweigh(engine, edge, 0));
  return growth_remove_edge(engine, edge);
}

Status fast_set_forbidden(Engine *engine, Vertex a, Vertex b, Vertex c, bool is_forbidden) {
  TRY(forbidden_set(&engine->forbidden, a, b, c, is_forbidden));
  Vertex corners[3] = {a, b, c};
  TRY(touch(engine, corners, 3));
  EdgeId sides[3], lightest = NO_EDGE;
  bool is_chosen = true;
  for (int i = 0; i < 3; i++) {
    sides[i] = graph_find_edge(engine, corners[i], corners[(i + 1) % 3]);
    if (sides[i] == NO_EDGE) return TF2M_OK;
    const Link *side = &engine->links[sides[i]];
    is_chosen &= side->chosen;
    if (i == 0 || side->weight < engine->links[lightest].weight) lightest = sides[i];
  }
  if (!is_forbidden) return retire_rows(engine, sides[0], sides[1]);
  if (!is_chosen) return TF2M_OK;
  drop_edge(engine, lightest);
  engine->weight -= engine->links[lightest].weight;
  return TF2M_OK;
}
