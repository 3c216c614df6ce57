// The order of a sweep, and how threads share it: part by part, or in waves of slices.
#include "fast/dual/sweep.h"

#include "fast/dual/rows.h"

static void sweep_part(const Graph *graph, Part *part, const void *context) {
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = *(const Sweep *)context;
  sweep.blocks = blocks;
  const size_t index = (size_t)(part - graph->parts);
  move_centres(&sweep, part);
  part->status = reprice_vertices(&sweep, part);
  if (part->status == TF2M_OK) part->status = reprice_rows(&sweep, index);
  if (part->status == TF2M_OK) part->status = make_exchanges(&sweep, index, index);
  part->steps = sweep.steps;
  free(sweep.allocated);
}

typedef struct {
  Sweep shares[SLICES_IN_WAVE];
  uint32_t first_slice;
  enum Stage { CENTRES, VERTICES, ROWS } stage;
} Wave;

static void run_slice(void *context, size_t index) {
  Wave *wave = context;
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = wave->shares[index];
  const Graph *graph = sweep.dual->graph;
  const uint64_t slice = wave->first_slice + index * graph->slices.waves,
                 end = (slice + 1) << graph->slices.shift;
  const Part range = {.first_vertex = (Vertex)(slice << graph->slices.shift),
                      .end_vertex = end < graph->node_count ? (Vertex)end : graph->node_count,
                      .first_edge = (EdgeId)(graph->link_count * slice / graph->slices.count),
                      .end_edge = (EdgeId)(graph->link_count * (slice + 1) / graph->slices.count)};
  sweep.blocks = sweep.allocated ? sweep.allocated : blocks;
  if (slice >= graph->slices.count || sweep.status != TF2M_OK) return;
  if (wave->stage == CENTRES) move_centres(&sweep, &range);
  if (wave->stage == VERTICES) sweep.status = reprice_vertices(&sweep, &range);
  if (wave->stage == ROWS) sweep.status = reprice_rows(&sweep, slice);
  sweep.blocks = NULL;
  wave->shares[index] = sweep;
}

static void run_waves(Wave *wave, Run *run, const Graph *graph) {
  for (wave->first_slice = 0; wave->first_slice < graph->slices.waves; wave->first_slice++) {
    team_run(run->team, SLICES_IN_WAVE, run_slice, wave);
    for (Sweep *share = wave->shares; share < wave->shares + SLICES_IN_WAVE;
         share->debt_count = 0, share++)
      for (size_t i = 0; i < share->debt_count; i++)
        graph->links[share->debts[i].edge].reduced -= share->debts[i].rise;
  }
}

static Status sweep_slices(Sweep *sweep, Run *run) {
  Wave wave;
  for (size_t i = 0; i < SLICES_IN_WAVE; i++) wave.shares[i] = *sweep;
  for (wave.stage = CENTRES; wave.stage <= ROWS; wave.stage++)
    run_waves(&wave, run, sweep->dual->graph);
  Status status = TF2M_OK;
  for (const Sweep *share = wave.shares; share < wave.shares + SLICES_IN_WAVE; share++) {
    if (share->status != TF2M_OK) status = share->status;
    sweep->steps += share->steps;
    free(share->allocated);
    free(share->debts);
  }
  TRY(status);
  TRY(reprice_rows(sweep, sweep->dual->graph->slices.count));
  return make_exchanges(sweep, 0, sweep->dual->graph->part_count);
}

static Status sweep_parts(Sweep *sweep, Run *run) {
  TRY(graph_for_parts(sweep->dual->graph, run, NEIGHBOURS_APART, sweep_part, sweep));
  const size_t too_wide = sweep->dual->graph->part_count;
  TRY(reprice_rows(sweep, too_wide));
  return make_exchanges(sweep, too_wide, too_wide);
}

Status prices_sweep(Dual *dual, Run *run, SweepSettings settings) {
  run_enter(run, PHASE_SWEEP);
  run_count(run, SWEEPS, 1);
  dual->proximal_share = settings.proximal_share;
  EdgeBlock blocks[STACKED_BLOCKS];
  Sweep sweep = {.dual = dual,
                 .blocks = blocks,
                 .line_search = line_search_choose(is_switched(run, SWITCH_NO_VECTORS)),
                 .settings = settings};
  TRY(rows_index_by_part(&dual->rows, dual->graph));
  const Status status = (dual->graph->slices.count > 0 ? sweep_slices : sweep_parts)(&sweep, run);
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
