// One sweep, part by part.
#include "fast/dual/sweep.h"

#include <math.h>

#include "fast/dual/line_search.h"
#include "fast/dual/row_index.h"

// A rise of a vertex's price that one of its edges has yet to feel.
typedef struct {
  EdgeId edge;
  Ticks rise;
} Debt;

// One thread's share.
typedef struct {
  const Dual *dual;
  LineSearch line_search;
  SweepSettings settings;
  EdgeBlock *blocks; // on the stack, until a row needs more
  EdgeBlock *allocated;
  size_t capacity;
  uint64_t steps;
  Slices slices;
  Debt *debts; // of the edges that another slice of the wave may be reading
  size_t debt_count, debt_capacity;
  Status status;
} Sweep;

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

static Status set_price_in_wave(Sweep *sweep, const Graph *graph, Vertex v, Ticks price) {
  const Ticks rise = price - sweep->dual->prices[v];
  const EdgeId *edges = edges_at(graph, v);
  sweep->dual->prices[v] = price;
  for (uint32_t i = 0, count = graph->nodes[v].candidates; i < count; i++) {
    Link *link = &graph->links[edges[i]];
    if (!are_in_one_wave_apart(sweep->slices, link->u, link->v)) {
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
  const Ticks price = minimising_price(sweep, count, 2, sweep->dual->prices[v]);
  sweep->steps += count + STEPS_PER_ROW;
  if (price == sweep->dual->prices[v]) return TF2M_OK;
  if (sweep->slices.count > 0) return set_price_in_wave(sweep, graph, v, price);
  set_vertex_price(sweep->dual, v, price);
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
  for (uint32_t i = 0; i < term_count; i++) *price_of_term(sweep, exchange, i) -= step;
  for (uint32_t i = 0; i < exchange->effect_count; i++) {
    Link *link = &sweep->dual->graph->links[effects[i].edge];
    link->reduced -= step * effects[i].coefficient;
    sweep->settings.is_settled[link->u] = sweep->settings.is_settled[link->v] = false;
  }
  return TF2M_OK;
}

static Status make_exchanges(Sweep *sweep, size_t first_part, size_t last_part) {
  const Exchanges *all = sweep->settings.exchanges;
  for (size_t i = all ? exchanges_of_part(all, first_part) : 0;
       all && i < all->count && all->items[i].part <= last_part; i++)
    TRY(make_exchange(sweep, &all->items[i]));
  return TF2M_OK;
}

static Status reprice_rows(Sweep *sweep, size_t part) {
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
  return sweep->slices.count > 0 ? TF2M_OK : make_exchanges(sweep, part, part);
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

static void move_centres(Sweep *sweep, const Graph *graph, const Part *part) {
  if (!sweep->dual->is_sifting) {
    for (EdgeId e = part->first_edge; e < part->end_edge; e++)
      if (graph->links[e].candidate) move_centre(sweep, &graph->links[e]);
    sweep->steps += (part->end_edge - part->first_edge) / SCANNED_PER_STEP;
    return;
  }
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
      Link *link = &graph->links[edges_at(graph, v)[i]];
      if (link->u == v) move_centre(sweep, link);
    }
}

static void sweep_part(const Graph *graph, Part *part, const void *context) {
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = *(const Sweep *)context;
  sweep.blocks = blocks;
  move_centres(&sweep, graph, part);
  Status status = TF2M_OK;
  for (Vertex v = part->first_vertex; v < part->end_vertex && status == TF2M_OK; v++)
    status = reprice_vertex(&sweep, graph, v);
  part->status = status == TF2M_OK ? reprice_rows(&sweep, (size_t)(part - graph->parts)) : status;
  part->steps = sweep.steps;
  free(sweep.allocated);
}

typedef struct {
  Sweep shares[SLICES_IN_WAVE];
  uint32_t first_slice;
  Status (*task)(Sweep *sweep, uint32_t slice, const Part *range);
} Wave;

static void run_slice(void *context, size_t index) {
  Wave *wave = context;
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = wave->shares[index];
  const Graph *graph = sweep.dual->graph;
  const uint64_t slice = wave->first_slice + index * sweep.slices.waves,
                 end = (slice + 1) << sweep.slices.shift;
  const Part range = {.first_vertex = (Vertex)(slice << sweep.slices.shift),
                      .end_vertex = end < graph->node_count ? (Vertex)end : graph->node_count,
                      .first_edge = (EdgeId)(graph->link_count * slice / sweep.slices.count),
                      .end_edge = (EdgeId)(graph->link_count * (slice + 1) / sweep.slices.count)};
  sweep.blocks = sweep.allocated ? sweep.allocated : blocks;
  if (slice < sweep.slices.count && sweep.status == TF2M_OK)
    sweep.status = wave->task(&sweep, (uint32_t)slice, &range);
  sweep.blocks = NULL;
  wave->shares[index] = sweep;
}

static Status move_centres_of_slice(Sweep *sweep, uint32_t slice, const Part *range) {
  (void)slice;
  move_centres(sweep, sweep->dual->graph, range);
  return TF2M_OK;
}

static Status reprice_vertices_of_slice(Sweep *sweep, uint32_t slice, const Part *range) {
  (void)slice;
  for (Vertex v = range->first_vertex; v < range->end_vertex; v++)
    TRY(reprice_vertex(sweep, sweep->dual->graph, v));
  return TF2M_OK;
}

static Status reprice_rows_of_slice(Sweep *sweep, uint32_t slice, const Part *range) {
  (void)range;
  return reprice_rows(sweep, slice);
}

static void run_waves(Wave *wave, Run *run, Status (*task)(Sweep *, uint32_t, const Part *)) {
  wave->task = task;
  for (wave->first_slice = 0; wave->first_slice < wave->shares->slices.waves; wave->first_slice++) {
    team_run(run->team, SLICES_IN_WAVE, run_slice, wave);
    for (Sweep *share = wave->shares; share < wave->shares + SLICES_IN_WAVE;
         share->debt_count = 0, share++)
      for (size_t i = 0; i < share->debt_count; i++)
        share->dual->graph->links[share->debts[i].edge].reduced -= share->debts[i].rise;
  }
}

static Status sweep_slices(Sweep *sweep, Run *run) {
  Wave wave;
  for (size_t i = 0; i < SLICES_IN_WAVE; i++) wave.shares[i] = *sweep;
  run_waves(&wave, run, move_centres_of_slice);
  run_waves(&wave, run, reprice_vertices_of_slice);
  run_waves(&wave, run, reprice_rows_of_slice);
  Status status = TF2M_OK;
  for (const Sweep *share = wave.shares; share < wave.shares + SLICES_IN_WAVE; share++) {
    if (share->status != TF2M_OK) status = share->status;
    sweep->steps += share->steps;
    free(share->allocated);
    free(share->debts);
  }
  TRY(status);
  TRY(reprice_rows(sweep, sweep->slices.count));
  return make_exchanges(sweep, 0, sweep->dual->graph->part_count);
}

static Status sweep_parts(Sweep *sweep, Run *run) {
  TRY(graph_for_parts(sweep->dual->graph, run, NEIGHBOURS_APART, sweep_part, sweep));
  return reprice_rows(sweep, sweep->dual->graph->part_count);
}

Status prices_sweep(Dual *dual, Run *run, SweepSettings settings) {
  run_enter(run, PHASE_SWEEP);
  run_count(run, SWEEPS, 1);
  dual->proximal_share = settings.proximal_share;
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = {.dual = dual,
                 .blocks = blocks,
                 .line_search = line_search_choose(is_switched(run, SWITCH_NO_VECTORS)),
                 .settings = settings,
                 .slices = slices_of(dual->graph, run)};
  TRY(rows_index_by_part(&dual->rows, dual->graph, sweep.slices));
  const Status status = (sweep.slices.count > 0 ? sweep_slices : sweep_parts)(&sweep, run);
  run_add_steps(run, sweep.steps + 1);
  free(sweep.allocated);
  return status;
}

static void measure_part(const Graph *graph, Part *part, const void *context) {
  (void)context;
  double residual = 0;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &graph->links[e];
    if (link->candidate)
      residual += (float)link->reduced * ((float)(link->reduced > 0) - link->centre);
  }
  part->sum = (Wide)residual;
  part->steps = (part->end_edge - part->first_edge) / SCANNED_PER_STEP;
}

Status prices_measure_residual(const Dual *dual, Run *run, float *residual) {
  TRY(graph_for_parts(dual->graph, run, ALL_AT_ONCE, measure_part, NULL));
  *residual = (float)graph_sum_of_parts(dual->graph) / dual->ticks_per_unit;
  return TF2M_OK;
}
