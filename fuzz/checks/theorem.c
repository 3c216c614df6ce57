// "Theorem": for two matchings that meet the premise of Theorem 3, the trail that its proof builds
// alternates between them, augments and costs at most 4k - 1, and fast's search finds one too.
#include <inttypes.h>

#include "fuzz/checks/trial.h"
#include "ref/feasible_set.h"
#include "ref/theorem/construction.h"

enum { RANDOM_MATCHINGS = 3, BRUTE_FORCE_STEPS = 20000, LARGEST_K = 1000 };

typedef struct {
  Certificate certificate;
  Wide weight;
} Contender;

// Takes the edges in this order, where they fit and have no negative weight.
static Contender take_greedily(const Instance *instance, const EdgeId *order, size_t count) {
  FeasibleSet set;
  Contender taken = {0};
  must(feasible_set_init(&set, instance));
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
  must(ref_judge_trail(&trial->instance, matching->matching, matching->matching_count, made->trail,
                       made->trail_length, &facts));
  return facts;
}

static bool has_edge(const Certificate *matching, Vertex u, Vertex v) {
  for (size_t i = 0; i < matching->matching_count; i++) {
    const Pair pair = matching->matching[i];
    if ((pair.u == u && pair.v == v) || (pair.u == v && pair.v == u)) return true;
  }
  return false;
}

static bool judge_trail(const Trial *trial, const Certificate *a, const Certificate *b,
                        const Construction *made, uint64_t budget) {
  const Judge *judge = &trial->judge;
  const TrailFacts facts = judge_against(trial, a, made);
  bool alternates = facts.is_alternating;
  for (const Vertex *at = made->trail; at < made->trail + made->trail_length; at++)
    alternates &= has_edge(a, at[0], at[1]) != has_edge(b, at[0], at[1]);
  const bool holds = expect(judge, CHECK_THEOREM, alternates, "trail_alternates",
                            "the walk is no trail that alternates between the two matchings") &&
                     expect(judge, CHECK_THEOREM, facts.is_augmenting, "trail_augments",
                            "the trail, of gain %s, is not augmenting", digits(facts.gain).text) &&
                     expect(judge, CHECK_THEOREM, facts.cost <= budget, "trail_cost",
                            "the trail costs %" PRIu64 ", above %" PRIu64, facts.cost, budget);
  if (!holds) add_witness(judge, made->trail, made->trail_length);
  return holds;
}

static void ask_fast(const Trial *trial, const Certificate *a, const Construction *made) {
  const Request request = asking(fast_request(trial), a, made->facts.cost);
  SearchResult result = SEARCH_UNDECIDED;
  must(fast_find_trail(&trial->instance, &request, &result));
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
      judge_trail(trial, &a->certificate, &b->certificate, &made, budget))
    ask_fast(trial, &a->certificate, &made);
  add_matching(&trial->judge, a->certificate.matching, a->certificate.matching_count);
  construction_free(&made);
}

// The contenders are the start, the best that brute force finds, and a few maximal matchings.
void check_theorem(const Trial *trial) {
  enum { COUNT = 2 + RANDOM_MATCHINGS };
  const Instance *instance = &trial->instance;
  Contender contenders[COUNT] = {take_start(trial)};
  Optimum best;
  must(ref_brute_force(instance, BRUTE_FORCE_STEPS, &best, &contenders[1].certificate));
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
  for (int i = 0; i < COUNT; i++) certificate_free(&contenders[i].certificate);
}
