// A campaign against a user's solver. There is no coverage to follow, so the graphs come from a
// random walk of the same mutator that the engines use.
#include "fuzz/driver/batch.h"
#include "fuzz/driver/campaign/campaign.h"
#include "fuzz/driver/cases.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/mutator/mutator.h"

static Bytes next_instance(Run *run, Case *walk) {
  const uint64_t most = run->failures.options->max_edges;
  mutate_case(walk, SOLVER_CHECKS, &run->random);
  drop_extras(walk);
  while (walk->edge_count > most) {
    const uint32_t place = random_below(&run->random, walk->edge_count);
    walk->edges[place] = walk->edges[--walk->edge_count];
  }
  case_normalize(walk);
  return case_text(walk, 0);
}

void fuzz_solver(Run *run, const TimeSlice *slice) {
  const double started = seconds_now();
  TargetProgress progress = {"against", 0, 0, DB_UNKNOWN, DB_UNKNOWN, DB_UNKNOWN};
  const Options *options = run->failures.options;
  Batch batch = {.failures = &run->failures, .subject = subject_of(options), .jobs = run->jobs};
  Case walk = {0};
  for (bool has_ended = false; !has_ended;) {
    const uint64_t left = slice->executions ? slice->executions - batch.tally.inputs : UINT64_MAX;
    for (size_t i = 0; i < left && i < batch.jobs; i++)
      batch_add(&batch, next_instance(run, &walk));
    batch_run(&batch);
    has_ended = must_stop(&run->failures) || seconds_now() >= slice->deadline || left <= batch.jobs;
    if (!has_ended && seconds_now() - started < progress.seconds + PROGRESS_SECONDS) continue;
    progress.seconds = seconds_now() - started;
    record_slice(run, progress, &batch.tally, has_ended);
  }
  case_free(&walk);
}
