// The steps of builder_finish() that have files of their own.
#pragma once

#include "core/model/builder.h"

// Writes the edges into `sorted` by u, then v, with repeats in their first order. Linear time.
Status sort_edges(const Edge *edges, size_t count, Edge *sorted);

// Adds up the weights that the entries index in `exact`, and rounds down only the total. False if
// a term is inexact or the total is out of range.
bool sum_exactly(const Decimal *exact, const Edge *entries, size_t count, Decimal *sum);

// Negative, zero or positive, as a is below, equal to or above b.
int compare_decimals(Decimal a, Decimal b);

// False if the number is no Weight in units of 10^exponent.
bool fits_weight(Decimal number, int32_t exponent, Weight *weight);

// Chooses the unit for weights that are whole numbers of the present one.
void coarsen_unit(Instance *instance);

// Chooses the unit for weights that are indices into `exact`, and puts the weights in their place.
Status choose_unit(Instance *instance, const Decimal *exact);
