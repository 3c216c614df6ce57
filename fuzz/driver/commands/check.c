// tf2m-fuzz check: every check on the user's own instances.
#include <errno.h>
#include <inttypes.h>

#include "core/base/team.h"
#include "fuzz/driver/batch.h"
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/driver/system/files.h"

static const Option DECORATE = {"--decorate", .help = "seeded weights, loops and forbidden lists"},
                    FAILURE = {"--failure ID",
                               .help = "in place of files, the stored inputs of this failure",
                               .arrival = 2};

static void add_graph(Batch *batch, Case *c, uint64_t number) {
  const Options *options = batch->failures->options;
  const bool is_inside = option_is_given(options->arguments, &DECORATE)
                             ? class_decorate(&options->graphs, c, (options->seed << 32) + number)
                             : class_contains(&options->graphs, c);
  if (!is_inside && option_is_given(options->arguments, &GRAPHS_OPTION)) {
    batch->declined++;
    return;
  }

  size_t count;
  Bytes *inputs = inputs_for_graph(options, c, number, &count);
  for (size_t i = 0; i < count; i++) batch_add(batch, inputs[i]);
  free(inputs);
}

// Returns the number of instances in the file.
static uint64_t add_file(Batch *batch, const char *path) {
  FailureLog *failures = batch->failures;
  if (failures->options->target) {
    Bytes input;
    const bool is_read = read_file(path, &input);
    if (is_read) batch_add(batch, input);
    if (!is_read) complain("cannot read %s: %s", path, strerror(errno));
    failures->has_trouble |= !is_read;
    return is_read;
  }
  Graphs graphs;
  if (!graphs_read(failures, path, &graphs)) return 0;
  uint64_t count = 0;
  Case c;
  for (int32_t exponent; !must_stop(failures) && graphs_next(&graphs, &c, &exponent); count++) {
    add_graph(batch, &c, count);
    case_free(&c);
  }
  free(graphs.records.data);
  return count;
}

static void print_tally(const Batch *batch, uint64_t instances) {
  const Tally *tally = &batch->tally;
  if (tally->inputs) printf("%-16s %8s %8s\n", "check", "judged", "skipped");
  for (Check check = 0; check < CHECK_COUNT; check++)
    if (tally->judged[check] + tally->skipped[check])
      printf("%-16s %8" PRIu64 " %8" PRIu64 "\n", check_name(check), tally->judged[check],
             tally->skipped[check]);
  if (batch->declined) printf("%zu declined, or outside --graphs\n", batch->declined);
  instances -= batch->declined;
  printf("%" PRIu64 " instance%s checked, %zu run%s failed\n", instances, instances == 1 ? "" : "s",
         batch->failed, batch->failed == 1 ? "" : "s");
}

static int check(const Arguments *arguments) {
  const Options *options = arguments->settings;
  if (option_is_given(options->arguments, &DECORATE) && options->target)
    die("--target takes raw inputs, and no --decorate");
  const char *id = option_text(arguments, &FAILURE);
  if (!id == !arguments->operand_count) die("check takes FILE..., or else --failure ID");
  if (id) return check_stored_failure(options, parse_id(id));
  FailureLog failures = failure_log_new(options, "check");
  Batch batch = {.failures = &failures, .subject = subject_of(options), .jobs = options->jobs};
  if (!batch.jobs && !options->against) batch.jobs = team_available_cores();
  if (options->db) (void)failure_log_database(&failures);
  uint64_t instances = 0;
  for (size_t i = 0; i < arguments->operand_count; i++)
    instances += add_file(&batch, arguments->operands[i]);
  batch_run(&batch);
  print_tally(&batch, instances);
  return failure_log_close(&failures);
}

const Command CHECK = {
    .name = "check",
    .operands = "[FILE...]",
    .options = {&JOBS_OPTION, &TARGET_OPTION, &AGAINST_OPTION, &VARIANTS_OPTION, &DECORATE,
                &SEED_OPTION, &TIMEOUT_OPTION, &FAILURE, &WHILE_OPTION, &GRAPHS_OPTION,
                &SERVE_OPTION, &SKIP_STATUS_OPTION, &NAME_OPTION, &REVISION_OPTION,
                &FAIL_ON_OPTION},
    .reads_graph = true,
    .summary = "run every check on these instances",
    .description =
        "Takes any format that tf2m reads, and streams of graph6 or sparse6; - is standard input.\n"
        "A file with \"c option\" lines is checked as it stands. Any other graph is checked in\n"
        "several variants, with seeded budgets, start matchings, edits and damaged certificates.\n"
        "With --target, each file is a raw input of that target, such as one from a corpus.\n"
        "--failure needs only the database, and leaves it as it is. A command that came by a "
        "merge\n"
        "runs only if --against names it.\n",
    .examples = "  tf2m-fuzz check graph.tf2m roads.mtx\n"
                "  nauty-geng -c 6 | tf2m-fuzz check -\n"
                "  tf2m-fuzz check --target solvers corpus/solvers/*\n"
                "  tf2m-fuzz check --failure 3 --db night.db\n",
    .run = check};
