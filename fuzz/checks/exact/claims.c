// "Claims": certificates as text, through the public interface, on decimal weights that may need
// rounding. Each claim is written just inside and just past what is proved. The verdict must be the
// documented one, and whatever is granted must be true of the weights as they were written.
#include "api/handles.h"
#include "fuzz/checks/damage.h"
#include "fuzz/checks/exact/exact_checks.h"
#include "fuzz/checks/exact/transcript.h"
#include "fuzz/checks/exact/truth.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"
#include "ref/feasible_set.h"

enum { MOST_EDGES = 200, EXHAUSTED_EDGES = 12, SOLVER_STEPS = 5000, VERIFIER_STEPS = 100000 };

typedef struct {
  const Judge *judge;
  const Case *c;
  Random random;
  tf2m_instance *handle;
  const Instance *held;
  mpq_t weights[MOST_EDGES], optimum; // as written; past EXHAUSTED_EDGES the optimum is left at 0
} Hearing;

// The exponents of even weights, of odd ones, and of negative ones.
static int32_t exponent_of(const Case *c, Weight weight) {
  static const int32_t STYLES[][3] = {
      {0, 0, 0},   {0, 0, 0},  {-2, -2, -2},       {0, -12, 0},     {0, -18, -30},
      {3, -17, 3}, {0, 0, 30}, {-400, -400, -400}, {380, 380, 380}, {-1, -3, 17}};
  return STYLES[c->options[OPTION_SEED] % COUNT_OF(STYLES)][weight < 0 ? 2 : weight % 2];
}

static void search_optimum(Hearing *hearing, FeasibleSet *set, EdgeId next, mpq_t weight) {
  if (mpq_cmp(weight, hearing->optimum) > 0) mpq_set(hearing->optimum, weight);
  for (; next < hearing->held->edge_count; next++) {
    if (mpq_sgn(hearing->weights[next]) <= 0 || !feasible_set_push(set, next)) continue;
    mpq_add(weight, weight, hearing->weights[next]);
    search_optimum(hearing, set, next + 1, weight);
    mpq_sub(weight, weight, hearing->weights[feasible_set_pop(set)]);
  }
}

static void open_hearing(Hearing *hearing) {
  const Case *c = hearing->c;
  tf2m_pair pairs[MOST_EDGES];
  char *texts[MOST_EDGES];
  for (size_t i = 0; i < c->edge_count; i++) {
    pairs[i] = (tf2m_pair){c->edges[i].u, c->edges[i].v};
    texts[i] =
        format_text("%se%d", digits(c->edges[i].weight).text, exponent_of(c, c->edges[i].weight));
    mpq_init(hearing->weights[i]);
    (void)rational_parse(hearing->weights[i], texts[i]);
  }
  must(tf2m_instance_from_decimals(c->vertex_count, c->edge_count, pairs,
                                   (const char *const *)texts, &hearing->handle, NULL));
  for (size_t i = 0; i < c->edge_count; i++) free(texts[i]);
  forbid_as_in(hearing->handle, c);
  hearing->held = handle_graph(hearing->handle);
  mpq_t weight;
  mpq_inits(hearing->optimum, weight, NULL);
  FeasibleSet set;
  must(feasible_set_init(&set, paper_problem(hearing->held)));
  if (c->edge_count <= EXHAUSTED_EDGES) search_optimum(hearing, &set, 0, weight);
  feasible_set_free(&set);
  mpq_clear(weight);
}

