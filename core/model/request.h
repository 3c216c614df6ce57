// The contract between the library and its solvers, which ref/ and fast/ implement.
#pragma once

#include "core/model/certificate.h"
#include "core/model/guarantee.h"

// Called on the caller's thread, many times a second, with the best so far. False stops the run.
typedef struct {
  bool (*go_on)(void *context, const Evidence *evidence);
  void *context;
} Monitor;

// Switches for tests and fuzzers. None of them changes a promise.
typedef enum {
  SWITCH_SMALL_THRESHOLDS = 1, // tiny graphs take the paths of large ones: candidates, parts, ...
  SWITCH_NO_VECTORS = 2,       // the portable code in place of vector instructions
  SWITCH_NO_PRUNING = 4,       // the complete search tries every trail
  SWITCH_NO_ROWS = 8,          // no blossom or half rows
  SWITCH_NO_QUICK_SEARCH = 16, // only the complete search improves the rounded matching
  SWITCH_ALL = 31
} Switch;

// Shown each trail that `fast` applies, as the length + 1 vertices of its walk, with the matching
// before it. `is_consistent` says that the incremental state equals one rebuilt from scratch.
// Watching costs a pass over the graph for each trail, and one thread does the search.
typedef struct {
  void (*applied)(void *context, const Pair *before, size_t before_count, const Vertex *walk,
                  size_t length, bool is_consistent);
  void *context;
} TrailWatcher;

// Zeroed but for the goal, it asks for the defaults.
typedef struct {
  Goal goal;
  const Pair *start; // a feasible matching to begin from, which the caller has checked
  size_t start_count;
  bool never_give_up;  // else stop after the solver's documented work with no progress
  uint64_t step_limit; // unless 0: stop after about this many counted steps in all
  Monitor monitor;
  unsigned threads;      // fast: 0 for the available cores
  unsigned switches;     // fast
  TrailWatcher watcher;  // fast
  uint64_t paper_length; // ref, unless 0: try every trail of at most this many edges
} Request;

// Every solver ends with a feasible matching that has no edge of weight <= 0, also when it stops
// short of the goal. It fills in the certificate's matching, budget and prices, and no claim.
// Trails may pass through edges of any weight.
Status ref_solve(const Instance *instance, const Request *request, Evidence *evidence,
                 Certificate *certificate);

// The fast solver keeps its own copy of the graph with its matching and prices, so that after an
// edit it works only near the change. After TF2M_NO_MEMORY an engine can only be closed.
typedef struct Engine Engine;

// Of the request, it reads `threads` and `switches`.
Status fast_open(const Instance *instance, const Request *request, Engine **engine);
void fast_close(Engine *engine);

Status fast_solve(Engine *engine, const Request *request, Evidence *evidence);

// The certificate of the last fast_solve(), with no edit since. Linear time.
Status fast_certificate(const Engine *engine, Certificate *certificate);

// Edits. Setting an edge adds it or changes its weight. A new vertex needs no call: the engine
// meets it with its first edge. After edits the verifier may find a lower bound than the evidence
// has.
Status fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight);
Status fast_remove_edge(Engine *engine, Vertex u, Vertex v);
Status fast_set_forbidden(Engine *engine, Vertex a, Vertex b, Vertex c, bool is_forbidden);

typedef enum { SEARCH_FOUND, SEARCH_NONE, SEARCH_UNDECIDED } SearchResult;

// The complete search alone: is there an augmenting alternating trail for the request's start
// matching within its goal's budget? UNDECIDED means that the step limit or the monitor cut in.
Status ref_find_trail(const Instance *instance, const Request *request, SearchResult *result);
Status fast_find_trail(const Instance *instance, const Request *request, SearchResult *result);
