// Solving through the public interface: from options to a request, and from evidence to a result.
// On an open engine with exact weights, nothing here passes over the graph.
#include <math.h>

#include "api/reason.h"
#include "api/result.h"
#include "api/watch.h"
#include "core/base/memory.h"
#include "core/model/scaling.h"
#include "ref/folklore/folklore.h"
#include "ref/ref.h"

typedef struct {
  tf2m_instance *handle;
  const tf2m_options *options;
  tf2m_result *result;
  Watch watch;
  Losses losses;
  const Certificate *start;
  Request request;
  Evidence evidence;
  ProvedRatio proved; // in the held weights
  bool is_exact;      // the folklore solver came to its end
} Solve;

static Status check_options(const tf2m_options *options, Error *error) {
  const bool is_ref = options->solver == TF2M_SOLVER_REF;
  const bool is_folklore = options->solver == TF2M_SOLVER_FOLKLORE;
  const char *fault = NULL;
  if (options->solver != TF2M_SOLVER_FAST && !is_ref && !is_folklore)
    fault = "this version of tf2m has no such solver";
  else if (options->proof < TF2M_PROOF_LOCAL || options->proof > TF2M_PROOF_ANY)
    fault = "the proof must be any, local or dual";
  else if (options->paper && !is_ref)
    fault = "--paper needs --solver ref";
  else if (options->proof == TF2M_PROOF_DUAL && is_ref)
    fault = "--solver ref has no prices, so it cannot give --proof dual";
  else if (options->proof == TF2M_PROOF_DUAL && options->budget != 0)
    fault = "--budget asks for a local proof, so it does not go with --proof dual";
  else if (is_folklore && (options->budget != 0 || options->proof == TF2M_PROOF_LOCAL))
    fault = "--solver folklore searches no trails, so it takes no --budget or --proof local";
  else if (is_folklore && (options->start || options->scale != 0))
    fault = "--solver folklore finds an exact 2-matching afresh, so it takes no --start or --scale";
  return fault ? fail(error, TF2M_BAD_ARGUMENT, "%s", fault) : TF2M_OK;
}

// An optimum has at most one edge for each vertex, and rounding took under a unit from each.
static Losses losses_of(tf2m_instance *handle, Ratio scale) {
  const EdgeId rounded = handle->graph.rounded_count;
  const Vertex vertices = handle->graph.vertex_count;
  return (Losses){.scale = scale,
                  .allowance = rounded < vertices ? rounded : vertices,
                  .heaviest = rounded > 0 ? instance_heaviest_weight(handle_graph(handle)) : 0};
}

// No trail costs more than all edges together.
static uint64_t total_cost(const tf2m_instance *handle) {
  return handle->edge_count == 0 ? 1 : handle->edge_count + 2 * (uint64_t)handle->loop_count;
}

// floor(7 / eps); where no eps gives one, the budget.
static uint64_t paper_length(const Solve *call, Ratio ratio, uint64_t budget) {
  if (call->options->budget != 0 || ratio == RATIO_ONE) return budget;
  return 7 * RATIO_ONE / (RATIO_ONE - ratio);
}

// Asks for `ratio` in the solver's own weights, or for their optimum if it is more than 1.
static void make_request(Solve *call, Ratio ratio) {
  const tf2m_options *options = call->options;
  Goal goal = {.ratio = ratio < RATIO_ONE ? ratio : RATIO_ONE,
               .by_prices = options->solver == TF2M_SOLVER_FAST && options->budget == 0 &&
                            options->proof != TF2M_PROOF_LOCAL,
               .budget = options->budget};
  goal.by_pieces = goal.by_prices && options->proof == TF2M_PROOF_ANY;
  if (goal.budget == 0 && options->proof != TF2M_PROOF_DUAL)
    goal.budget = budget_for_ratio(ratio, total_cost(call->handle));
  Request *request = &call->request;
  request->goal = goal;
  request->start = call->start ? start_from(call->start) : (Start){0};
  request->paper_length = options->paper ? paper_length(call, goal.ratio, goal.budget) : 0;
}

