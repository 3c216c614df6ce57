// The db commands that change the database without running anything: suppress, duplicate
// and merge.
#include "fuzz/driver/commands/commands.h"

static const Option NOTE = {"--note TEXT", .help = "why, for the history"},
                    UNDO = {"--undo", .help = "take it back"};

static int suppress(const Arguments *arguments) {
  const Options *options = arguments->settings;
  const Event event = {.kind = option_is_given(arguments, &UNDO) ? EVENT_UNSUPPRESSED
                                                                 : EVENT_SUPPRESSED,
                       .commit = BUILD_COMMIT,
                       .note = option_word(arguments, &NOTE)};
  Database *database = existing_database(options, true);
  for (size_t i = 0; i < arguments->operand_count; i++) {
    Failure failure;
    require(db_add_event(database, parse_id(arguments->operands[i]), &event, &failure));
    printf("failure %lld is %s\n", (long long)failure.id, failure_status_name(failure.status));
  }
  db_close(database);
  return EXIT_NOTHING_FAILED;
}

static int mark_duplicate(const Arguments *arguments) {
  const bool is_undone = option_is_given(arguments, &UNDO);
  if (arguments->operand_count != (is_undone ? 1 : 2))
    die("db duplicate takes ID OF, or ID --undo");
  const Event event = {.kind = is_undone ? EVENT_DISTINCT : EVENT_DUPLICATE,
                       .commit = BUILD_COMMIT,
                       .note = option_word(arguments, &NOTE),
                       .original = is_undone ? 0 : parse_id(arguments->operands[1])};
  Database *database = existing_database(arguments->settings, true);
  Failure failure;
  require(db_add_event(database, parse_id(*arguments->operands), &event, &failure));
  printf("failure %lld is %s\n", (long long)failure.id,
         failure.status == FAILURE_DUPLICATE ? "a duplicate" : failure_status_name(failure.status));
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

const Command DB_DUPLICATE = {
    .name = "db duplicate",
    .operands = "ID [OF]",
    .options = {&NOTE, &UNDO},
    .summary = "mark a failure as the same bug as another",
    .description =
        "It keeps its inputs and history, but is neither open nor new, and is suppressed if the\n"
        "other is. It is a failure of its own again if it fails once the other is fixed.\n",
    .examples = "  tf2m-fuzz db duplicate 4 1\n",
    .run = mark_duplicate};

const Command DB_MERGE = {
    .name = "db merge",
    .operands = "FILE...",
    .summary = "add the campaigns and failures of other databases",
    .description = "The other files stay as they are, and merging one twice adds nothing.\n",
    .examples = "  tf2m-fuzz db merge night.db laptop.db\n",
    .run = merge};
