// Judging a user's solver. It is held to what its certificate claims and to nothing more: a bare
// matching need only be feasible, and a claim that comes without a proof need only be true.
#include "fuzz/driver/judge/against.h"

#include <errno.h>

#include "api/handles.h"
#include "fuzz/checks/trial.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/watchdog.h"

enum { STEP_LIMIT = 20000000, LOG_BYTES = 4096, EXIT_STOPPED_EARLY = 3 };

Process against_start(const char *command, Bytes instance, unsigned slot) {
  char *path = format_text("%s/instance-%u.tf2m", scratch_directory(), slot);
  if (!write_file(path, instance)) die("cannot write %s: %s", path, strerror(errno));
  const Process process = process_shell(command, path);
  free(path);
  return process;
}

// The shell found nothing to run.
static bool could_not_run(const ProcessResult *ended) {
  return ended->kind == END_EXITED && (ended->code == 126 || ended->code == 127);
}

typedef struct {
  const Subject *subject;
  tf2m_instance *instance;
  tf2m_certificate *certificate;
  Findings findings;
  Outcome outcome;
} Review;

// The command is in the signature, so that two solvers can share a database. Takes the message.
static void set_failure(Review *review, const char *kind, char *message) {
  review->outcome.signature = format_text("solver: %s: %s", kind, review->subject->against);
  review->outcome.message = message;
}

static void set_crash(Review *review, const ProcessResult *ended) {
  char *end = describe_end(ended), *assertion = find_assertion(ended->err.data);
  char *kind = format_text("crash: %s", assertion ? assertion : end);
  set_failure(review, kind, format_text("it ended with %s", end));
  free(kind);
  free(assertion);
  free(end);
}

// Brute force decides whether the claim is false. Where it gives up, its best matching still can.
static bool judge_claim(Review *review, const Certificate *certificate) {
  const Instance *instance = handle_graph(review->instance);
  Wide weight = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    weight += instance->edges[instance_find_edge(instance, pair.u, pair.v)].weight;
  }
  Optimum optimum;
  must(ref_brute_force(instance, STEP_LIMIT, &optimum, NULL));
  const bool holds = reaches_ratio(weight, certificate->claim, optimum.weight);
  if (!holds || optimum.is_known) review->findings.verdicts[CHECK_RATIO] = VERDICT_PASSED;
  if (holds) return true;
  char claim[TF2M_TEXT_SIZE];
  set_failure(review, "false claim",
              format_text("it claims a ratio of %s with weight %s, but %s is feasible",
                          tf2m_certificate_claim(review->certificate, claim), digits(weight).text,
                          digits(optimum.weight).text));
  return false;
}

static void judge_verification(Review *review, const tf2m_verification *verification) {
  const Certificate *certificate = &review->certificate->data;
  const char *reason = tf2m_verification_reason(verification);
  const tf2m_verdict verdict = tf2m_verification_verdict(verification);
  const bool has_proof =
      certificate->budget || certificate->priced_vertices || certificate->row_count;
  size_t count;
  const tf2m_vertex *vertices = tf2m_verification_vertices(verification, &count);
  const tf2m_witness witness = tf2m_verification_witness(verification);
  if (witness == TF2M_WITNESS_TRAIL) review->outcome.witness = format_walk(vertices, count);
  if (witness == TF2M_WITNESS_TRIANGLE)
    review->outcome.witness =
        format_walk((const Vertex[]){vertices[0], vertices[1], vertices[2], vertices[0]}, 4);
  review->findings.verdicts[CHECK_FEASIBLE] = VERDICT_PASSED;
  if (!tf2m_verification_result(verification)) {
    set_failure(review, "infeasible matching", format_text("%s", reason));
    return;
  }
  if (certificate->has_claim && !judge_claim(review, certificate)) return;
  if (!has_proof || verdict == TF2M_UNDECIDED) return;
  review->findings.verdicts[CHECK_CROSS_VERIFY] = VERDICT_PASSED;
  if (verdict == TF2M_REFUTED)
    set_failure(review, witness == TF2M_WITNESS_TRAIL ? "false claim" : "invalid proof",
                format_text("%s", reason));
}

static void judge_output(Review *review, Bytes instance, Bytes output) {
  require(tf2m_instance_parse(instance.data, instance.size, "instance.tf2m", NULL,
                              &review->instance, &last_error));
  const Status status = tf2m_certificate_parse(review->instance, output.data, output.size,
                                               "its output", &review->certificate, &last_error);
  if (status == TF2M_NO_MEMORY) require(status);
  if (status != TF2M_OK) {
    set_failure(review, status == TF2M_MISMATCH ? "infeasible matching" : "unreadable output",
                format_text("%s", last_error.message));
    return;
  }
  const Certificate *certificate = &review->certificate->data;
  review->outcome.matching = format_pairs(certificate->matching, certificate->matching_count);
  tf2m_options options = *options_or_defaults(NULL);
  options.step_limit = STEP_LIMIT;
  tf2m_verification *verification;
  require(tf2m_verify(review->instance, review->certificate, &options, &verification, &last_error));
  judge_verification(review, verification);
  tf2m_verification_free(verification);
}

static void judge_exit(Review *review, Bytes instance, const ProcessResult *ended) {
  Outcome *outcome = &review->outcome;
  if (ended->kind == END_INTERRUPTED || could_not_run(ended)) {
    outcome->is_unknown = true;
    if (could_not_run(ended))
      outcome->message = format_text("%.*s", (int)strcspn(ended->err.data, "\n"), ended->err.data);
  } else if (ended->kind == END_TIMEOUT) {
    outcome->is_hang = true;
    set_failure(review, "hang", format_text("no answer in %g s", review->subject->timeout));
  } else if (ended->kind == END_FLOOD) {
    set_failure(review, "unreadable output", format_text("it writes without end"));
  } else if (ended->kind == END_SIGNALLED || (ended->code && ended->code != EXIT_STOPPED_EARLY)) {
    set_crash(review, ended);
  } else {
    judge_output(review, instance, ended->out);
  }
}

Outcome against_finish(const Subject *subject, Process *solver, Bytes instance, Tally *tally) {
  ProcessResult ended = process_wait(solver, (ProcessLimits){.seconds = subject->timeout});
  Review review = {.subject = subject, .outcome.seconds = ended.seconds};
  CheckVerdict *verdicts = review.findings.verdicts;
  verdicts[CHECK_FEASIBLE] = verdicts[CHECK_RATIO] = verdicts[CHECK_CROSS_VERIFY] = VERDICT_SKIPPED;
  judge_exit(&review, instance, &ended);
  if (!review.outcome.is_unknown) tally_add(tally, &review.findings);
  if (review.outcome.signature) {
    const size_t skipped = ended.err.size > LOG_BYTES ? ended.err.size - LOG_BYTES : 0;
    review.outcome.log = format_text("standard output:\n%.*s\nstandard error:\n%s", LOG_BYTES,
                                     ended.out.data, ended.err.data + skipped);
  }
  tf2m_certificate_free(review.certificate);
  tf2m_instance_free(review.instance);
  process_result_free(&ended);
  return review.outcome;
}
