// Each step gathers a row's edges into blocks, and moves its price by their line search.
#include "fast/dual/repricing.h"

#include <math.h>

static inline Status reserve_blocks(Sweep *sweep, uint32_t members) {
  const size_t needed = members / LANES + 1;
  if (needed <= STACKED_BLOCKS || needed <= sweep->capacity) return TF2M_OK;
  TRY(array_reserve(&sweep->allocated, &sweep->capacity, needed, sizeof(EdgeBlock)));
  sweep->blocks = sweep->allocated;
  return TF2M_OK;
}

static inline void put_edge(const Sweep *sweep, uint32_t place, const Link *link,
                            float coefficient) {
  EdgeBlock *block = &sweep->blocks[place / LANES];
  block->centre[place % LANES] = link->centre;
  block->reduced[place % LANES] = (float)link->reduced;
  block->proximal_weight[place % LANES] = proximal_weight(sweep->dual, link);
  block->coefficient[place % LANES] = coefficient;
}

static inline Ticks minimising_price(Sweep *sweep, uint32_t members, uint32_t right_side,
                                     Ticks price) {
  const float least = -(float)price;
  const float rise = sweep->line_search(sweep->blocks, members, (float)right_side, least,
                                        sweep->settings.tolerance);
  if (rise <= least) return 0;
  const Ticks moved = price + (rise < (float)MAX_TICKS ? (Ticks)rise : MAX_TICKS);
  return moved < 0 ? 0 : moved > MAX_TICKS ? MAX_TICKS : moved;
}

static inline bool are_in_one_wave_apart(Slices slices, Vertex a, Vertex b) {
  const uint32_t difference = (a ^ b) >> slices.shift;
  return difference != 0 && (difference & (slices.waves - 1)) == 0;
}

static Status set_price_in_wave(Sweep *sweep, const Graph *graph, Vertex v, Ticks price) {
  const Ticks rise = price - sweep->dual->prices[v];
  const EdgeId *edges = edges_at(graph, v);
  sweep->dual->prices[v] = price;
  for (uint32_t i = 0, count = graph->nodes[v].candidates; i < count; i++) {
    Link *link = &graph->links[edges[i]];
    if (!are_in_one_wave_apart(graph->slices, link->u, link->v)) {
      link->reduced -= is_loop(link) ? 2 * rise : rise;
      continue;
    }
    if (sweep->debt_count == sweep->debt_capacity)
      TRY(array_reserve(&sweep->debts, &sweep->debt_capacity, sweep->debt_count + 1, sizeof(Debt)));
    sweep->debts[sweep->debt_count++] = (Debt){edges[i], rise};
  }
  return TF2M_OK;
}

static Status reprice_vertex(Sweep *sweep, const Graph *graph, Vertex v) {
  if (sweep->settings.is_settled) {
    if (sweep->settings.is_settled[v]) return TF2M_OK;
    sweep->settings.is_settled[v] = true;
  }
  const uint32_t count = graph->nodes[v].candidates;
  const EdgeId *edges = edges_at(graph, v);
  TRY(reserve_blocks(sweep, count));
  // A free place in the lists holds NO_EDGE, which `last` keeps within the array.
  const bool can_look_ahead =
      graph->nodes[v].first + count + PREFETCHED_EDGES < graph->incident_count;
  const EdgeId *ahead = edges + (can_look_ahead ? PREFETCHED_EDGES : 0),
               last = graph->link_count - 1;
  for (uint32_t i = 0; i < count; i++) {
    __builtin_prefetch(&graph->links[ahead[i] < last ? ahead[i] : last], 1);
    const Link *link = &graph->links[edges[i]];
    put_edge(sweep, i, link, is_loop(link) ? 2 : 1);
  }
  const Ticks price = minimising_price(sweep, count, most_degree(graph, v), sweep->dual->prices[v]);
  sweep->steps += count + STEPS_PER_ROW;
  if (price == sweep->dual->prices[v]) return TF2M_OK;
  if (graph->slices.count > 0) return set_price_in_wave(sweep, graph, v, price);
  set_vertex_price(sweep->dual, v, price);
  return TF2M_OK;
}

Status reprice_vertices(Sweep *sweep, const Part *range) {
  const Graph *graph = sweep->dual->graph;
  for (Vertex v = range->first_vertex; v < range->end_vertex; v++)
    TRY(reprice_vertex(sweep, graph, v));
  return TF2M_OK;
}

static Status reprice_row(Sweep *sweep, Row *row) {
  Link *links = sweep->dual->graph->links;
  const Member *members = members_of(&sweep->dual->rows, row);
  TRY(reserve_blocks(sweep, row->member_count));
  uint32_t count = 0;
  for (uint32_t i = 0; i < row->member_count; i++)
    if (links[members[i].edge].candidate)
      put_edge(sweep, count++, &links[members[i].edge], (float)members[i].coefficient);
  const Ticks rise = minimising_price(sweep, count, row->right_side, row->price) - row->price;
  sweep->steps += row->member_count + STEPS_PER_ROW;
  if (rise == 0) return TF2M_OK;
  row->price += rise;
  for (uint32_t i = 0; i < row->member_count; i++)
    links[members[i].edge].reduced -= rise * members[i].coefficient;
  return TF2M_OK;
}

