// The proof of Theorem 3 as a program. From feasible A and B with w(A) < (1 - eps) * w(B) it
// builds an augmenting trail for A. It reduces the forbidden triangles away case by case, takes a
// trail from Lemma 2, and maps that back. It never searches.
#pragma once

#include "core/model/request.h"
#include "ref/definitions.h"

// Where all triangles are forbidden, a dense graph has billions in case 1, which changes nothing.
enum { MAX_CASE_1_STEPS = 100000 };

typedef struct {
  tf2m_case *steps; // in the order in which they were applied
  size_t step_count, step_capacity, most_case_1_steps;
  bool omits_case_1; // more triangles lie outside A and B than the steps name

  uint64_t k;                 // ceil(1 / eps), or UINT64_MAX for eps = 0
  size_t component_length;    // of the trail that Lemma 2 chose; 0 if a case gave the answer
  size_t window_length;       // of the part of it that gains
  tf2m_reduced_edge *reduced; // the reduced graph's edges, and then those of the trail in it
  size_t reduced_count, reduced_length;
  Vertex *trail; // the trail_length + 1 vertices of its walk
  size_t trail_length;
  TrailFacts facts; // of the trail against A, by the definitions
} Construction;

// The premise: w(A) < (1 - eps) * w(B), for weights >= 0.
bool is_lighter_by_eps(Wide weight_a, Wide weight_b, Ratio eps);

// The matchings of `a` and `b` must be feasible, have no edge of negative weight, and meet the
// premise. Call construction_free() afterwards, whatever the status. Linear in A and B, but for
// naming the triangles of case 1, which is O(m^1.5 log m).
Status construct_trail(const Instance *instance, const Certificate *a, const Certificate *b,
                       Ratio eps, unsigned switches, Construction *construction);

void construction_free(Construction *construction);
