// tf2m-fuzz db recheck: the stored inputs against today's code.

#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/triage.h"
#include "program/escape.h"

enum { FLAKY_RUNS = 20 }; // that each input of a flaky failure must pass

typedef struct {
  unsigned passed, failed; // runs; those that failed kept the signature
  char *changed;           // another signature with which one failed
  char *obstacle;          // why one could not be run
} Retest;

// Returns why the input cannot be run, for the caller to free, or NULL.
static char *subject_for(const Options *options, const StoredInput *input, Subject *subject) {
  *subject = (Subject){.timeout = option_is_given(options->arguments, &TIMEOUT_OPTION) ||
                                          input->timeout <= 0
                                      ? options->timeout
                                      : input->timeout};
  if (*input->against) {
    subject->against = input->against;
    const bool is_named = options->against && strcmp(options->against, input->against) == 0;
    return input->is_merged && !is_named
               ? format_text("its command came from a merge; name it with --against to run it")
               : NULL;
  }
  for (int build = 0; build < BUILD_COUNT; build++)
    if (strcmp(BUILDS[build].name, input->sanitizer) == 0) subject->build = build;
  subject->target = find_target(input->target);
  return subject->target ? NULL : format_text("its target is not one of this program's");
}

static void retest_input(FailureLog *failures, const StoredFailure *stored,
                         const StoredInput *input, Retest *retest) {
  Subject subject;
  char *obstacle = subject_for(failures->options, input, &subject);
  const Bytes bytes = {input->bytes, input->size};
  const unsigned runs = stored->failure.status == FAILURE_FLAKY ? FLAKY_RUNS : 1;
  for (unsigned run = 0; run < runs && !obstacle; run++) {
    Outcome outcome = run_once(&subject, bytes);
    if (outcome.is_unknown)
      obstacle = outcome.message
                     ? format_text("%s", outcome.message)
                     : format_text("the %s build is missing", BUILDS[subject.build].name);
    retest->passed += !outcome.signature && !outcome.is_unknown;
    retest->failed += fails_as(&outcome, stored->signature);
    if (!outcome.signature || fails_as(&outcome, stored->signature)) {
      outcome_free(&outcome);
      continue;
    }
    if (!retest->changed) retest->changed = format_text("%s", outcome.signature);
    triage_outcome(failures, &subject, bytes, outcome);
    break;
  }
  if (obstacle) {
    free(retest->obstacle);
    retest->obstacle = obstacle;
  }
}

// False if the runs say nothing. What only an engine ever saw is not fixed by passing once more.
static bool conclude(const StoredFailure *stored, const Retest *retest, Event *event) {
  const bool is_flaky = stored->failure.status == FAILURE_FLAKY && retest->passed > 0;
  event->kind = retest->failed    ? (is_flaky ? EVENT_FLAKY : EVENT_FAILED)
                : retest->changed ? EVENT_CHANGED
                                  : EVENT_PASSED;
  if (event->kind == EVENT_CHANGED) event->note = retest->changed;
  if (event->kind != EVENT_PASSED) return true;
  return retest->passed > 0 && !retest->obstacle && !starts_with(stored->signature, UNREPRODUCED);
}

static void print_verdict(const StoredFailure *stored, const Retest *retest, FailureStatus status) {
  printf("failure %lld: ", (long long)stored->failure.id);
  if (status != stored->failure.status)
    printf("%s -> ", failure_status_name(stored->failure.status));
  printf("%s: ", failure_status_name(status));
  write_string_visibly(stdout, ESCAPE_PLAIN, stored->signature);
  if (!retest->failed && (retest->changed || retest->obstacle)) {
    fputs(retest->changed ? "\n  not fixed, for it now fails as " : "\n  not rechecked: ", stdout);
    write_string_visibly(stdout, ESCAPE_PLAIN,
                         retest->changed ? retest->changed : retest->obstacle);
  }
  putchar('\n');
}

// Returns whether it still fails and is not suppressed.
static bool recheck_failure(FailureLog *failures, int64_t id) {
  StoredFailure stored;
  require(db_load_failure(failures->database, id, &stored));
  Retest retest = {0};
  for (size_t i = 0; i < stored.input_count && !retest.failed; i++)
    retest_input(failures, &stored, &stored.inputs[i], &retest);
  Event event = {.commit = BUILD_COMMIT, .note = "recheck"};
  Failure failure = stored.failure;
  const bool is_concluded = conclude(&stored, &retest, &event);
  const bool is_news = event.kind != EVENT_PASSED || failure.status != FAILURE_FIXED;
  if (is_concluded && is_news) require(db_add_event(failures->database, id, &event, &failure));
  print_verdict(&stored, &retest, failure.status);
  free(retest.changed);
  free(retest.obstacle);
  stored_failure_free(&stored);
  return failure.status == FAILURE_OPEN || failure.status == FAILURE_REGRESSED ||
         (failure.status == FAILURE_FLAKY && event.kind == EVENT_FLAKY);
}

static int recheck(const Arguments *arguments) {
  const Options *options = arguments->settings;
  FailureLog failures = failure_log_new(options, "recheck");
  failures.database = existing_database(options);
  int64_t *ids = NULL;
  size_t count = arguments->operand_count, failing = 0;
  if (count == 0) require(db_failure_ids(failures.database, &ids, &count));
  for (size_t i = 0; i < count; i++)
    failing += recheck_failure(&failures, ids ? ids[i] : parse_id(arguments->operands[i]));
  printf("%zu rechecked, %zu not fixed\n", count, failing);
  failures.failure_count += failing;
  free(ids);
  return failure_log_close(&failures);
}

const Command DB_RECHECK = {
    .name = "db recheck",
    .operands = "[ID...]",
    .options = {&AGAINST_OPTION, &TIMEOUT_OPTION},
    .summary = "run the stored inputs again, and mark failures fixed or regressed",
    .description =
        "A failure is fixed when all its inputs pass, and not when they merely fail in a new way.\n"
        "Build tf2m-fuzz again first, since it holds the code that it checks. A user's solver "
        "that\n"
        "is known only from a merged database runs only if --against names the same command.\n",
    .examples = "  make fuzzers && tf2m-fuzz db recheck\n",
    .run = recheck};
