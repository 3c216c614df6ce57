// What a solver is asked for. Every solver ends with a feasible matching that has no edge of weight
// <= 0, also when it stops short of the goal. It fills in the certificate's matching, budget and
// prices, and no claim. Trails may pass through edges of any weight.
#pragma once

#include "core/model/certificate.h"
#include "core/model/guarantee.h"
#include "core/model/problem.h"

typedef struct {
  Vertex from, to;
  bool is_added; // or else removed
} TrailEdge;

// What a solver says at the end of a round or another phase.
typedef struct {
  Evidence evidence;
  size_t rows; // beyond those of the vertices
  const char *deed;
  const TrailEdge *trail; // that the deed has applied, if it names one
  size_t trail_length;
} Report;

// Both are called on the caller's thread, and either may be NULL. The first is called many times a
// second, with the best so far, and false stops the run.
typedef struct {
  bool (*go_on)(void *context, const Evidence *evidence);
  void (*report)(void *context, const Report *report);
  void *context;
} Monitor;

enum { DEED_SIZE = 256 };

// Switches for tests and fuzzers. None of them changes a promise.
typedef enum {
  SWITCH_SMALL_THRESHOLDS = 1, // tiny graphs take the paths of large ones: candidates, parts, ...
  SWITCH_NO_VECTORS = 2,       // the portable code in place of vector instructions
  SWITCH_NO_PRUNING = 4,       // the complete search tries every trail
  SWITCH_NO_ROWS = 8,          // no blossom or half rows
  SWITCH_NO_QUICK_SEARCH = 16, // only the complete search improves the rounded matching
  SWITCH_ALL = 31
} Switch;

// A size constant, or the value that takes its place under SWITCH_SMALL_THRESHOLDS.
static inline uint32_t threshold(unsigned switches, uint32_t usual, uint32_t small) {
  return switches & SWITCH_SMALL_THRESHOLDS ? small : usual;
}

// Shown each trail that `fast` applies, as the length + 1 vertices of its walk, with the matching
// before it. `is_consistent` says that the incremental state equals one rebuilt from scratch.
// Watching costs a pass over the graph for each trail, and one thread does the search.
typedef struct {
  void (*applied)(void *context, const Pair *before, size_t before_count, const Vertex *walk,
                  size_t length, bool is_consistent);
  void *context;
} TrailWatcher;

// Where a solve begins. Zeroed, it is from nothing, or from an engine's last solve.
typedef struct {
  const Pair *matching; // feasible, which the caller has checked
  size_t count;
  const Certificate *prices; // fast, unless NULL: its own rows and prices for a part of this graph
} Start;

static inline Start start_from(const Certificate *certificate) {
  return (Start){.matching = certificate->matching, .count = certificate->matching_count};
}

// How `fast` spends its rounds. fast/schedule.c has what each means.
typedef enum {
  SCHEDULE_PLAIN,
  SCHEDULE_SEQUEL, // for a start whose prices nearly fit
  SCHEDULE_FACTOR  // the same, on a graph with no loops, and it fills free slots even at a loss
} Schedule;

// Zeroed but for the goal, it asks for the defaults.
typedef struct {
  Goal goal;
  Start start;
  Schedule schedule;
  bool never_give_up;  // else stop after the solver's documented work with no progress
  uint64_t step_limit; // unless 0: stop after about this many counted steps in all
  Monitor monitor;
  unsigned threads; // fast: 0 for the available cores
  unsigned switches;
  TrailWatcher watcher;  // fast
  uint64_t paper_length; // ref, unless 0: try every trail of at most this many edges
} Request;

// Whether the request's start matching has an augmenting trail within its goal's budget. UNDECIDED
// means that the step limit or the monitor cut in.
typedef enum { SEARCH_FOUND, SEARCH_NONE, SEARCH_UNDECIDED } SearchResult;
