// The oracle of the verifier. A verdict is held to it both ways: nothing false may pass, and
// nothing true may be refuted.
#include "fuzz/checks/exact/truth.h"

#include "ref/definitions.h"

enum { REF_STEPS = 20000 };
static const char AUGMENTED[] = "a trail within the budget augments";
static const char BAD_PIECE[] = "a piece is not valid";
static const char FALSE_PIECE[] = "some set has less defect on a piece than is claimed";

// floor(a * b * c / (d * e)) for d, e > 0, or +-NO_BOUND where that is larger.
static Wide quotient(Wide a, Wide b, Wide c, Wide d, Wide e) {
  mpz_t result, factor;
  mpz_inits(result, factor, NULL);
  integer_set(result, a);
  const Wide factors[] = {b, c, d, e};
  for (size_t i = 0; i < COUNT_OF(factors); i++) {
    integer_set(factor, factors[i]);
    (i < 2 ? mpz_mul : mpz_fdiv_q)(result, result, factor);
  }
  Wide value = 0;
  if (!integer_get(result, &value) || value > NO_BOUND) value = mpz_sgn(result) * NO_BOUND;
  mpz_clears(result, factor, NULL);
  return value;
}

static Wide lesser(Wide a, Wide b) { return a < b ? a : b; }

static Weight heaviest_of(const Instance *instance) {
  Weight heaviest = 0;
  for (EdgeId e = 0; e < instance->edge_count; e++)
    if (instance->edges[e].weight > heaviest) heaviest = instance->edges[e].weight;
  return heaviest;
}

bool exact_proof_graph(const Instance *instance, const Certificate *certificate, Instance *graph) {
  const tf2m_distances distances = certificate->tour.distances;
  const Wide n = instance->vertex_count, delta = certificate->scale,
             heaviest = heaviest_of(instance);
  bool is_valid = distances ? n >= 3
                            : !delta || (delta < RATIO_ONE &&
                                         quotient(n, RATIO_ONE, 1, delta, 1) <= MAX_WEIGHT);
  Edge *edges = allocate(instance->edge_count, sizeof *edges);
  size_t count = 0;
  for (EdgeId e = 0; is_valid && e < instance->edge_count; e++) {
    const Edge edge = instance->edges[e];
    Wide weight =
        delta && heaviest ? quotient(edge.weight, n, RATIO_ONE, delta, heaviest) : edge.weight;
    if (distances)
      weight = certificate->tour.shift - (distances == TF2M_DISTANCES_ONE_TWO ? 1 : weight);
    if (distances && (edge.u == edge.v || weight <= 0) &&
        (edge.u == edge.v || edge.weight > -MAX_WEIGHT))
      continue;
    is_valid =
        weight <= MAX_WEIGHT && (distances != TF2M_DISTANCES_WEIGHTS || edge.weight > -MAX_WEIGHT);
    edges[count++] =
        (Edge){edge.u, edge.v, (Weight)lesser(MAX_WEIGHT, -lesser(-weight, MAX_WEIGHT))};
  }
  if (is_valid) must(instance_from_edges(instance->vertex_count, edges, count, graph));
  if (is_valid && (!distances || n > 3))
    must(forbidden_copy(&instance->forbidden, &graph->forbidden));
  free(edges);
  return is_valid;
}

typedef struct {
  MatchingFacts facts;
  bool has_unheld_weight;
} Weighing;

static Weighing weigh(const Instance *graph, const Certificate *certificate) {
  Weighing weighing = {0};
  must(ref_judge_matching(paper_problem(graph), certificate->matching, certificate->matching_count,
                          &weighing.facts));
  for (size_t i = 0; weighing.facts.is_feasible && i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    weighing.has_unheld_weight |=
        graph->edges[instance_find_edge(graph, pair.u, pair.v)].weight == -MAX_WEIGHT;
  }
  return weighing;
}

static Wide bound_of_budget(const Instance *graph, const Certificate *certificate, Wide weight) {
  const Wide budget = certificate->budget, k = (budget + 1) / 4;
  const Wide longest = lesser(graph->edge_count, 2 * (Wide)certificate->matching_count + 1);
  if (budget == 0 || weight < 0) return NO_BOUND;
  if (budget >= longest + 2 * (Wide)graph->loop_count) return weight;
  return k < 2 ? NO_BOUND : quotient(weight, k, 1, k - 1, 1);
}

