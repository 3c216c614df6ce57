// Opening and closing an engine.
#include "fast/dual/sweep.h"
#include "fast/dual/rows.h"

// Below this, starting threads takes longer than they save.
enum { LEAST_EDGES_FOR_THREADS = 30000 };

static Status fill_engine(Engine *engine, const Instance *instance) {
  engine->total_cost = instance->edge_count + 2 * (uint64_t)instance->loop_count;
  TRY(forbidden_copy(&instance->forbidden, &engine->forbidden));
  TRY(graph_build(engine, instance));
  engine->prices = array_new(engine->node_capacity, sizeof *engine->prices);
  return engine->prices ? prices_reset(engine) : TF2M_NO_MEMORY;
}

Status fast_open(const Instance *instance, const Request *request, Engine **engine) {
  Engine *opened = array_zeroed(1, sizeof *opened);
  if (!opened) return TF2M_NO_MEMORY;
  opened->switches = request->switches;
  if (instance->edge_count >= LEAST_EDGES_FOR_THREADS ||
      is_switched(opened, SWITCH_SMALL_THRESHOLDS))
    opened->team = team_start(request->threads);
  const Status status = fill_engine(opened, instance);
  team_stop(opened->team);
  opened->team = NULL;
  if (status == TF2M_OK)
    *engine = opened;
  else
    fast_close(opened);
  return status;
}

void fast_close(Engine *engine) {
  if (!engine) return;
  free(engine->nodes);
  free(engine->links);
  free(engine->incident);
  free(engine->original);
  free(engine->renamed);
  forbidden_free(&engine->forbidden);
  free(engine->parts);
  free(engine->prices);
  free(engine->best_prices);
  rows_free(&engine->rows);
  free(engine->visits);
  free(engine->edited);
  free(engine->vacant);
  free(engine);
}
