// "Theorem": for two matchings that meet the premise of Theorem 3, the trail that its proof builds
// alternates between them, augments and costs at most 4k - 1, and fast's search finds one too.
#include <inttypes.h>

#include "api/handles.h"
#include "fuzz/checks/exact/rational.h"
#include "fuzz/checks/trial.h"
#include "ref/feasible_set.h"
#include "ref/theorem/construction.h"

enum {
  RANDOM_MATCHINGS = 3,
  BRUTE_FORCE_STEPS = 20000,
  LARGEST_K = 1000,
  MOST_SEARCHED_EDGES = 300
};

typedef struct {
  Certificate certificate;
  Wide weight;
} Contender;

// Takes the edges in this order, where they fit and have no negative weight.
static Contender take_greedily(const Instance *instance, const EdgeId *order, size_t count) {
  FeasibleSet set;
  Contender taken = {0};
  must(feasible_set_init(&set, paper_problem(instance)));
  for (size_t i = 0; i < count; i++) {
    const Edge edge = instance->edges[order[i]];
    if (edge.weight >= 0 && feasible_set_push(&set, order[i]))
      must(certificate_add_edge(&taken.certificate, edge.u, edge.v));
  }
  taken.weight = set.weight;
  feasible_set_free(&set);
  return taken;
}

static Contender take_start(const Trial *trial) {
  const Certificate *start = &trial->start;
  EdgeId *order = allocate(start->matching_count + 1, sizeof *order);
  for (size_t i = 0; i < start->matching_count; i++)
    order[i] = instance_find_edge(&trial->instance, start->matching[i].u, start->matching[i].v);
  const Contender taken = take_greedily(&trial->instance, order, start->matching_count);
  free(order);
  return taken;
}

static TrailFacts judge_against(const Trial *trial, const Certificate *matching,
                                const Construction *made) {
  TrailFacts facts = {0};
  must(ref_judge_trail(trial_problem(trial), matching->matching, matching->matching_count,
                       made->trail, made->trail_length, &facts));
  return facts;
}

// For each edge, in how many of the two matchings it is. The caller frees it.
static uint8_t *count_sides(const Instance *instance, const Certificate *a, const Certificate *b) {
  uint8_t *sides = allocate(instance->edge_count, sizeof *sides);
  for (size_t i = 0; i < a->matching_count + b->matching_count; i++) {
    const Pair pair = i < a->matching_count ? a->matching[i] : b->matching[i - a->matching_count];
    sides[instance_find_edge(instance, pair.u, pair.v)]++;
  }
  return sides;
}

// How many of its edges lie within the two matchings, or -1 if it is no forbidden triangle.
static int edges_within(const Case *c, const uint8_t *sides, Triangle t) {
  const CaseEdge *edges[] = {case_find_edge(c, t.a, t.b), case_find_edge(c, t.a, t.c),
                             case_find_edge(c, t.b, t.c)};
  if (!edges[0] || !edges[1] || !edges[2] || t.a == t.b || t.a == t.c || t.b == t.c ||
      !case_forbids(c, t))
    return -1;
  return (sides[edges[0] - c->edges] > 0) + (sides[edges[1] - c->edges] > 0) +
         (sides[edges[2] - c->edges] > 0);
}

// Each step names a forbidden triangle. On a small graph, those outside the matchings are counted.
static bool are_steps_true(const Case *c, const uint8_t *sides, const Construction *made) {
  enum { MOST_COUNTED_VERTICES = 16 };
  size_t named = 0, outside = 0;
  for (size_t i = 0; i < made->step_count; i++) {
    const tf2m_case step = made->steps[i];
    const int within = edges_within(c, sides, (Triangle){step.a, step.b, step.c});
    if (within < 0 || (within < 3 && step.effect != TF2M_EFFECT_FORGET)) return false;
    named += within < 3;
  }
  if (c->vertex_count > MOST_COUNTED_VERTICES) return true;
  for (size_t i = 0; i < c->edge_count; i++)
    for (Vertex apex = c->edges[i].v + 1; apex < c->vertex_count; apex++) {
      const int within = edges_within(c, sides, (Triangle){c->edges[i].u, c->edges[i].v, apex});
      outside += within >= 0 && within < 3;
    }
  return made->omits_case_1 ? named < outside && named == made->most_case_1_steps
                            : named == outside;
}

