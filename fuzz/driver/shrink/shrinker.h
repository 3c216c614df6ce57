// What the passes over a case share.
#pragma once

#include "fuzz/driver/shrink/shrink.h"

typedef struct {
  Case best;
  CaseProperty property;
  Foresight foresee;
  size_t width;
  void *context;
  size_t accepted;   // the number of candidates taken
  size_t fine_tries; // spent on the low digits of large numbers
  bool is_stopped;
} Shrinker;

// Takes the candidate, which replaces the best case if it differs and has the property.
bool try_candidate(Shrinker *shrinker, Case candidate);

// Takes the candidates, and tries them in turn. Returns the place of the one taken, or `count`.
size_t try_first(Shrinker *shrinker, Case *candidates, size_t count);

// Keeps only one component, or the vertices near one vertex. A property of the whole graph, such as
// a ratio, may hold of such a part though it is lost with any few edges.
void keep_one_part(Shrinker *shrinker);

// Numbers the vertices that are not marked NO_VERTEX in their order, and frees `names`.
void close_gaps(Case *c, Vertex *names);

// Removes whatever can go, in runs that halve down to single items.
void remove_parts(Shrinker *shrinker);

// Shortens paths and cycles, which no removal can.
void contract_edges(Shrinker *shrinker);

// Brings the numbers of a recipe down, and then tries its graph in its place, if that is small.
void lower_recipe(Shrinker *shrinker);

// Brings the options down, or to 0.
void lower_options(Shrinker *shrinker);

void lower_weights(Shrinker *shrinker);

// Numbers the vertices in the order of a breadth-first search.
void renumber(Shrinker *shrinker);