// Prices that only guided the search stay in the certificate, where they speed up the verifier's,
// but they are not the proof that was asked for.
static ProvedRatio proved_ratio_of_call(const Solve *call) {
  Evidence evidence = call->evidence;
  evidence.exhaustive |= evidence.budget >= total_cost(call->handle);
  return proved_ratio_of(&evidence, call->request.goal.by_prices);
}

// Solves an instance from nothing, into the answer's stored certificate.
static Status solve_once(Solve *call, const Instance *graph) {
  Certificate *stored = &call->handle->answer.stored;
  if (call->options->solver == TF2M_SOLVER_REF)
    return ref_solve(paper_problem(graph), &call->request, &call->evidence, stored);
  Engine *engine = NULL;
  TRY(fast_open(paper_problem(graph), &call->request, &engine));
  Status status = fast_solve(engine, &call->request, &call->evidence);
  if (status == TF2M_OK) status = fast_certificate(engine, stored);
  fast_take_statistics(engine, call->result->statistics + 1);
  fast_close(engine);
  return status;
}

static Status solve_in_engine(Solve *call) {
  tf2m_instance *handle = call->handle;
  // An empty start is a start too, and an engine would take it for none.
  if (call->start && call->start->matching_count == 0) handle_close_engine(handle);
  if (!handle->engine) TRY(handle_open_engine(handle, &call->request));
  Status status = fast_solve(handle->engine, &call->request, &call->evidence);
  fast_take_statistics(handle->engine, call->result->statistics + 1);
  // The exact weight is then a sum over the matching, which is needed at once.
  handle->answer.is_in_engine = !handle->graph.written;
  if (status == TF2M_OK && !handle->answer.is_in_engine)
    status = fast_certificate(handle->engine, &handle->answer.stored);
  if (status != TF2M_OK) handle_close_engine(handle);
  return status;
}

static Status solve_held(Solve *call, Ratio target) {
  tf2m_instance *handle = call->handle;
  call->losses.scale = 0;
  call->watch.is_scaled = false;
  call->watch.unit = pow(10, handle->graph.unit_exponent);
  make_request(call, ratio_before_losses(target, &call->losses));
  TRY(call->options->solver == TF2M_SOLVER_FAST ? solve_in_engine(call)
                                                : solve_once(call, handle_graph(handle)));
  call->proved = proved_ratio_of_call(call);
  return TF2M_OK;
}

static Wide matching_weight(const Instance *graph, const Certificate *certificate) {
  Wide weight = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair ends = certificate->matching[i];
    weight += graph->edges[instance_find_edge(graph, ends.u, ends.v)].weight;
  }
  return weight;
}

static Status solve_scaled(Solve *call, Ratio ratio, Error *error) {
  const Instance *graph = handle_graph(call->handle);
  const Ratio delta = call->losses.scale;
  Instance scaled;
  TRY(instance_scale(graph, delta, &scaled, error));
  const Weight heaviest_scaled = instance_heaviest_weight(&scaled);
  if (heaviest_scaled > 0)
    call->watch.unit = pow(10, graph->unit_exponent) * (double)instance_heaviest_weight(graph) /
                       (double)heaviest_scaled;
  call->watch.is_scaled = true;
  make_request(call, ratio);
  const Status status = solve_once(call, &scaled);
  instance_free(&scaled);
  TRY(status);
  call->proved = proved_ratio_unscaled(proved_ratio_of_call(call), delta,
                                       matching_weight(graph, &call->handle->answer.stored),
                                       instance_positive_weight(graph));
  return TF2M_OK;
}

// Where scaling alone loses all that eps allows, its answer is only a start.
static Status solve_scaled_then_held(Solve *call, Ratio target, Error *error) {
  TRY(solve_scaled(call, RATIO_ONE - call->losses.scale, error));
  if (call->watch.stop != TF2M_STOP_NONE) return TF2M_OK;
  call->result->note =
      "--scale leaves no room for --eps, so its answer was only the start of a run on "
      "the true weights";
  Certificate start = call->handle->answer.stored;
  call->handle->answer.stored = (Certificate){0};
  call->start = &start;
  const Status status = solve_held(call, target);
  call->start = NULL;
  certificate_free(&start);
  return status;
}