// What B has over A in these edges, whose weights are whole.
static Wide surplus_of_b(const tf2m_reduced_edge *edges, size_t count) {
  Wide surplus = 0, weight = 0;
  for (size_t i = 0; i < count; i++) {
    Decimal number = {0};
    (void)decimal_parse(edges[i].weight, strlen(edges[i].weight), &number);
    (void)decimal_to_units(number, 0, &weight, &(bool){0});
    surplus += weight * (edges[i].is_in_b - edges[i].is_in_a);
  }
  return surplus;
}

// The way back leads from edges of the reduced graph to the trail, and keeps its gain.
static bool is_reduction_true(const Construction *made, Wide gain) {
  const tf2m_reduced_edge *trail = made->reduced + made->reduced_count;
  size_t at = 0;
  for (const tf2m_reduced_edge *edge = trail; edge < trail + made->reduced_length; edge++) {
    size_t listed = 0;
    for (const tf2m_reduced_edge *other = made->reduced; other < trail; other++)
      for (int end = 0; end < 2 - (edge->ends[0] == edge->ends[1]); end++)
        listed += other->ends[end] == edge->ends[0] && other->ends[!end] == edge->ends[1] &&
                  other->copies[end] == edge->copies[0] && other->copies[!end] == edge->copies[1];
    const size_t length = edge->detour[0] == NO_VERTEX ? 1 : 3;
    if (listed != 1 || at + length > made->trail_length || made->trail[at] != edge->ends[0] ||
        (length > 1 && memcmp(made->trail + at + 1, edge->detour, sizeof edge->detour) != 0))
      return false;
    at += length;
  }
  return at == made->trail_length && surplus_of_b(trail, made->reduced_length) == gain;
}

static bool judge_trail(const Trial *trial, const Certificate *a, const Certificate *b,
                        const Construction *made, uint64_t budget) {
  const Judge *judge = &trial->judge;
  const TrailFacts facts = judge_against(trial, a, made);
  uint8_t *sides = count_sides(&trial->instance, a, b);
  bool alternates = facts.is_alternating;
  for (size_t i = 0; alternates && i < made->trail_length; i++)
    alternates =
        sides[instance_find_edge(&trial->instance, made->trail[i], made->trail[i + 1])] == 1;
  const bool holds =
      expect(judge, CHECK_THEOREM, alternates, "trail_alternates",
             "the walk is no trail that alternates between the two matchings") &&
      expect(judge, CHECK_THEOREM, facts.is_augmenting, "trail_augments",
             "the trail, of gain %s, is not augmenting", digits(facts.gain).text) &&
      expect(judge, CHECK_THEOREM, facts.cost <= budget, "trail_cost",
             "the trail costs %" PRIu64 ", above %" PRIu64, facts.cost, budget) &&
      expect(judge, CHECK_THEOREM, is_reduction_true(made, facts.gain), "way_back",
             "the trail is not what the reduced graph maps back to") &&
      expect(judge, CHECK_THEOREM, are_steps_true(trial->c, sides, made), "proof_steps",
             "its %zu steps do not name the forbidden triangles", made->step_count);
  free(sides);
  if (!holds) add_witness(judge, made->trail, made->trail_length);
  return holds;
}

static void ask_fast(const Trial *trial, const Certificate *a, const Construction *made) {
  const SearchResult result = search_by_fast(trial, a, made->facts.cost);
  if (result == SEARCH_UNDECIDED) give_up(&trial->judge, CHECK_THEOREM);
  if (!expect(&trial->judge, CHECK_THEOREM, result != SEARCH_NONE, "fast_find_trail",
              "it finds no trail within budget %" PRIu64 ", and the proof builds one",
              made->facts.cost))
    add_witness(&trial->judge, made->trail, made->trail_length);
}

// Takes the least k for which the premise holds, since that is the hardest.
static void check_pair(const Trial *trial, const Contender *a, const Contender *b) {
  if (a->weight >= b->weight || !is_wanted(&trial->judge, CHECK_THEOREM)) return;
  const Wide k = b->weight / (b->weight - a->weight) + 1;
  Ratio eps = k > LARGEST_K ? 0 : (Ratio)((RATIO_ONE + k - 1) / k);
  if (!is_lighter_by_eps(a->weight, b->weight, eps)) eps = 0; // 1 / k was rounded up too far
  const uint64_t budget = eps == 0 ? UINT64_MAX : 4 * (uint64_t)k - 1;
  Construction made;
  const Status status = construct_trail(&trial->instance, &a->certificate, &b->certificate, eps,
                                        trial->c->options[OPTION_SWITCHES], &made);
  if (expect_ok(&trial->judge, CHECK_THEOREM, "construct_trail", status) &&
      judge_trail(trial, &a->certificate, &b->certificate, &made, budget) &&
      trial->instance.edge_count <= MOST_SEARCHED_EDGES)
    ask_fast(trial, &a->certificate, &made);
  add_matching(&trial->judge, a->certificate.matching, a->certificate.matching_count);
  construction_free(&made);
}