// The solver's answer for the weights themselves, for scaled ones or for shifted ones, then
// damaged.
static Certificate make_certificate(Hearing *hearing) {
  const Case *c = hearing->c;
  Certificate frame = {.scale = c->options[OPTION_SCALE] * (RATIO_ONE / 1000)};
  if (!frame.scale && random_one_in(&hearing->random, 3)) {
    const bool is_one_two = c->edge_count == 0 || random_one_in(&hearing->random, 4);
    const Weight near =
        is_one_two ? 1 : hearing->held->edges[random_below(&hearing->random, c->edge_count)].weight;
    const Weight shift = is_one_two              ? 2
                         : near < MAX_WEIGHT - 8 ? near + random_below(&hearing->random, 8)
                                                 : MAX_WEIGHT;
    frame.tour = (TourClaim){
        .distances = is_one_two ? TF2M_DISTANCES_ONE_TWO : TF2M_DISTANCES_WEIGHTS, .shift = shift};
  }
  Trial trial = trial_open(*hearing->judge, c);
  Instance graph;
  SolverAnswer answer = {0};
  if (exact_proof_graph(hearing->held, &frame, &graph)) {
    instance_free(&trial.instance);
    trial.instance = graph;
    Request request = fast_request(&trial);
    request.start.count = 0;
    request.step_limit = SOLVER_STEPS;
    answer = answer_by_fast(&trial, &request);
  }
  answer.certificate.scale = frame.scale;
  for (size_t i = 0; i < c->damage_count; i++)
    damage_certificate(&trial, c->damages[i], &answer.certificate);
  trial_close(&trial);
  answer.certificate.has_claim = false;
  if (answer.certificate.priced_vertices > c->vertex_count)
    answer.certificate.priced_vertices = c->vertex_count;
  answer.certificate.tour = frame.tour;
  if (frame.tour.distances || answer.certificate.scale >= RATIO_ONE) answer.certificate.scale = 0;
  if (answer.certificate.budget == UINT64_MAX) answer.certificate.budget--;
  return answer.certificate;
}

// The figures that the user is shown, and the claim, against the written weights.
static bool are_figures_true(Hearing *hearing, const Certificate *certificate,
                             const tf2m_result *result, bool is_verified) {
  mpq_t weight, stated, bound, ratio;
  mpq_inits(weight, stated, bound, ratio, NULL);
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const CaseEdge *edge =
        case_find_edge(hearing->c, certificate->matching[i].u, certificate->matching[i].v);
    mpq_add(weight, weight, hearing->weights[edge - hearing->c->edges]);
  }
  bool holds = rational_parse(stated, tf2m_result_text(result, TF2M_WEIGHT)) &&
               mpq_equal(stated, weight) &&
               rational_parse(bound, tf2m_result_text(result, TF2M_UPPER_BOUND)) &&
               mpq_cmp(bound, hearing->optimum) >= 0 &&
               rational_parse(ratio, tf2m_result_text(result, TF2M_GUARANTEE));
  mpq_mul(stated, ratio, hearing->optimum);
  holds = holds && (mpq_sgn(ratio) == 0 || mpq_cmp(weight, stated) >= 0) &&
          (tf2m_result_outcome(result) != TF2M_OPTIMAL || mpq_cmp(weight, hearing->optimum) >= 0);
  rational_set(ratio, certificate->claim, -RATIO_DIGITS);
  mpq_mul(stated, ratio, hearing->optimum);
  holds = holds && (!is_verified || !certificate->has_claim || mpq_cmp(weight, stated) >= 0);
  mpq_clears(weight, stated, bound, ratio, NULL);
  return holds;
}

static bool is_tour_bound_shown(const Hearing *hearing, const Certificate *certificate,
                                const Truth *truth, const char *text) {
  mpq_t shown, proved;
  mpq_inits(shown, proved, NULL);
  rational_set(proved, truth->tour_bound,
               tour_exponent(hearing->held, certificate->tour.distances));
  const bool is_same = text && rational_parse(shown, text) && mpq_equal(shown, proved);
  mpq_clears(shown, proved, NULL);
  return is_same;
}

// The reason has the witness's vertices as whole numbers, in their order.
static bool names_witness(const tf2m_verification *shown) {
  size_t count = 0, named = 0;
  const Vertex *vertices = tf2m_verification_vertices(shown, &count);
  const char *reason = tf2m_verification_reason(shown);
  for (char *at = strpbrk(reason, "0123456789"); at && named < count;
       at = strpbrk(at, "0123456789"))
    named += strtoul(at, &at, 10) == vertices[named] + 1UL;
  return named == count && (tf2m_verification_verdict(shown) == TF2M_REFUTED ||
                            tf2m_verification_witness(shown) == TF2M_WITNESS_NONE);
}