static Status solve_by_folklore(Solve *call) {
  const Instance *graph = handle_graph(call->handle);
  call->watch.unit = pow(10, graph->unit_exponent);
  TRY(folklore_solve(graph, &call->request, &call->evidence, &call->handle->answer.stored,
                     &call->is_exact));
  call->proved = proved_ratio_of(&call->evidence, true);
  return TF2M_OK;
}

static Status solve_for(Solve *call, Ratio target, Error *error) {
  if (call->options->solver == TF2M_SOLVER_FOLKLORE) return solve_by_folklore(call);
  if (call->losses.scale == 0) return solve_held(call, target);
  const Ratio ratio = ratio_before_losses(target, &call->losses);
  if (ratio < RATIO_ONE) return solve_scaled(call, ratio, error);
  return solve_scaled_then_held(call, target, error);
}

static void conclude(const Solve *call, Ratio target) {
  tf2m_result *result = call->result;
  ProvedRatio proved = proved_ratio_unrounded(call->proved, call->losses.allowance);
  const bool solver_is_done = goal_is_met(&call->request.goal, &call->evidence);
  const bool is_done = call->options->solver == TF2M_SOLVER_FOLKLORE ? call->is_exact
                       : call->options->budget != 0                  ? solver_is_done
                                                                     : proved.guarantee >= target;
  result->outcome = proved.guarantee == RATIO_ONE ? TF2M_OPTIMAL
                    : is_done                     ? TF2M_PROVED
                                                  : TF2M_STOPPED;
  if (result->outcome == TF2M_STOPPED)
    result->stop = call->watch.stop != TF2M_STOP_NONE ? call->watch.stop
                   : solver_is_done                   ? TF2M_STOP_ROUNDING
                                                      : TF2M_STOP_NO_PROGRESS;
  proved.guarantee = guarantee_shortened(proved.guarantee, target);

  Answer *answer = &call->handle->answer;
  answer->is_current = true;
  answer->proof = proved.proof;
  answer->claim = proved.guarantee;
  answer->scale = call->losses.scale;
  result_set_figures(result, &call->handle->graph, &answer->stored, &proved);
}

static Status solve(tf2m_instance *handle, const tf2m_options *options, tf2m_result *result,
                    Error *error) {
  TRY(check_options(options, error));
  TRY(handle_write_out_pairs(handle, BYTES_TO_SOLVE_PAIR, error));
  Solve call = {.handle = handle,
                .options = options,
                .result = result,
                .watch = watch_start(options, &handle->graph),
                .losses = losses_of(handle, options->scale),
                .start = options->start ? &options->start->data : NULL};
  call.request = watch_request(&call.watch);
  if (call.start)
    TRY(require_feasible(handle_graph(handle), call.start, "the start", &(Wide){0}, error));
  handle_forget_answer(handle);
  const Ratio target = options->solver == TF2M_SOLVER_FOLKLORE ? FOLKLORE_RATIO
                       : options->budget != 0                  ? 0
                                                               : RATIO_ONE - options->eps;
  TRY(solve_for(&call, target, error));
  conclude(&call, target);
  result->statistics[0] =
      (tf2m_statistic){"seconds", "of the whole solve", seconds_now() - call.watch.started};
  return TF2M_OK;
}

tf2m_status tf2m_solve(tf2m_instance *instance, const tf2m_options *options, tf2m_result **result,
                       tf2m_error *error) {
  *result = array_zeroed(1, sizeof **result);
  const Status status =
      *result ? solve(instance, options_or_defaults(options), *result, error) : TF2M_NO_MEMORY;
  if (status == TF2M_OK) return TF2M_OK;
  free(*result);
  *result = NULL;
  return with_message(status, error);
}
