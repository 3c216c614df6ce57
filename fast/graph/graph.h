// The engine's graph: building it, looking things up, and working on its parts in parallel.
#pragma once

#include "fast/engine.h"

// Copies the graph, numbered so that neighbours are near in memory, and cuts it into parts.
Status graph_build(Engine *engine, const Instance *instance);

// The step of graph_build() that reorders each part's edges, before anything refers to them.
Status graph_tile_edges(Engine *engine);

// Takes time in proportion to the smaller degree.
EdgeId graph_find_edge(const Engine *engine, Vertex u, Vertex v);

bool graph_forbids(const Engine *engine, Vertex a, Vertex b, Vertex c);

// Makes `renamed`, if it is not there yet.
Status graph_index_names(Engine *engine);

uint32_t graph_part_of(const Engine *engine, Vertex v);

// A task reports through its part's steps, sum and status, which it finds zeroed.
typedef void (*PartTask)(Engine *engine, Part *part, void *context);

typedef enum {
  ALL_AT_ONCE,     // the task writes only what belongs to its part, and no other task reads that
  NEIGHBOURS_APART // the task may also write to the next part, and read the one before
} Schedule;

// Counts the tasks' steps and returns their first failure.
Status graph_for_parts(Engine *engine, Schedule schedule, PartTask task, void *context);

Wide graph_sum_of_parts(const Engine *engine);
