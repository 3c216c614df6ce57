// The families on which the solver's quality is stated, and the figures that it must not exceed.
#pragma once

#include "fuzz/checks/large/large.h"

typedef enum {
  EARLY_GAP, // between weight and bound in millionths, by prices, after FIGURES[].steps an edge
  MIDDLE_GAP,
  LATE_GAP,
  SEARCH_STEPS,   // for 100 edges, to a local optimum for a budget of 7
  VERIFIER_STEPS, // for 100 edges, to confirm it
  REPAIR_STEPS,   // for 40 edits, each followed by a solve that only repairs
  REPAIRED_GAP,   // which that leaves
  WARM_GAP,       // after a further solve
  TOUR_GAP,       // between the lower bound on tours and its ceiling, in millionths
  PIECE_STEPS,    // for 100 edges, to the optimum with elimination
  OPENING_GAP,    // of the first prices and their rounding, with no search
  FIGURE_COUNT
} Figure;

typedef struct {
  const char *operation, *what;
  uint64_t steps; // for each edge
} StatedFigure;

extern const StatedFigure FIGURES[FIGURE_COUNT];

// The same problem in another form, whose gaps must be as small. A seed picks one.
typedef enum {
  AS_DRAWN,
  IN_FINE_UNITS,     // each weight times a large odd number
  IN_FINEST_UNITS,   // times the largest that fits
  WITH_AN_EXCEPTION, // an edit turns the rule for three vertices that are no triangle
  RESTATEMENT_COUNT
} Restatement;

enum { STATED_SEEDS = 2 * RESTATEMENT_COUNT, UNSTATED = -1 };

typedef struct {
  const char *name;
  const char *text; // of its case, but for the recipe's seed
  int32_t most[FIGURE_COUNT];
} StatedFamily;

extern const StatedFamily STATED_FAMILIES[];
extern const size_t STATED_FAMILY_COUNT;

// For a seed below STATED_SEEDS.
Case stated_case(const StatedFamily *family, uint32_t seed);
