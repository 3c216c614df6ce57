// The best vertex prices, exactly, while the other rows keep theirs. Sweeps only creep toward them
// where very many edges nearly tie. With those rows priced in, the relaxation is a transportation
// problem on the bipartite double cover: each vertex has two sides, and each edge two arcs.
#pragma once

#include "fast/dual/dual.h"

// The solution, rounded, has a flag for each edge, and the caller frees it. Past so many steps it
// is NULL, and the prices stay. Leaves `bound` stale.
Status prices_solve_double_cover(Dual *dual, Run *run, uint64_t steps, bool **solution);
