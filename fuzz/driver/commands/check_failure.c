// tf2m-fuzz check --failure: one stored failure, with nothing logged, as `git bisect run` needs.
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/stored.h"
#include "program/escape.h"

static Outcome run_stored(const Options *options, const StoredFailure *stored,
                          const StoredInput *input) {
  const Subject named = {.against = options->against};
  const long long id = stored->failure.id;
  if (options->against && !*input->against)
    die("failure %lld is in tf2m's own code, and takes no command", id);
  Subject subject;
  const char *obstacle =
      stored_subject(options, stored, input, options->against ? &named : NULL, &subject);
  if (obstacle)
    die("failure %lld cannot be run: %s%s%s", id, obstacle, *input->against ? ": " : "",
        input->against);
  const Outcome outcome = run_once(&subject, (Bytes){input->bytes, input->size});
  obstacle = obstacle_in(&outcome, &subject);
  if (obstacle) die("failure %lld cannot be run: %s", id, obstacle);
  return outcome;
}

int check_stored_failure(const Options *options, int64_t id) {
  Database *database = existing_database(options, false);
  StoredFailure stored;
  require(db_load_failure(database, id, &stored));
  db_close(database);
  if (stored.input_count == 0) die("failure %lld has no input", (long long)id);
  const size_t runs =
      stored.input_count * (stored.failure.status == FAILURE_FLAKY ? FLAKY_RUNS : 1);
  bool has_failed = false;
  for (size_t i = 0; i < runs && !has_failed; i++) {
    const StoredInput *input = &stored.inputs[i % stored.input_count];
    Outcome outcome = run_stored(options, &stored, input);
    has_failed = outcome.signature != NULL;
    if (has_failed) {
      printf("failure %lld ", (long long)id);
      const char *verdict =
          fails_as(&outcome, stored.signature) ? "still fails: " : "fails in another way: ";
      write_between(stdout, ESCAPE_PLAIN, verdict, outcome.signature, "\n  reason     ");
      write_between(stdout, ESCAPE_PLAIN, "", outcome.message ? outcome.message : "", "\n");
      if (input->is_graph) write_between(stdout, ESCAPE_PLAIN, "\n", input->bytes, "\n");
      if (outcome.log) write_between(stdout, ESCAPE_PLAIN, "", outcome.log, "\n");
    }
    outcome_free(&outcome);
  }
  if (!has_failed) printf("failure %lld does not fail now\n", (long long)id);
  stored_failure_free(&stored);
  return has_failed ? EXIT_SOMETHING_FAILED : EXIT_NOTHING_FAILED;
}
