// From what the database has of an input to something that runs.
#include "fuzz/driver/stored.h"

// A named solver may have moved, so the latest of its commands that ran here counts.
static const StoredInput *latest_command(const StoredFailure *stored, const StoredInput *input) {
  for (const StoredInput *other = stored->inputs; other < stored->inputs + stored->input_count;
       other++)
    if (*other->against && !other->is_merged && (input->is_merged || other->time > input->time))
      input = other;
  return input;
}

char *stored_subject(const Options *options, const StoredFailure *stored, const StoredInput *input,
                     const Subject *command, Subject *subject) {
  const bool has_timeout =
      option_is_given(options->arguments, &TIMEOUT_OPTION) || input->timeout <= 0;
  *subject = (Subject){.timeout = has_timeout ? options->timeout : input->timeout};
  if (!*input->against) {
    for (int build = 0; build < BUILD_COUNT; build++)
      if (strcmp(BUILDS[build].name, input->sanitizer) == 0) subject->build = build;
    subject->target = find_target(input->target);
    return subject->target ? NULL : format_text("its target is not one of this program's");
  }
  input = latest_command(stored, input);
  const bool is_as_stored = !command || strcmp(command->against, input->against) == 0;
  subject->against = command ? command->against : input->against;
  subject->name = command && command->name ? command->name : input->solver;
  subject->is_conjecture = strcmp(input->target, "while") == 0;
  subject->serves = options->serves || (is_as_stored && input->serves);
  subject->skip_status = options->skip_status ? options->skip_status : input->skip_status;
  subject->graphs = command ? command->graphs : NULL;
  return input->is_merged && !command
             ? format_text("its command came from a merge; name it with --against to run it")
             : NULL;
}

char *obstacle_in(const Outcome *outcome, const Subject *subject) {
  if (outcome->is_declined) return format_text("its graph is declined, or outside --graphs");
  if (!outcome->is_unknown) return NULL;
  return outcome->message ? format_text("%s", outcome->message)
                          : format_text("the %s build is missing", BUILDS[subject->build].name);
}

bool is_failure_of(const StoredFailure *stored, const Subject *subject) {
  for (size_t i = 0; i < stored->input_count; i++) {
    const StoredInput *input = &stored->inputs[i];
    if (subject->against ? strcmp(input->solver, solver_name(subject)) == 0 ||
                               strcmp(input->against, subject->against) == 0
                         : !*input->against)
      return true;
  }
  return false;
}

typedef enum { IS_OTHER, MAY_BE_IT, IS_IT } Likeness;

static Likeness likeness_of(FailureLog *failures, int64_t id, const Subject *now,
                            const char *signature) {
  StoredFailure stored;
  if (db_load_failure(failures->database, id, &stored) != TF2M_OK) return MAY_BE_IT;
  Likeness likeness =
      stored.failure.status == FAILURE_FLAKY || !stored.input_count ? MAY_BE_IT : IS_OTHER;
  for (size_t i = 0; i < stored.input_count && likeness != IS_IT; i++) {
    const StoredInput *input = &stored.inputs[i];
    Subject subject = *now;
    char *obstacle =
        now->against ? NULL : stored_subject(failures->options, &stored, input, NULL, &subject);
    Outcome outcome = obstacle ? (Outcome){.is_unknown = true}
                               : run_once(&subject, (Bytes){input->bytes, input->size});
    if (outcome.is_unknown) likeness = MAY_BE_IT;
    if (fails_as(&outcome, signature)) likeness = IS_IT;
    outcome_free(&outcome);
    free(obstacle);
  }
  stored_failure_free(&stored);
  return likeness;
}

FailureKey identify_failure(FailureLog *failures, const Subject *subject, const Outcome *outcome) {
  const char *signature = outcome->signature, *former = outcome->former_signature;
  const char *const names[] = {signature, former && strcmp(former, signature) != 0 ? former : NULL};
  FailureKey key = {signature, 0, false};
  Likeness best = IS_OTHER;
  for (size_t k = 0; k < COUNT_OF(names) && names[k]; k++) {
    int64_t *ids = NULL;
    size_t count = 0;
    // Trouble with the database shows when the failure is logged.
    (void)db_failure_ids(failure_log_database(failures), names[k], &ids, &count);
    for (size_t i = 0; i < count && best != IS_IT; i++) {
      const Likeness likeness = likeness_of(failures, ids[i], subject, signature);
      if (likeness > best) key.id = ids[i];
      if (likeness > best) best = likeness;
    }
    key.is_another |= k == 0 && count > 0;
    free(ids);
  }
  return key;
}
