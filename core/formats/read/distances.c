// TSPLIB's distances. The constants and the rounding are the definition's own, since published tour
// lengths depend on them.
#include "core/formats/read/distances.h"

#include <math.h>

#include "core/base/memory.h"

static double squared(Place a, Place b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
}

static double euclidean(Place a, Place b) { return sqrt(squared(a, b)) + 0.5; }
static double ceiling(Place a, Place b) { return ceil(sqrt(squared(a, b))); }
static double pseudo_euclidean(Place a, Place b) { return ceil(sqrt(squared(a, b) / 10)); }

static double manhattan(Place a, Place b) {
  return fabs(a.x - b.x) + fabs(a.y - b.y) + fabs(a.z - b.z) + 0.5;
}

static double maximum(Place a, Place b) {
  return fmax(fmax(fabs(a.x - b.x), fabs(a.y - b.y)), fabs(a.z - b.z)) + 0.5;
}

// An angle is written as degrees, a point, and minutes.
static double radians(double angle) {
  const double pi = 3.141592, degrees = trunc(angle);
  return pi * (degrees + 5 * (angle - degrees) / 3) / 180;
}

static double geographic(Place a, Place b) {
  const double earth_radius = 6378.388;
  const double across = cos(radians(a.y) - radians(b.y));
  const double apart = cos(radians(a.x) - radians(b.x)), sum = cos(radians(a.x) + radians(b.x));
  const double cosine = 0.5 * ((1 + across) * apart - (1 - across) * sum);
  return earth_radius * acos(fmax(-1, fmin(1, cosine))) + 1;
}

const Metric *metric_called(Text name) {
  static const Metric METRICS[] = {
      {"euc_2d", 2, euclidean}, {"euc_3d", 3, euclidean}, {"ceil_2d", 2, ceiling},
      {"man_2d", 2, manhattan}, {"man_3d", 3, manhattan}, {"max_2d", 2, maximum},
      {"max_3d", 3, maximum},   {"geo", 2, geographic},   {"att", 2, pseudo_euclidean}};
  for (size_t i = 0; i < sizeof METRICS / sizeof *METRICS; i++)
    if (text_is(name, METRICS[i].name)) return &METRICS[i];
  return NULL;
}

Point point_of(const Metric *metric, Place place) {
  if (metric && metric->distance == geographic) return (Point){place.y, place.x};
  return (Point){place.x, place.y};
}

typedef struct {
  const Metric *metric; // NULL for weights of 1
  const Place *places;
  size_t count;
  Edge *edges;
} Clique;

static void fill_row(void *context, size_t u) {
  const Clique clique = *(const Clique *)context;
  Edge *edge = clique.edges + u * (2 * clique.count - u - 1) / 2;
  for (size_t v = u + 1; v < clique.count; v++) {
    const double length =
        clique.metric ? clique.metric->distance(clique.places[u], clique.places[v]) : 1;
    *edge++ = (Edge){(Vertex)u, (Vertex)v, (Weight)length};
  }
}

Status add_all_distances(Reader *reader, const Metric *metric, const Place *places) {
  Builder *builder = &reader->builder;
  const size_t n = reader->vertex_count, count = n * (n - 1) / 2;
  if (!count) return TF2M_OK;
  TRY(array_reserve(&builder->edges, &builder->capacity, count, sizeof(Edge)));
  if (count > reader->limits.block_bytes) reader->team = team_start(reader->options->threads);
  Clique clique = {reader->options->unweighted ? NULL : metric, places, n, builder->edges};
  team_run(reader->team, n, fill_row, &clique);
  builder->count = count;
  return TF2M_OK;
}
