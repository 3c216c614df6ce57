// A recipe is a few numbers that stand for a large graph, so that an engine can mutate it.
#pragma once

#include "core/model/certificate.h"
#include "fuzz/case/case.h"

enum { MOST_RECIPE_VERTICES = 100000, MOST_RECIPE_EDGES = 600000, SIXTEENTHS = 16 };

typedef enum {
  FAMILY_RANDOM, // the first five are those of `tf2m generate`
  FAMILY_GEOMETRIC,
  FAMILY_PLANTED,
  FAMILY_CLIQUES,
  FAMILY_UNIT,
  FAMILY_LATTICE, // of triangles
  FAMILY_BAND,    // a long path with short chords
  FAMILY_COPIES,  // of the case's own graph, each with its weights times a small number
  FAMILY_COUNT
} Family;

typedef enum {
  WEIGHTS_OWN, // the family's
  WEIGHTS_UNIT,
  WEIGHTS_TIED,
  WEIGHTS_SIGNED,
  WEIGHTS_HUGE,         // just below 2^63, and close together
  WEIGHTS_SPREAD,       // of every magnitude
  WEIGHTS_PLANTED,      // from a matching and prices that leave no defect
  WEIGHTS_PLANTED_TIED, // the same, with many reduced weights of 0
  WEIGHTS_COUNT
} WeightStyle;

typedef struct {
  Case graph;          // with no recipe
  Certificate planted; // an optimum with its proof, or empty
  Wide copies;         // unless 0: the optimum is this many times that of the case's own graph
} Expansion;

static inline bool has_recipe(const Case *c) { return c->recipe[RECIPE_VERTICES] > 0; }

// The graph has the case's options and damage. A planted optimum is also its start.
Expansion recipe_expand(const Case *c);
void expansion_free(Expansion *expansion);

// Forbids only a list: so many in 16 of the triangles, of which it may miss some at a hub.
void list_triangles(Case *c, uint32_t sixteenths, Random *random);

// The steps of an expansion that have files of their own. Each leaves the graph normalized.
void plant_optimum(Expansion *expansion, bool has_ties, Random *random);
void add_edit_sequence(Case *graph, uint32_t count, Random *random);
