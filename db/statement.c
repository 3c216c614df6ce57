// Transactions, bound statements, and SQLite's errors in words that say what to do.
#include "db/statement.h"

#include <assert.h>
#include <stdarg.h>
#include <time.h>

Value integer_value(int64_t integer) { return (Value){.type = VALUE_INTEGER, .integer = integer}; }
Value count_value(int64_t count) { return count < 0 ? (Value){0} : integer_value(count); }
Value real_value(double real) { return (Value){.type = VALUE_REAL, .real = real}; }

Value text_value(const char *text) {
  return text ? (Value){.type = VALUE_TEXT, .data = text, .size = strlen(text)} : (Value){0};
}

Value blob_value(const void *data, size_t size) {
  return (Value){.type = VALUE_BLOB, .data = size ? data : "", .size = size};
}

void db_refuse(Database *database, tf2m_status status, const char *format, ...) {
  if (database->status != TF2M_OK) return;
  char *message = database->error.message;
  const int length = snprintf(message, sizeof(tf2m_error), "%.512s: ", database->path);
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message + length, sizeof(tf2m_error) - (size_t)length, format, arguments);
  va_end(arguments);
  database->status = status;
}

void db_check(Database *database, int sqlite_code) {
  const int system_code = database->handle ? sqlite3_system_errno(database->handle) : 0;
  switch (sqlite_code) {
  case SQLITE_OK:
  case SQLITE_ROW:
  case SQLITE_DONE:
    break;
  case SQLITE_NOMEM:
    db_refuse(database, TF2M_NO_MEMORY, "out of memory");
    break;
  case SQLITE_BUSY:
  case SQLITE_LOCKED:
    db_refuse(database, TF2M_IO_ERROR,
              "the database is locked by another process; waited %g s (see --db-wait)",
              database->wait_ms / 1e3);
    break;
  case SQLITE_FULL:
    db_refuse(database, TF2M_IO_ERROR, "the database or its disk is full");
    break;
  case SQLITE_CORRUPT:
  case SQLITE_NOTADB:
    db_refuse(database, TF2M_BAD_INPUT,
              "the file is corrupt or not a database; move it away, or name another with --db");
    break;
  case SQLITE_IOERR:
  case SQLITE_CANTOPEN:
    db_refuse(database, TF2M_IO_ERROR, "%s: %s", sqlite3_errstr(sqlite_code),
              system_code ? strerror(system_code) : "the disk may be full");
    break;
  default:
    db_refuse(database, TF2M_BAD_INPUT, "%s", sqlite3_errmsg(database->handle));
  }
}

tf2m_status db_take_error(Database *database) {
  const tf2m_status status = database->status;
  database->status = TF2M_OK;
  if (status != TF2M_OK) last_error = database->error;
  return status;
}

void db_script(Database *database, const char *sql) {
  if (database->status != TF2M_OK) return;
  db_check(database, sqlite3_exec(database->handle, sql, NULL, NULL, NULL));
}

void db_begin_reading(Database *database) { db_script(database, "BEGIN"); }

// Taking the write lock at once makes writers queue; a reader that upgrades would fail instead.
void db_begin_writing(Database *database) { db_script(database, "BEGIN IMMEDIATE"); }

tf2m_status db_end(Database *database) {
  db_script(database, "COMMIT");
  if (!sqlite3_get_autocommit(database->handle))
    (void)sqlite3_exec(database->handle, "ROLLBACK", NULL, NULL, NULL);
  return db_take_error(database);
}

static int bind_value(sqlite3_stmt *statement, int place, const Value *value) {
  switch (value->type) {
  case VALUE_INTEGER:
    return sqlite3_bind_int64(statement, place, value->integer);
  case VALUE_REAL:
    return sqlite3_bind_double(statement, place, value->real);
  case VALUE_TEXT:
    return sqlite3_bind_text64(statement, place, value->data, value->size, SQLITE_STATIC,
                               SQLITE_UTF8);
  case VALUE_BLOB:
    return sqlite3_bind_blob64(statement, place, value->data, value->size, SQLITE_STATIC);
  default:
    return sqlite3_bind_null(statement, place);
  }
}

sqlite3_stmt *db_query(Database *database, const char *sql, const Value *values, size_t count) {
  if (database->status != TF2M_OK) return NULL;
  sqlite3_stmt *statement = NULL;
  db_check(database, sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL));
  for (size_t i = 0; statement && i < count; i++)
    db_check(database, bind_value(statement, (int)i + 1, &values[i]));
  return statement;
}

bool db_next(Database *database, sqlite3_stmt *rows) {
  if (rows && database->status == TF2M_OK) {
    const int code = sqlite3_step(rows);
    if (code == SQLITE_ROW) return true;
    db_check(database, code);
  }
  (void)sqlite3_finalize(rows);
  return false;
}

int64_t db_integer(Database *database, const char *sql, const Value *values, size_t count) {
  sqlite3_stmt *rows = db_query(database, sql, values, count);
  if (!db_next(database, rows)) return 0;
  const int64_t integer = sqlite3_column_int64(rows, 0);
  db_check(database, sqlite3_finalize(rows));
  return integer;
}

void db_execute(Database *database, const char *sql, const Value *values, size_t count) {
  (void)db_integer(database, sql, values, count);
}

static int column_place(sqlite3_stmt *row, const char *name) {
  int place = sqlite3_column_count(row) - 1;
  for (; place >= 0; place--) {
    const char *candidate = sqlite3_column_name(row, place);
    if (candidate && strcmp(candidate, name) == 0) break;
  }
  assert(place >= 0);
  return place;
}

const char *column_text(sqlite3_stmt *row, const char *name) {
  const unsigned char *text = sqlite3_column_text(row, column_place(row, name));
  return text ? (const char *)text : "";
}

int64_t column_integer(sqlite3_stmt *row, const char *name) {
  return sqlite3_column_int64(row, column_place(row, name));
}

bool column_is_null(sqlite3_stmt *row, const char *name) {
  return sqlite3_column_type(row, column_place(row, name)) == SQLITE_NULL;
}

int64_t db_now(void) {
  struct timespec now;
  (void)clock_gettime(CLOCK_REALTIME, &now);
  return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}
