// "Metamorphic": change the case in a way whose effect on the optimum is known, and solve it again.
// The two proved intervals must then fit together, which needs no brute force.

#include "core/base/memory.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/trial.h"

// The variant's optimum is `factor` times the original's, or at most that.
typedef struct {
  const char *name;
  Wide factor;
  bool may_fall;
  Vertex *names; // unless NULL: the variant's name for each vertex, which the relation owns
} Relation;

static Relation relabel(Case *c, Random *random) {
  Vertex *names = random_order(random, c->vertex_count);
  case_rename(c, names, c->vertex_count);
  return (Relation){.name = "relabelling", .factor = 1, .names = names};
}

static Relation multiply_weights(Case *c, Random *random) {
  Weight largest = 1;
  for (size_t i = 0; i < c->edge_count; i++)
    if (llabs(c->edges[i].weight) > largest) largest = llabs(c->edges[i].weight);
  const Weight room = MAX_WEIGHT / largest;
  const Weight factor =
      room < 1000 || random_one_in(random, 2) ? room : 2 + random_below(random, 999);
  for (size_t i = 0; i < c->edge_count; i++) c->edges[i].weight *= factor;
  return (Relation){.name = "scaling", .factor = factor};
}

static Relation forbid_more(Case *c, Random *random) {
  if (c->forbid != CASE_FORBID_ALL && c->edge_count > 0) {
    c->forbid = CASE_FORBID_LISTED;
    const size_t count = c->triangle_count;
    const size_t first = random_below(random, c->edge_count);
    for (size_t i = 0; i < c->edge_count && c->triangle_count == count; i++) {
      const CaseEdge side = c->edges[(first + i) % c->edge_count];
      const CaseEdge next = c->edges[(first + i + 1) % c->edge_count];
      const Triangle triangle = {side.u, side.v, next.v};
      if (side.u == next.u && side.u < side.v && side.v < next.v &&
          case_find_edge(c, side.v, next.v) && !case_forbids(c, triangle))
        case_add_triangle(c, triangle);
    }
  }
  return (Relation){.name = "forbidding", .factor = 1, .may_fall = true};
}

static Relation add_disjoint_copy(Case *c, Random *random) {
  const Vertex shift = c->vertex_count + random_below(random, 2);
  for (size_t i = 0, count = c->edge_count; i < count; i++) {
    const CaseEdge edge = c->edges[i];
    case_add_edge(c, (CaseEdge){edge.u + shift, edge.v + shift, edge.weight, false});
  }
  for (size_t i = 0, count = c->triangle_count; i < count; i++) {
    const Triangle t = c->triangles[i];
    case_add_triangle(c, (Triangle){t.a + shift, t.b + shift, t.c + shift});
  }
  c->vertex_count += shift;
  return (Relation){.name = "union", .factor = 2};
}

static Relation flip_switches(Case *c, Random *random) {
  c->options[OPTION_SWITCHES] ^= 1 + random_below(random, SWITCH_ALL);
  return (Relation){.name = "switches", .factor = 1};
}

static Vertex named(const Vertex *names, Vertex count, Vertex name) {
  for (Vertex v = 0; v < count; v++)
    if (names[v] == name) return v;
  return name;
}

// A failure is shown on the original graph.
static void restore_names(const Vertex *names, Vertex count, CheckFailure *failure) {
  for (size_t i = 0; i < failure->witness_count; i++)
    failure->witness[i] = named(names, count, failure->witness[i]);
  for (Pair *pair = failure->matching; pair < failure->matching + failure->matching_count; pair++)
    *pair = (Pair){named(names, count, pair->u), named(names, count, pair->v)};
}

static void check_relation(const Trial *trial, const SolverAnswer *answer,
                           Relation (*change)(Case *, Random *)) {
  Random random = {trial->c->options[OPTION_SEED]};
  Case changed = case_copy(trial->c);
  const Relation relation = change(&changed, &random);
  case_normalize(&changed);
  Trial variant = trial_open(trial->judge, &changed);
  variant.judge.leading = CHECK_METAMORPHIC;
  if (relation.may_fall)
    trial_find_optimum(&variant);
  else
    variant.optimum = (Optimum){trial->optimum.is_known, trial->optimum.weight * relation.factor};

  const Request request = fast_request(&variant);
  SolverAnswer again = answer_by_fast(&variant, &request);
  const Wide least = relation.may_fall ? 0 : answer->evidence.weight * relation.factor;
  const Wide most =
      (trial->optimum.is_known ? trial->optimum.weight : answer->evidence.bound) * relation.factor;
  again.operation = relation.name;
  if (expect(&variant.judge, CHECK_METAMORPHIC,
             again.evidence.bound >= least && again.evidence.weight <= most &&
                 variant.optimum.weight <= most,
             relation.name, "fast now proves %s to %s, but the optimum must lie from %s to %s",
             digits(again.evidence.weight).text, digits(again.evidence.bound).text,
             digits(least).text, digits(most).text))
    judge_answer(&variant, &request.goal, &again);
  if (change != flip_switches)
    show_instance(&variant.judge,
                  "The reason's figures are of this variant of the graph:", &variant.instance);
  if (changed.vertex_count != trial->c->vertex_count) forget_witness_and_matching(&variant.judge);
  if (relation.names)
    restore_names(relation.names, changed.vertex_count, &variant.judge.findings->failure);
  free(relation.names);
  certificate_free(&again.certificate);
  trial_close(&variant);
  case_free(&changed);
}

// Each relation is one more solve, so two of an engine's cases in five get any.
void check_metamorphic(const Trial *trial, const SolverAnswer *answer) {
  const unsigned sparseness = is_thorough(&trial->judge) ? 1 : 3;
  static Relation (*const CHANGES[])(Case *, Random *) = {relabel, multiply_weights, forbid_more,
                                                          add_disjoint_copy, flip_switches};
  const unsigned count = COUNT_OF(CHANGES);
  const Case *c = trial->c;
  for (unsigned i = 0; i < count; i++)
    if (is_variation_chosen(c, i, sparseness * count) &&
        is_wanted(&trial->judge, CHECK_METAMORPHIC))
      check_relation(trial, answer, CHANGES[i]);
  if (is_variation_chosen(c, 0, 2 * sparseness + count) &&
      is_wanted(&trial->judge, CHECK_METAMORPHIC))
    check_same_bytes(trial, CHECK_METAMORPHIC, fast_request(trial), answer);
}
