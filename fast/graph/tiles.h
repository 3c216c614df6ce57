// Cache blocking of the edges.
#pragma once

#include "fast/graph/graph.h"

// Reorders each part's edges, so nothing may refer to them yet.
Status graph_tile_edges(Graph *graph, Run *run);
