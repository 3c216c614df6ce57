// One sweep of the price method. Each row in turn gets the price at which the edges' values fill
// it exactly, or price zero; between sweeps the centres follow the values.
#include "fast/dual/sweep.h"

#include <math.h>

#include "fast/dual/balance.h"
#include "fast/dual/rows.h"

enum { ROWS_AHEAD = 6, EDGES_AHEAD = 48 };

typedef struct {
  Engine *engine;
  Balance balance;
  Pace pace;
  Bundle *bundles;
  size_t capacity;
  uint64_t steps;
} Sweep;

static inline Status reserve_bundles(Sweep *sweep, uint32_t members) {
  const size_t needed = members / LANES + 1;
  return needed <= sweep->capacity
             ? TF2M_OK
             : array_reserve(&sweep->bundles, &sweep->capacity, needed, sizeof(Bundle));
}

static inline void put_edge(const Sweep *sweep, uint32_t place, const Link *link,
                            float coefficient) {
  Bundle *bundle = &sweep->bundles[place / LANES];
  bundle->centre[place % LANES] = link->centre;
  bundle->reduced[place % LANES] = (float)link->net;
  bundle->softness[place % LANES] = softness_of(sweep->engine, link);
  bundle->coefficient[place % LANES] = coefficient;
}

static inline Ticks balanced_price(Sweep *sweep, uint32_t members, uint32_t limit, Ticks price) {
  const float least = -(float)price;
  const float rise =
      sweep->balance(sweep->bundles, members, (float)limit, least, sweep->pace.tolerance);
  if (rise <= least) return 0;
  const Ticks moved = price + (rise < (float)MAX_TICKS ? (Ticks)rise : MAX_TICKS);
  return moved < 0 ? 0 : moved > MAX_TICKS ? MAX_TICKS : moved;
}

static Status reprice_vertex(Sweep *sweep, Vertex v) {
  if (sweep->pace.is_settled) {
    if (sweep->pace.is_settled[v]) return TF2M_OK;
    sweep->pace.is_settled[v] = true;
  }
  Engine *engine = sweep->engine;
  const uint32_t count = engine->nodes[v].candidates;
  const EdgeId *edges = edges_at(engine, v);
  TRY(reserve_bundles(sweep, count));
  // A free place in the lists holds NO_EDGE, which `last` keeps within the array.
  const bool can_look_ahead = engine->nodes[v].first + count + EDGES_AHEAD < engine->incident_count;
  const EdgeId *ahead = edges + (can_look_ahead ? EDGES_AHEAD : 0), last = engine->link_count - 1;
  for (uint32_t i = 0; i < count; i++) {
    __builtin_prefetch(&engine->links[ahead[i] < last ? ahead[i] : last], 1);
    const Link *link = &engine->links[edges[i]];
    put_edge(sweep, i, link, is_loop(link) ? 2.0F : 1.0F);
  }
  const Ticks price = balanced_price(sweep, count, 2, engine->prices[v]);
  if (price != engine->prices[v]) set_vertex_price(engine, v, price);
  sweep->steps += count + LANES;
  return TF2M_OK;
}

static Status reprice_row(Sweep *sweep, Row *row) {
  Link *links = sweep->engine->links;
  const Member *members = members_of(sweep->engine, row);
  TRY(reserve_bundles(sweep, row->member_count));
  uint32_t count = 0;
  for (uint32_t i = 0; i < row->member_count; i++)
    if (links[members[i].edge].candidate)
      put_edge(sweep, count++, &links[members[i].edge], (float)members[i].coefficient);
  const Ticks rise = balanced_price(sweep, count, row->limit, row->price) - row->price;
  sweep->steps += row->member_count + LANES;
  if (rise == 0) return TF2M_OK;
  row->price += rise;
  for (uint32_t i = 0; i < row->member_count; i++)
    links[members[i].edge].net -= rise * members[i].coefficient;
  return TF2M_OK;
}

static Status reprice_rows(Sweep *sweep, size_t part) {
  const Rows *rows = &sweep->engine->rows;
  const uint32_t end = rows->part_first[part + 1];
  for (uint32_t i = rows->part_first[part]; i < end; i++) {
    if (end - i > ROWS_AHEAD) {
      const Row *ahead = &rows->items[rows->by_part[i + ROWS_AHEAD]];
      for (uint32_t j = 0; j < 3 && j < ahead->member_count; j++)
        __builtin_prefetch(&sweep->engine->links[members_of(sweep->engine, ahead)[j].edge]);
    }
    TRY(reprice_row(sweep, &rows->items[rows->by_part[i]]));
  }
  return TF2M_OK;
}

static inline void move_centre(const Sweep *sweep, Link *link) {
  const float value = clamped(free_value(sweep->engine, link), 0, 1);
  if (sweep->pace.is_settled && fabsf(value - link->centre) > sweep->pace.tolerance)
    sweep->pace.is_settled[link->u] = sweep->pace.is_settled[link->v] = false;
  // Adding and taking away 1 flushes a fading centre to zero before it turns denormal and slow.
  link->centre = (link->centre + sweep->pace.follow * (value - link->centre) + 1) - 1;
}

static void move_centres(const Sweep *sweep, const Part *part) {
  Engine *engine = sweep->engine;
  if (!engine->has_spare_edges) {
    for (EdgeId e = part->first_edge; e < part->end_edge; e++)
      if (engine->links[e].candidate) move_centre(sweep, &engine->links[e]);
    return;
  }
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    for (uint32_t i = 0; i < engine->nodes[v].candidates; i++) {
      Link *link = &engine->links[edges_at(engine, v)[i]];
      if (link->u == v) move_centre(sweep, link);
    }
}

static void sweep_part(Engine *engine, Part *part, void *context) {
  Sweep sweep = *(const Sweep *)context;
  move_centres(&sweep, part);
  Status status = TF2M_OK;
  for (Vertex v = part->first_vertex; v < part->end_vertex && status == TF2M_OK; v++)
    status = reprice_vertex(&sweep, v);
  part->status = status == TF2M_OK ? reprice_rows(&sweep, (size_t)(part - engine->parts)) : status;
  part->steps =
      sweep.steps + (engine->has_spare_edges ? 0 : (part->end_edge - part->first_edge) / 4);
  free(sweep.bundles);
}

Status prices_sweep(Engine *engine, Pace pace) {
  Sweep sweep = {.engine = engine,
                 .balance = balance_choose(is_switched(engine, SWITCH_NO_VECTORS)),
                 .pace = pace};
  TRY(rows_index_by_part(engine));
  TRY(graph_for_parts(engine, NEIGHBOURS_APART, sweep_part, &sweep));
  const Status status = reprice_rows(&sweep, engine->part_count);
  engine->steps += sweep.steps + 1;
  free(sweep.bundles);
  return status;
}

static void measure_part(Engine *engine, Part *part, void *context) {
  (void)context;
  double lag = 0;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &engine->links[e];
    if (!link->candidate) continue;
    const float reduced = (float)reduced_weight(engine, link);
    lag += reduced * ((float)(reduced > 0) - link->centre);
  }
  part->sum = (Wide)lag;
  part->steps = (part->end_edge - part->first_edge) / 4;
}

Status prices_measure_lag(Engine *engine, float *lag) {
  TRY(graph_for_parts(engine, ALL_AT_ONCE, measure_part, NULL));
  *lag = (float)graph_sum_of_parts(engine) / engine->ticks_per_unit;
  return TF2M_OK;
}
