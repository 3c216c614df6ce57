// Cases as the driver keeps them: as .tf2m text, which outlasts the engines' compact form.
#pragma once

#include "fuzz/targets/targets.h"

Case case_of(Bytes bytes);

// The text for our own checks. It always has an option, by which `check` knows to add none.
Bytes case_text_with_options(const Case *c);

// A copy of an input for the target, as text if it is a graph.
Bytes readable_input(const Target *target, Bytes input);

// Whether it has options, a start, edits, damage or a recipe.
bool has_extras(const Case *c);
void drop_extras(Case *c);

// A plain graph with extras for the checks to work on. Variant 0 has a budget of 7 and an eps of
// 0.01; the others follow from the seed.
Case case_variant(const Case *plain, unsigned variant, uint64_t seed);