static Wide share(Wide weight, Wide bound, Wide full) {
  return weight < 0 ? 0 : weight >= bound ? full : quotient(weight, full, 1, bound, 1);
}

// From a bound in the proof's weights to one in the held weights.
static Wide unscaled(const Certificate *certificate, Weighing in_proof, Wide weight, Wide bound) {
  if (!certificate->scale) return bound;
  const Wide ratio = share(in_proof.facts.weight, bound, RATIO_ONE - certificate->scale);
  return in_proof.has_unheld_weight || bound == NO_BOUND || ratio == 0
             ? NO_BOUND
             : quotient(weight, RATIO_ONE, 1, ratio, 1);
}

static void judge_budget(const Instance *graph, const Certificate *certificate, Truth *truth) {
  if (truth->flaw || !certificate->budget) return;
  const Request request =
      asking((Request){.step_limit = REF_STEPS}, certificate, certificate->budget);
  SearchResult result = SEARCH_UNDECIDED;
  must(ref_find_trail(paper_problem(graph), &request, &result));
  truth->is_open |= result == SEARCH_UNDECIDED;
  if (result == SEARCH_FOUND) truth->flaw = AUGMENTED;
}

static Truth truth_in(const Instance *held, const Instance *graph, const Certificate *certificate) {
  const Weighing as_held = weigh(held, certificate), in_proof = weigh(graph, certificate);
  Truth truth = {.weight = as_held.facts.weight, .first_bad_row = SIZE_MAX};
  if (!as_held.facts.is_feasible)
    return (Truth){.flaw = "the matching is not feasible", .first_bad_row = SIZE_MAX};
  const DualBound dual = exact_dual_bound(graph, certificate);
  truth.may_overflow = dual.is_past_limits;
  truth.first_bad_row = dual.first_bad_row;
  if (!dual.is_valid) truth.flaw = "a price or a row is not valid";
  truth.is_open = dual.has_open_piece;
  truth.false_piece = dual.false_piece;
  if (dual.false_piece != SIZE_MAX) truth.flaw = FALSE_PIECE;
  if (dual.has_bad_piece) truth.flaw = BAD_PIECE;
  judge_budget(graph, certificate, &truth);
  Wide positive = 0;
  for (EdgeId e = 0; e < held->edge_count; e++)
    positive += held->edges[e].weight > 0 ? held->edges[e].weight : 0;
  const Wide allowance = lesser(held->rounded_count, held->vertex_count);
  const Wide by_budget = bound_of_budget(graph, certificate, in_proof.facts.weight);
  truth.bound_by_prices =
      allowance + lesser(positive, unscaled(certificate, in_proof, truth.weight, dual.bound));
  truth.bound_by_pieces =
      lesser(truth.bound_by_prices,
             allowance + unscaled(certificate, in_proof, truth.weight, dual.bound_by_pieces));
  truth.bound = lesser(truth.bound_by_pieces,
                       allowance + unscaled(certificate, in_proof, truth.weight, by_budget));
  truth.proves_no_claim = as_held.has_unheld_weight || truth.weight < 0;
  truth.guarantee = truth.proves_no_claim ? 0 : (Ratio)share(truth.weight, truth.bound, RATIO_ONE);
  const Wide n = held->vertex_count;
  truth.tour_bound = n * certificate->tour.shift - lesser(truth.bound, n * heaviest_of(graph));
  return truth;
}

Truth exact_truth(const Instance *instance, const Certificate *certificate) {
  if (!certificate->scale && !certificate->tour.distances)
    return truth_in(instance, instance, certificate);
  Instance graph;
  if (!exact_proof_graph(instance, certificate, &graph))
    return (Truth){.flaw = "the scale or the shift is not valid", .first_bad_row = SIZE_MAX};
  const Truth truth =
      truth_in(certificate->tour.distances ? &graph : instance, &graph, certificate);
  instance_free(&graph);
  return truth;
}

static bool is_trail_true(const Instance *instance, const Certificate *certificate,
                          const Verification *found) {
  Instance graph;
  TrailFacts facts = {0};
  if (!exact_proof_graph(instance, certificate, &graph)) return false;
  const Status status =
      ref_judge_trail(paper_problem(&graph), certificate->matching, certificate->matching_count,
                      found->trail, found->trail_length, &facts);
  instance_free(&graph);
  return status == TF2M_OK && facts.is_augmenting && facts.is_alternating &&
         facts.gain == found->gain && facts.cost == found->trail_cost &&
         facts.cost <= certificate->budget;
}

