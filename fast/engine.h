// The state of the fast solver. Each part is written only by the folder of its name; the files of
// fast/ itself decide what runs when.
#pragma once

#include "fast/fast.h"
#include "fast/primal/primal.h"

struct Engine {
  Run run;
  Graph graph;
  Dual dual;
  Primal primal;
  Vertex *edited; // the ends of the edits since the last solve
  size_t edited_count, edited_capacity;
  Certificate pieces; // those of the dual's `piece_bound`, with the prices that they were made for
  uint64_t budget;    // that the certificate of the last solve states
  bool shows_prices;
  bool is_matching_behind; // it gained more in the last round than the bound fell
};

// In a checking build, works out all derived state again. The bound must be up to date.
void engine_audit(const Engine *engine);

// Audits, and reports the phase to the monitor by this name, with what has been counted in it.
void engine_end_phase(Engine *engine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static inline float gap_in_units(const Engine *engine) {
  return (float)gap_of(&engine->primal, &engine->dual) / PRICE_SCALE;
}

static inline float gap_as_share(const Engine *engine) {
  return gap_in_units(engine) * PRICE_SCALE / (float)(engine->dual.best_bound + 1);
}

static inline bool engine_is_proved(const Engine *engine) {
  return run_is_proved(&engine->run, evidence_of(&engine->primal, &engine->dual, 0));
}

static inline bool engine_goes_on(Engine *engine) {
  return search_goes_on(&engine->primal, &engine->dual, &engine->run);
}

// certificate.c. Adds the present prices and their rows to a certificate that has none.
Status certificate_write_prices(const Dual *dual, Certificate *certificate);

// repair.c. The first step of a solve that follows edits. It keeps the bound up to date, in time
// that does not depend on the rest of the graph.
Status repair_edits(Engine *engine);
