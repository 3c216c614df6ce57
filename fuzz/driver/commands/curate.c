// The db commands that change the database without running anything: suppress and merge.
#include "fuzz/driver/commands/commands.h"

static const Option NOTE = {"--note TEXT", .help = "why, for the history"},
                    UNDO = {"--undo", .help = "end the suppression"};

static int suppress(const Arguments *arguments) {
  const Options *options = arguments->settings;
  const Event event = {.kind = option_is_given(arguments, &UNDO) ? EVENT_UNSUPPRESSED
                                                                 : EVENT_SUPPRESSED,
                       .commit = BUILD_COMMIT,
                       .note = option_word(arguments, &NOTE)};
  Database *database = existing_database(options);
  for (size_t i = 0; i < arguments->operand_count; i++) {
    Failure failure;
    require(db_add_event(database, parse_id(arguments->operands[i]), &event, &failure));
    printf("failure %lld is %s\n", (long long)failure.id, failure_status_name(failure.status));
  }
  db_close(database);
  return EXIT_NOTHING_FAILED;
}

static int merge(const Arguments *arguments) {
  const Options *options = arguments->settings;
  FailureLog failures = failure_log_new(options, NULL);
  require(open_database(options, &failures.database));
  for (size_t i = 0; i < arguments->operand_count; i++)
    failure_log_check(&failures, db_merge(failures.database, arguments->operands[i]));
  Bytes text;
  FILE *out = capture_open(&text);
  failure_log_check(&failures, db_print_summary(failures.database, out));
  emit(out, &text);
  return failure_log_close(&failures);
}

const Command DB_SUPPRESS = {
    .name = "db suppress",
    .operands = "ID...",
    .options = {&NOTE, &UNDO},
    .summary = "stop a known failure from failing campaigns",
    .description =
        "Its hits are still counted, but it is not shrunk or printed, and fails nothing.\n",
    .examples = "  tf2m-fuzz db suppress 3 --note 'waits for the new reader'\n"
                "  tf2m-fuzz db suppress 3 --undo\n",
    .run = suppress};

const Command DB_MERGE = {
    .name = "db merge",
    .operands = "FILE...",
    .summary = "add the campaigns and failures of other databases",
    .description = "The other files stay as they are, and merging one twice adds nothing.\n",
    .examples = "  tf2m-fuzz db merge night.db laptop.db\n",
    .run = merge};
