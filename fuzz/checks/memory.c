// "Memory": a few calls of the public interface, run once for each place in them that allocates,
// with one allocation there refused. A call must then say so, or else give a right result. The
// sanitizers see to the rest: no crash and no leak.
#include "api/handles.h"
#include "fuzz/case/render.h"
#include "fuzz/checks/library.h"
#include "fuzz/hooks/hooks.h"

enum { MOST_EDGES = 48, STEP_LIMIT = 6000 };

typedef struct {
  const Case *c;
  Rendering file;
  tf2m_options options;
  tf2m_error error;
  tf2m_instance *instance, *copy;
  tf2m_result *result;
  tf2m_certificate *certificate, *read, *start;
  tf2m_verification *verification;
  tf2m_explanation *explanation;
  tf2m_bound *bound;
  Bytes text;
} Calls;

static Status solve(Calls *calls) {
  tf2m_result_free(calls->result);
  tf2m_certificate_free(calls->certificate);
  calls->certificate = NULL;
  TRY(tf2m_solve(calls->instance, &calls->options, &calls->result, &calls->error));
  return tf2m_instance_certificate(calls->instance, &calls->certificate, &calls->error);
}

static Status solve_and_verify(Calls *calls) {
  TRY(solve(calls));
  FILE *out = capture_open(&calls->text);
  const Status status =
      tf2m_certificate_write(calls->instance, calls->certificate, out, &calls->error);
  capture_close(out);
  TRY(status);
  TRY(tf2m_certificate_parse(calls->instance, calls->text.data, calls->text.size, NULL,
                             &calls->read, &calls->error));
  return tf2m_verify(calls->instance, calls->read, &calls->options, &calls->verification,
                     &calls->error);
}

static Status solve_otherwise(Calls *calls) {
  calls->options.solver =
      calls->c->options[OPTION_SEED] % 2 ? TF2M_SOLVER_REF : TF2M_SOLVER_FOLKLORE;
  calls->options.proof = TF2M_PROOF_ANY;
  calls->options.scale = 0;
  return solve(calls);
}

static Status edit_and_solve(Calls *calls) {
  LibraryTrial trial = {.model.graph = *calls->c, .instance = calls->instance};
  Random random = {calls->c->options[OPTION_SEED]};
  TRY(solve(calls));
  for (size_t i = 0; i < calls->c->edit_count; i++) {
    const CaseEdit *edit = &calls->c->edits[i];
    trial.model.graph.vertex_count = (Vertex)tf2m_instance_vertex_count(calls->instance);
    if ((edit->kind == EDIT_SOLVE
             ? solve(calls)
             : edit_library(&trial, edit, &random, &calls->error)) == TF2M_NO_MEMORY)
      return TF2M_NO_MEMORY;
  }
  return solve(calls);
}

static Status explain(Calls *calls) {
  Pair pairs[MOST_EDGES];
  size_t count = 0;
  for (size_t i = 0; i < calls->c->edge_count; i++)
    if (calls->c->edges[i].in_start)
      pairs[count++] = (Pair){calls->c->edges[i].u, calls->c->edges[i].v};
  TRY(tf2m_certificate_from_matching(pairs, count, &calls->start, &calls->error));
  calls->options.start = calls->start;
  TRY(solve(calls));
  calls->options.eps = 0;
  return tf2m_explain(calls->instance, calls->start, calls->certificate, &calls->options,
                      &calls->explanation, &calls->error);
}

static Status bound(Calls *calls) {
  const uint32_t kind = calls->c->options[OPTION_SEED] % 3;
  TRY(kind ? tf2m_bound_tours(calls->instance, (tf2m_distances)kind, &calls->options, &calls->bound,
                              &calls->error)
           : tf2m_cover(calls->instance, &calls->options, &calls->bound, &calls->error));
  return tf2m_verify(calls->instance, tf2m_bound_get(calls->bound)->certificate, &calls->options,
                     &calls->verification, &calls->error);
}

static Status bound_cities(Calls *calls) {
  const Bytes file = draw_cities(12, &(Random){calls->c->options[OPTION_SEED]});
  const Status status =
      tf2m_instance_parse(file.data, file.size, NULL, NULL, &calls->copy, &calls->error);
  free(file.data);
  TRY(status);
  TRY(tf2m_bound_tours(calls->copy, TF2M_DISTANCES_DEFAULT, &calls->options, &calls->bound,
                       &calls->error));
  return tf2m_verify(calls->copy, tf2m_bound_get(calls->bound)->certificate, &calls->options,
                     &calls->verification, &calls->error);
}