// `meant` is what the text says, unless `is_readable` is false.
static void judge_text(Hearing *hearing, Bytes text, const Certificate *meant, const Truth *truth,
                       bool is_readable) {
  const Judge *judge = hearing->judge;
  tf2m_certificate *read = NULL;
  tf2m_verification *shown = NULL;
  Error error = {{0}};
  const Status status =
      tf2m_certificate_parse(hearing->handle, text.data, text.size, NULL, &read, &error);
  if (expect(judge, CHECK_CLAIMS,
             status == TF2M_OK ? is_readable || truth->may_overflow
                               : !is_readable || truth->flaw || truth->may_overflow,
             "certificate_read", "it %s: %s",
             read ? "takes a number that is out of range" : "refuses a valid text",
             error.message) &&
      read && is_readable) {
    const tf2m_options options = {.switches = hearing->c->options[OPTION_SWITCHES],
                                  .step_limit = VERIFIER_STEPS};
    must(tf2m_verify(hearing->handle, read, &options, &shown, NULL));
    const tf2m_result *result = tf2m_verification_result(shown);
    const bool is_verified = tf2m_verification_verdict(shown) == TF2M_VERIFIED;
    if (judge_by_truth(judge, CHECK_CLAIMS, hearing->held, meant, truth, &shown->found) && result)
      expect(judge, CHECK_CLAIMS, are_figures_true(hearing, meant, result, is_verified),
             "tf2m_verify",
             "weight %s, bound %s, guarantee %s or the claim is false of the written weights",
             tf2m_result_text(result, TF2M_WEIGHT), tf2m_result_text(result, TF2M_UPPER_BOUND),
             tf2m_result_text(result, TF2M_GUARANTEE));
    expect(judge, CHECK_CLAIMS, names_witness(shown), "tf2m_verification_reason",
           "it does not name its witness: %s", tf2m_verification_reason(shown));
    if (is_verified && meant->tour.distances)
      expect(judge, CHECK_CLAIMS,
             is_tour_bound_shown(hearing, meant, truth, tf2m_verification_tour_bound(shown)),
             "tf2m_verification_tour_bound", "it does not show the bound of %s units",
             digits(truth->tour_bound).text);
  }
  show_instance(judge, "With the weights of this graph:", hearing->held);
  show_text(judge, "The verifier was given:", text.data, text.size);
  tf2m_verification_free(shown);
  tf2m_certificate_free(read);
}

// Writes a claim or a tour bound `beyond` units past the truth. Returns whether it is in range.
static bool write_claim(Hearing *hearing, FILE *out, Certificate *meant, const Truth *truth,
                        int beyond) {
  Random *random = &hearing->random;
  const Nudge nudge = (Nudge)random_below(random, JUST_ABOVE + 1);
  const int32_t unit = tour_exponent(hearing->held, meant->tour.distances);
  (void)fputs(meant->tour.distances ? "tour-bound " : "claim ", out);
  if (meant->tour.distances) {
    meant->tour.length = write_nudged(out, truth->tour_bound + beyond, unit, nudge, random);
    const bool has_shift = meant->tour.distances == TF2M_DISTANCES_WEIGHTS;
    (void)fputs(has_shift ? " shift " : " one-two", out);
    if (has_shift) (void)write_nudged(out, meant->tour.shift, unit, EXACTLY, random);
    return true;
  }
  const Wide aim = (Wide)truth->guarantee + beyond,
             claim = write_nudged(out, aim, -RATIO_DIGITS, nudge, random);
  meant->has_claim = true;
  meant->claim = (Ratio)claim;
  return claim <= (Wide)RATIO_ONE && (aim > 0 || nudge != JUST_BELOW);
}

static void try_claims(Hearing *hearing, Certificate *meant) {
  Bytes body, text;
  bool fits = true;
  FILE *out = capture_open(&body);
  respelled_transcript(out, meant,
                       meant->scale ? 0 : tour_exponent(hearing->held, meant->tour.distances),
                       &hearing->random, &fits);
  capture_close(out);
  Truth truth = exact_truth(hearing->held, meant);
  truth.may_overflow |= !fits;
  for (int beyond = 0; beyond < 2 && !hearing->judge->findings->failed; beyond++) {
    out = capture_open(&text);
    const bool claims_last = !meant->tour.distances && random_one_in(&hearing->random, 2);
    (void)fprintf(out, "tf2m-certificate %d\n%s",
                  1 + (meant->piece_count || random_one_in(&hearing->random, 8)),
                  claims_last ? body.data : "");
    const bool is_in_range = write_claim(hearing, out, meant, &truth, beyond);
    (void)fprintf(out, "\n%s", claims_last ? "" : body.data);
    capture_close(out);
    judge_text(hearing, text, meant, &truth, fits && is_in_range);
    free(text.data);
  }
  free(body.data);
}

