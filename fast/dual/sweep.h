// Prices by the proximal point method (Rockafellar, "Augmented Lagrangians and applications of the
// proximal point algorithm in convex programming", 1976). Each edge has a centre c and a proximal
// weight p > 0, and pays p/2 * (x - c)^2 for leaving its centre. A sweep minimises, over y >= 0,
//
//   D(y) = b.y + the sum over the edges of  max { r * x - p/2 * (x - c)^2 : 0 <= x <= 1 }.
//
// The maximum is at x = c + r/p, clamped to [0, 1], so D is smooth and its slope in a row's price
// is that row's slack under x. A sweep is one pass of coordinate descent (Hildreth, "A quadratic
// programming procedure", 1957): each row in turn gets the price that makes it tight, or 0. Between
// sweeps the centres move toward x. Where they come to rest, c and y solve the relaxation.
#pragma once

#include "fast/dual/repricing.h"

// Moves the centres, then the prices. Leaves `bound` stale.
Status prices_sweep(Dual *dual, Run *run, SweepSettings settings);

// By how much the centres miss complementary slackness on the candidate edges, in units.
Status prices_measure_residual(const Dual *dual, Run *run, float *residual);
