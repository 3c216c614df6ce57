// Judging a user's solver. It is held to what its certificate claims and to nothing more: a bare
// matching need only be feasible, and a claim that comes without a proof need only be true.
#include "fuzz/driver/judge/call.h"

#include "api/handles.h"
#include "fuzz/checks/trial.h"

enum { STEP_LIMIT = 20000000, SMALL_EDGES = 20, LOG_BYTES = 4096, EXIT_STOPPED_EARLY = 3 };

typedef struct {
  const Subject *subject;
  tf2m_instance *instance;
  tf2m_certificate *certificate;
  Findings findings;
  Outcome outcome;
} Review;

// The solver is in the signature, so that two can share a database. Takes the message.
static void set_failure(Review *review, const char *kind, char *message) {
  review->outcome.signature = format_text("solver: %s: %s", kind, solver_name(review->subject));
  review->outcome.former_signature = format_text("solver: %s: %s", kind, review->subject->against);
  review->outcome.message = message;
}

static void set_crash(Review *review, const ProcessResult *ended) {
  char *end = describe_end(ended), *assertion = find_assertion(ended->err.data);
  char *kind = format_text("crash: %s", assertion ? assertion : end);
  Exception exception = assertion ? (Exception){0} : find_exception(ended->err.data);
  set_failure(review, kind,
              exception.kind ? format_text("%s", exception.message)
                             : format_text("it ended with %s", end));
  if (exception.kind) {
    free(review->outcome.signature);
    review->outcome.signature =
        format_text("solver: crash: %s: %s", exception.kind, solver_name(review->subject));
  }
  exception_free(&exception);
  free(kind);
  free(assertion);
  free(end);
}

// The best matching that `fast` finds, once the verifier has found it feasible.
static Optimum find_rival(tf2m_instance *instance, char **pairs) {
  tf2m_options options = limited_options(STEP_LIMIT);
  tf2m_result *result = NULL;
  tf2m_certificate *rival = NULL;
  tf2m_verification *verification = NULL;
  require(tf2m_options_set_eps(&options, 0, &last_error));
  require(tf2m_solve(instance, &options, &result, &last_error));
  require(tf2m_instance_certificate(instance, &rival, &last_error));
  require(tf2m_verify(instance, rival, &options, &verification, &last_error));
  Optimum best = {0};
  if (tf2m_verification_result(verification)) {
    best.weight = verification->found.weight;
    best.is_known = tf2m_result_outcome(result) == TF2M_OPTIMAL &&
                    tf2m_verification_verdict(verification) == TF2M_VERIFIED;
    *pairs = format_pairs(rival->data.matching, rival->data.matching_count);
  }
  tf2m_verification_free(verification);
  tf2m_certificate_free(rival);
  tf2m_result_free(result);
  return best;
}

// Any feasible matching that is heavy enough refutes a claim. Only the optimum confirms one.
static bool judge_claim(Review *review, const Certificate *certificate, Wide weight) {
  Optimum best = {0};
  if (handle_graph(review->instance)->edge_count > SMALL_EDGES)
    best = find_rival(review->instance, &review->outcome.rival);
  if (!best.is_known && reaches_ratio(weight, certificate->claim, best.weight)) {
    must(ref_brute_force(paper_problem(handle_graph(review->instance)), STEP_LIMIT, &best, NULL));
    free(review->outcome.rival);
    review->outcome.rival = NULL;
  }
  const bool holds = reaches_ratio(weight, certificate->claim, best.weight);
  if (!holds || best.is_known) review->findings.verdicts[CHECK_RATIO] = VERDICT_PASSED;
  if (holds) {
    free(review->outcome.rival);
    review->outcome.rival = NULL;
    return true;
  }
  char claim[TF2M_TEXT_SIZE];
  set_failure(review, "false claim",
              format_text("it claims a ratio of %s with weight %s, but %s is feasible",
                          tf2m_certificate_claim(review->certificate, claim), digits(weight).text,
                          digits(best.weight).text));
  return false;
}

static void judge_verification(Review *review, const tf2m_verification *verification) {
  const Certificate *certificate = &review->certificate->data;
  const char *reason = tf2m_verification_reason(verification);
  const tf2m_verdict verdict = tf2m_verification_verdict(verification);
  const bool has_proof = certificate->budget || certificate->priced_vertices ||
                         certificate->row_count || certificate->piece_count;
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
  if (certificate->has_claim && !judge_claim(review, certificate, verification->found.weight))
    return;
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
  const tf2m_options options = limited_options(STEP_LIMIT);
  tf2m_verification *verification;
  require(tf2m_verify(review->instance, review->certificate, &options, &verification, &last_error));
  judge_verification(review, verification);
  tf2m_verification_free(verification);
}

// A command that is itself broken exits with 1 too, and would seem to confirm the conjecture.
static void judge_conjecture(Review *review, const ProcessResult *ended) {
  static bool has_warned;
  Outcome *outcome = &review->outcome;
  if (has_succeeded(ended)) {
    outcome->signature = format_text("counterexample: %s", solver_name(review->subject));
    outcome->message = format_text("the command exits with 0");
    return;
  }
  Exception exception = find_exception(ended->err.data);
  outcome->message = call_describe_end(ended);
  if (!has_warned && (exception.kind || ended->kind != END_EXITED)) {
    remark("on one graph the command ended with %s; that is no counterexample", outcome->message);
    has_warned = true;
  }
  exception_free(&exception);
}

static void judge_exit(Review *review, Bytes instance, const ProcessResult *ended) {
  Outcome *outcome = &review->outcome;
  if (call_was_declined(review->subject, ended)) {
    outcome->is_declined = true;
  } else if (ended->kind == END_INTERRUPTED || call_could_not_run(ended)) {
    outcome->is_unknown = true;
    if (call_could_not_run(ended))
      outcome->message = format_text(
          "%s%.*s", ended->err.size ? "" : "its status is the shell's for a missing command",
          (int)strcspn(ended->err.data, "\n"), ended->err.data);
  } else if (review->subject->is_conjecture) {
    judge_conjecture(review, ended);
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

Outcome against_finish(Call *call, Bytes instance, Tally *tally) {
  ProcessResult ended = call_wait(call);
  Review review = {.subject = call->subject, .outcome.seconds = ended.seconds};
  CheckVerdict *verdicts = review.findings.verdicts;
  if (!call->subject->is_conjecture)
    verdicts[CHECK_FEASIBLE] = verdicts[CHECK_RATIO] = verdicts[CHECK_CROSS_VERIFY] =
        VERDICT_SKIPPED;
  judge_exit(&review, instance, &ended);
  if (!review.outcome.is_unknown) tally_add(tally, &review.findings);
  if (review.outcome.signature && ended.out.size + ended.err.size > 0) {
    const size_t skipped = ended.err.size > LOG_BYTES ? ended.err.size - LOG_BYTES : 0;
    review.outcome.log = format_text("standard output:\n%.*s\nstandard error:\n%s", LOG_BYTES,
                                     ended.out.data, ended.err.data + skipped);
  }
  tf2m_certificate_free(review.certificate);
  tf2m_instance_free(review.instance);
  process_result_free(&ended);
  return review.outcome;
}
