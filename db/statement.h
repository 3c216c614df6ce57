// Transactions and statements with bound parameters, for the files of db/. The first error in a
// transaction is kept and turns the later statements into no-ops, so that only its end is checked.
#pragma once

#include <sqlite3.h>

#include "db/database.h"

struct Database {
  sqlite3 *handle;
  char *path;
  int wait_ms;
  bool is_stand_in;   // no file has what it holds
  tf2m_status status; // of the current transaction
  tf2m_error error;
};

// Zeroed, it is NULL.
typedef struct {
  enum { VALUE_NULL, VALUE_INTEGER, VALUE_REAL, VALUE_TEXT, VALUE_BLOB } type;
  int64_t integer;
  double real;
  const void *data;
  size_t size;
} Value;

Value integer_value(int64_t integer);
Value count_value(int64_t count); // NULL if negative
Value real_value(double real);
Value text_value(const char *text); // NULL if NULL
Value blob_value(const void *data, size_t size);

// The last two arguments of the calls below, for the parameters ?1, ?2, ...
#define BIND(...) (const Value[]){__VA_ARGS__}, sizeof(const Value[]){__VA_ARGS__} / sizeof(Value)
#define NO_VALUES NULL, 0

void db_begin_reading(Database *database);
void db_begin_writing(Database *database);

// Commits, or rolls back and leaves the first error in last_error.
tf2m_status db_end(Database *database);

// Gives the first error and forgets it, for work outside a transaction.
tf2m_status db_take_error(Database *database);

// Each keeps an error unless there is an earlier one.
void db_check(Database *database, int sqlite_code);
void db_refuse(Database *database, tf2m_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Any number of statements without parameters.
void db_script(Database *database, const char *sql);

void db_execute(Database *database, const char *sql, const Value *values, size_t count);

// The first column of the first row, or 0.
int64_t db_integer(Database *database, const char *sql, const Value *values, size_t count);

// A statement to step through with db_next(), which releases it when it returns false.
sqlite3_stmt *db_query(Database *database, const char *sql, const Value *values, size_t count);
bool db_next(Database *database, sqlite3_stmt *rows);

// Columns by name. NULL reads as "" or as 0.
const char *column_text(sqlite3_stmt *row, const char *name);
int64_t column_integer(sqlite3_stmt *row, const char *name);
bool column_is_null(sqlite3_stmt *row, const char *name);

// Microseconds since 1970.
int64_t db_now(void);
