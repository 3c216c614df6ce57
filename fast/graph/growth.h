// Changes to the graph. Prices and matching must be told of them. A new vertex or edge may join any
// two parts, so from then on there is only one.
#pragma once

#include "fast/graph/graph.h"

// The graph's number for a vertex of the caller, which gets a node now if it had none.
Status growth_find_vertex(Graph *graph, const Run *run, Vertex original, Vertex *vertex);

// The new edge weighs nothing and is no candidate.
Status growth_add_edge(Graph *graph, const Run *run, Vertex u, Vertex v, EdgeId *edge);

// The edge must weigh nothing and be no candidate.
Status growth_remove_edge(Graph *graph, EdgeId edge);

// Returns the old weight.
Weight growth_set_weight(Graph *graph, EdgeId edge, Weight weight);

// The corners are in the caller's numbering.
Status growth_set_forbidden(Graph *graph, Vertex a, Vertex b, Vertex c, bool is_forbidden);
