// Running a batch, and going on after each input that fails.
#include "fuzz/driver/batch.h"

#include "fuzz/driver/cases.h"
#include "fuzz/driver/triage.h"
#include "program/signals.h"

bool has_first_failure(const FailureLog *failures) {
  return failures->options->stop_at_first && failures->failure_count > 0;
}

bool must_stop(const FailureLog *failures) {
  return stop_was_asked() || has_first_failure(failures);
}

// The inputs of a batch that one process gets, and how far it has come.
typedef struct {
  size_t next, end;
  Worker worker;
  Outcome outcome;
  size_t passed;
} Shard;

static void start_shard(Batch *batch, Shard *shard, unsigned slot) {
  shard->worker =
      worker_start(&batch->subject, batch->inputs + shard->next, shard->end - shard->next, slot);
}

static void finish_shard(Batch *batch, Shard *shard) {
  Outcome *outcome = &shard->outcome;
  shard->passed = worker_finish(&shard->worker, &batch->tally, outcome);
  if (outcome->is_unknown && outcome->message) die("cannot run the solver: %s", outcome->message);
  batch->declined += outcome->is_declined;
}

static void triage_shard(Batch *batch, Shard *shard) {
  const Subject *subject = &batch->subject;
  for (; shard->passed > 0; shard->passed--, shard->next++)
    if (batch->on_pass) batch->on_pass(batch->context, batch->inputs[shard->next]);
  if (!shard->outcome.signature) {
    outcome_free(&shard->outcome);
    return;
  }
  const Bytes failing = batch->inputs[shard->next++];
  const Bytes input = subject->against ? bytes_copy(failing.data, failing.size)
                                       : readable_input(subject->target, failing);
  triage_outcome(batch->failures, subject, input, shard->outcome);
  free(input.data);
  batch->failed++;
  if (batch->deadline > 0 && seconds_now() > batch->deadline) shard->next = shard->end;
}

// All shards have ended before any failure is shrunk, which would count against the others' time.
void batch_run(Batch *batch) {
  size_t count = batch->jobs > 1 ? batch->jobs : 1;
  if (count > batch->count) count = batch->count;
  Shard *shards = allocate(count, sizeof *shards);
  for (size_t i = 0; i < count; i++)
    shards[i] = (Shard){.next = batch->count * i / count, .end = batch->count * (i + 1) / count};
  while (count > 0 && !must_stop(batch->failures)) {
    for (unsigned i = 0; i < count; i++) start_shard(batch, &shards[i], i);
    for (size_t i = 0; i < count; i++) finish_shard(batch, &shards[i]);
    size_t unfinished = 0;
    for (size_t i = 0; i < count; i++) {
      triage_shard(batch, &shards[i]);
      if (shards[i].next < shards[i].end) shards[unfinished++] = shards[i];
    }
    count = unfinished;
  }
  free(shards);
  while (batch->count > 0) free(batch->inputs[--batch->count].data);
}

void batch_add(Batch *batch, Bytes input) {
  enum { LARGE_INPUT = 1 << 16 };
  batch->inputs[batch->count++] = input;
  if (batch->count == BATCH_SIZE || input.size > LARGE_INPUT) batch_run(batch);
}