static Status read_and_write(Calls *calls) {
  static const char *const FORMATS[] = {"tf2m", "csv", "mtx", "dot", "lp"};
  TRY(tf2m_instance_parse(calls->file.file.data, calls->file.file.size, calls->file.name, NULL,
                          &calls->copy, &calls->error));
  FILE *out = capture_open(&calls->text);
  Status status = TF2M_OK;
  for (size_t i = 0; i < COUNT_OF(FORMATS) && status == TF2M_OK; i++)
    status = tf2m_instance_write(calls->copy, FORMATS[i], out, &calls->error);
  capture_close(out);
  return status;
}

// Even after a refusal, what was handed out must be true, and the instance must still solve.
static bool is_sound(Calls *calls, Status status) {
  if (calls->verification && tf2m_verification_verdict(calls->verification) == TF2M_REFUTED)
    return false;
  if (calls->copy) return true;
  calls->options.start = NULL;
  if ((status != TF2M_OK || !calls->certificate) && solve(calls) != TF2M_OK) return false;
  tf2m_verification *verification = NULL;
  must(tf2m_verify(calls->instance, calls->certificate, &calls->options, &verification, NULL));
  const bool is_refuted = tf2m_verification_verdict(verification) == TF2M_REFUTED;
  tf2m_verification_free(verification);
  return !is_refuted;
}

typedef struct {
  Status status;
  uint64_t written; // a hash of the files that were written
  bool is_sound, has_message;
} Ending;

static Ending make_calls(Calls calls, Status (*make)(Calls *), Allocations *allocations) {
  calls.instance = handle_of(calls.c);
  watch_allocations(allocations);
  Ending ending = {.status = make(&calls)};
  watch_allocations(NULL);
  ending.has_message = *calls.error.message;
  ending.written = calls.copy ? bytes_hash(calls.text) : 0;
  ending.is_sound = is_sound(&calls, ending.status);
  tf2m_bound_free(calls.bound);
  tf2m_explanation_free(calls.explanation);
  tf2m_verification_free(calls.verification);
  tf2m_certificate_free(calls.start);
  tf2m_certificate_free(calls.read);
  tf2m_certificate_free(calls.certificate);
  tf2m_result_free(calls.result);
  tf2m_instance_free(calls.copy);
  tf2m_instance_free(calls.instance);
  free(calls.text.data);
  return ending;
}

static void refuse_at_each_site(const Judge *judge, const Calls *calls, const char *name,
                                Status (*make)(Calls *), Random *random) {
  Allocations counted = {0};
  const Ending usual = make_calls(*calls, make, &counted);
  for (size_t site = 0; site < counted.site_count && is_wanted(judge, CHECK_MEMORY); site++) {
    Allocations refusing = {.failing_site = site,
                            .failing_call = 1 + random_below(random, counted.sites[site].calls)};
    const Ending ending = make_calls(*calls, make, &refusing);
    const bool is_told = ending.status == TF2M_NO_MEMORY
                             ? ending.has_message
                             : ending.status == usual.status && ending.written == usual.written;
    expect(judge, CHECK_MEMORY, is_told && ending.is_sound, name,
           "when call %u of the %zuth place that allocates is refused, it ends with '%s'%s",
           refusing.failing_call, site + 1, tf2m_status_text(ending.status),
           is_told ? " and a wrong result" : " and does not say why");
  }
}

void check_memory(const Judge *judge, const Case *c) {
  static const struct {
    const char *name;
    Status (*make)(Calls *);
  } WAYS[] = {{"solve", solve_and_verify}, {"other_solvers", solve_otherwise},
              {"edits", edit_and_solve},   {"explain", explain},
              {"bounds", bound},           {"files", read_and_write},
              {"cities", bound_cities}};
  static const tf2m_proof PROOFS[] = {TF2M_PROOF_ANY, TF2M_PROOF_LOCAL, TF2M_PROOF_DUAL};
  skip(judge, CHECK_MEMORY);
  if (c->edge_count > MOST_EDGES || c->vertex_count > 2 * MOST_EDGES) return;
  Random random = {c->options[OPTION_SEED]};
  Calls calls = {.c = c, .file = render_case(c, FORMAT_DETECT, (Wishes){0}, &random)};
  add_habits(&calls.file.file, &random);
  calls.options = (tf2m_options){.eps = c->options[OPTION_EPS] * (RATIO_ONE / 1000),
                                 .scale = c->options[OPTION_SCALE] * (RATIO_ONE / 1000),
                                 .proof = PROOFS[c->options[OPTION_PROOF]],
                                 .threads = 1,
                                 .switches = c->options[OPTION_SWITCHES],
                                 .step_limit = STEP_LIMIT};
  for (unsigned i = 0; i < COUNT_OF(WAYS); i++)
    if (is_variation_chosen(c, i, COUNT_OF(WAYS)) && is_wanted(judge, CHECK_MEMORY))
      refuse_at_each_site(judge, &calls, WAYS[i].name, WAYS[i].make, &random);
  rendering_free(&calls.file);
}
