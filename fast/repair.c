// Repair after edits: better prices, and then short trails, near the edited vertices alone.
#include "fast/repair.h"

#include "fast/dual/audit.h"
#include "fast/dual/bound.h"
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

Status repair_edits(Primal *primal, Dual *dual, Run *run, const Vertex *edited, size_t count) {
  const uint32_t steps = run_threshold(run, REPAIR_STEPS, SMALL_REPAIR_STEPS);
  const ChainLimits limits = {.steps = steps,
                              .open_steps = steps,
                              .tolerance = CHAIN_TOLERANCE,
                              .least_defect = REPAIR_DEFECT};
  dual_audit(dual);
  run_enter(run, PHASE_REPAIR);
  for (int pass = 0; pass < REPAIR_PASSES; pass++)
    for (size_t i = 0; i < count; i++) reprice_around(dual, run, edited[i]);
  return search_near(primal, dual, run, limits, edited, count);
}
