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
  int64_t unlogged_hits;
} Sighting;

typedef struct {
  const Options *options;
  Database *database; // NULL until it is needed
  const char *engine;
  int64_t campaign, seed;
  Sighting *sightings;
  size_t sighting_count;
  size_t failure_count; // of signatures that are not suppressed
  bool has_trouble;     // something could not be run or saved
  bool is_silent;       // failures are not printed, since standard output has another use
  Error last_error;
} Ledger;

const char *database_path(const Options *options);

// Creates the database and its directory if they are missing.
Status open_database(const Options *options, Database **database, Error *error);

// For build/failures.db, build/failures-NAME. The caller frees it.
char *beside_database(const Options *options, const char *name);

// `engine` is what finds the inputs.
Ledger ledger_new(const Options *options, const char *engine);

// A database that cannot be opened is trouble, and one in memory stands in for it.
Database *ledger_database(Ledger *ledger);

// Reports an error, once, and remembers that there was trouble. Returns whether all is well.
bool ledger_check(Ledger *ledger, Status status, const Error *error);

// As store_file(), and a file that cannot be written is trouble.
char *ledger_store(Ledger *ledger, const char *directory, const char *extension, Bytes bytes);

// Counts a hit, and returns whether it is this run's first with the signature. The first is left
// for the caller to log; later ones wait for ledger_flush().
bool ledger_count(Ledger *ledger, const char *signature);
void ledger_flush(Ledger *ledger);

// Flushes and frees, and returns the exit status.
int ledger_close(Ledger *ledger);

// Writes out what a db_print function has put into a stream from capture_open().
void emit(FILE *stream, Bytes *text);
