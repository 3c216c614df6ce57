// The failure database: one SQLite file that several processes may write at once.
#pragma once

#include "program/text.h"

typedef struct Database Database;

typedef enum {
  DB_CREATE,  // a missing file is created
  DB_EXISTING // a missing file is an error
} OpenMode;

// Opens the file and brings an older schema up to date. A call that finds the file locked waits
// up to `wait_ms`. A NULL path gives an empty database in memory. Never use one across a fork.
tf2m_status db_open(const char *path, OpenMode mode, int wait_ms, Database **database);

// A copy in memory with today's schema. The file stays as it is, whatever is done to the copy. The
// caller closes the copy even after a failure.
tf2m_status db_open_copy(const char *path, int wait_ms, Database **copy);
void db_close(Database *database);

// Adds all that the database at `path` knows, and leaves that file as it is. Merging it again
// adds nothing, and the order of merges changes nothing but the ids.
tf2m_status db_merge(Database *database, const char *path);
