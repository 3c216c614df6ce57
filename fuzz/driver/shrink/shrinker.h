// What the passes over a case share.
#pragma once

#include "fuzz/driver/shrink/shrink.h"

typedef struct {
  Case best;
  CaseProperty property;
  void *context;
  size_t accepted;   // the number of candidates taken
  size_t fine_tries; // spent on the low digits of large numbers
  bool is_stopped;
} Shrinker;

// Takes the candidate, which replaces the best case if it differs and has the property.
bool try_candidate(Shrinker *shrinker, Case candidate);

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
