// The first step of a solve that follows edits.
#pragma once

#include "fast/primal/primal.h"

// Keeps the bound up to date, in time that does not depend on the rest of the graph.
Status repair_edits(Primal *primal, Dual *dual, Run *run, const Vertex *edited, size_t count);
