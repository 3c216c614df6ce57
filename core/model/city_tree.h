// A k-d tree of cities (Bentley, "Multidimensional binary search trees used for associative
// searching", 1975). The verifier relies on two things alone: that `order` has each city once, and
// on city_tree_least_distance().
#pragma once

#include "core/model/cities.h"

enum { CITY_TREE_ROOT = 1, CITIES_IN_LEAF = 4 };

// The cities order[first .. end), and their box. Node i has the halves 2i and 2i + 1.
typedef struct {
  Coordinates low, high;
  Vertex first, end;
} CityNode;

typedef struct {
  const Cities *cities;
  Coordinates *sites; // of the cities, in the space of the boxes
  Vertex *order;
  CityNode *nodes;
  size_t node_count; // some are unused, and empty
} CityTree;

// O(n log^2 n). Call city_tree_free() afterwards, whatever the status.
Status city_tree_build(CityTree *tree, const Cities *cities, Vertex count);
void city_tree_free(CityTree *tree);

static inline bool is_leaf(const CityNode *node) {
  return node->end - node->first <= CITIES_IN_LEAF;
}

// No city of the node is nearer to this one.
Weight city_tree_least_distance(const CityTree *tree, size_t node, Vertex city);

// Sets least[i] to the least value of a city in node i, for all that are used.
void city_tree_find_least(const CityTree *tree, const Wide *values, Wide *least);
