// A failure is fixed when all its inputs pass, and not when they merely fail in a new way.
#include "fuzz/driver/retest.h"

#include "fuzz/driver/batch.h"
#include "fuzz/driver/stored.h"

static void retest_input(FailureLog *failures, const StoredFailure *stored,
                         const StoredInput *input, const Subject *command, Retest *retest) {
  Subject subject;
  char *obstacle = stored_subject(failures->options, stored, input, command, &subject);
  if (failures->campaign) subject.serves = failures->options->serves;
  const Bytes bytes = {input->bytes, input->size};
  const unsigned runs = stored->failure.status == FAILURE_FLAKY ? FLAKY_RUNS : 1;
  for (unsigned run = 0; run < runs && !obstacle && !(retest->failed && retest->passed); run++) {
    Outcome outcome = run_once(&subject, bytes);
    obstacle = obstacle_in(&outcome, &subject);
    retest->passed += !outcome.signature && !obstacle;
    if (fails_as(&outcome, stored->signature)) {
      retest->failed++;
      finding_free(&retest->finding);
      retest->finding = (Finding){subject, bytes_copy(bytes.data, bytes.size), outcome,
                                  input->is_minimal, stored->failure.id};
    } else if (outcome.signature) {
      if (!retest->changed) retest->changed = format_text("%s", outcome.signature);
      triage_outcome(failures, &subject, bytes, outcome);
      break;
    } else {
      outcome_free(&outcome);
    }
  }
  if (obstacle) {
    free(retest->obstacle);
    retest->obstacle = obstacle;
  }
}

Retest retest_failure(FailureLog *failures, const StoredFailure *stored, const Subject *command) {
  Retest retest = {0};
  for (size_t i = 0; i < stored->input_count && !retest.failed; i++)
    retest_input(failures, stored, &stored->inputs[i], command, &retest);
  return retest;
}

// What only an engine ever saw is not fixed by passing once more.
Failure retest_record(FailureLog *failures, const StoredFailure *stored, const Retest *retest,
                      const char *note) {
  Failure failure = stored->failure;
  const bool is_flaky = failure.status == FAILURE_FLAKY && retest->passed > 0;
  const EventKind kind = retest->failed    ? (is_flaky ? EVENT_FLAKY : EVENT_FAILED)
                         : retest->changed ? EVENT_CHANGED
                                           : EVENT_PASSED;
  Event event = failure_log_event(failures, kind, 0);
  event.note = kind == EVENT_CHANGED ? retest->changed : note;
  const bool has_passed =
      retest->passed > 0 && !retest->obstacle && !starts_with(stored->signature, UNREPRODUCED);
  const bool is_news = failure.status != FAILURE_FIXED || event.revision;
  if (kind != EVENT_PASSED || (has_passed && is_news))
    if (!failure_log_check(failures,
                           db_add_event(failures->database, failure.id, &event, &failure)))
      return stored->failure;
  return failure;
}

void retest_free(Retest *retest) {
  free(retest->changed);
  free(retest->obstacle);
  finding_free(&retest->finding);
}

static bool is_replayed(const StoredFailure *stored, const Subject *subject) {
  const bool is_every_target = subject->against || subject->target == &EVERY_CHECK;
  return is_failure_of(stored, subject) && !starts_with(stored->signature, UNREPRODUCED) &&
         (subject->against
              ? subject->is_conjecture == (strcmp(stored->inputs->target, "while") == 0)
              : is_every_target || strcmp(stored->inputs->target, subject->target->name) == 0);
}

static void replay_failure(FailureLog *failures, const StoredFailure *stored,
                           const Subject *subject) {
  Retest retest = retest_failure(failures, stored, subject->against ? subject : NULL);
  if (retest.failed && stored->failure.status != FAILURE_FLAKY) {
    triage(failures, &retest.finding, SHRINKING_SECONDS);
  } else {
    const Failure failure = retest_record(failures, stored, &retest, "replay");
    if (retest.failed) (void)failure_log_note(failures, stored->signature, failure);
    if (failure.status == FAILURE_FIXED && stored->failure.status != FAILURE_FIXED)
      remark("failure %lld is fixed", (long long)failure.id);
  }
  retest_free(&retest);
}

void replay_failures(FailureLog *failures, const Subject *subject, double deadline) {
  int64_t *ids = NULL;
  size_t count = 0, left_out = 0;
  failure_log_check(failures, db_failure_ids(failures->database, NULL, &ids, &count));
  for (int pass = 0; pass < 2; pass++)
    for (size_t i = 0; i < count && !must_stop(failures); i++) {
      StoredFailure stored;
      if (!ids[i] ||
          !failure_log_check(failures, db_load_failure(failures->database, ids[i], &stored)))
        continue;
      if (is_replayed(&stored, subject) && (pass || stored.failure.status == FAILURE_FIXED)) {
        ids[i] = 0;
        if (seconds_now() > deadline)
          left_out++;
        else
          replay_failure(failures, &stored, subject);
      }
      stored_failure_free(&stored);
    }
  if (left_out)
    remark("no time was left to replay %zu stored failures; `db recheck` runs them all", left_out);
  free(ids);
}
