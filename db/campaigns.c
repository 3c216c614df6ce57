// Writing campaigns.
#include "db/campaigns.h"

#include "db/statement.h"

tf2m_status db_start_campaign(Database *database, const Campaign *campaign, int64_t *id) {
  db_begin_writing(database);
  *id = db_integer(
      database,
      "INSERT INTO campaign (engine, sanitizer, seed, jobs, commit_id, host, command, started,"
      " solver, revision) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
      BIND(text_value(campaign->engine), text_value(campaign->sanitizer),
           count_value(campaign->seed), count_value(campaign->jobs), text_value(campaign->commit),
           text_value(campaign->host), text_value(campaign->command), integer_value(db_now()),
           text_value(campaign->solver), text_value(campaign->revision)));
  return db_end(database);
}

tf2m_status db_record_progress(Database *database, int64_t campaign, const TargetProgress *target,
                               const CheckProgress *checks, size_t check_count) {
  db_begin_writing(database);
  db_execute(database, "INSERT OR REPLACE INTO campaign_target VALUES (?, ?, ?, ?, ?, ?, ?)",
             BIND(integer_value(campaign), text_value(target->target),
                  integer_value(target->executions), real_value(target->seconds),
                  count_value(target->covered), count_value(target->coverable),
                  count_value(target->corpus)));
  for (size_t i = 0; i < check_count; i++)
    db_execute(database, "INSERT OR REPLACE INTO campaign_check VALUES (?, ?, ?, ?)",
               BIND(integer_value(campaign), text_value(checks[i].name),
                    integer_value(checks[i].judged), integer_value(checks[i].skipped)));
  return db_end(database);
}

tf2m_status db_end_campaign(Database *database, int64_t campaign) {
  db_begin_writing(database);
  db_execute(database, "UPDATE campaign SET ended = ? WHERE id = ?",
             BIND(integer_value(db_now()), integer_value(campaign)));
  return db_end(database);
}
