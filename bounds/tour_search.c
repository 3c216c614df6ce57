// The bound n * C - OPT grows with the shift C until the optimum is a 2-factor, whose length it
// then is. A larger C only brings in more edges and drowns their differences, so the search starts
// low and doubles it, each time from the last matching and prices, until the solver finds a
// 2-factor.
#include "bounds/tour_search.h"

#include "bounds/near_pairs.h"
#include "core/base/memory.h"
#include "core/model/proved_ratio.h"
#include "core/model/shifting.h"
#include "fast/fast.h"

// A shift that has not yet given a 2-factor is not worth a smaller eps.
static const Ratio COARSE_EPS = RATIO_ONE / 100;

// On near pairs a large shift brings in few edges. It starts at so many mean radii, and grows
// faster.
enum { NEAR_RADII = 32, NEAR_GROWTH = 4 };

// Near pairs may lack what a solve needs, so the first ones are cut short for more to be priced in.
enum { FIRST_STEPS_PER_CITY = 2000, EFFORT_GROWTH = 3, MOST_EFFORT = 1000000000 };

typedef struct {
  const Instance *graph;
  NearPairs *near; // unless NULL, `graph` is its own, and has only some of the pairs
  const Request *request;
  Ratio eps;
  const tf2m_stop *stop;
  Wide shortest, longest; // of the distances
  TourBound *best;
  TourClaim claim; // with the current shift
  Instance shifted;
  Engine *engine;
  Evidence evidence;
  Certificate latest; // the start of the next shift
  Schedule schedule;
  uint64_t effort; // unless 0: the steps that a solve may take, if the request has more
  bool has_new_pairs, needs_larger_shift;
} Search;

static Wide least_of(Wide a, Wide b) { return a < b ? a : b; }

static Wide most_of(Wide a, Wide b) { return a > b ? a : b; }

// n * C - weight: a lower bound on tours if the weight is an upper bound, and the length of a
// 2-factor if it is that of one.
static Wide length_for(const Search *search, Wide weight) {
  return (Wide)search->graph->vertex_count * search->claim.shift - weight +
         (search->near ? search->near->offset : 0);
}

static Wide upper_bound_of(const Search *search, const Evidence *evidence) {
  if (search->near) return evidence->bound;
  const Wide heaviest = most_of(search->claim.shift - search->shortest, 0);
  return least_of(proved_ratio_of(evidence, true).bound, search->graph->vertex_count * heaviest);
}

// floor(eps * |length|), without a product that could overflow.
static Wide tolerance(Ratio eps, Wide length) {
  const Wide size = most_of(length, -length), one = RATIO_ONE;
  return size / one * eps + size % one * eps / one;
}

// The caller is shown the best lengths, and no shifted weights. Near pairs alone prove no bound.
static Evidence lengths_of(const Search *search, const Evidence *evidence) {
  const TourBound *best = search->best;
  Wide lower = length_for(search, upper_bound_of(search, evidence));
  if (search->near || (best->certificate.tour.distances && best->certificate.tour.length > lower))
    lower = best->certificate.tour.length;
  const Wide length = length_for(search, evidence->weight);
  return (Evidence){lower, .bound = best->has_ceiling ? least_of(best->ceiling, length) : length};
}

static bool goes_on(void *context, const Evidence *evidence) {
  const Search *search = context;
  const Monitor monitor = search->request->monitor;
  const Evidence lengths = lengths_of(search, evidence);
  return !monitor.go_on || monitor.go_on(monitor.context, &lengths);
}

static void pass_report_on(void *context, const Report *report) {
  const Search *search = context;
  const Monitor monitor = search->request->monitor;
  if (monitor.report)
    monitor.report(monitor.context, &(Report){lengths_of(search, &report->evidence), report->rows,
                                              .deed = report->deed});
}

static bool is_effort_limited(const Search *search) {
  const uint64_t limit = search->request->step_limit;
  return search->effort > 0 && search->effort < (limit > 0 ? limit : MOST_EFFORT);
}

