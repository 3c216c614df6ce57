// The inputs that an engine starts from: the project's seeds, then the working corpus, each in a
// random order and for as long as the slice can afford.
#include <errno.h>

#include "fuzz/driver/batch.h"
#include "fuzz/driver/campaign/campaign.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/mutator/mutator.h"

enum { SEEDS_A_FORK = 16, RECIPES_A_FORK = 2, LEAST_SEEDS = 2, MADE_SEEDS = 32 };

typedef struct {
  const char *directory;
  size_t count;
} Stage;

static void stage_input(void *context, Bytes input) {
  Stage *stage = context;
  if (input.size == 0 || input.size > MAX_INPUT_SIZE) return;
  char *path = store_file(stage->directory, "", input);
  if (!path) die("cannot write to %s: %s", stage->directory, strerror(errno));
  free(path);
  stage->count++;
}

static bool is_late(const Batch *batch) {
  return must_stop(batch->failures) || seconds_now() > batch->deadline;
}

static void stage_directory(Run *run, Batch *batch, const char *root) {
  char *directory = format_text("%s/%s", root, batch->subject.target->name);
  Listing files = list_directory(directory);
  uint32_t *order = random_order(&run->random, files.count);
  for (size_t i = 0; i < files.count && (i == 0 || !is_late(batch)); i++) {
    Bytes input;
    if (read_file(files.paths[order[i]], &input)) batch_add(batch, input);
    if (batch->count ==
        batch->jobs * (batch->subject.target->takes_recipes ? RECIPES_A_FORK : SEEDS_A_FORK))
      batch_run(batch);
  }
  batch_run(batch);
  free(order);
  listing_free(&files);
  free(directory);
}

void replay_seeds(Run *run, const Target *only, double deadline) {
  for (int is_slow = 0; is_slow < 2 && run->seeds; is_slow++)
    for (size_t i = 0; i < TARGET_COUNT; i++) {
      const Target *target = &TARGETS[is_slow ? TARGET_COUNT - 1 - i : i];
      Batch batch = {.failures = &run->failures,
                     .subject = {.target = target, .timeout = run->failures.options->timeout},
                     .jobs = run->jobs,
                     .deadline = deadline};
      if (target->takes_recipes != is_slow || (only && (target != only || !is_slow)) ||
          is_late(&batch))
        continue;
      stage_directory(run, &batch, run->seeds);
      run->tally = tally_sum(run->tally, &batch.tally);
    }
}

// One byte, and then inputs from the mutator, since an engine needs some coverage to begin with.
static void make_seed(Run *run, Batch *batch, bool is_first) {
  uint8_t bytes[MAX_INPUT_SIZE] = {0};
  const size_t size = is_first ? 1
                               : mutate_input(batch->subject.target, bytes, 1, sizeof bytes,
                                              random_next(&run->random));
  batch_add(batch, bytes_copy(bytes, size));
  batch_run(batch);
}

bool stage_seeds(Run *run, const TimeSlice *slice, const char *directory) {
  const double now = seconds_now();
  Stage stage = {directory, 0};
  Batch batch = {.failures = &run->failures,
                 .subject = {.target = slice->target, .timeout = run->failures.options->timeout},
                 .deadline = now + (slice->deadline - now) * run->engine->seed_share,
                 .jobs = run->jobs,
                 .on_pass = stage_input,
                 .context = &stage};
  // Recipes are slow, and the mutator makes them out of nothing.
  if (run->seeds && !slice->target->takes_recipes) stage_directory(run, &batch, run->seeds);
  if (!slice->target->takes_recipes) stage_directory(run, &batch, run->corpus);
  for (int i = 0; i < MADE_SEEDS && stage.count < LEAST_SEEDS; i++)
    if (i < LEAST_SEEDS || seconds_now() < slice->deadline) make_seed(run, &batch, i == 0);
  return stage.count > 0;
}
