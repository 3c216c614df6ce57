// Campaigns: who fuzzed what, how fast, how deep, and how much each check judged.
#pragma once

#include "db/database.h"

enum { DB_UNKNOWN = -1 }; // for a count

typedef struct {
  const char *engine, *sanitizer, *commit, *host, *command;
  int64_t seed, jobs;
  const char *solver, *revision; // the user's solver by its name; either may be NULL
} Campaign;

// Totals since the campaign began.
typedef struct {
  const char *target;
  int64_t executions;
  double seconds;
  int64_t covered, coverable; // control-flow edges, as the engine counts them
  int64_t corpus;
} TargetProgress;

typedef struct {
  const char *name;
  int64_t judged, skipped;
} CheckProgress;

tf2m_status db_start_campaign(Database *database, const Campaign *campaign, int64_t *id);

// Replaces the totals of this target and these checks.
tf2m_status db_record_progress(Database *database, int64_t campaign, const TargetProgress *target,
                               const CheckProgress *checks, size_t check_count);

// A campaign that was killed has no end.
tf2m_status db_end_campaign(Database *database, int64_t campaign);
