// What the checks share: one instance on trial, the solvers' answers to it, and the findings.
#pragma once

#include "api/reason.h"
#include "fast/fast.h"
#include "fuzz/case/spelling.h"
#include "fuzz/checks/checks.h"
#include "ref/brute_force.h"
#include "ref/ref.h"

// Where verdicts go. Checks that others make on their behalf, as "edits" has "feasible" made, count
// under the name of the one that is `leading`.
typedef struct {
  CheckSet checks;
  Check leading; // CHECK_COUNT: none
  Findings *findings;
} Judge;

// Records a verdict, with the reason if it is the first failure. Returns whether to go on. It is a
// macro so that the reason's figures are worked out only for a failure.
#define expect(judge, check, holds, operation, ...)                                                \
  ((holds) ? record_pass(judge, check)                                                             \
           : (record_failure(judge, check, operation, __VA_ARGS__), false))

bool record_pass(const Judge *judge, Check check);
void record_failure(const Judge *judge, Check check, const char *operation, const char *reason, ...)
    __attribute__((format(printf, 4, 5)));

// Adds to the reason of a failure, if there is one.
void add_to_reason(const Judge *judge, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool expect_ok(const Judge *judge, Check check, const char *operation, Status status);

// Counts the check as skipped, unless some other part of it gives a verdict.
void skip(const Judge *judge, Check check);

// Counts it as skipped whatever else passes, since an oracle could not decide. It may still fail.
void give_up(const Judge *judge, Check check);

// Gives the failure just recorded its trail, of length + 1 vertices.
void add_witness(const Judge *judge, const Vertex *walk, size_t length);

// Gives it the matching that was judged, unless that is too large to show.
void add_matching(const Judge *judge, const Pair *pairs, size_t count);

// For a failure on a renumbered or larger copy of the case, whose vertices would mislead.
void forget_witness_and_matching(const Judge *judge);

bool is_wanted(const Judge *judge, Check check);

// Whether weight >= ratio * optimum, exactly, for an optimum >= 0.
bool reaches_ratio(Wide weight, Ratio ratio, Wide optimum);

// The k of Theorem 3: a local optimum for this budget weighs at least (k - 1) / k of the optimum.
// It is 1, which promises nothing, for budgets below 7.
uint64_t theorem_parts(uint64_t budget);

typedef struct {
  Judge judge;
  const Case *c; // for its options
  Instance instance;
  Certificate start; // a matching alone
  Optimum optimum;
  size_t watched_trails;
  Engine **searcher; // for fast_find_trail()
} Trial;

// Builds the instance and the start matching. The optimum is unknown until trial_find_optimum().
Trial trial_open(Judge judge, const Case *c);
void trial_find_optimum(Trial *trial);
void trial_close(Trial *trial);

static inline Problem trial_problem(const Trial *trial) {
  return case_problem(trial->c, &trial->instance);
}

uint64_t trial_budget(const Trial *trial);

// A budget that no trail can exceed.
uint64_t trial_total_cost(const Trial *trial);

// On so few edges a solver that may use a budget has no excuse for stopping short.
enum { ALWAYS_SOLVED_EDGES = 6, FINISHING_STEPS = 100000 };

// Enough for the first rounds on a graph of any size.
uint64_t solver_steps(const Case *c);

// The case's goal, start, switches and threads, with a step limit for the solver.
Request fast_request(const Trial *trial);
Request ref_request(const Trial *trial);

// The request, but from this matching and for this budget alone.
Request asking(Request request, const Certificate *matching, uint64_t budget);

// What the complete search of fast finds for this matching, within a step limit.
SearchResult search_by_fast(const Trial *trial, const Certificate *matching, uint64_t budget);

// The verifier's findings within a step limit, for the caller to free.
Verification trial_verify(const Trial *trial, const Certificate *certificate);
uint64_t trial_verifier_steps(const Trial *trial);

// The same, when it is stopped after a few steps or cancelled after a few polls.
Verification verify_until_stopped(const Trial *trial, const Certificate *certificate);

typedef struct {
  const char *operation;
  bool is_fast;
  Evidence evidence;
  uint64_t steps;          // of fast
  uint64_t limit_hit;      // the step limit, if the solver ran into it
  Certificate certificate; // the holder of the answer frees it
} SolverAnswer;

SolverAnswer answer_by_ref(const Trial *trial, const Request *request);
SolverAnswer answer_by_fast(const Trial *trial, const Request *request);
SolverAnswer answer_by_engine(const Trial *trial, Engine *engine, const Request *request);

// The checks "feasible", "ratio" and "cross-verify" of an answer to this goal.
bool judge_answer(const Trial *trial, const Goal *goal, const SolverAnswer *answer);

// A watcher that makes the check "replay". The trial must outlive it.
TrailWatcher replay_watcher(Trial *trial);

// The two complete searches must agree with ref's result, or with each other if that is undecided.
bool compare_trail_searches(const Trial *trial, const Certificate *matching, uint64_t budget,
                            SearchResult by_ref);

// Returns whether ref could decide every question.
bool check_same_move(const Trial *trial);

// The case's start matching beside the optimum.
typedef struct {
  bool is_local;        // the verifier accepts the case's budget for it; if not, the rest is zero
  bool is_exact;        // else `optimum` is only the heaviest feasible weight that was found
  Wide weight, optimum; //
} Shortfall;

// Beyond brute force, the optimum is that of the fast solver, if its certificate is verified.
Shortfall start_shortfall(const Trial *trial);

// A start that is a local optimum has the theorem's ratio.
void check_start_ratio(const Trial *trial);

// The checks of judge_answer() on runs of both solvers that are cut short.
void check_stopped_solvers(const Trial *trial);

void check_scaling(const Trial *trial);
void check_metamorphic(const Trial *trial, const SolverAnswer *answer);
void check_theorem(const Trial *trial);
void check_folklore(const Trial *given);
void check_bounds(const Judge *judge, const Case *c);
void check_cities(const Judge *judge, const Case *c, const tf2m_options *options);

// A TSPLIB file of cities in one spot, on a line or a grid, in clusters, or very far apart.
Bytes draw_cities(Vertex count, Random *random);

// For a graph of whole weights.
bool judge_factor(const Judge *judge, const Instance *graph, const tf2m_bound_facts *facts);

void check_no_false_proof(const Trial *trial);
void check_memory(const Judge *judge, const Case *c);
void check_races(const Trial *trial);

// "No false proof" of this certificate, before and after each damage of the case.
void judge_damaged(const Trial *trial, Certificate *certificate);

// Threads and vector instructions may not change the request's answer at all.
void check_same_bytes(const Trial *trial, Check check, Request request, const SolverAnswer *first);

// Whether they have the same matching, budget and prices. A missing price is 0.
bool same_certificate(const Certificate *a, const Certificate *b);

// Returns what it judged last, for the caller to free: after a failure, what failed.
SolverAnswer check_engine_edits(Judge judge, const Case *c);

// The same promises, asked of the public interface, with decimal weights that may need rounding.
void check_library(Judge judge, const Case *c, bool with_edits);

// The case's graph as the public interface has it, for the caller to free.
tf2m_instance *handle_of(const Case *c);
void forbid_as_in(tf2m_instance *instance, const Case *c);
tf2m_options limited_options(uint64_t step_limit); // the defaults, on one thread
Bytes certificate_text(const tf2m_instance *handle, const tf2m_certificate *certificate);

// With every check, a user is waiting for a verdict on one graph, and speed matters less.
static inline bool is_thorough(const Judge *judge) { return judge->checks == ALL_CHECKS; }

// A seed of 0 asks for every variation of a check. Any other picks one, which keeps fuzzing quick.
bool is_variation_chosen(const Case *c, unsigned variation, unsigned count);
