// Repair after edits: better prices, and then short trails, near the edited vertices alone.
#include "fast/repair.h"

#include "fast/dual/sweep.h"
#include "fast/primal/quick_search.h"

enum { REPAIR_PASSES = 2 };

static const Effort REPAIR_EFFORT = {
    .steps = 200, .open_steps = 200, .optimism = 0.02F, .least_defect = 0.02F};

static void reprice_around(Engine *engine, Vertex v) {
  bound_minimise_at(engine, v);
  for (uint32_t i = 0; i < engine->nodes[v].candidates; i++) {
    const Link *link = &engine->links[edges_at(engine, v)[i]];
    if (link->chosen != (reduced_weight(engine, link) > 0))
      bound_minimise_at(engine, far_end(link, v));
  }
}

Status repair_edits(Engine *engine) {
  for (int pass = 0; pass < REPAIR_PASSES; pass++)
    for (size_t i = 0; i < engine->edited_count; i++) reprice_around(engine, engine->edited[i]);
  return search_near(engine, REPAIR_EFFORT, engine->edited, engine->edited_count);
}
