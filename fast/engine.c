// Opening and closing an engine, and taking its statistics.
#include "fast/engine.h"

#include "fast/dual/reset.h"
#include "fast/graph/renumber.h"
#include "fast/primal/quick_search.h"

_Static_assert(FAST_STATISTIC_COUNT == 1 + 2 * PHASE_COUNT + COUNTER_COUNT, "the table's size");

static Status fill_engine(Engine *engine, const Instance *instance) {
  engine->primal = (Primal){.graph = &engine->graph};
  TRY(graph_build(&engine->graph, &engine->run, instance));
  return dual_init(&engine->dual, &engine->graph, &engine->run);
}

Status fast_open(const Instance *instance, const Request *request, Engine **engine) {
  Engine *opened = array_zeroed(1, sizeof *opened);
  if (!opened) return TF2M_NO_MEMORY;
  Run *run = &opened->run;
  run_begin(run, request, 0);
  if (instance->edge_count >= run_threshold(run, THREADED_EDGES, SMALL_THREADED_EDGES))
    run_start_threads(run);
  const Status status = fill_engine(opened, instance);
  run_end(run);
  if (status == TF2M_OK)
    *engine = opened;
  else
    fast_close(opened);
  return status;
}

void fast_take_statistics(Engine *engine, tf2m_statistic table[FAST_STATISTIC_COUNT]) {
  statistics_move_to_table(&engine->run.statistics, table);
}

void fast_close(Engine *engine) {
  if (!engine) return;
  search_release(&engine->primal);
  dual_free(&engine->dual);
  graph_free(&engine->graph);
  certificate_free(&engine->pieces);
  free(engine->edited);
  free(engine);
}
