// The database as the commands use it. Trouble with it never ends the search for failures.
#include "fuzz/driver/ledger.h"

#include <errno.h>
#include <libgen.h>
#include <math.h>
#include <string.h>

#include "fuzz/driver/system/files.h"

const char *database_path(const Options *options) {
  return options->db ? options->db : "build/failures.db";
}

Status open_database(const Options *options, Database **database, Error *error) {
  char *path = format_text("%s", database_path(options));
  (void)make_directory(dirname(path)); // SQLite reports what is wrong with it
  free(path);
  return db_open(database_path(options), DB_CREATE, (int)fmin(options->db_wait * 1000, INT32_MAX),
                 database, error);
}

char *beside_database(const Options *options, const char *name) {
  const char *path = database_path(options), *dot = strrchr(path, '.');
  const size_t length = dot && strcmp(dot, ".db") == 0 ? (size_t)(dot - path) : strlen(path);
  return format_text("%.*s-%s", (int)length, path, name);
}

Ledger ledger_new(const Options *options, const char *engine) {
  return (Ledger){.options = options, .engine = engine, .seed = DB_UNKNOWN};
}

Database *ledger_database(Ledger *ledger) {
  Error error;
  if (!ledger->database &&
      !ledger_check(ledger, open_database(ledger->options, &ledger->database, &error), &error))
    require(db_open(NULL, DB_CREATE, 0, &ledger->database, &error), &error);
  return ledger->database;
}

bool ledger_check(Ledger *ledger, Status status, const Error *error) {
  if (status == TF2M_OK) return true;
  if (strcmp(error->message, ledger->last_error.message) != 0) complain("%s", error->message);
  ledger->last_error = *error;
  ledger->has_trouble = true;
  return false;
}

char *ledger_store(Ledger *ledger, const char *directory, const char *extension, Bytes bytes) {
  char *path = store_file(directory, extension, bytes);
  Error error;
  if (!path)
    ledger_check(ledger,
                 fail(&error, TF2M_IO_ERROR, "cannot write to %s: %s", directory, strerror(errno)),
                 &error);
  return path;
}

bool ledger_count(Ledger *ledger, const char *signature) {
  for (size_t i = 0; i < ledger->sighting_count; i++) {
    Sighting *sighting = &ledger->sightings[i];
    if (strcmp(sighting->signature, signature) != 0) continue;
    sighting->unlogged_hits++;
    return false;
  }
  ledger->sightings = reallocate(ledger->sightings, ledger->sighting_count + 1, sizeof(Sighting));
  ledger->sightings[ledger->sighting_count++] = (Sighting){format_text("%s", signature), 0};
  return true;
}

void ledger_flush(Ledger *ledger) {
  for (size_t i = 0; i < ledger->sighting_count; i++) {
    Sighting *sighting = &ledger->sightings[i];
    if (sighting->unlogged_hits == 0) continue;
    const Event event = {EVENT_REPEATED, sighting->unlogged_hits, ledger->campaign, BUILD_COMMIT,
                         NULL};
    Failure failure;
    Error error;
    const Status status = db_log_failure(ledger_database(ledger), sighting->signature, &event, NULL,
                                         &failure, &error);
    if (!ledger_check(ledger, status, &error)) return;
    sighting->unlogged_hits = 0;
  }
}

int ledger_close(Ledger *ledger) {
  ledger_flush(ledger);
  for (size_t i = 0; i < ledger->sighting_count; i++) free(ledger->sightings[i].signature);
  free(ledger->sightings);
  db_close(ledger->database);
  if (ledger->has_trouble) return EXIT_TROUBLE;
  return ledger->failure_count ? EXIT_SOMETHING_FAILED : EXIT_NOTHING_FAILED;
}

void emit(FILE *stream, Bytes *text) {
  capture_close(stream);
  fwrite(text->data, 1, text->size, stdout);
  fflush(stdout);
  free(text->data);
}