static Request request_for(Search *search, Ratio ratio) {
  const uint64_t total_cost = (uint64_t)most_of(search->shifted.edge_count, 1);
  Request request = *search->request;
  request.goal = (Goal){.ratio = ratio,
                        .by_prices = true,
                        .by_pieces = !search->near,
                        .budget = search->near ? 0 : budget_for_ratio(ratio, total_cost)};
  request.schedule = search->schedule;
  if (is_effort_limited(search)) request.step_limit = search->effort;
  request.monitor = (Monitor){goes_on, pass_report_on, search};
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

static Status keep_ceiling(const Search *search) {
  TourBound *best = search->best;
  const Wide length = length_for(search, search->evidence.weight);
  if (!sets_ceiling(search) || (best->has_ceiling && best->ceiling <= length)) return TF2M_OK;
  best->ceiling = length;
  best->has_ceiling = true;
  certificate_free(&best->factor);
  return certificate_copy(&(Certificate){.matching = search->latest.matching,
                                         .matching_count = search->latest.matching_count},
                          &best->factor);
}

static Status keep_if_better(Search *search) {
  TRY(keep_ceiling(search));
  const Wide bound = upper_bound_of(search, &search->evidence);
  search->claim.length = length_for(search, bound);
  Certificate found, *kept = &search->best->certificate;
  TRY(certificate_copy(&search->latest, &found));
  found.tour = search->claim;
  // A budget that the bound does not need would only cost the verifier a search.
  if (upper_bound_of(search, &(Evidence){.bound = search->evidence.bound}) == bound)
    found.budget = 0;
  // The solver's bound is that of no prices at all if its own give more.
  if (search->near && search->evidence.bound == instance_positive_weight(&search->shifted))
    found.row_count = found.priced_vertices = 0;
  const Status status = search->near ? near_pairs_extend(search->near, &found) : TF2M_OK;
  search->has_new_pairs = found.tour.length < search->claim.length;
  const bool is_better =
      kept->tour.distances == TF2M_DISTANCES_DEFAULT || kept->tour.length <= found.tour.length;
  certificate_free(is_better ? kept : &found);
  if (is_better) *kept = found;
  return status;
}

// The bound is kept already, so the matching may lose weight.
static Status complete_factor(Search *search) {
  if (sets_ceiling(search) || *search->stop != TF2M_STOP_NONE) return TF2M_OK;
  const Request request = request_for(search, 0);
  TRY(fast_fill_slots(search->engine, &request, &search->evidence));
  certificate_free(&search->latest);
  TRY(fast_certificate(search->engine, &search->latest));
  return keep_ceiling(search);
}

// With only some of the pairs, a share of eps is left for the others.
static Status solve_shifted(Search *search, bool *is_closed) {
  const Ratio eps = search->eps - (search->near ? search->eps / 8 : 0);
  Request request = request_for(search, 0);
  request.start = start_from(&search->latest);
  request.start.prices = search->latest.priced_vertices > 0 ? &search->latest : NULL;
  TRY(fast_open(paper_problem(&search->shifted), &request, &search->engine));
  TRY(fast_solve(search->engine, &request, &search->evidence));
  TRY(close_gap(search, search->eps >= COARSE_EPS ? eps : COARSE_EPS, is_closed));
  TRY(keep_if_better(search));
  if (search->eps < COARSE_EPS && sets_ceiling(search) && !search->has_new_pairs) {
    TRY(close_gap(search, eps, is_closed));
    TRY(keep_if_better(search));
  }
  search->needs_larger_shift = !sets_ceiling(search);
  return complete_factor(search);
}

static Status try_shift(Search *search, bool *is_closed, Error *error) {
  TRY(instance_shift(search->graph, &search->claim, &search->shifted, error));
  search->engine = NULL;
  const Status status = solve_shifted(search, is_closed);
  if (search->engine) fast_close(search->engine);
  char deed[DEED_SIZE];
  (void)snprintf(deed, sizeof deed, "end of a shift, on %zu edges",
                 (size_t)search->shifted.edge_count);
  if (status == TF2M_OK)
    pass_report_on(search, &(Report){search->evidence, search->latest.row_count, .deed = deed});
  instance_free(&search->shifted);
  return status;
}

// Neither the shift nor a shifted weight may overflow.
static Weight shift_near(const Search *search, Wide wanted) {
  const Wide room =
      search->near ? -2 * (Wide)search->near->largest_radius : least_of(search->shortest, 0);
  return (Weight)least_of(wanted, MAX_WEIGHT + room);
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

// Both ends' prices take up the change, so that each edge keeps its reduced weight.
static void change_shift(Search *search, Weight shift) {
  for (Vertex v = 0; v < search->latest.priced_vertices; v++)
    search->latest.vertex_prices[v] += ((Wide)shift - search->claim.shift) * (PRICE_SCALE / 2);
  search->claim.shift = shift;
}

static Status try_shifts(Search *search, Error *error) {
  TourBound *best = search->best;
  for (;;) {
    bool is_closed = false;
    TRY(try_shift(search, &is_closed, error));
    best->has_no_tour = !search->near && best->certificate.tour.length >
                                             search->graph->vertex_count * search->longest;
    if (best->has_no_tour || is_within_eps(search, best->ceiling)) return TF2M_OK;
    const Weight shift = search->claim.shift;
    const Weight larger =
        shift_near(search, (search->near ? NEAR_GROWTH : 2) * ((Wide)shift - search->shortest) +
                               search->shortest);
    // A solver that fell short may do better with more edges, but not with a larger shift alone.
    const bool is_cut_short = !is_closed && is_effort_limited(search);
    if (is_cut_short) search->effort *= EFFORT_GROWTH;
    const bool is_stuck = !is_closed && !is_cut_short &&
                          (search->near || !search->needs_larger_shift || shift > search->longest);
    const bool keeps_shift = is_cut_short || (search->has_new_pairs && !search->needs_larger_shift);
    best->stop = *search->stop != TF2M_STOP_NONE   ? *search->stop
                 : is_stuck                        ? TF2M_STOP_NO_PROGRESS
                 : larger == shift && !keeps_shift ? TF2M_STOP_ROUNDING
                                                   : TF2M_STOP_NONE;
    if (best->stop != TF2M_STOP_NONE) return TF2M_OK;
    if (!keeps_shift) change_shift(search, larger);
    if (!search->near && search->latest.priced_vertices > 0) search->schedule = SCHEDULE_SEQUEL;
  }
}

static Status begin_with_near_pairs(Search *search, NearPairs *near) {
  TRY(near_pairs_open(near, search->graph, search->request->switches));
  search->near = near;
  search->schedule = SCHEDULE_FACTOR;
  search->graph = &near->graph;
  search->shortest = 0;
  search->effort = (uint64_t)near->graph.vertex_count * FIRST_STEPS_PER_CITY;
  search->claim.shift =
      shift_near(search, NEAR_RADII * (near->offset / 2 / near->graph.vertex_count + 1));
  return near_pairs_first_prices(near, search->claim.shift, &search->latest);
}

Status search_tour_bound(const Instance *graph, tf2m_distances distances, const Request *request,
                         Ratio eps, const tf2m_stop *stop, TourBound *bound, Error *error) {
  *bound = (TourBound){0};
  NearPairs near = {0};
  Search search = {.graph = graph,
                   .request = request,
                   .eps = eps,
                   .stop = stop,
                   .shortest = 1,
                   .longest = 2,
                   .best = bound,
                   .claim = {.distances = distances, .shift = ONE_TWO_SHIFT}};
  Status status = has_unwritten_pairs(graph)            ? begin_with_near_pairs(&search, &near)
                  : distances == TF2M_DISTANCES_WEIGHTS ? measure_distances(&search)
                                                        : TF2M_OK;
  if (status == TF2M_OK) status = try_shifts(&search, error);
  certificate_free(&search.latest);
  bound->ceiling += rounding_allowance(&search);
  if (bound->stop == TF2M_STOP_NONE && !bound->has_no_tour &&
      !is_within_eps(&search, bound->ceiling))
    bound->stop = TF2M_STOP_ROUNDING;
  near_pairs_close(&near);
  return status;
}

void tour_bound_free(TourBound *bound) {
  certificate_free(&bound->certificate);
  certificate_free(&bound->factor);
}

static void swap_certificates(Certificate *a, Certificate *b) {
  const Certificate held = *a;
  *a = *b;
  *b = held;
}

void tour_bound_merge(TourBound *bound, TourBound *other) {
  if (other->certificate.tour.distances != TF2M_DISTANCES_DEFAULT &&
      other->certificate.tour.length > bound->certificate.tour.length)
    swap_certificates(&bound->certificate, &other->certificate);
  if (!other->has_ceiling || (bound->has_ceiling && bound->ceiling <= other->ceiling)) return;
  bound->has_ceiling = true;
  bound->ceiling = other->ceiling;
  swap_certificates(&bound->factor, &other->factor);
}