// It must refuse just the pairs that miss the premise. A spoilt matching has its first edge twice.
static void ask_library(const Trial *trial, const Contender *a, const Contender *b,
                        Random *random) {
  tf2m_certificate sides[2];
  must(certificate_copy(&a->certificate, &sides[0].data));
  must(certificate_copy(&b->certificate, &sides[1].data));
  Certificate *spoilt = random_one_in(random, 4) ? &sides[random_below(random, 2)].data : NULL;
  if (spoilt)
    must(certificate_add_edge(spoilt, spoilt->matching_count ? spoilt->matching->u : NO_VERTEX,
                              spoilt->matching_count ? spoilt->matching->v : 0));
  const uint32_t eps = trial->c->options[OPTION_EPS];
  const tf2m_options options = {.eps = eps * (RATIO_ONE / 1000),
                                .switches = trial->c->options[OPTION_SWITCHES]};
  const bool is_due = !spoilt && 1000 * a->weight < (1000 - eps) * b->weight;
  tf2m_instance *handle = handle_of(trial->c);
  tf2m_explanation *explanation = NULL;
  Error error = {{0}};
  const Status status = tf2m_explain(handle, &sides[0], &sides[1], &options, &explanation, &error);
  if (expect(&trial->judge, CHECK_THEOREM, status == (is_due ? TF2M_OK : TF2M_MISMATCH),
             "tf2m_explain", "it %s weights of %s and %s. %s", is_due ? "refuses" : "takes",
             digits(a->weight).text, digits(b->weight).text, error.message) &&
      is_due) {
    const tf2m_trail *trail = tf2m_explanation_trail(explanation);
    TrailFacts facts = {0};
    must(ref_judge_trail(trial_problem(trial), a->certificate.matching,
                         a->certificate.matching_count, trail->walk, trail->length, &facts));
    expect(&trial->judge, CHECK_THEOREM,
           facts.is_augmenting && facts.cost == trail->cost &&
               trail->budget == (eps ? 4 * ((999 + eps) / eps) - 1 : 0) &&
               (!eps || trail->cost <= trail->budget) &&
               are_equal_numbers(trail->gain, digits(facts.gain).text) &&
               are_equal_numbers(trail->weight_a, digits(a->weight).text) &&
               are_equal_numbers(trail->weight_b, digits(b->weight).text) &&
               trail->window_length <= trail->piece_length,
           "tf2m_explanation_trail", "its trail or one of its figures is wrong");
  }
  tf2m_explanation_free(explanation);
  tf2m_instance_free(handle);
  certificate_free(&sides[0].data);
  certificate_free(&sides[1].data);
}

// The contenders are the start, the best that brute force finds, and a few maximal matchings.
void check_theorem(const Trial *trial) {
  enum { COUNT = 2 + RANDOM_MATCHINGS };
  const Instance *instance = &trial->instance;
  Contender contenders[COUNT] = {take_start(trial)};
  Optimum best = {0};
  if (instance->edge_count <= MOST_SEARCHED_EDGES)
    must(ref_brute_force(paper_problem(instance), BRUTE_FORCE_STEPS, &best,
                         &contenders[1].certificate));
  contenders[1].weight = best.weight;
  Random random = {trial->c->options[OPTION_SEED]};
  for (int i = 2; i < COUNT; i++) {
    EdgeId *order = random_order(&random, instance->edge_count);
    contenders[i] = take_greedily(instance, order, instance->edge_count);
    free(order);
  }
  skip(&trial->judge, CHECK_THEOREM);
  for (int i = 0; i < COUNT; i++)
    for (int j = 0; j < COUNT; j++) check_pair(trial, &contenders[i], &contenders[j]);
  const Contender *a = &contenders[random_below(&random, COUNT)];
  if (is_wanted(&trial->judge, CHECK_THEOREM))
    ask_library(trial, a, &contenders[1 + random_below(&random, 2)], &random);
  for (int i = 0; i < COUNT; i++) certificate_free(&contenders[i].certificate);
}
