// Changes to the shape of the engine's graph. None of them touches the matching or the bound.
#pragma once

#include "fast/graph/graph.h"

// The engine's number for a vertex of the caller, which gets a node now if it had none.
Status growth_find_vertex(Engine *engine, Vertex original, Vertex *vertex);

// The new edge weighs nothing and is no candidate.
Status growth_add_edge(Engine *engine, Vertex u, Vertex v, EdgeId *edge);

// The edge must weigh nothing and be no candidate.
Status growth_remove_edge(Engine *engine, EdgeId edge);

void growth_set_candidate(Engine *engine, EdgeId edge, bool candidate);
