// Changes to the matching that keep its weight up to date.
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
