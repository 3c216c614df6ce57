// The definitions of the problem, tested in the most direct way. Each call builds what it needs
// from nothing, and accepts any numbers as vertices.
#pragma once

#include "core/model/problem.h"

typedef struct {
  bool is_feasible; // distinct edges of the graph, degrees of at most 2, no forbidden triangle
  Wide weight;      // if feasible
} MatchingFacts;

Status ref_judge_matching(Problem problem, const Pair *matching, size_t count,
                          MatchingFacts *facts);

typedef struct {
  bool is_trail;       // a walk over distinct edges of the graph; if not, the rest is zero
  bool is_alternating; // its edges are in turn inside and outside M
  bool is_augmenting;  // the symmetric difference of M and the trail is feasible and heavier
  uint64_t cost;       // its edges, and 2 more for each loop
  Wide gain;
} TrailFacts;

// Judges the walk of length + 1 vertices against the matching M. TF2M_MISMATCH if M is not a set
// of edges of the graph.
Status ref_judge_trail(Problem problem, const Pair *matching, size_t count, const Vertex *walk,
                       size_t length, TrailFacts *facts);
