// TSPLIB's distances between places, computed as its definition does, in doubles.
#pragma once

#include "core/formats/read/reader.h"

typedef struct {
  double x, y, z;
} Place;

typedef struct {
  const char *name; // as EDGE_WEIGHT_TYPE has it, in lower case
  int dimensions;
  double (*distance)(Place a, Place b); // a whole number once it is cut
} Metric;

// NULL if the name is not known.
const Metric *metric_called(Text name);

// Coordinates up to this size give distances that doubles and weights both hold.
#define MAX_COORDINATE 1e15

// Adds an edge for each two of the reader's vertices.
Status add_all_distances(Reader *reader, const Metric *metric, const Place *places);

// Where a picture should show the place: east to the right and north up.
Point point_of(const Metric *metric, Place place);
