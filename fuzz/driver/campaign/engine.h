// A fuzzing engine, as a campaign sees it. The jobs on one target share a directory:
//   seeds/                 what they start from
//   tally                  the counts of all of them
//   jobN/crashes/, hangs/  its artifacts: inputs that failed, not yet replayed
//   jobN/queue/            what it adds to the corpus
#pragma once

#include "db/campaigns.h"
#include "fuzz/driver/judge/subject.h"

typedef struct {
  const Target *target;
  const char *program, *directory;
  unsigned index, count;
  uint32_t seed;       // not 0
  bool is_repeatable;  // the user chose the campaign's seed
  uint64_t executions; // 0 for no limit
  double timeout;
  bool stops_at_first; // failure
} Job;

typedef struct {
  const char *name;
  int build;
  double least_seconds; // that are worth giving to a target
  double seed_share;    // of a target's time that running its seeds once may take

  // A process with pid 0 if it cannot be started, with errno.
  Process (*start)(const Job *job);

  // Sets `covered`, `coverable` and `corpus`, each to DB_UNKNOWN if the job has not told yet.
  void (*read_progress)(const Job *job, const char *log, TargetProgress *progress);

  // For an engine that ends at a failure and must be started again: where its log begins to tell of
  // the failure. NULL for an engine that goes on.
  const char *(*find_report)(const char *log);
} FuzzEngine;

extern const FuzzEngine LIBFUZZER, AFL;

// A command line or an environment as it is put together. Zeroed, it is empty.
typedef struct {
  char *items[32];
  size_t count;
} Words;

void add_word(Words *words, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Adds the settings that every job has, starts it, and frees the words.
Process start_job(const Job *job, Words *arguments, Words *settings);
