// Logging failures and reading them back.
#include "db/failures.h"

#include <inttypes.h>

#include "db/statement.h"
#include "program/escape.h"
#include "program/text.h"

static const char *const STATUS_NAMES[] = {"open",  "fixed",      "regressed",
                                           "flaky", "suppressed", "duplicate"};
static const char *const EVENT_NAMES[] = {"failed",   "flaky",      "changed",
                                          "passed",   "suppressed", "unsuppressed",
                                          "repeated", "duplicate",  "distinct"};

const char *failure_status_name(FailureStatus status) { return STATUS_NAMES[status]; }

static Failure find_failure(Database *database, int64_t id) {
  Failure failure = {0};
  sqlite3_stmt *row =
      db_query(database,
               "SELECT status, 'suppressed' IN (status, (SELECT status FROM statuses"
               " WHERE id = s.duplicate_of)) AS is_suppressed FROM statuses s WHERE id = ?",
               BIND(integer_value(id)));
  while (db_next(database, row)) {
    failure.id = id;
    failure.is_suppressed = column_integer(row, "is_suppressed") != 0;
    for (FailureStatus status = FAILURE_OPEN; status <= FAILURE_DUPLICATE; status++)
      if (strcmp(column_text(row, "status"), STATUS_NAMES[status]) == 0) failure.status = status;
  }
  if (!failure.id) db_refuse(database, TF2M_BAD_ARGUMENT, "there is no failure %" PRId64, id);
  return failure;
}

// An event comes after all that the file knows, even those of a machine whose clock is ahead.
static void insert_event(Database *database, int64_t id, const Event *event) {
  db_execute(database,
             "INSERT INTO event (failure_id, campaign_id, at, kind, hits, commit_id, note,"
             " revision, original_id)"
             " SELECT ?1, nullif(?2, 0), max(?3, coalesce(max(at) + 1, 0)), ?4, ?5, ?6, ?7, ?8,"
             " nullif(?9, 0)"
             " FROM event WHERE failure_id = ?1",
             BIND(integer_value(id), integer_value(event->campaign), integer_value(db_now()),
                  text_value(EVENT_NAMES[event->kind]), integer_value(event->hits),
                  text_value(event->commit), text_value(event->note), text_value(event->revision),
                  integer_value(event->original)));
}

// Part of the stored format, since merges compare it.
static uint64_t input_digest(const FailingInput *input) {
  const char *against = input->against ? input->against : "";
  uint64_t hash = fnv1a(FNV_OFFSET, input->target, strlen(input->target) + 1);
  hash = fnv1a(hash, against, strlen(against) + 1);
  return fnv1a(hash, input->bytes, input->size);
}

static char *readable_copy(const FailingInput *input) {
  Bytes text;
  FILE *stream = capture_open(&text);
  write_visibly(stream, ESCAPE_PLAIN, input->bytes, input->size);
  capture_close(stream);
  return text.data;
}

// An input that is there already keeps its origin, and takes the new account of how it fails.
static int64_t insert_row(Database *database, int64_t id, const char *digest,
                          const FailingInput *input) {
  char *instance = readable_copy(input);
  const int64_t row = db_integer(
      database,
      "INSERT INTO input (failure_id, digest, is_minimal, at, target, against, timeout, vertices,"
      " edges, commit_id, engine, sanitizer, seed, message, command, log, instance, bytes,"
      " solver, serves, skip_status)"
      " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0))"
      " ON CONFLICT DO UPDATE SET is_merged = 0, message = excluded.message, log = excluded.log,"
      " solver = excluded.solver, serves = excluded.serves, skip_status = excluded.skip_status,"
      " command = coalesce(excluded.command, command) RETURNING id",
      BIND(integer_value(id), text_value(digest), integer_value(input->is_minimal),
           integer_value(db_now()), text_value(input->target), text_value(input->against),
           real_value(input->timeout), count_value(input->vertices), count_value(input->edges),
           text_value(input->commit), text_value(input->engine), text_value(input->sanitizer),
           count_value(input->seed), text_value(input->message), text_value(input->command),
           text_value(input->log), text_value(instance), blob_value(input->bytes, input->size),
           text_value(input->solver ? input->solver : input->against), integer_value(input->serves),
           integer_value(input->skip_status)));
  free(instance);
  return row;
}

static void insert_input(Database *database, int64_t id, const FailingInput *input) {
  char digest[17];
  (void)snprintf(digest, sizeof digest, "%016" PRIx64, input_digest(input));
  const int64_t row = insert_row(database, id, digest, input);
  if (input->answer_count)
    db_execute(database, "DELETE FROM answer WHERE input_id = ?", BIND(integer_value(row)));
  for (size_t i = 0; i < input->answer_count; i++) {
    const LoggedAnswer *answer = &input->answers[i];
    db_execute(database, "INSERT INTO answer VALUES (?, ?, ?, ?, ?)",
               BIND(integer_value(row), integer_value((int64_t)i), text_value(answer->name),
                    text_value(answer->note), text_value(answer->pairs)));
  }
  for (size_t i = 0; i < input->replay_count; i++)
    db_execute(database, "INSERT OR REPLACE INTO replay VALUES (?, ?, ?, ?)",
               BIND(integer_value(row), text_value(input->replays[i].sanitizer),
                    integer_value(db_now()), text_value(input->replays[i].signature)));
}

