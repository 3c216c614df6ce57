// The quick search from one vertex: a variable-depth search, after Lin and Kernighan ("An effective
// heuristic algorithm for the traveling-salesman problem", 1973). Each swap of a chain adds an edge
// at the vertex that has just lost one, and removes an edge at its far end. The matching is
// feasible after every swap, which is what makes this cheap, and also why it misses some trails.
#pragma once

#include "fast/primal/primal.h"

typedef struct {
  uint64_t steps;      // that a search from one vertex may take
  uint64_t open_steps; // likewise, if it starts at a free slot
  float tolerance;     // the share of an edge's weight by which a chain may seem to lose, and go on
  float least_defect;  // the share of its weight from which an edge's defect starts a search
} ChainLimits;

typedef struct Swap Swap;
typedef struct Stage Stage;

// One thread's searches. Zero it, set the first group of fields, and end with chain_free().
typedef struct {
  const Graph *graph;
  const Primal *primal;
  const Dual *dual;
  const Goal *goal;
  const TrailWatcher *watcher;
  ChainLimits limits;
  uint32_t sorted_swaps;
  Vertex first_vertex, end_vertex; // no trail leaves this window
  uint32_t epoch;                  // the last one in use
  uint32_t open_epoch;             // shared by all chains that start at a free slot

  Wide gain; // of all trails so far
  uint64_t steps, trail_count;
  bool met_border;   // the last search was cut off by the window
  bool is_scattered; // the graph has no small cuts, and no other thread is searching
  EdgeId *trail;     // the last one applied, in the order of its swaps; empty if none was
  size_t length;

  Swap *swaps;
  Stage *stages;
  size_t trail_capacity, swap_count, swap_capacity, stage_count, stage_capacity;
} Chain;

// Applies an augmenting trail that adds an edge at `root`, if it finds one. The trail takes a free
// slot there, or first removes `freeing` unless that is NO_EDGE.
Status chain_search(Chain *chain, Vertex root, EdgeId freeing);

void chain_free(Chain *chain);
