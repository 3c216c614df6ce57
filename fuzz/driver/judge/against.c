// Judging a user's solver. It is held to what its certificate claims and to nothing more: a bare
// matching need only be feasible, and a claim that comes without a proof need only be true.
#include "fuzz/driver/judge/against.h"

#include <errno.h>
#include <string.h>

#include "api/handles.h"
#include "fuzz/checks/trial.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/warden.h"

enum { STEP_LIMIT = 20000000, LOG_BYTES = 4096, EXIT_STOPPED_EARLY = 3 };

Process against_start(const char *command, Bytes instance, unsigned slot) {
  char *path = format_text("%s/instance-%u.tf2m", scratch_directory(), slot);
  if (!write_file(path, instance)) die("cannot write %s: %s", path, strerror(errno));
  const Process process = process_shell(command, path);
  free(path);
  return process;
}

bool could_not_run(const Ending *ending) {
  return ending->kind == END_EXITED && (ending->code == 126 || ending->code == 127);
}

typedef struct {
  const Subject *subject;
  tf2m_instance *instance;
  tf2m_certificate *certificate;
  Findings findings;
  Outcome outcome;
} Hearing;

// The command is in the signature, so that two solvers can share a database. Takes the message.
static void convict(Hearing *hearing, const char *kind, char *message) {
  hearing->outcome.signature = format_text("solver: %s: %s", kind, hearing->subject->against);
  hearing->outcome.message = message;
}

static void convict_of_crash(Hearing *hearing, const Ending *ending) {
  char *end = describe_end(ending), *assertion = find_assertion(ending->err.data);
  char *kind = format_text("crash: %s", assertion ? assertion : end);
  convict(hearing, kind, format_text("it ended with %s", end));
  free(kind);
  free(assertion);
  free(end);
}

// Brute force decides whether the claim is false. Where it gives up, its best matching still can.
static bool judge_claim(Hearing *hearing, const Certificate *certificate) {
  const Instance *instance = handle_graph(hearing->instance);
  Wide weight = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    weight += instance->edges[instance_find_edge(instance, pair.u, pair.v)].weight;
  }
  Optimum optimum;
  must(ref_brute_force(instance, STEP_LIMIT, &optimum, NULL));
  const bool holds = reaches_ratio(weight, certificate->claim, optimum.weight);
  if (!holds || optimum.is_known) hearing->findings.verdicts[CHECK_RATIO] = VERDICT_PASSED;
  if (holds) return true;
  char claim[TF2M_TEXT_SIZE];
  convict(hearing, "false claim",
          format_text("it claims a ratio of %s with weight %s, but %s is feasible",
                      tf2m_certificate_claim(hearing->certificate, claim), digits(weight).text,
                      digits(optimum.weight).text));
  return false;
}

static void judge_verification(Hearing *hearing, const tf2m_verification *verification) {
  const Certificate *certificate = &hearing->certificate->data;
  const char *reason = tf2m_verification_reason(verification);
  const tf2m_verdict verdict = tf2m_verification_verdict(verification);
  const bool has_proof =
      certificate->budget || certificate->priced_vertices || certificate->row_count;
  size_t count;
  const tf2m_vertex *vertices = tf2m_verification_vertices(verification, &count);
  const tf2m_witness witness = tf2m_verification_witness(verification);
  if (witness == TF2M_WITNESS_TRAIL) hearing->outcome.witness = format_walk(vertices, count);
  if (witness == TF2M_WITNESS_TRIANGLE)
    hearing->outcome.witness =
        format_walk((const Vertex[]){vertices[0], vertices[1], vertices[2], vertices[0]}, 4);
  hearing->findings.verdicts[CHECK_FEASIBLE] = VERDICT_PASSED;
  if (!tf2m_verification_result(verification)) {
    convict(hearing, "infeasible matching", format_text("%s", reason));
    return;
  }
  if (certificate->has_claim && !judge_claim(hearing, certificate)) return;
  if (!has_proof || verdict == TF2M_UNDECIDED) return;
  hearing->findings.verdicts[CHECK_CROSS_VERIFY] = VERDICT_PASSED;
  if (verdict == TF2M_REFUTED)
    convict(hearing, witness == TF2M_WITNESS_TRAIL ? "false claim" : "invalid proof",
            format_text("%s", reason));
}

static void judge_output(Hearing *hearing, Bytes instance, Bytes output) {
  Error error;
  require(tf2m_instance_parse(instance.data, instance.size, "instance.tf2m", NULL,
                              &hearing->instance, &error),
          &error);
  const Status status = tf2m_certificate_parse(hearing->instance, output.data, output.size,
                                               "its output", &hearing->certificate, &error);
  if (status == TF2M_NO_MEMORY) require(status, &error);
  if (status != TF2M_OK) {
    convict(hearing, status == TF2M_MISMATCH ? "infeasible matching" : "unreadable output",
            format_text("%s", error.message));
    return;
  }
  const Certificate *certificate = &hearing->certificate->data;
  hearing->outcome.matching = format_pairs(certificate->matching, certificate->matching_count);
  tf2m_options options = *options_or_defaults(NULL);
  options.step_limit = STEP_LIMIT;
  tf2m_verification *verification;
  require(tf2m_verify(hearing->instance, hearing->certificate, &options, &verification, &error),
          &error);
  judge_verification(hearing, verification);
  tf2m_verification_free(verification);
}

static void judge_ending(Hearing *hearing, Bytes instance, const Ending *ending) {
  Outcome *outcome = &hearing->outcome;
  if (ending->kind == END_INTERRUPTED || could_not_run(ending)) {
    outcome->is_unknown = true;
    if (could_not_run(ending))
      outcome->message =
          format_text("%.*s", (int)strcspn(ending->err.data, "\n"), ending->err.data);
  } else if (ending->kind == END_TIMEOUT) {
    outcome->is_hang = true;
    convict(hearing, "hang", format_text("no answer in %g s", hearing->subject->timeout));
  } else if (ending->kind == END_FLOOD) {
    convict(hearing, "unreadable output", format_text("it writes without end"));
  } else if (ending->kind == END_SIGNALLED ||
             (ending->code && ending->code != EXIT_STOPPED_EARLY)) {
    convict_of_crash(hearing, ending);
  } else {
    judge_output(hearing, instance, ending->out);
  }
}

Outcome against_finish(const Subject *subject, Process *solver, Bytes instance, Tally *tally) {
  Ending ending = process_wait(solver, (Patience){.seconds = subject->timeout});
  Hearing hearing = {.subject = subject, .outcome.seconds = ending.seconds};
  CheckVerdict *verdicts = hearing.findings.verdicts;
  verdicts[CHECK_FEASIBLE] = verdicts[CHECK_RATIO] = verdicts[CHECK_CROSS_VERIFY] = VERDICT_SKIPPED;
  judge_ending(&hearing, instance, &ending);
  if (!hearing.outcome.is_unknown) tally_add(tally, &hearing.findings);
  if (hearing.outcome.signature) {
    const size_t skipped = ending.err.size > LOG_BYTES ? ending.err.size - LOG_BYTES : 0;
    hearing.outcome.log = format_text("standard output:\n%.*s\nstandard error:\n%s", LOG_BYTES,
                                      ending.out.data, ending.err.data + skipped);
  }
  tf2m_certificate_free(hearing.certificate);
  tf2m_instance_free(hearing.instance);
  ending_free(&ending);
  return hearing.outcome;
}
