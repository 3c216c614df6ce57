// Where one run of tf2m-fuzz keeps its failures: the database, and files beside it.
#pragma once

#include "db/failures.h"
#include "db/report/print.h"
#include "fuzz/driver/judge/subject.h"
#include "fuzz/driver/options.h"

enum { EXIT_NOTHING_FAILED = 0, EXIT_SOMETHING_FAILED = 1, EXIT_TROUBLE = 2 };

// The commit that this program was built from.
extern const char BUILD_COMMIT[];

typedef struct {
  char *signature;
  int64_t id; // of the failure that has it in this run, once that is logged
  int64_t unlogged_hits;
} HitCount;

typedef struct {
  const Options *options;
  Database *database; // NULL until it is needed
  const char *engine;
  int64_t campaign, seed;
  HitCount *hits;
  size_t signature_count;
  size_t failure_count; // of those that fail the run: not suppressed, and news if --fail-on asks
  size_t new_count, regressed_count;
  double deadline;  // unless 0: on seconds_now(), no failure is shrunk past it
  bool has_trouble; // something could not be run or saved
  bool is_silent;   // failures are not printed, since standard output has another use
  Error reported;
} FailureLog;

const char *database_path(const Options *options);

// Creates the database and its directory if they are missing.
Status open_database(const Options *options, Database **database);

// For build/failures.db, build/failures-NAME. The caller frees it.
char *beside_database(const Options *options, const char *name);

// `engine` is what finds the inputs.
FailureLog failure_log_new(const Options *options, const char *engine);

// A database that cannot be opened is trouble, and one in memory stands in for it.
Database *failure_log_database(FailureLog *failures);

// Reports an error, once, and remembers that there was trouble. Returns whether all is well.
bool failure_log_check(FailureLog *failures, Status status);

// As store_file(), and a file that cannot be written is trouble.
char *failure_log_store(FailureLog *failures, const char *directory, const char *extension,
                        Bytes bytes);

// Counts hits, and returns whether they are this run's first with the signature. The first are left
// for the caller to log; later ones wait for failure_log_flush().
bool failure_log_count(FailureLog *failures, const char *signature, int64_t hits);

// Notes a failure that was logged with this signature, and whether it fails the run. Returns "new"
// or "regressed" if it is, and else NULL.
const char *failure_log_note(FailureLog *failures, const char *signature, Failure failure);

// An event of this run.
Event failure_log_event(const FailureLog *failures, EventKind kind, int64_t hits);
void failure_log_flush(FailureLog *failures);

// Flushes and frees, and returns the exit status.
int failure_log_close(FailureLog *failures);

// Writes out what a db_print function has put into a stream from capture_open().
void emit(FILE *stream, Bytes *text);
