// tf2m-fuzz db recheck: the stored inputs against today's code.
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/retest.h"
#include "fuzz/driver/stored.h"
#include "program/escape.h"

static void print_verdict(const StoredFailure *stored, const Retest *retest, FailureStatus status) {
  printf("failure %lld: ", (long long)stored->failure.id);
  if (status != stored->failure.status)
    printf("%s -> ", failure_status_name(stored->failure.status));
  printf("%s: ", failure_status_name(status));
  write_string_visibly(stdout, ESCAPE_PLAIN, stored->signature);
  if (!retest->failed && retest->changed)
    write_between(stdout, ESCAPE_PLAIN, "\n  not fixed, for it now fails as ", retest->changed, "");
  else if (!retest->failed && retest->obstacle)
    write_between(stdout, ESCAPE_PLAIN, "\n  not rechecked: ", retest->obstacle, "");
  putchar('\n');
}

typedef struct {
  size_t rechecked, failing;
} Counts;

// With --name, only that solver's failures are rechecked.
static void recheck_failure(FailureLog *failures, int64_t id, Counts *counts) {
  const Options *options = failures->options;
  const Subject named = {.against = options->against ? options->against : options->name,
                         .name = options->name};
  StoredFailure stored;
  require(db_load_failure(failures->database, id, &stored));
  const bool is_named = named.against && is_failure_of(&stored, &named);
  if (is_named || !options->name) {
    Retest retest = retest_failure(failures, &stored, is_named && options->against ? &named : NULL);
    const Failure failure = retest_record(failures, &stored, &retest, "recheck");
    const bool is_failing = failure.status == FAILURE_OPEN || failure.status == FAILURE_REGRESSED ||
                            (retest.failed && !failure.is_suppressed);
    print_verdict(&stored, &retest, failure.status);
    if (is_failing) (void)failure_log_note(failures, stored.signature, failure);
    counts->rechecked++;
    counts->failing += is_failing;
    retest_free(&retest);
  }
  stored_failure_free(&stored);
}

static int recheck(const Arguments *arguments) {
  const Options *options = arguments->settings;
  FailureLog failures = failure_log_new(options, "recheck");
  failures.database = existing_database(options, true);
  int64_t *ids = NULL;
  size_t count = arguments->operand_count;
  Counts counts = {0};
  if (count == 0) require(db_failure_ids(failures.database, NULL, &ids, &count));
  for (size_t i = 0; i < count; i++)
    recheck_failure(&failures, ids ? ids[i] : parse_id(arguments->operands[i]), &counts);
  printf("%zu rechecked, %zu not fixed\n", counts.rechecked, counts.failing);
  free(ids);
  return failure_log_close(&failures);
}

const Command DB_RECHECK = {
    .name = "db recheck",
    .operands = "[ID...]",
    .options = {&AGAINST_OPTION, &NAME_OPTION, &REVISION_OPTION, &SERVE_OPTION, &SKIP_STATUS_OPTION,
                &FAIL_ON_OPTION, &TIMEOUT_OPTION},
    .summary = "run the stored inputs again, and mark failures fixed or regressed",
    .description =
        "A failure is fixed when all its inputs pass, and not when they merely fail in a new way.\n"
        "Build tf2m-fuzz again first, since it holds the code that it checks. A command that is\n"
        "known only from a merged database runs only if --against names it. --name takes that\n"
        "solver's failures alone, and then --against may give its new command.\n",
    .examples = "  make fuzzers && tf2m-fuzz db recheck\n",
    .run = recheck};
