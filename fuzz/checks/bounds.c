// "Bounds": lower bounds on tours and covers hold, are as near to the best as they say, and verify
// from their text, while the same certificate with a false length does not.

#include "api/numbers.h"
#include "bounds/cover.h"
#include "fuzz/checks/exhaustion.h"
#include "fuzz/checks/library.h"

enum { LEAST_STEPS = 50000 };

typedef struct {
  const Judge *judge;
  const Case *c;
  tf2m_instance *handle;
  tf2m_options options;
  const char *operation;
} BoundsTrial;

static bool is_exhausted(const Case *c) {
  return c->vertex_count <= EXHAUSTED_VERTICES && c->edge_count <= EXHAUSTED_EDGES;
}

static Wide units_of(const char *text) {
  Decimal number;
  Wide units = 0;
  bool exact = false;
  must(number_from_text(text, "a length", &number, NULL));
  if (!decimal_to_units(number, 0, &units, &exact) || !exact) abort();
  return units;
}

static tf2m_verdict verdict_on_text(const BoundsTrial *trial, const tf2m_certificate *certificate) {
  const Bytes text = certificate_text(trial->handle, certificate);
  tf2m_certificate *copy = NULL;
  tf2m_verification *verification = NULL;
  must(tf2m_certificate_parse(trial->handle, text.data, text.size, NULL, &copy, NULL));
  must(tf2m_verify(trial->handle, copy, &(tf2m_options){.step_limit = trial->options.step_limit},
                   &verification, NULL));
  const tf2m_verdict verdict = tf2m_verification_verdict(verification);
  if (verdict == TF2M_UNDECIDED) give_up(trial->judge, CHECK_BOUNDS);
  if (verdict == TF2M_VERIFIED && !tf2m_verification_tour_bound(verification)) abort();
  tf2m_verification_free(verification);
  tf2m_certificate_free(copy);
  free(text.data);
  return verdict;
}

// `truth` is the least length that the bound speaks of, or some length above it.
static bool judge_bound(const BoundsTrial *trial, const tf2m_bound_facts *facts, Wide truth) {
  const Judge *judge = trial->judge;
  const Wide bound = units_of(facts->lower_bound);
  tf2m_certificate overstated = *facts->certificate;
  overstated.data.tour.length = truth + 1;
  return expect(judge, CHECK_BOUNDS, bound <= truth && (!facts->has_no_tour || truth == NO_LENGTH),
                trial->operation, "its lower bound %s is false, since the least is %s",
                facts->lower_bound, digits(truth).text) &&
         expect(judge, CHECK_BOUNDS,
                overstated.data.tour.distances == facts->distances &&
                    facts->certificate->data.tour.length == bound &&
                    verdict_on_text(trial, facts->certificate) != TF2M_REFUTED,
                trial->operation, "its certificate does not prove %s", facts->lower_bound) &&
         expect(judge, CHECK_BOUNDS, verdict_on_text(trial, &overstated) != TF2M_VERIFIED,
                "verify_tour_bound", "it accepts a bound above %s", digits(truth).text);
}

// `best` is the most that a bound of this kind can be.
static void judge_ceiling(const BoundsTrial *trial, const tf2m_bound_facts *facts, Wide best) {
  if (facts->outcome == TF2M_STOPPED || facts->has_no_tour) return;
  const Wide bound = units_of(facts->lower_bound), ceiling = units_of(facts->ceiling);
  const Wide gap = ceiling - bound, size = ceiling < 0 ? -ceiling : ceiling;
  expect(trial->judge, CHECK_BOUNDS,
         bound <= best && best <= ceiling && (gap == 0) == (facts->outcome == TF2M_OPTIMAL) &&
             1000 * gap <= trial->c->options[OPTION_EPS] * size,
         trial->operation, "the bound %s and the ceiling %s miss eps, or the best of %s",
         facts->lower_bound, facts->ceiling, digits(best).text);
}

static bool may_refuse(const Case *c, tf2m_distances distances) {
  bool has_bottomless_weight = false;
  for (size_t i = 0; i < c->edge_count; i++)
    has_bottomless_weight |= c->edges[i].weight == -MAX_WEIGHT;
  return c->vertex_count < 3 || (distances == TF2M_DISTANCES_WEIGHTS && has_bottomless_weight);
}

static void check_tours(BoundsTrial *trial, tf2m_distances asked) {
  const Case *c = trial->c;
  const tf2m_distances distances = asked ? asked : TF2M_DISTANCES_ONE_TWO;
  tf2m_bound *bound = NULL;
  trial->operation = "tf2m_bound_tours";
  const Status status = tf2m_bound_tours(trial->handle, asked, &trial->options, &bound, NULL);
  if (status == TF2M_MISMATCH && may_refuse(c, distances)) return;
  const tf2m_bound_facts *facts = status == TF2M_OK ? tf2m_bound_get(bound) : NULL;
  if (expect_ok(trial->judge, CHECK_BOUNDS, trial->operation, status) && facts &&
      judge_factor(trial->judge, handle_graph(trial->handle), facts) &&
      judge_bound(trial, facts,
                  c->vertex_count <= EXHAUSTED_VERTICES ? shortest_tour(c, distances)
                                                        : length_in_order(c, distances)) &&
      c->vertex_count > 3 && facts->ceiling)
    judge_ceiling(trial, facts,
                  distances == TF2M_DISTANCES_WEIGHTS && is_exhausted(c)
                      ? least_covers(c).factor_length
                      : units_of(facts->ceiling));
  tf2m_bound_free(bound);
}

