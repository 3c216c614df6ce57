// Repair after edits: better prices, and then short trails, near the edited vertices alone.
#include "fast/dual/audit.h"
#include "fast/dual/bound.h"
#include "fast/engine.h"
#include "fast/primal/quick_search.h"

static void reprice_around(Dual *dual, Run *run, Vertex v) {
  const Graph *graph = dual->graph;
  bound_minimise_at(dual, run, v);
  for (uint32_t i = 0; i < graph->nodes[v].candidates; i++) {
    const Link *link = &graph->links[edges_at(graph, v)[i]];
    if (link->chosen != (reduced_weight(dual, link) > 0))
      bound_minimise_at(dual, run, far_end(link, v));
  }
}

Status repair_edits(Engine *engine) {
  Dual *dual = &engine->dual;
  Run *run = &engine->run;
  const uint32_t steps = run_threshold(run, REPAIR_STEPS, SMALL_REPAIR_STEPS);
  const ChainLimits limits = {.steps = steps,
                              .open_steps = steps,
                              .tolerance = CHAIN_TOLERANCE,
                              .least_defect = REPAIR_DEFECT};
  dual_audit(dual);
  run_enter(run, PHASE_REPAIR);
  for (int pass = 0; pass < REPAIR_PASSES; pass++)
    for (size_t i = 0; i < engine->edited_count; i++) reprice_around(dual, run, engine->edited[i]);
  return search_near(&engine->primal, dual, run, limits, engine->edited, engine->edited_count);
}
