// The views, which derive statuses and counts from the tables. A new column goes at the end.
#include "db/schema.h"

// clang-format off
#define UTC(column) "strftime('%Y-%m-%dT%H:%M:%SZ', " column " / 1000000, 'unixepoch')"
#define EVENTS(kinds) " FROM event WHERE failure_id = f.id AND kind IN (" kinds ")"
#define LATEST(column, kinds) "(SELECT " column EVENTS(kinds) " ORDER BY at DESC, uid LIMIT 1)"
#define SIGHTINGS "'failed', 'flaky', 'repeated'"

const char *const DB_VIEWS[] = {
    "CREATE VIEW own_statuses AS SELECT id, CASE"
    "  WHEN switch = 'suppressed' THEN 'suppressed'"
    "  WHEN verdict = 'passed' THEN 'fixed'"
    "  WHEN verdict = 'flaky' THEN 'flaky'"
    "  WHEN has_passed THEN 'regressed' ELSE 'open' END AS status, original_id, linked, seen "
    "FROM (SELECT f.id,"
    "  " LATEST("kind", "'suppressed', 'unsuppressed'") " AS switch,"
    "  " LATEST("kind", "'failed', 'changed', 'flaky', 'passed'") " AS verdict,"
    "  " LATEST("nullif(original_id, f.id)", "'duplicate', 'distinct'") " AS original_id,"
    "  " LATEST("at", "'duplicate'") " AS linked, " LATEST("at", SIGHTINGS) " AS seen,"
    "  EXISTS (SELECT 1" EVENTS("'passed'") ") AS has_passed FROM failure f)",

    // What still fails once its original is fixed was no duplicate.
    "CREATE VIEW statuses AS SELECT id, iif(duplicate_of IS NULL, status, 'duplicate') AS status,"
    "  duplicate_of FROM (SELECT id, status, (SELECT o.id FROM own_statuses o"
    "   WHERE o.id = s.original_id AND s.status <> 'suppressed' AND NOT (o.status = 'fixed'"
    "    AND s.status <> 'fixed' AND s.seen > s.linked)"
    "   AND NOT (o.original_id IS s.id AND o.linked > s.linked)) AS duplicate_of"
    "  FROM own_statuses s)",

    // The present run of failing starts at `since`. Before it, the last good revision is one at
    // which the inputs passed, or at which a campaign of that solver did not meet the failure.
    "CREATE VIEW revisions AS SELECT id AS failure_id, solver,"
    "  (SELECT revision FROM (SELECT at, revision" EVENTS("'passed'")
    "    UNION ALL SELECT started, revision FROM campaign c WHERE solver IS f.solver"
    "     AND ended IS NOT NULL AND NOT EXISTS (SELECT 1" EVENTS(SIGHTINGS) " AND campaign_id = c.id))"
    "   WHERE at < since AND revision IS NOT NULL AND revision IS NOT first_bad"
    "   ORDER BY at DESC LIMIT 1) AS last_good, first_bad "
    "FROM (SELECT id, solver, since, (SELECT revision" EVENTS(SIGHTINGS)
    "   AND at >= since AND revision IS NOT NULL ORDER BY at LIMIT 1) AS first_bad"
    "  FROM (SELECT id,"
    "   (SELECT solver FROM input WHERE failure_id = f.id ORDER BY at DESC LIMIT 1) AS solver,"
    "   (SELECT min(at)" EVENTS(SIGHTINGS) " AND at > coalesce((SELECT max(at)" EVENTS("'passed'")
    "    AND at < " LATEST("at", SIGHTINGS) "), 0)) AS since FROM failure f) f) f",

    // A failure is new until the engine that found it begins another campaign on that solver.
    "CREATE VIEW failures AS SELECT f.id, f.signature, s.status,"
    "  (SELECT coalesce(sum(hits), 0) FROM event WHERE failure_id = f.id) AS hits,"
    "  (SELECT " UTC("min(at)") " FROM event WHERE failure_id = f.id) AS first_seen,"
    "  (SELECT " UTC("max(at)") EVENTS(SIGHTINGS) ") AS last_seen,"
    "  i.vertices, i.edges, i.instance, length(i.bytes) AS size, i.is_minimal, i.target, i.against,"
    "  i.message, i.command, i.commit_id, i.engine, i.sanitizer, i.seed, i.id AS smallest_input,"
    "  (SELECT id FROM input WHERE failure_id = f.id"
    "   ORDER BY is_minimal, at, digest LIMIT 1) AS original_input,"
    "  r.solver, s.status IN ('open', 'flaky') AND NOT EXISTS (SELECT 1 FROM campaign c,"
    "   (SELECT min(at) AS at, campaign_id FROM event WHERE failure_id = f.id) e"
    "   WHERE c.started > e.at AND c.solver IS r.solver AND c.engine ="
    "    coalesce((SELECT engine FROM campaign WHERE id = e.campaign_id), c.engine)) AS is_new,"
    "  s.duplicate_of, r.last_good, r.first_bad "
    "FROM failure f JOIN statuses s USING (id) JOIN revisions r ON r.failure_id = f.id"
    " LEFT JOIN input i ON i.id = (SELECT id FROM input WHERE failure_id = f.id"
    "  ORDER BY is_minimal DESC, edges IS NULL, edges, vertices, length(bytes), digest LIMIT 1)",

    "CREATE VIEW open_failures AS SELECT * FROM failures WHERE status IN ('open', 'regressed')",

    "CREATE VIEW history AS SELECT failure_id, " UTC("at") " AS time, kind, hits, campaign_id,"
    "  commit_id, note, revision FROM event ORDER BY failure_id, at, uid DESC",

    "CREATE VIEW coverage AS SELECT campaign_id, engine, target, executions,"
    "  round(seconds, 1) AS seconds, CAST(executions / seconds AS INTEGER) AS per_second,"
    "  covered, coverable, round(100.0 * covered / coverable, 1) AS percent, corpus "
    "FROM campaign_target JOIN campaign ON id = campaign_id",

    "CREATE VIEW campaigns AS SELECT c.id, engine, " UTC("started") " AS started,"
    "  " UTC("ended") " AS ended, round((ended - started) / 1e6, 1) AS seconds,"
    "  coalesce(sum(executions), 0) AS executions,"
    "  CAST(sum(executions) * 1e6 / (ended - started) AS INTEGER) AS per_second,"
    "  max(covered) AS coverage,"
    "  (SELECT count(DISTINCT failure_id) FROM event"
    "   WHERE campaign_id = c.id AND kind IN (" SIGHTINGS ")) AS failures,"
    "  sanitizer, seed, jobs, commit_id, host, command, solver, revision "
    "FROM campaign c LEFT JOIN campaign_target t ON t.campaign_id = c.id GROUP BY c.id",

    "CREATE VIEW checks AS SELECT name, sum(judged) AS judged, sum(skipped) AS skipped,"
    "  round(100.0 * sum(judged) / (sum(judged) + sum(skipped)), 1) AS percent "
    "FROM campaign_check GROUP BY name",

    NULL};
// clang-format on