static Ticks *price_of_term(const Sweep *sweep, const Exchange *exchange, uint32_t index) {
  const uint32_t term = sweep->settings.exchanges->terms[exchange->first_term + index];
  return index < exchange->vertex_count ? &sweep->dual->prices[term]
                                        : &sweep->dual->rows.items[term].price;
}

// The line search takes an edge of negative coefficient as its complement, 1 - x.
static float best_exchange(Sweep *sweep, const Exchange *exchange, const Effect *effects,
                           float least) {
  uint32_t count = 0;
  int32_t right_side = exchange->right_side;
  for (uint32_t i = 0; i < exchange->effect_count; i++) {
    Link link = sweep->dual->graph->links[effects[i].edge];
    if (!link.candidate) continue;
    if (effects[i].coefficient < 0) {
      right_side -= effects[i].coefficient;
      link.centre = 1 - link.centre;
      link.reduced = -link.reduced;
    }
    put_edge(sweep, count++, &link, fabsf((float)effects[i].coefficient));
  }
  return sweep->line_search(sweep->blocks, count, (float)right_side, least,
                            sweep->settings.tolerance);
}

static Status make_exchange(Sweep *sweep, const Exchange *exchange) {
  Row *row = &sweep->dual->rows.items[exchange->row];
  const Effect *effects = sweep->settings.exchanges->effects + exchange->first_effect;
  const uint32_t term_count = exchange->vertex_count + exchange->row_count;
  TRY(reserve_blocks(sweep, exchange->effect_count));
  Ticks least = -(row->price / 2), most = (MAX_TICKS - row->price) / 2;
  const float best = best_exchange(sweep, exchange, effects, (float)least);
  sweep->steps += exchange->effect_count + STEPS_PER_ROW;
  if (best == 0) return TF2M_OK;
  for (uint32_t i = 0; i < term_count; i++) {
    const Ticks price = *price_of_term(sweep, exchange, i);
    most = price < most ? price : most;
    least = price - MAX_TICKS > least ? price - MAX_TICKS : least;
  }
  Ticks step = (Ticks)clamped(best, (float)least, (float)most);
  step = step < least ? least : step > most ? most : step;
  row->price += 2 * step;
  invariant(is_price(row->price));
  for (uint32_t i = 0; i < term_count; i++) *price_of_term(sweep, exchange, i) -= step;
  for (uint32_t i = 0; i < exchange->effect_count; i++) {
    Link *link = &sweep->dual->graph->links[effects[i].edge];
    link->reduced -= step * effects[i].coefficient;
    sweep->settings.is_settled[link->u] = sweep->settings.is_settled[link->v] = false;
  }
  return TF2M_OK;
}

Status make_exchanges(Sweep *sweep, size_t first_part, size_t last_part) {
  const Exchanges *all = sweep->settings.exchanges;
  for (size_t i = all ? exchanges_of_part(all, first_part) : 0;
       all && i < all->count && all->items[i].part <= last_part; i++)
    TRY(make_exchange(sweep, &all->items[i]));
  return TF2M_OK;
}

Status reprice_rows(Sweep *sweep, size_t part) {
  const Rows *rows = &sweep->dual->rows;
  const uint32_t end = rows->part_first[part + 1];
  for (uint32_t i = rows->part_first[part]; i < end; i++) {
    if (end - i > PREFETCHED_ROWS) {
      const Row *ahead = &rows->items[rows->by_part[i + PREFETCHED_ROWS]];
      for (uint32_t j = 0; j < TRIANGLE_SIDES && j < ahead->member_count; j++)
        __builtin_prefetch(&sweep->dual->graph->links[members_of(rows, ahead)[j].edge]);
    }
    TRY(reprice_row(sweep, &rows->items[rows->by_part[i]]));
  }
  return TF2M_OK;
}

static inline void move_centre(const Sweep *sweep, Link *link) {
  const SweepSettings *settings = &sweep->settings;
  const float x = clamped(unclamped_x(sweep->dual, link), 0, 1);
  if (settings->is_settled && fabsf(x - link->centre) > settings->tolerance) {
    __atomic_store_n(&settings->is_settled[link->u], false, __ATOMIC_RELAXED);
    __atomic_store_n(&settings->is_settled[link->v], false, __ATOMIC_RELAXED);
  }
  // Adding and taking away 1 flushes a fading centre to zero before it turns denormal and slow.
  link->centre = (link->centre + settings->centre_step * (x - link->centre) + 1) - 1;
}

void move_centres(Sweep *sweep, const Part *range) {
  const Graph *graph = sweep->dual->graph;
  if (!sweep->dual->is_sifting) {
    for (EdgeId e = range->first_edge; e < range->end_edge; e++)
      if (graph->links[e].candidate) move_centre(sweep, &graph->links[e]);
    sweep->steps += (range->end_edge - range->first_edge) / SCANNED_PER_STEP;
    return;
  }
  for (Vertex v = range->first_vertex; v < range->end_vertex; v++)
    for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
      Link *link = &graph->links[edges_at(graph, v)[i]];
      if (link->u == v) move_centre(sweep, link);
    }
}