// The last line of each is malformed.
static void try_malformed_line(Hearing *hearing) {
  static const char *const ENDINGS[] = {"claim 0\nclaim 0",
                                        "claim",
                                        "claim 0.5 0.5",
                                        "claim nan",
                                        "claim 0,5",
                                        "claim 10",
                                        "claim 18446744073709551617e-18",
                                        "budget 0\nbudget 3",
                                        "budget -1",
                                        "budget 1.5",
                                        "budget 18446744073709551615",
                                        "budget 18446744073709551623",
                                        "scale 0",
                                        "scale 1",
                                        "scale -0.5",
                                        "scale 0.5000000000000000001",
                                        "scale 0.5\nscale 0.5",
                                        "vertex 0 1\nscale 0.5",
                                        "half 0\ntour-bound 0 one-two",
                                        "tour-bound 0 one-two\ntour-bound 0 one-two",
                                        "tour-bound 0 one-two\nclaim 0",
                                        "claim 0\ntour-bound 0 one-two",
                                        "scale 0.5\ntour-bound 0 one-two",
                                        "tour-bound 0 one-two\nscale 0.5",
                                        "tour-bound 0",
                                        "tour-bound 0 shift",
                                        "tour-bound 0 both",
                                        "tour-bound x one-two",
                                        "tour-bound 0 shift 1e-500",
                                        "tour-bound 0 shift 1e500",
                                        "tour-bound 0 shift -1e500",
                                        "tour-bound 1e500 one-two",
                                        "vertex 1e500 1",
                                        "vertex 1e4294967297 1",
                                        "vertex x 1",
                                        "vertex 1",
                                        "vertex 0 1 1",
                                        "vertex -1e-500 1\nvertex 0 1",
                                        "m 1",
                                        "m 1 1 1",
                                        "m \"1 1",
                                        "m 1 \"1\"1",
                                        "triangle 0 1 1",
                                        "triangle 0 1 1 1 1",
                                        "blossom 0 r 1",
                                        "blossom 0 1",
                                        "blossom 0 e 1",
                                        "half",
                                        "half 0 v",
                                        "half 0 r 0",
                                        "half 0\nhalf 0 r 4294967297",
                                        "half 0 x 1",
                                        "piece 0 1",
                                        "matching 1 1",
                                        "tf2m-certificate 1"};
  const uint32_t blank_lines = random_below(&hearing->random, 3);
  char *text = format_text("tf2m-certificate 1\n%.*s%s\n# the end\n", (int)blank_lines, "\n\n",
                           ENDINGS[random_below(&hearing->random, COUNT_OF(ENDINGS))]);
  tf2m_certificate *read = NULL;
  Error error = {{0}};
  const Status status =
      tf2m_certificate_parse(hearing->handle, text, strlen(text), "text", &read, &error);
  const size_t line = line_at(text, strlen(text)) - 2;
  expect(hearing->judge, CHECK_CLAIMS, status == TF2M_BAD_INPUT && names_line(&error, line),
         "certificate_malformed", "it does not refuse line %zu: %s", line, error.message);
  show_text(hearing->judge, "The verifier was given:", text, strlen(text));
  tf2m_certificate_free(read);
  free(text);
}

void check_claims(const Judge *judge, const Case *c) {
  skip(judge, CHECK_CLAIMS);
  if (c->edge_count > MOST_EDGES || c->vertex_count == 0 || c->vertex_count > 2 * MOST_EDGES)
    return;
  if (c->edge_count > EXHAUSTED_EDGES) give_up(judge, CHECK_CLAIMS);
  Hearing hearing = {.judge = judge, .c = c, .random = {c->options[OPTION_SEED]}};
  open_hearing(&hearing);
  Certificate certificate = make_certificate(&hearing);
  try_claims(&hearing, &certificate);
  if (is_wanted(judge, CHECK_CLAIMS)) try_malformed_line(&hearing);
  certificate_free(&certificate);
  tf2m_instance_free(hearing.handle);
  for (size_t i = 0; i < c->edge_count; i++) mpq_clear(hearing.weights[i]);
  mpq_clear(hearing.optimum);
}
