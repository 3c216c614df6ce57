// Queries whose results are words.
#include "db/report/phrases.h"

#define EXTENT                                                                                     \
  "iif(edges IS NULL, length(bytes) || iif(length(bytes) = 1, ' byte', ' bytes'),"                 \
  " vertices || iif(vertices = 1, ' vertex, ', ' vertices, ') ||"                                  \
  " edges || iif(edges = 1, ' edge', ' edges'))"

const char FAILURE_ROWS[] =
    "SELECT f.*, (SELECT log FROM input WHERE id = f.smallest_input) AS log,"
    " (SELECT " EXTENT " || iif(is_minimal, ', minimal', ', not minimised')"
    "  FROM input WHERE id = f.smallest_input) AS extent"
    " FROM failures f WHERE id = coalesce(?1, id)"
    " ORDER BY instr('regressed open flaky fixed suppressed', status), id";

const char ORIGIN_PHRASES[] =
    "SELECT 'seen' AS name, hits || iif(hits = 1, ' time, ', ' times, ') || first_seen || ' to ' ||"
    " coalesce(last_seen, first_seen) AS text FROM failures WHERE id = ?1"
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
    "   ORDER BY instr('regressed open flaky fixed suppressed', status))), 'none')"
    " FROM campaigns";
