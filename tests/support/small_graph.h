// Small seeded graphs, and an oracle for them that shares nothing with ref/ or fast/: it lists
// every feasible set as a bit mask, and never follows a trail.
#pragma once

#include "core/model/certificate.h"

enum { SMALL_MAX_VERTICES = 10, SMALL_MAX_EDGES = 16 };

// Ample for any small graph, so that a solver that stalls fails its test and does not hang it.
enum { SMALL_STEP_LIMIT = 20000000 };

typedef uint32_t EdgeMask; // bit i stands for edge i of the instance

typedef struct {
  Instance instance;
  EdgeMask *feasible; // every feasible set, in ascending order
  size_t feasible_count;
  Wide optimum;
} SmallGraph;

// A number below `count`, from a generator whose state is the seed.
uint32_t small_random(uint64_t *seed, uint32_t count);

// Varies loops, ties, signs, the size of the weights and which triangles are forbidden.
SmallGraph small_graph_random(uint64_t *seed);

// Forbids all triangles.
SmallGraph small_graph_of(Vertex vertex_count, const Edge *edges, size_t edge_count);

void small_graph_free(SmallGraph *graph);

// Fails the test unless the certificate's matching is a set of edges of the graph.
EdgeMask small_mask(const SmallGraph *graph, const Certificate *certificate);

// A certificate of this matching alone, which the caller frees.
Certificate small_certificate(const SmallGraph *graph, EdgeMask set);

bool small_is_feasible(const SmallGraph *graph, EdgeMask set);
Wide small_weight(const SmallGraph *graph, EdgeMask set);

// The least cost of an augmenting alternating trail for the set, or UINT64_MAX if there is none.
uint64_t small_cheapest_trail(const SmallGraph *graph, EdgeMask set);

// Half of the time any feasible set, and otherwise one that no short trail improves.
EdgeMask small_random_matching(const SmallGraph *graph, uint64_t *seed);
