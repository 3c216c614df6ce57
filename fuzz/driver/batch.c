// Running a batch, and going on after each input that fails.
#include "fuzz/driver/batch.h"

#include "fuzz/driver/cases.h"
#include "fuzz/driver/judge/against.h"
#include "fuzz/driver/triage.h"
#include "program/signals.h"

bool has_first_failure(const Ledger *ledger) {
  return ledger->options->stop_at_first && ledger->failure_count > 0;
}

bool must_stop(const Ledger *ledger) { return stop_was_asked() || has_first_failure(ledger); }

// A share of a batch's inputs, and how far it has got.
typedef struct {
  size_t next, end;
  Errand errand;
  Process solver;
  Outcome outcome;
  size_t passed;
} Share;

static void start_share(Batch *batch, Share *share, unsigned slot) {
  const Bytes *inputs = batch->inputs + share->next;
  if (batch->subject.against)
    share->solver = against_start(batch->subject.against, *inputs, slot);
  else
    share->errand = errand_start(&batch->subject, inputs, share->end - share->next);
}

static void finish_share(Batch *batch, Share *share) {
  Outcome *outcome = &share->outcome;
  if (!batch->subject.against) {
    share->passed = errand_finish(&share->errand, &batch->tally, outcome);
    return;
  }
  *outcome =
      against_finish(&batch->subject, &share->solver, batch->inputs[share->next], &batch->tally);
  if (outcome->is_unknown && outcome->message) die("cannot run the solver: %s", outcome->message);
  share->passed = !outcome->signature && !outcome->is_unknown;
}

static void settle_share(Batch *batch, Share *share) {
  const Subject *subject = &batch->subject;
  for (; share->passed > 0; share->passed--, share->next++)
    if (batch->on_pass) batch->on_pass(batch->context, batch->inputs[share->next]);
  if (!share->outcome.signature) {
    outcome_free(&share->outcome);
    return;
  }
  const Bytes failing = batch->inputs[share->next++];
  const Bytes input = subject->against ? bytes_copy(failing.data, failing.size)
                                       : readable_input(subject->target, failing);
  triage_outcome(batch->ledger, subject, input, share->outcome);
  free(input.data);
  batch->failed++;
  if (batch->deadline > 0 && seconds_now() > batch->deadline) share->next = share->end;
}

// All shares have ended before any failure is shrunk, which would count against the others' time.
void batch_run(Batch *batch) {
  size_t count = batch->jobs > 1 ? batch->jobs : 1;
  if (count > batch->count) count = batch->count;
  Share *shares = allocate(count, sizeof *shares);
  for (size_t i = 0; i < count; i++)
    shares[i] = (Share){.next = batch->count * i / count, .end = batch->count * (i + 1) / count};
  while (count > 0 && !must_stop(batch->ledger)) {
    for (unsigned i = 0; i < count; i++) start_share(batch, &shares[i], i);
    for (size_t i = 0; i < count; i++) finish_share(batch, &shares[i]);
    size_t unfinished = 0;
    for (size_t i = 0; i < count; i++) {
      settle_share(batch, &shares[i]);
      if (shares[i].next < shares[i].end) shares[unfinished++] = shares[i];
    }
    count = unfinished;
  }
  free(shares);
  while (batch->count > 0) free(batch->inputs[--batch->count].data);
}

void batch_add(Batch *batch, Bytes input) {
  enum { LARGE_INPUT = 1 << 16 };
  batch->inputs[batch->count++] = input;
  if (batch->count == BATCH_SIZE || input.size > LARGE_INPUT) batch_run(batch);
}
