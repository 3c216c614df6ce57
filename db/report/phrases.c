// Queries whose results are words.
#include "db/report/phrases.h"

#include <errno.h>
#include <unistd.h>

#define URGENCY "instr('regressed open flaky fixed duplicate suppressed', status)"

#define EXTENT                                                                                     \
  "iif(edges IS NULL, length(bytes) || iif(length(bytes) = 1, ' byte', ' bytes'),"                 \
  " vertices || iif(vertices = 1, ' vertex, ', ' vertices, ') ||"                                  \
  " edges || iif(edges = 1, ' edge', ' edges'))"

const char FAILURE_ROWS[] =
    "SELECT f.*, (SELECT log FROM input WHERE id = f.smallest_input) AS log,"
    " (SELECT is_merged FROM input WHERE id = f.smallest_input) AS is_merged,"
    " iif(status = 'regressed', status, iif(is_new, 'new', '')) AS news,"
    " (SELECT " EXTENT " || iif(is_minimal, ', minimal', ', not minimised')"
    "  FROM input WHERE id = f.smallest_input) AS extent"
    " FROM failures f WHERE id = coalesce(?1, id)"
    " ORDER BY " URGENCY ", is_new DESC, id";

const char ORIGIN_PHRASES[] =
    "SELECT 'seen' AS name, hits || iif(hits = 1, ' time, ', ' times, ') || first_seen || ' to ' ||"
    " coalesce(last_seen, first_seen) AS text FROM failures WHERE id = ?1"
    " UNION ALL SELECT 'duplicate', 'of failure ' || duplicate_of FROM failures"
    " WHERE id = ?1 AND duplicate_of IS NOT NULL"
    " UNION ALL SELECT 'revisions', coalesce('last good ' || last_good || ', ', '') ||"
    " 'first bad ' || first_bad FROM failures WHERE id = ?1 AND first_bad IS NOT NULL"
    " UNION ALL SELECT 'original', " EXTENT " || '; target ' || target ||"
    " coalesce(', engine ' || engine, '') || coalesce(', sanitizer ' || sanitizer, '') ||"
    " coalesce(', seed ' || seed, '') || coalesce(', commit ' || commit_id, '')"
    " FROM input WHERE id = (SELECT original_input FROM failures WHERE id = ?1)";

const char REPLAY_PHRASES[] =
    "SELECT 'replay' AS name, sanitizer || ': ' || coalesce(signature, 'passes') AS text"
    " FROM replay WHERE input_id = ?1 ORDER BY sanitizer";

const char HISTORY_TABLE[] =
    "SELECT time, kind AS event, hits, campaign_id AS campaign, commit_id AS 'commit', note"
    " FROM history WHERE failure_id = ?1"
    " LIMIT 20 OFFSET (SELECT max(count(*) - 20, 0) FROM event WHERE failure_id = ?1)";

const char SUMMARY_PHRASE[] =
    "SELECT count(*) || iif(count(*) = 1, ' campaign, ', ' campaigns, ') ||"
    " printf('%,d', total(executions)) || ' executions; failures: ' ||"
    " coalesce((SELECT group_concat(n || ' ' || status, ', ') FROM"
    "  (SELECT count(*) AS n, status FROM statuses GROUP BY status"
    "   ORDER BY " URGENCY ")), 'none')"
    " FROM campaigns";

const char OVERVIEW_TABLE[] =
    "SELECT id AS failure, status, iif(is_new, 'new', '') AS new, hits, vertices, edges,"
    " last_seen AS 'last seen', signature FROM failures"
    " ORDER BY " URGENCY ", is_new DESC, id";

// A stored command ends with the path of the input, as a word for the shell.
static bool names_existing_file(const char *command) {
  const size_t length = strlen(command);
  const bool is_quoted = length > 1 && command[length - 1] == '\'';
  const char *before = memrchr(command, is_quoted ? '\'' : ' ', length - is_quoted);
  if (!before) return false;
  char *path = format_text("%.*s", (int)(strlen(before + 1) - is_quoted), before + 1);
  const bool exists = access(path, R_OK) == 0;
  free(path);
  return exists;
}

char *reproducing_command(const Database *database, sqlite3_stmt *failure, bool is_for_here) {
  const char *stored = column_text(failure, "command"), *against = column_text(failure, "against");
  const bool is_merged = column_integer(failure, "is_merged") != 0;
  // A named solver may have moved since.
  const bool is_named = strcmp(against, column_text(failure, "solver")) != 0;
  if (database->is_stand_in ||
      (is_for_here && !is_merged && !is_named && names_existing_file(stored)))
    return format_text("%s", stored);
  Bytes command;
  FILE *out = capture_open(&command);
  write_shell_word(out, is_for_here ? program_invocation_name : "tf2m-fuzz");
  fprintf(out, " check --failure %lld --db ", (long long)column_integer(failure, "id"));
  write_shell_word(out, database->path);
  if (is_merged && *against) {
    fputs(" --against ", out);
    write_shell_word(out, against);
  }
  capture_close(out);
  return command.data;
}

bool is_unfixed(sqlite3_stmt *failure) {
  const char *status = column_text(failure, "status");
  return !strcmp(status, "open") || !strcmp(status, "regressed") || !strcmp(status, "flaky");
}
