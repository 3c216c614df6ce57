// The checks on graphs far beyond brute force.
#pragma once

#include "fuzz/case/recipe.h"
#include "fuzz/checks/trial.h"

// `expansion` is that of the recipe, or else just a graph.
void check_size(Judge judge, const Case *recipe, const Expansion *expansion);

// It judges only the stated families of families.h.
void check_quality(const Judge *judge, const Case *recipe);

void check_cost(const Judge *judge, const Case *recipe);

// The engine's counted steps since they were last taken.
uint64_t take_steps(Engine *engine);
