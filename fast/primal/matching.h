// The matching as a whole. Each change here keeps its weight up to date.
#pragma once

#include "fast/primal/primal.h"

// Replaces the matching by these pairs, in the caller's numbering. Needs graph_index_names().
void matching_load(Primal *primal, const Pair *pairs, size_t count);

// After choose_edge() and drop_edge() have made the matching so much heavier.
void matching_follow_gain(Primal *primal, Wide gain);

// Drops a chosen edge.
void matching_drop(Primal *primal, EdgeId edge);

// Drops the edge if it is chosen and weighs nothing or less.
void matching_drop_if_useless(Primal *primal, EdgeId edge);

// After the edge's weight was changed from `before`.
void matching_follow_weight(Primal *primal, EdgeId edge, Weight before);

// Where the incumbent differs from the present matching, takes the heavier, component by component.
// This is partition crossover (Whitley, Hains and Howe, "Tunneling between optima", 2009).
Status matching_merge(Primal *primal, Run *run);

// rounding.c. Sets the present matching aside as the incumbent, and builds another greedily by
// unclamped x. `guide`, unless NULL, has a flag for each edge that stands in for its centre.
Status matching_round(Primal *primal, const Dual *dual, Run *run, const bool *guide);

// filling.c. For a 2-factor, joins free slots two by two, each by the trail that loses the least,
// even if that is a loss. Two such slots may be far apart, beyond the reach of the quick search.
Status matching_fill_slots(Primal *primal, const Dual *dual, Run *run);

// watch.c. Shows a test's watcher the trail from `start` that has just given this weight.
Status matching_show_trail(const Graph *graph, const TrailWatcher *watcher, Vertex start,
                           const EdgeId *trail, size_t length, Wide weight);

// audit.c. Whether the mates and this weight fit its edges, and no search has left a mark. Linear
// time.
bool matching_holds(const Graph *graph, Wide weight);
