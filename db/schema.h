// The stored format, and the way from each of its versions to the next.
#pragma once

#include "db/statement.h"

// A file's `user_version` is the number of steps that it has been through. A step that has been
// released never changes: to change a table or a view, append a step, which may be empty.
typedef struct {
  const char *const *steps;
  int step_count;
  const char *const *views; // ends with NULL; all views are made anew after the last step
} Schema;

extern const Schema DB_SCHEMA;
extern const char *const DB_VIEWS[];

// Takes all the missing steps or none. Refuses a newer file and another program's.
tf2m_status db_migrate(Database *database, const Schema *schema);

// Opens the file as db_open() does, but reads and changes nothing.
tf2m_status db_connect(const char *path, OpenMode mode, int wait_ms, Database **database);