static bool is_cover(const Case *c, const Pair *pairs, size_t count) {
  Case chosen = {.vertex_count = c->vertex_count};
  for (size_t i = 0; i < count; i++)
    if (pairs[i].u < pairs[i].v && case_find_edge(c, pairs[i].u, pairs[i].v))
      case_add_edge(&chosen, (CaseEdge){pairs[i].u, pairs[i].v, 1, false});
  case_normalize(&chosen);
  const bool holds = chosen.edge_count == count && are_cover(c, chosen.edges, count);
  case_free(&chosen);
  return holds;
}

// A solver's matching leaves little to add, so poorer ones are extended too: the start, and none.
static void extend_start(const BoundsTrial *trial) {
  const Case *c = trial->c;
  Certificate start = {0};
  for (size_t i = 0; i < c->edge_count && c->options[OPTION_SEED] % 2; i++)
    if (c->edges[i].in_start && c->edges[i].u != c->edges[i].v)
      must(certificate_add_edge(&start, c->edges[i].u, c->edges[i].v));
  Pair *cover = NULL;
  size_t count = 0;
  must(extend_to_cover(handle_graph(trial->handle), &start, &cover, &count));
  expect(trial->judge, CHECK_BOUNDS,
         is_cover(c, cover, count) && count + start.matching_count <= 2 * (size_t)c->vertex_count,
         "extend_to_cover", "its %zu edges are no cover, or too many", count);
  add_matching(trial->judge, start.matching, start.matching_count);
  free(cover);
  certificate_free(&start);
}

static bool judge_cover(const BoundsTrial *trial, const tf2m_bound_facts *facts) {
  const Case *c = trial->c;
  const size_t size = facts->cover_count, n = c->vertex_count;
  return expect(
      trial->judge, CHECK_BOUNDS,
      is_cover(c, facts->cover, size) && size + facts->certificate->data.matching_count <= 2 * n &&
          units_of(facts->lower_bound) >= (Wide)n,
      trial->operation, "its %zu edges are no cover or too many, or its bound %s is below n", size,
      facts->lower_bound);
}

static void check_cover(BoundsTrial *trial) {
  const Case *c = trial->c;
  tf2m_bound *bound = NULL;
  trial->operation = "tf2m_cover";
  const Status status = tf2m_cover(trial->handle, &trial->options, &bound, NULL);
  const Wide least = is_exhausted(c) ? least_covers(c).cover_size
                     : bound         ? (Wide)tf2m_bound_get(bound)->cover_count
                                     : 0;
  if (expect(trial->judge, CHECK_BOUNDS,
             status == (are_cover(c, c->edges, c->edge_count) ? TF2M_OK : TF2M_MISMATCH),
             trial->operation, "its status %d is wrong about whether there is a cover",
             (int)status) &&
      bound && judge_cover(trial, tf2m_bound_get(bound)) &&
      (least == 0 || judge_bound(trial, tf2m_bound_get(bound), least)))
    judge_ceiling(trial, tf2m_bound_get(bound), least);
  if (bound && is_wanted(trial->judge, CHECK_BOUNDS)) extend_start(trial);
  tf2m_bound_free(bound);
}

void check_bounds(const Judge *judge, const Case *c) {
  skip(judge, CHECK_BOUNDS);
  if (!is_exhausted(c) && judge->leading == CHECK_COUNT) give_up(judge, CHECK_BOUNDS);
  BoundsTrial trial = {
      .judge = judge, .c = c, .options = limited_options(LEAST_STEPS + solver_steps(c))};
  trial.options.eps = c->options[OPTION_EPS] * (RATIO_ONE / 1000);
  trial.options.switches = c->options[OPTION_SWITCHES];
  if (c->options[OPTION_SEED] % 16 == 15) trial.options.callback = cancel_at_once;
  trial.handle = handle_of(c);
  if (is_variation_chosen(c, 0, 4)) check_tours(&trial, TF2M_DISTANCES_WEIGHTS);
  if (is_variation_chosen(c, 1, 4)) check_tours(&trial, TF2M_DISTANCES_DEFAULT);
  if (is_variation_chosen(c, 2, 4)) check_cover(&trial);
  if (is_variation_chosen(c, 3, 4) && is_wanted(judge, CHECK_BOUNDS))
    check_cities(judge, c, &trial.options);
  tf2m_instance_free(trial.handle);
}
