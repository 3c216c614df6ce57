// Judging, shrinking and certifying what the search finds, all in exact integers.
#include "fuzz/driver/hunt/witness.h"

#include "core/formats/certificate/certificate_text.h"
#include "fuzz/case/recipe.h"
#include "fuzz/driver/shrink/shrink.h"

void set_local_budget(Case *c, uint32_t budget) {
  c->options[OPTION_BUDGET] = budget;
  c->options[OPTION_PROOF] = CASE_PROOF_LOCAL;
}

// Brute force is the last resort, since the minimiser asks hundreds of times.
static Shortfall measure(const Case *c) {
  Findings findings = {0};
  Trial trial = trial_open((Judge){ALL_CHECKS, CHECK_COUNT, .findings = &findings}, c);
  Shortfall shortfall = start_shortfall(&trial);
  if (shortfall.is_local && !shortfall.is_exact) {
    trial_find_optimum(&trial);
    shortfall = start_shortfall(&trial);
  }
  trial_close(&trial);
  return shortfall;
}

bool witness_keep_worst(Witness *worst, const Case *c) {
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].weight <= 0) return false;
  const Shortfall found = measure(c), known = worst->shortfall;
  if (!found.is_exact || found.optimum == 0) return false;
  if (known.is_local && found.weight * known.optimum > known.weight * found.optimum) return false;
  case_free(&worst->c);
  *worst = (Witness){case_copy(c), found};
  return true;
}

bool witness_fit(Case *c, const GraphClass *graphs) {
  Weight heaviest = 1;
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].weight > heaviest) heaviest = c->edges[i].weight;
  for (size_t i = 0; i < c->edge_count; i++)
    if (clamp_to(graphs->weights, c->edges[i].weight) != c->edges[i].weight)
      for (size_t k = 0; k < c->edge_count; k++)
        c->edges[k].weight = clamp_to(
            graphs->weights, (Weight)((Wide)c->edges[k].weight * graphs->weights.most / heaviest));
  for (const Vertex first = c->vertex_count; (int64_t)c->edge_count < graphs->edges.least;) {
    if (c->vertex_count == first) c->vertex_count++;
    const Vertex v = c->vertex_count++;
    case_add_edge(c, (CaseEdge){v - 1, v, clamp_to(graphs->weights, 1), true});
  }
  if (c->vertex_count < graphs->vertices.least) c->vertex_count = (Vertex)graphs->vertices.least;
  if (!(graphs->rules >> c->forbid & 1)) {
    c->forbid = (CaseForbid)__builtin_ctz(graphs->rules);
    if (c->forbid == CASE_FORBID_LISTED) list_triangles(c, SIXTEENTHS, &(Random){0});
  }
  case_normalize(c);
  return class_contains(graphs, c);
}

typedef struct {
  Witness *witness;
  const GraphClass *graphs;
} Shrinking;

static Reply is_as_bad(void *context, const Case *candidate) {
  const Shrinking *shrinking = context;
  if (memcmp(candidate->options, shrinking->witness->c.options, sizeof candidate->options) != 0)
    return PROPERTY_LOST;
  if (!class_contains(shrinking->graphs, candidate)) return PROPERTY_LOST;
  return witness_keep_worst(shrinking->witness, candidate) ? PROPERTY_HOLDS : PROPERTY_LOST;
}

void witness_minimize(Witness *witness, const GraphClass *graphs) {
  Case c = case_copy(&witness->c);
  (void)shrink_case(&c, is_as_bad, &(Shrinking){witness, graphs});
  case_free(&c);
}

void witness_write_certificate(const Witness *witness, FILE *out) {
  Trial trial = trial_open((Judge){0}, &witness->c);
  Certificate *certificate = &trial.start;
  certificate->budget = trial_budget(&trial);
  const uint64_t k = theorem_parts(certificate->budget);
  certificate->has_claim = k > 1;
  certificate->claim = ratio_of(k - 1, k);
  require(certificate_write(out, &trial.instance, certificate, &last_error));
  trial_close(&trial);
}
