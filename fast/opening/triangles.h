// The triangle rows of the opening, and where they meet the bundles.
#pragma once

#include "fast/opening/bundles.h"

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

// The arrays of floats are padded to whole vectors.
typedef struct {
  TriangleRow *items;
  uint32_t count;
  uint32_t *latest; // for each slot: the last triangle with that first corner
  float *prices;
  float *rises; // of the prices, which the arcs have yet to feel
  Side *sides;
  Contact *contacts;       // by group, then by triangle; two for each corner
  uint32_t *first_contact; // for each group, and one more
} Triangles;

// Free them even after a failure.
Status triangles_open(Triangles *triangles, const Bundles *bundles);

bool triangles_knows(const Triangles *triangles, const Slot *corners);

// Adding takes three steps: room for all, each in turn at price 0, and contacts for those after the
// `known` ones.
Status triangles_reserve(Triangles *triangles, size_t more);
void triangles_add(Triangles *triangles, TriangleRow triangle);
Status triangles_connect(Triangles *triangles, const Bundles *bundles, const Run *run,
                         uint32_t known);

// Takes the rises off the group's arcs.
void triangles_charge_arcs(const Triangles *triangles, const Bundles *bundles, size_t group);

// Updates the sides that leave the group's vertices.
void triangles_copy_sides(const Triangles *triangles, const Bundles *bundles, size_t group);

typedef struct {
  EdgeId sides[CORNERS];
  float price;
} PricedTriangle;

// Writes one for each triangle.
void triangles_read(const Triangles *triangles, const Bundles *bundles, const Run *run,
                    PricedTriangle *priced);

void triangles_free(Triangles *triangles);

// separation.c. Adds the forbidden triangles whose centres add up to well over 2.
Status triangles_separate(Triangles *triangles, const Bundles *bundles, Run *run);
