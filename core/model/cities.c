// TSPLIB's distances. The constants and the rounding are the definition's own, since published tour
// lengths depend on them.
#include "core/model/cities.h"

#include <math.h>

static const double EARTH_RADIUS = 6378.388;

static double squared(Coordinates a, Coordinates b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

static double euclidean(Coordinates a, Coordinates b) { return sqrt(squared(a, b)) + 0.5; }
static double ceiling(Coordinates a, Coordinates b) { return ceil(sqrt(squared(a, b))); }
static double pseudo_euclidean(Coordinates a, Coordinates b) {
  return ceil(sqrt(squared(a, b) / 10));
}

static double manhattan(Coordinates a, Coordinates b) {
  return fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.z - b.z) + 0.5;
}

static double maximum(Coordinates a, Coordinates b) {
  return fmax(fmax(fabs(a.x - b.x), fabs(a.y - b.y)), fabs(a.z - b.z)) + 0.5;
}

// An angle is written as degrees, a point, and minutes.
static double radians(double angle) {
  const double pi = 3.141592, degrees = trunc(angle);
  return pi * (degrees + 5 * (angle - degrees) / 3) / 180;
}

static double geographic(Coordinates a, Coordinates b) {
  const double across = cos(radians(a.y) - radians(b.y));
  const double apart = cos(radians(a.x) - radians(b.x)), sum = cos(radians(a.x) + radians(b.x));
  const double cosine = 0.5 * ((1 + across) * apart - (1 - across) * sum);
  return EARTH_RADIUS * acos(fmax(-1, fmin(1, cosine))) + 1;
}

const Metric METRICS[] = {{"euc_2d", euclidean, 2, false},     {"euc_3d", euclidean, 3, false},
                          {"ceil_2d", ceiling, 2, false},      {"man_2d", manhattan, 2, false},
                          {"man_3d", manhattan, 3, false},     {"max_2d", maximum, 2, false},
                          {"max_3d", maximum, 3, false},       {"geo", geographic, 2, true},
                          {"att", pseudo_euclidean, 2, false}, {0}};

Coordinates place_on_earth(Coordinates place) {
  const double latitude = radians(place.x), longitude = radians(place.y);
  return (Coordinates){EARTH_RADIUS * cos(latitude) * cos(longitude),
                       EARTH_RADIUS * cos(latitude) * sin(longitude), EARTH_RADIUS * sin(latitude)};
}
