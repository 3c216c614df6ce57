// A class of graphs, as --graphs names it. What makes or shrinks a graph for a user's command stays
// inside it.
#pragma once

#include "fuzz/case/case.h"

typedef struct {
  int64_t least, most;
  bool is_given;
} Interval;

typedef struct {
  Interval vertices, edges, weights;
  Interval degree; // a loop counts twice
  bool has_loops;
  bool has_disjoint_triangles; // no edge is in two triangles, forbidden or not
  unsigned rules;              // a bit for each CaseForbid that it has
} GraphClass;

extern const GraphClass EVERY_GRAPH;

// Narrows the class by KEY=VALUE,... Bad text ends the program.
void class_narrow(GraphClass *graphs, const char *text);

bool class_contains(const GraphClass *graphs, const Case *c);

// The same but for weights, the rule and lower limits, which can be met afterwards.
bool class_admits_shape(const GraphClass *graphs, const Case *c);

static inline int64_t clamp_to(Interval range, int64_t value) {
  return value < range.least ? range.least : value > range.most ? range.most : value;
}

// generate.c: a graph of the class that is rich in triangles, with a size from anywhere in its
// range. It keeps what fits of `base`. Ends the program if it finds none.
Case class_generate(const GraphClass *graphs, const Case *base, Random *random);

// A graph of the class that is a few changes from `base`, or else any.
Case class_vary(const GraphClass *graphs, const Case *base, Random *random);

// Gives a bare graph, such as one from nauty, seeded weights, loops and forbidden triangles, as far
// as the class has them. False if the graph is outside it all the same.
bool class_decorate(const GraphClass *graphs, Case *c, uint64_t seed);
