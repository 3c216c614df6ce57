// The pairs of cities that a search works on: near neighbours at first, and then those that the
// prices call for, as in column generation.
//
// Each city has a radius, the distance to its third neighbour, which is taken off its distances.
// That shortens every tour alike, and lets one small shift serve dense clusters and lone cities.
#pragma once

#include "core/model/certificate.h"
#include "core/model/city_tree.h"

typedef struct {
  const Instance *cities;
  CityTree tree;
  Instance graph; // the pairs so far, with their distances less the radii
  Weight *radii, largest_radius;
  Wide offset;                 // by which that shortens a tour
  Wide *prices, *least_prices; // of the cities and in each node, less the radii; in millionths
  Instance terms;              // which city is a term of which row
  size_t coverable;            // more pairs that rows may be counted on
  Edge *pairs;
  size_t count, capacity;
  size_t wanted; // of each city, at a time
} NearPairs;

// For at least four cities. Call near_pairs_close() afterwards, whatever the status.
Status near_pairs_open(NearPairs *near, const Instance *cities, unsigned switches);
void near_pairs_close(NearPairs *near);

// Takes a certificate of prices for `graph` under its tour claim's shift, and makes it one for all
// pairs. It raises prices until they cover each other pair, at a cost to the claim. The pairs that
// asked the most join `graph`.
Status near_pairs_extend(NearPairs *near, Certificate *certificate);

// Vertex prices for `graph` under this shift that cover every pair.
Status near_pairs_first_prices(const NearPairs *near, Weight shift, Certificate *certificate);
