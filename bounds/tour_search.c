// The bound n * C - OPT grows with the shift C until the optimum is a 2-factor, whose length it
// then is. A larger C only brings in more edges and drowns their differences, so the search starts
// low and doubles it, each time from the last matching, until the solver finds a 2-factor.
#include "bounds/tour_search.h"

#include "core/base/memory.h"
#include "core/model/proved_ratio.h"
#include "core/model/shifting.h"
#include "fast/fast.h"

// A shift that has not yet given a 2-factor is not worth a smaller eps.
static const Ratio COARSE_EPS = RATIO_ONE / 100;

typedef struct {
  const Instance *graph;
  const Request *request;
  Ratio eps;
  const tf2m_stop *stop;
  Wide shortest, longest; // of the distances
  TourBound *best;
  TourClaim claim; // with the current shift
  Instance shifted;
  Engine *engine;
  Evidence evidence;
  Certificate latest; // its matching is the start of the next shift
} Search;

static Wide least_of(Wide a, Wide b) { return a < b ? a : b; }

static Wide most_of(Wide a, Wide b) { return a > b ? a : b; }

// n * C - weight: a lower bound on tours if the weight is an upper bound, and the length of a
// 2-factor if it is that of one.
static Wide length_for(const Search *search, Wide weight) {
  return (Wide)search->graph->vertex_count * search->claim.shift - weight;
}

static Wide upper_bound_of(const Search *search, const Evidence *evidence) {
  const Wide heaviest = most_of(search->claim.shift - search->shortest, 0);
  return least_of(proved_ratio_of(evidence, true).bound, search->graph->vertex_count * heaviest);
}

// floor(eps * |length|), without a product that could overflow.
static Wide tolerance(Ratio eps, Wide length) {
  const Wide size = most_of(length, -length), one = RATIO_ONE;
  return size / one * eps + size % one * eps / one;
}

// Shows the caller lengths in place of the shifted weights.
static bool goes_on(void *context, const Evidence *evidence) {
  Search *search = context;
  const Monitor monitor = search->request->monitor;
  const Evidence lengths = {.weight = length_for(search, upper_bound_of(search, evidence)),
                            .bound = length_for(search, evidence->weight)};
  return !monitor.go_on || monitor.go_on(monitor.context, &lengths);
}

static Request request_for(Search *search, Ratio ratio) {
  const uint64_t total_cost = (uint64_t)most_of(search->shifted.edge_count, 1);
  Request request = *search->request;
  request.goal = (Goal){.ratio = ratio,
                        .by_prices = true,
                        .by_pieces = true,
                        .budget = budget_for_ratio(ratio, total_cost)};
  request.monitor = (Monitor){goes_on, search};
  return request;
}

// The solver's goal is a share of the shifted weights, and eps one of a length that shrinks as the
// matching grows. So the goal is set anew until it is enough, or the solver falls short of it.
static Status close_gap(Search *search, Ratio eps, bool *is_closed) {
  for (bool is_met = true;;) {
    const Wide weight = search->evidence.weight, bound = upper_bound_of(search, &search->evidence);
    const Wide enough = bound - tolerance(eps, length_for(search, weight));
    *is_closed = weight >= enough;
    if (*is_closed || !is_met || *search->stop != TF2M_STOP_NONE) break;
    const Wide ratio = most_of(ratio_of(enough, bound),
                               (Wide)proved_ratio_of(&search->evidence, true).guarantee + 1);
    const Request request = request_for(search, (Ratio)ratio);
    TRY(fast_solve(search->engine, &request, &search->evidence));
    is_met = goal_is_met(&request.goal, &search->evidence);
  }
  certificate_free(&search->latest);
  return fast_certificate(search->engine, &search->latest);
}

// With distances 1 and 2 the shift is fixed, so any matching sets a ceiling.
static bool sets_ceiling(const Search *search) {
  return search->claim.distances == TF2M_DISTANCES_ONE_TWO ||
         search->latest.matching_count == search->graph->vertex_count;
}

static Status keep_if_better(Search *search) {
  TourBound *best = search->best;
  const Evidence *evidence = &search->evidence;
  const Wide length = length_for(search, evidence->weight);
  if (sets_ceiling(search)) {
    best->ceiling = best->has_ceiling ? least_of(best->ceiling, length) : length;
    best->has_ceiling = true;
  }
  const Wide bound = upper_bound_of(search, evidence);
  search->claim.length = length_for(search, bound);
  const TourClaim *kept = &best->certificate.tour;
  if (kept->distances != TF2M_DISTANCES_DEFAULT && kept->length > search->claim.length)
    return TF2M_OK;
  certificate_free(&best->certificate);
  TRY(certificate_copy(&search->latest, &best->certificate));
  best->certificate.tour = search->claim;
  // A budget that the bound does not need would only cost the verifier a search.
  if (upper_bound_of(search, &(Evidence){.bound = evidence->bound}) == bound)
    best->certificate.budget = 0;
  return TF2M_OK;
}

