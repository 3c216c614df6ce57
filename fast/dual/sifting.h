// Sifting (Bixby and others, "Very large-scale linear programming: a case study in combining
// interior point and simplex methods", 1992). A dense graph has far more edges than can matter, so
// sweeps and the quick search see only candidates, which are chosen again now and then. The bound
// always counts every edge.
#pragma once

#include "fast/dual/dual.h"

// Makes candidates of the edges in use and of the best few at each vertex. `noise` is the share of
// its weight by which chance may favour an edge.
Status prices_pick_candidates(Dual *dual, Run *run, float noise);

// Moves the candidates to the front of each vertex's list.
Status prices_list_candidates(Dual *dual, Run *run);

void prices_set_candidate(Dual *dual, EdgeId edge, bool candidate);
