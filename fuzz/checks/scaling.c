// Lemma 1 under the "ratio" check: the scaled weights are those of the formula, and an answer for
// them keeps the promise that the verifier makes of it in the original weights.
#include "core/model/scaling.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/trial.h"

static Wide scaled_weight(Weight weight, Weight heaviest, Vertex vertex_count, uint32_t delta) {
  if (heaviest <= 0) return weight;
  const Wide above = (Wide)weight * vertex_count * 1000;
  const Wide below = (Wide)heaviest * delta;
  const Wide floor = above / below - (above % below < 0);
  return floor < -MAX_WEIGHT ? -MAX_WEIGHT : floor;
}

static bool follows_formula(const Trial *trial, const Instance *scaled) {
  const Instance *instance = &trial->instance;
  Weight heaviest = 0;
  for (EdgeId i = 0; i < instance->edge_count; i++)
    if (instance->edges[i].weight > heaviest) heaviest = instance->edges[i].weight;
  for (EdgeId i = 0; i < instance->edge_count; i++) {
    const Weight weight = instance->edges[i].weight;
    const Wide expected =
        scaled_weight(weight, heaviest, instance->vertex_count, trial->c->options[OPTION_SCALE]);
    if (!expect(&trial->judge, CHECK_RATIO, scaled->edges[i].weight == expected, "instance_scale",
                "it turns %s into %s, not %s", digits(weight).text,
                digits(scaled->edges[i].weight).text, digits(expected).text))
      return false;
  }
  return true;
}

void check_scaling(const Trial *trial) {
  const Ratio delta = trial->c->options[OPTION_SCALE] * (RATIO_ONE / 1000);
  Trial scaled = *trial;
  if (!expect_ok(&trial->judge, CHECK_RATIO, "instance_scale",
                 instance_scale(&trial->instance, delta, &scaled.instance, NULL)))
    return;
  if (follows_formula(trial, &scaled.instance)) {
    const Request request = fast_request(&scaled);
    SolverAnswer answer = answer_by_fast(&scaled, &request);
    answer.certificate.scale = delta;
    Verification found = trial_verify(trial, &answer.certificate);
    expect(&trial->judge, CHECK_RATIO,
           found.verdict != TF2M_REFUTED && found.bound >= trial->optimum.weight &&
               reaches_ratio(found.weight, found.guarantee, trial->optimum.weight),
           "verify_scaled", "it finds weight %s and bound %s (%s); %s is feasible",
           digits(found.weight).text, digits(found.bound).text,
           describe_verification(&trial->instance, &answer.certificate, &found).text,
           digits(trial->optimum.weight).text);
    verification_free(&found);
    certificate_free(&answer.certificate);
  }
  show_instance(&trial->judge, "The scaled graph is:", &scaled.instance);
  instance_free(&scaled.instance);
}
