// The triangle rows of the opening, and where they meet the bundles.
#pragma once

#include "fast/opening/bundles.h"

#define NO_TRIANGLE UINT32_MAX

enum { CORNERS = 3 };

// What a sweep has left in an arc.
typedef struct {
  float net;
  uint32_t state;
} Side;

typedef struct {
  Slot corners[CORNERS]; // ascending; side i leaves corner i for the next
  uint32_t earlier;      // the last triangle before it with the same first corner
} TriangleRow;

// One of the six arcs of a triangle.
typedef struct {
  uint32_t arc;
  uint32_t triangle : 30, side : 2; // the side is CORNERS for the arcs that run backward
} Contact;

// Zero it to begin. The arrays of floats and of sides are padded to whole vectors.
typedef struct {
  TriangleRow *items;
  uint32_t count;
  uint32_t *latest; // for each slot: the last triangle with that first corner
  float *prices;
  float *rises; // of the prices, which the arcs have yet to feel
  Side *sides;
  Contact *contacts;       // by group, then by triangle
  uint32_t *first_contact; // for each group, and one more
} Triangles;

// Adds the forbidden triangles whose centres add up to well over 2.
Status triangles_separate(Triangles *triangles, const Bundles *bundles, Run *run);

typedef struct {
  EdgeId sides[CORNERS];
  float price;
} PricedTriangle;

// Writes one for each triangle.
void triangles_read(const Triangles *triangles, const Bundles *bundles, const Run *run,
                    PricedTriangle *priced);

void triangles_free(Triangles *triangles);
