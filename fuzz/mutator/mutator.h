// The one structure-aware mutator. The adapters in fuzz/engines/ hand it to libFuzzer and AFL++.
#pragma once

#include "fuzz/targets/targets.h"

// Changes the `size` bytes of an input for the target in place, and returns their new size, from
// 1 to `capacity`. The same seed gives the same change.
size_t mutate_input(const Target *target, uint8_t *bytes, size_t size, size_t capacity,
                    uint64_t seed);

// Changes what matters to these checks, and keeps the case small enough for brute force to judge,
// nearly always.
void mutate_case(Case *c, CheckSet checks, Random *random);

// Likewise for a target that takes recipes.
void mutate_recipe(Case *c, CheckSet checks, Random *random);

// The parts of the mutator. Each change leaves the case for its caller to normalize.
typedef struct {
  Case *c;
  Random *random;
} Mutation;

// Often the weight of another edge, or one beside it.
Weight choose_weight(const Mutation *m);

// A vertex of the graph, or a new one.
Vertex choose_vertex(const Mutation *m);

// A triangle of the graph, if a short search finds one.
bool choose_triangle(const Mutation *m, Triangle *triangle);

void reweigh_all(const Mutation *m);
void plant_shape(const Mutation *m);
void plant_alternating_trail(const Mutation *m);
void plant_matched_path(const Mutation *m);
void plant_random_graph(const Mutation *m);