// How often the matching has the pair; or, for v = NO_VERTEX, the degree of u.
static size_t times_matched(const Certificate *certificate, Vertex u, Vertex v) {
  size_t times = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    times += v == NO_VERTEX ? (size_t)(pair.u == u) + (pair.v == u)
                            : (pair.u == u && pair.v == v) || (pair.u == v && pair.v == u);
  }
  return times;
}

static bool is_refutation_true(const Instance *instance, const Certificate *certificate,
                               const Truth *truth, const Verification *found, bool is_claim_false) {
  const Vertex *v = found->vertices;
  switch (found->reason) {
  case REASON_UNKNOWN_EDGE:
    return truth->flaw && times_matched(certificate, v[0], v[1]) > 0 &&
           (certificate->tour.distances || instance_find_edge(instance, v[0], v[1]) == NO_EDGE);
  case REASON_REPEATED_EDGE:
    return times_matched(certificate, v[0], v[1]) > 1;
  case REASON_OVERLOADED_VERTEX:
    return times_matched(certificate, v[0], NO_VERTEX) > 2;
  case REASON_FORBIDDEN_TRIANGLE:
    return times_matched(certificate, v[0], v[1]) && times_matched(certificate, v[1], v[2]) &&
           times_matched(certificate, v[0], v[2]) && truth->flaw;
  case REASON_BAD_ROW:
    return found->row_fault == ROW_FAULT_TOO_LARGE ? truth->may_overflow || truth->flaw
                                                   : found->row == truth->first_bad_row;
  case REASON_OVERFLOW:
    return truth->may_overflow || truth->flaw;
  case REASON_AUGMENTING_TRAIL:
    return is_trail_true(instance, certificate, found);
  case REASON_BAD_PIECE:
    return truth->flaw == BAD_PIECE;
  case REASON_PIECE_NOT_PROVED:
    return truth->is_open || (truth->flaw == FALSE_PIECE && found->row == truth->false_piece);
  case REASON_WEIGHT_NOT_HELD:
  case REASON_CLAIM_NOT_PROVED:
  case REASON_TOUR_BOUND_NOT_PROVED:
    return is_claim_false && found->bound >= truth->bound && found->bound <= truth->bound_by_prices;
  default:
    return truth->flaw;
  }
}

bool judge_by_truth(const Judge *judge, Check check, const Instance *instance,
                    const Certificate *certificate, const Truth *truth, const Verification *found) {
  const bool is_claim_false =
      (certificate->has_claim &&
       (truth->proves_no_claim || certificate->claim > truth->guarantee)) ||
      (certificate->tour.distances && certificate->tour.length > truth->tour_bound);
  if (truth->is_open) give_up(judge, check);
  if (found->verdict == TF2M_REFUTED)
    return expect(judge, check,
                  is_refutation_true(instance, certificate, truth, found, is_claim_false),
                  "verify_refutation", "it refutes for a false reason: %s",
                  describe_verification(instance, certificate, found).text);
  if (found->verdict == TF2M_UNDECIDED)
    return expect(judge, check, truth->flaw || found->bound >= truth->bound_by_pieces,
                  "verify_undecided",
                  "it is cut short, but grants the bound %s; the prices give %s",
                  digits(found->bound).text, digits(truth->bound_by_pieces).text);
  return expect(judge, check, !truth->flaw,
                truth->flaw == AUGMENTED                                 ? "verify_budget"
                : truth->flaw == FALSE_PIECE || truth->flaw == BAD_PIECE ? "verify_pieces"
                                                                         : "verify_rows",
                "it accepts a certificate, though %s", truth->flaw) &&
         expect(judge, check, !is_claim_false, "verify_claim",
                "it accepts a claim that is not proved, with weight %s and bound %s",
                digits(truth->weight).text, digits(truth->bound).text) &&
         expect(judge, check,
                found->weight == truth->weight && found->bound == truth->bound &&
                    found->guarantee == truth->guarantee &&
                    (!certificate->tour.distances || found->tour_bound == truth->tour_bound),
                "verify_bound",
                "it finds weight %s, bound %s and guarantee %s/10^18, and not %s, %s and %s",
                digits(found->weight).text, digits(found->bound).text,
                digits(found->guarantee).text, digits(truth->weight).text,
                digits(truth->bound).text, digits(truth->guarantee).text);
}
