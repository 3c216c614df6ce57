// The database as the commands use it. Trouble with it never ends the search for failures.
#include "fuzz/driver/failure_log.h"

#include <errno.h>
#include <libgen.h>

#include "fuzz/driver/system/files.h"

const char *database_path(const Options *options) {
  return options->db ? options->db : "build/failures.db";
}

Status open_database(const Options *options, Database **database) {
  char *path = format_text("%s", database_path(options));
  (void)make_directory(dirname(path)); // SQLite reports what is wrong with it
  free(path);
  return db_open(database_path(options), DB_CREATE, options->db_wait_ms, database);
}

char *beside_database(const Options *options, const char *name) {
  const char *path = database_path(options), *dot = strrchr(path, '.');
  const size_t length = dot && strcmp(dot, ".db") == 0 ? (size_t)(dot - path) : strlen(path);
  return format_text("%.*s-%s", (int)length, path, name);
}

FailureLog failure_log_new(const Options *options, const char *engine) {
  return (FailureLog){.options = options, .engine = engine, .seed = DB_UNKNOWN};
}

Database *failure_log_database(FailureLog *failures) {
  if (!failures->database &&
      !failure_log_check(failures, open_database(failures->options, &failures->database)))
    require(db_open(NULL, DB_CREATE, 0, &failures->database));
  return failures->database;
}

bool failure_log_check(FailureLog *failures, Status status) {
  if (status == TF2M_OK) return true;
  if (strcmp(last_error.message, failures->reported.message) != 0)
    complain("%s", last_error.message);
  failures->reported = last_error;
  failures->has_trouble = true;
  return false;
}

char *failure_log_store(FailureLog *failures, const char *directory, const char *extension,
                        Bytes bytes) {
  char *path = store_file(directory, extension, bytes);
  if (!path)
    failure_log_check(failures, fail(&last_error, TF2M_IO_ERROR, "cannot write to %s: %s",
                                     directory, strerror(errno)));
  return path;
}

bool failure_log_count(FailureLog *failures, const char *signature, int64_t hits) {
  for (size_t i = 0; i < failures->signature_count; i++) {
    HitCount *hit = &failures->hits[i];
    if (strcmp(hit->signature, signature) != 0) continue;
    hit->unlogged_hits += hits;
    return false;
  }
  failures->hits = reallocate(failures->hits, failures->signature_count + 1, sizeof(HitCount));
  failures->hits[failures->signature_count++] = (HitCount){format_text("%s", signature), 0, 0};
  return true;
}

const char *failure_log_note(FailureLog *failures, const char *signature, Failure failure) {
  for (size_t i = 0; i < failures->signature_count; i++) {
    HitCount *hit = &failures->hits[i];
    if (!hit->id && strcmp(hit->signature, signature) == 0) hit->id = failure.id;
  }
  if (failure.is_suppressed) return NULL;
  const bool is_new = failure.is_created || !failure.id,
             has_regressed = failure.status == FAILURE_REGRESSED;
  failures->new_count += is_new;
  failures->regressed_count += has_regressed;
  failures->failure_count += is_new || has_regressed || !failures->options->fails_only_on_news;
  return is_new ? "new" : has_regressed ? "regressed" : NULL;
}

Event failure_log_event(const FailureLog *failures, EventKind kind, int64_t hits) {
  return (Event){kind, hits, failures->campaign, BUILD_COMMIT,
                 .revision = failures->options->revision};
}

void failure_log_flush(FailureLog *failures) {
  for (size_t i = 0; i < failures->signature_count; i++) {
    HitCount *hit = &failures->hits[i];
    if (hit->unlogged_hits == 0) continue;
    const Event event = failure_log_event(failures, EVENT_REPEATED, hit->unlogged_hits);
    Failure failure;
    const Status status =
        db_log_failure(failure_log_database(failures), (FailureKey){hit->signature, hit->id, false},
                       &event, NULL, &failure);
    if (!failure_log_check(failures, status)) return;
    hit->unlogged_hits = 0;
  }
}

int failure_log_close(FailureLog *failures) {
  failure_log_flush(failures);
  for (size_t i = 0; i < failures->signature_count; i++) free(failures->hits[i].signature);
  free(failures->hits);
  db_close(failures->database);
  if (failures->options->fails_only_on_news && !failures->is_silent)
    printf("--fail-on new: %zu new, %zu regressed\n", failures->new_count,
           failures->regressed_count);
  if (failures->has_trouble) return EXIT_TROUBLE;
  return failures->failure_count ? EXIT_SOMETHING_FAILED : EXIT_NOTHING_FAILED;
}

void emit(FILE *stream, Bytes *text) {
  capture_close(stream);
  fwrite(text->data, 1, text->size, stdout);
  fflush(stdout);
  free(text->data);
}
