// Edge lists as other people's tools write them, each with a habit that only the whole table gives
// away. A habit is made only on a graph with the evidence that docs/tables.md asks for.
#pragma once

#include "fuzz/case/render.h"

typedef struct {
  Rendering rendering;
  const char *habit;
  const char *refusal; // unless NULL, the file must be refused with this word
  const char *ends;    // unless NULL, the columns that --ends and read_as must agree on
} Habit;

// The graph is the case's without its loops, plus a wheel, so that labels recur.
Habit render_habit(const Case *c, Random *random);