tf2m_status db_log_failure(Database *database, FailureKey key, const Event *event,
                           const FailingInput *input, Failure *failure) {
  char variant[17] = "";
  if (key.is_another && input)
    (void)snprintf(variant, sizeof variant, "%016" PRIx64,
                   fnv1a(FNV_OFFSET, input->bytes, input->size));
  db_begin_writing(database);
  int64_t id = key.id;
  if (!id)
    id = db_integer(database,
                    "SELECT id FROM failure WHERE signature_key(signature) = signature_key(?1)"
                    " AND ?2 IN ('', variant) ORDER BY signature <> ?1, id",
                    BIND(text_value(key.signature), text_value(variant)));
  const bool is_created = !id;
  if (is_created)
    id = db_integer(database, "INSERT INTO failure (signature, variant) VALUES (?, ?) RETURNING id",
                    BIND(text_value(key.signature), text_value(variant)));
  if (event) insert_event(database, id, event);
  if (input) insert_input(database, id, input);
  *failure = find_failure(database, id);
  failure->is_created = is_created;
  return db_end(database);
}

// The end of the chain of duplicates from this failure, which must not pass through `duplicate`.
static int64_t first_original(Database *database, int64_t id, int64_t duplicate) {
  enum { LONGEST_CHAIN = 100 };
  (void)find_failure(database, id);
  for (int i = 0; i < LONGEST_CHAIN && id != duplicate; i++) {
    const int64_t next = db_integer(database, "SELECT duplicate_of FROM statuses WHERE id = ?",
                                    BIND(integer_value(id)));
    if (!next) return id;
    id = next;
  }
  db_refuse(database, TF2M_BAD_ARGUMENT, "failure %" PRId64 " would be a duplicate of itself",
            duplicate);
  return 0;
}

tf2m_status db_add_event(Database *database, int64_t id, const Event *event, Failure *failure) {
  db_begin_writing(database);
  (void)find_failure(database, id);
  Event added = *event;
  if (event->kind == EVENT_DUPLICATE)
    added.original = first_original(database, event->original, id);
  insert_event(database, id, &added);
  *failure = find_failure(database, id);
  return db_end(database);
}

tf2m_status db_failure_ids(Database *database, const char *signature, int64_t **ids,
                           size_t *count) {
  *ids = NULL;
  *count = 0;
  sqlite3_stmt *row = db_query(database,
                               "SELECT id FROM failure WHERE ?1 IS NULL"
                               " OR signature_key(signature) = signature_key(?1) ORDER BY id",
                               BIND(text_value(signature)));
  while (db_next(database, row)) {
    *ids = reallocate(*ids, *count + 1, sizeof **ids);
    (*ids)[(*count)++] = column_integer(row, "id");
  }
  return db_take_error(database);
}

static char *copy_column(sqlite3_stmt *row, int place) {
  const void *data = sqlite3_column_blob(row, place);
  return bytes_copy(data ? data : "", (size_t)sqlite3_column_bytes(row, place)).data;
}

static void load_inputs(Database *database, int64_t id, StoredFailure *stored) {
  sqlite3_stmt *row =
      db_query(database,
               "SELECT bytes, target, against, sanitizer, timeout, solver, edges, is_merged, at,"
               " is_minimal, serves, skip_status FROM input"
               " WHERE failure_id = ?1"
               " ORDER BY id <> (SELECT smallest_input FROM failures WHERE id = ?1), length(bytes)",
               BIND(integer_value(id)));
  while (db_next(database, row)) {
    stored->inputs = reallocate(stored->inputs, stored->input_count + 1, sizeof(StoredInput));
    stored->inputs[stored->input_count++] = (StoredInput){
        .bytes = copy_column(row, 0),
        .size = (size_t)sqlite3_column_bytes(row, 0),
        .target = copy_column(row, 1),
        .against = copy_column(row, 2),
        .sanitizer = copy_column(row, 3),
        .timeout = sqlite3_column_double(row, 4),
        .solver = copy_column(row, 5),
        .time = column_integer(row, "at"),
        .is_minimal = column_integer(row, "is_minimal") != 0,
        .serves = column_integer(row, "serves") != 0,
        .skip_status = (int)column_integer(row, "skip_status"),
        .is_graph = !column_is_null(row, "edges"),
        .is_merged = column_integer(row, "is_merged") != 0,
    };
  }
}

tf2m_status db_load_failure(Database *database, int64_t id, StoredFailure *stored) {
  db_begin_reading(database);
  *stored = (StoredFailure){.failure = find_failure(database, id)};
  sqlite3_stmt *row =
      db_query(database, "SELECT signature FROM failure WHERE id = ?", BIND(integer_value(id)));
  while (db_next(database, row)) stored->signature = copy_column(row, 0);
  load_inputs(database, id, stored);
  const tf2m_status status = db_end(database);
  if (status != TF2M_OK) stored_failure_free(stored);
  return status;
}

void stored_failure_free(StoredFailure *stored) {
  for (size_t i = 0; i < stored->input_count; i++) {
    free(stored->inputs[i].bytes);
    free(stored->inputs[i].target);
    free(stored->inputs[i].against);
    free(stored->inputs[i].solver);
    free(stored->inputs[i].sanitizer);
  }
  free(stored->inputs);
  free(stored->signature);
  *stored = (StoredFailure){0};
}
