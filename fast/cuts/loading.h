// Beginning from the prices of another solve.
#pragma once

#include "fast/dual/dual.h"

// Takes the rows and prices of a solve of some of this graph's edges, and the centres from the
// matching. Needs graph_index_names().
Status prices_load(Dual *dual, Run *run, const Certificate *prices);
