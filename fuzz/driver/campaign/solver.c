// A campaign against a user's command. There is no coverage to follow, so the graphs are grown in
// the class: from nothing, from a random walk of the engines' mutator, or from a seed.
#include "fuzz/driver/batch.h"
#include "fuzz/driver/campaign/campaign.h"
#include "fuzz/driver/cases.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/mutator/mutator.h"

enum { SIZE_CLASSES = 32 };

typedef struct {
  Run *run;
  const GraphClass *graphs;
  Case walk, *seeds;
  size_t seed_count, seeds_given;
  bool is_kept[SIZE_CLASSES][CASE_FORBID_COUNT][2]; // in the corpus, by size, rule and loops
} Feed;

// Returns whether no graph of its kind has been met.
static bool note_kind(Feed *feed, const Case *c) {
  bool has_loops = false;
  for (size_t i = 0; i < c->edge_count; i++) has_loops |= c->edges[i].u == c->edges[i].v;
  bool *is_kept = &feed->is_kept[__builtin_clz((unsigned)c->edge_count + 1)][c->forbid][has_loops];
  const bool is_new = !*is_kept;
  *is_kept = true;
  return is_new;
}

static void add_seed(Feed *feed, Case c) {
  drop_extras(&c);
  feed->seeds = reallocate(feed->seeds, feed->seed_count + 1, sizeof c);
  feed->seeds[feed->seed_count++] = c;
  if (class_contains(feed->graphs, &c)) (void)note_kind(feed, &c);
}

// DIR and DIR/against hold graphs in any format, and DIR/solvers the engines' own cases.
static void load_seeds(Feed *feed, const char *root) {
  static const char *const FOLDERS[] = {".", "against", "solvers"};
  for (size_t k = 0; root && k < COUNT_OF(FOLDERS); k++) {
    char *directory = format_text("%s/%s", root, FOLDERS[k]);
    Listing files = list_directory(directory);
    for (size_t i = 0; i < files.count; i++) {
      Graphs graphs = {0};
      Case c;
      if (strcmp(FOLDERS[k], "solvers") == 0) {
        if (read_file(files.paths[i], &graphs.records)) add_seed(feed, case_of(graphs.records));
      } else if (graphs_read(&feed->run->failures, files.paths[i], &graphs)) {
        for (int32_t exponent = 0; graphs_next(&graphs, &c, &exponent);) add_seed(feed, c);
      }
      free(graphs.records.data);
    }
    listing_free(&files);
    free(directory);
  }
}

static Case next_graph(Feed *feed) {
  Random *random = &feed->run->random;
  while (feed->seeds_given < feed->seed_count) {
    const Case *seed = &feed->seeds[feed->seeds_given++];
    if (class_contains(feed->graphs, seed)) return case_copy(seed);
  }
  if (feed->seed_count && random_one_in(random, 2))
    return class_vary(feed->graphs, &feed->seeds[random_below(random, feed->seed_count)], random);
  if (random_one_in(random, 2)) return class_generate(feed->graphs, &(Case){0}, random);
  mutate_case(&feed->walk, SOLVER_CHECKS, random);
  drop_extras(&feed->walk);
  return class_generate(feed->graphs, &feed->walk, random);
}

static void keep_in_corpus(Feed *feed, Bytes text) {
  char *directory = format_text("%s/against", feed->run->corpus);
  free(failure_log_store(&feed->run->failures, directory, ".tf2m", text));
  free(directory);
}

static Bytes next_instance(Feed *feed) {
  Case c = next_graph(feed);
  const Bytes text = case_text(&c, 0);
  if (note_kind(feed, &c) && feed->run->corpus) keep_in_corpus(feed, text);
  case_free(&c);
  return text;
}

static void keep_failures(Feed *feed) {
  FailureLog *failures = &feed->run->failures;
  for (size_t i = 0; feed->run->corpus && i < failures->signature_count; i++) {
    StoredFailure stored;
    if (db_load_failure(failures->database, failures->hits[i].id, &stored) != TF2M_OK) continue;
    if (stored.input_count && stored.inputs->is_graph)
      keep_in_corpus(feed, (Bytes){stored.inputs->bytes, stored.inputs->size});
    stored_failure_free(&stored);
  }
}

void fuzz_solver(Run *run, const TimeSlice *slice) {
  const double started = seconds_now();
  const Options *options = run->failures.options;
  TargetProgress progress = {run->failures.engine, 0, 0, DB_UNKNOWN, DB_UNKNOWN, DB_UNKNOWN};
  Batch batch = {.failures = &run->failures, .subject = subject_of(options), .jobs = run->jobs};
  Feed feed = {.run = run, .graphs = &options->graphs};
  load_seeds(&feed, run->seeds);
  load_seeds(&feed, run->corpus);
  for (bool has_ended = false; !has_ended;) {
    const uint64_t left = slice->executions ? slice->executions - batch.tally.inputs : UINT64_MAX;
    for (size_t i = 0; i < left && i < batch.jobs; i++) batch_add(&batch, next_instance(&feed));
    batch_run(&batch);
    has_ended = must_stop(&run->failures) || seconds_now() >= slice->deadline || left <= batch.jobs;
    if (!has_ended && seconds_now() - started < progress.seconds + PROGRESS_SECONDS) continue;
    progress.seconds = seconds_now() - started;
    record_slice(run, progress, &batch.tally, has_ended);
  }
  if (batch.declined) remark("the command declined %zu of them", batch.declined);
  keep_failures(&feed);
  case_free(&feed.walk);
  while (feed.seed_count > 0) case_free(&feed.seeds[--feed.seed_count]);
  free(feed.seeds);
}
