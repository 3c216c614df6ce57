// Cities: vertices with coordinates, of which every two have an edge of TSPLIB's distance.
#pragma once

#include "core/base/decimal.h"
#include "core/model/triangles.h"

typedef struct {
  double x, y, z;
} Coordinates;

typedef struct {
  const char *name;                                 // as EDGE_WEIGHT_TYPE has it, in lower case
  double (*distance)(Coordinates a, Coordinates b); // a whole number once it is cut
  int dimensions;
  bool is_geographic;
} Metric;

extern const Metric METRICS[]; // the last has no name

// Coordinates up to this size give distances that doubles and weights both hold.
#define MAX_COORDINATE 1e15

typedef struct {
  const Metric *metric;
  Coordinates *places;
} Cities;

static inline Weight cities_distance(const Cities *cities, Vertex u, Vertex v) {
  return (Weight)cities->metric->distance(cities->places[u], cities->places[v]);
}

static inline uint64_t pairs_among(uint64_t count) { return count * (count - 1) / 2; }

// The pairs in ascending order that come before the first of vertex u.
static inline uint64_t pairs_before(uint64_t u, uint64_t count) {
  return u * (2 * count - u - 1) / 2;
}

// Where a place of latitude and longitude lies in space, in kilometres.
Coordinates place_on_earth(Coordinates place);
