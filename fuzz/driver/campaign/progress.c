// A campaign's progress, in the database and on standard error.
#include <inttypes.h>

#include "fuzz/driver/campaign/campaign.h"

void record_slice(Run *run, TargetProgress progress, const Tally *tally, bool has_ended) {
  FailureLog *failures = &run->failures;
  const Tally total = tally_sum(run->tally, tally);
  CheckProgress checks[CHECK_COUNT + 1];
  for (Check check = 0; check < CHECK_COUNT; check++)
    checks[check] = (CheckProgress){check_name(check), (int64_t)total.judged[check],
                                    (int64_t)total.skipped[check]};
  checks[CHECK_COUNT] = (CheckProgress){"solver inputs, by ref", (int64_t)total.judged_by_ref,
                                        (int64_t)(total.solver_inputs - total.judged_by_ref)};
  progress.executions = (int64_t)tally->inputs;
  const Status status = db_record_progress(failures->database, failures->campaign, &progress,
                                           checks, CHECK_COUNT + (run->engine != NULL));
  // The totals of a later record make up for one that found the database busy.
  if (has_ended) failure_log_check(failures, status);
  if (status == TF2M_OK) failure_log_flush(failures);
  if (!has_ended) return;
  run->tally = total;
  remark("%s: %" PRIu64 " executions in %.1f s", progress.target, tally->inputs, progress.seconds);
}
