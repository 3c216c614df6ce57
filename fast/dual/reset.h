// The life of the prices: their start from none, and the end of a solve.
#pragma once

#include "fast/dual/dual.h"
#include "fast/opening/opening.h"

// Fills a zeroed dual, which borrows the graph. Call dual_free() afterwards, whatever the status.
Status dual_init(Dual *dual, const Graph *graph, Run *run, const Opening *opening);
void dual_free(Dual *dual);

// Zeroes all prices and centres, drops the rows, and picks the tick for the present weights.
Status prices_reset(Dual *dual, Run *run);

// Goes back to the prices of `best_bound`.
Status prices_use_best(Dual *dual, Run *run);

void centres_take_matching(const Dual *dual);

// Makes a start of the prices that have just been set one by one, and of the matching.
Status dual_accept_loaded(Dual *dual, Run *run);

// Releases what only a solve needs, and keeps the prices as the start of the next.
void dual_keep_warm(Dual *dual);
