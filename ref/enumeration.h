// The state of Algorithm 1: a matching M, and the plain enumeration of trails that may augment it.
#pragma once

#include "core/model/request.h"
#include "ref/feasible_set.h"

// Unless told never to give up, a run ends after this many steps with no augmenting trail. A step
// looks at one edge, as the next of a trail or as a member of the set that the trail would make.
#define REF_PATIENCE UINT64_C(1000000000)

// Which trails are tried, and what their size is.
typedef enum {
  ALTERNATING_BY_COST, // those that Theorem 3 needs
  ALL_BY_LENGTH        // those that Algorithm 1 names
} TrailFamily;

// A vertex of the trail P, with the part of P that leads to it.
typedef struct {
  Vertex vertex;
  EdgeId edge;   // by which P came here
  size_t next;   // in `incident`: the edge to try next
  uint64_t size; // of P up to here
  Wide gain;     // of P up to here
} Visit;

typedef struct {
  const Instance *instance;
  const Request *request;
  size_t *first;    // incident[first[v]] up to incident[first[v + 1]] are the edges at v
  EdgeId *incident; // a loop stands once
  bool *in_matching, *in_trail;
  FeasibleSet matching;
  FeasibleSet difference; // of M and the trail that was judged last
  Visit *trail;
  TrailEdge *found; // the last augmenting trail
  size_t found_length;
  Evidence evidence; // what the monitor is shown
  uint64_t steps, steps_at_progress, steps_at_poll;
  bool met_larger_trail; // the last enumeration left out a trail for its size
} Enumeration;

// Starts with M as the request's start matching. Call enumeration_free() whatever the status.
Status enumeration_init(Enumeration *state, Problem problem, const Request *request);
void enumeration_free(Enumeration *state);

// Tries each trail of the family up to this size. If one is augmenting, `difference` is the
// matching that it makes.
SearchResult enumerate_trails(Enumeration *state, TrailFamily family, uint64_t size_limit);
