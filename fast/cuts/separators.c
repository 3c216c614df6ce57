// The table of separators.
#include "fast/cuts/separators.h"

static const struct {
  Separator *add_rows;
  Phase phase;
  float least_violation[OCCASION_COUNT]; // 0 where it has no turn
} SEPARATORS[] = {
    {rows_add_triangles,
     PHASE_TRIANGLES,
     {[WHILE_OPENING] = DENSE_VIOLATION, [BEFORE_SWEEPS] = LATER_VIOLATION}},
    {rows_add_halves, PHASE_HALVES, {[BEFORE_ROUND] = HALF_ROW_VIOLATION}},
};

Status separate(Dual *dual, Run *run, Occasion occasion) {
  for (size_t i = 0; i < COUNT_OF(SEPARATORS); i++) {
    if (SEPARATORS[i].least_violation[occasion] == 0) continue;
    run_enter(run, SEPARATORS[i].phase);
    TRY(SEPARATORS[i].add_rows(dual, run, SEPARATORS[i].least_violation[occasion]));
  }
  return TF2M_OK;
}
