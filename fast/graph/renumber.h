// Building the graph.
#pragma once

#include "fast/graph/graph.h"

// Fills a zeroed graph, in linear time. Call graph_free() afterwards, whatever the status.
Status graph_build(Graph *graph, Run *run, const Instance *instance);