static Status solve_shifted(Search *search, bool *is_closed) {
  const Ratio eps = search->eps;
  Request request = request_for(search, 0);
  request.start = search->latest.matching;
  request.start_count = search->latest.matching_count;
  TRY(fast_open(&search->shifted, &request, &search->engine));
  TRY(fast_solve(search->engine, &request, &search->evidence));
  TRY(close_gap(search, eps > COARSE_EPS ? eps : COARSE_EPS, is_closed));
  TRY(keep_if_better(search));
  if (eps >= COARSE_EPS || !sets_ceiling(search)) return TF2M_OK;
  TRY(close_gap(search, eps, is_closed));
  return keep_if_better(search);
}

static Status try_shift(Search *search, bool *is_closed, Error *error) {
  TRY(instance_shift(search->graph, &search->claim, &search->shifted, error));
  search->engine = NULL;
  const Status status = solve_shifted(search, is_closed);
  if (search->engine) fast_close(search->engine);
  instance_free(&search->shifted);
  return status;
}

// Neither the shift nor a shifted weight may overflow.
static Weight shift_near(const Search *search, Wide wanted) {
  return (Weight)least_of(wanted, MAX_WEIGHT + least_of(search->shortest, 0));
}

// Finds the range of the distances, and the least shift that leaves each vertex an edge.
static Status measure_distances(Search *search) {
  const Instance *graph = search->graph;
  Wide *nearest = array_new(graph->vertex_span, sizeof *nearest);
  if (!nearest) return TF2M_NO_MEMORY;
  const Wide none = (Wide)MAX_WEIGHT + 1;
  for (Vertex v = 0; v < graph->vertex_span; v++) nearest[v] = none;
  search->shortest = none;
  search->longest = -none;
  for (EdgeId id = 0; id < graph->edge_count; id++) {
    const Edge edge = graph->edges[id];
    if (edge.u == edge.v) continue;
    nearest[edge.u] = least_of(nearest[edge.u], edge.weight);
    nearest[edge.v] = least_of(nearest[edge.v], edge.weight);
    search->shortest = least_of(search->shortest, edge.weight);
    search->longest = most_of(search->longest, edge.weight);
  }
  if (search->shortest == none) search->shortest = search->longest = 0;
  Wide longest_to_nearest = search->shortest;
  for (Vertex v = 0; v < graph->vertex_span; v++)
    if (nearest[v] != none) longest_to_nearest = most_of(longest_to_nearest, nearest[v]);
  search->claim.shift = shift_near(search, longest_to_nearest + 1);
  free(nearest);
  return TF2M_OK;
}

// Rounding took under a unit from each of the n edges of a tour or a 2-factor.
static Wide rounding_allowance(const Search *search) {
  const bool is_rounded =
      search->claim.distances == TF2M_DISTANCES_WEIGHTS && search->graph->written;
  return is_rounded ? search->graph->vertex_count : 0;
}

static bool is_within_eps(const Search *search, Wide ceiling) {
  return search->best->has_ceiling &&
         search->best->certificate.tour.length >= ceiling - tolerance(search->eps, ceiling);
}

static Status try_shifts(Search *search, Error *error) {
  TourBound *best = search->best;
  for (;;) {
    bool is_closed = false;
    TRY(try_shift(search, &is_closed, error));
    best->has_no_tour =
        best->certificate.tour.length > search->graph->vertex_count * search->longest;
    if (best->has_no_tour || is_within_eps(search, best->ceiling)) return TF2M_OK;
    const Weight shift = search->claim.shift;
    const Weight doubled = shift_near(search, 2 * (Wide)shift - search->shortest);
    // A solver that fell short may do better with more edges, but not with a larger shift alone.
    const bool is_stuck = !is_closed && (sets_ceiling(search) || shift > search->longest);
    best->stop = *search->stop != TF2M_STOP_NONE ? *search->stop
                 : is_stuck                      ? TF2M_STOP_NO_PROGRESS
                 : doubled == shift              ? TF2M_STOP_ROUNDING
                                                 : TF2M_STOP_NONE;
    if (best->stop != TF2M_STOP_NONE) return TF2M_OK;
    search->claim.shift = doubled;
  }
}

Status search_tour_bound(const Instance *graph, tf2m_distances distances, const Request *request,
                         Ratio eps, const tf2m_stop *stop, TourBound *bound, Error *error) {
  *bound = (TourBound){0};
  Search search = {.graph = graph,
                   .request = request,
                   .eps = eps,
                   .stop = stop,
                   .shortest = 1,
                   .longest = 2,
                   .best = bound,
                   .claim = {.distances = distances, .shift = ONE_TWO_SHIFT}};
  if (distances == TF2M_DISTANCES_WEIGHTS) TRY(measure_distances(&search));
  const Status status = try_shifts(&search, error);
  certificate_free(&search.latest);
  bound->ceiling += rounding_allowance(&search);
  if (bound->stop == TF2M_STOP_NONE && !bound->has_no_tour &&
      !is_within_eps(&search, bound->ceiling))
    bound->stop = TF2M_STOP_ROUNDING;
  return status;
}
