// Recording verdicts.
#include <stdarg.h>

#include "fuzz/checks/trial.h"

static Check counted_as(const Judge *judge, Check check) {
  return judge->leading == CHECK_COUNT ? check : judge->leading;
}

bool is_wanted(const Judge *judge, Check check) {
  return !judge->findings->failed && (judge->checks >> counted_as(judge, check) & 1);
}

bool record_pass(const Judge *judge, Check check) {
  Findings *findings = judge->findings;
  if (is_wanted(judge, check) && !(findings->given_up >> counted_as(judge, check) & 1))
    findings->verdicts[counted_as(judge, check)] = VERDICT_PASSED;
  return !findings->failed;
}

__attribute__((format(printf, 2, 0))) static void
append_to_reason(CheckFailure *failure, const char *format, va_list arguments) {
  const size_t length = strlen(failure->reason);
  (void)vsnprintf(failure->reason + length, sizeof failure->reason - length, format, arguments);
  for (char *at = failure->reason; *at; at++)
    if (*at < ' ' || *at > '~') *at = '?';
}

void record_failure(const Judge *judge, Check check, const char *operation, const char *reason,
                    ...) {
  Findings *findings = judge->findings;
  if (!is_wanted(judge, check)) return;
  findings->verdicts[counted_as(judge, check)] = VERDICT_FAILED;
  findings->failed = true;
  CheckFailure *failure = &findings->failure;
  failure->check = counted_as(judge, check);
  (void)snprintf(failure->operation, sizeof failure->operation, "%s", operation);
  va_list arguments;
  va_start(arguments, reason);
  append_to_reason(failure, reason, arguments);
  va_end(arguments);
}

void add_to_reason(const Judge *judge, const char *format, ...) {
  if (!judge->findings->failed) return;
  va_list arguments;
  va_start(arguments, format);
  append_to_reason(&judge->findings->failure, format, arguments);
  va_end(arguments);
}

bool expect_ok(const Judge *judge, Check check, const char *operation, Status status) {
  if (status != TF2M_OK)
    record_failure(judge, check, operation, "it fails: %s", tf2m_status_text(status));
  return status == TF2M_OK && !judge->findings->failed;
}

void skip(const Judge *judge, Check check) {
  CheckVerdict *verdict = &judge->findings->verdicts[counted_as(judge, check)];
  if (is_wanted(judge, check) && *verdict == VERDICT_NOT_RUN) *verdict = VERDICT_SKIPPED;
}

void give_up(const Judge *judge, Check check) {
  if (!is_wanted(judge, check)) return;
  judge->findings->given_up |= 1U << counted_as(judge, check);
  judge->findings->verdicts[counted_as(judge, check)] = VERDICT_SKIPPED;
}

void add_witness(const Judge *judge, const Vertex *walk, size_t length) {
  CheckFailure *failure = &judge->findings->failure;
  if (!walk || !judge->findings->failed || failure->witness_count > 0) return;
  failure->witness_count = length < WITNESS_CAPACITY ? length + 1 : WITNESS_CAPACITY;
  memcpy(failure->witness, walk, failure->witness_count * sizeof *walk);
}

void add_matching(const Judge *judge, const Pair *pairs, size_t count) {
  CheckFailure *failure = &judge->findings->failure;
  if (!judge->findings->failed || failure->has_matching || count > WITNESS_CAPACITY) return;
  failure->has_matching = true;
  failure->matching_count = count;
  if (count > 0) memcpy(failure->matching, pairs, count * sizeof *pairs);
}

void forget_witness_and_matching(const Judge *judge) {
  CheckFailure *failure = &judge->findings->failure;
  failure->witness_count = failure->matching_count = 0;
  failure->has_matching = false;
}

bool reaches_ratio(Wide weight, Ratio ratio, Wide optimum) {
  const Wide one = RATIO_ONE;
  return weight >= optimum / one * ratio + (optimum % one * ratio + one - 1) / one;
}

bool is_variation_chosen(const Case *c, unsigned variation, unsigned count) {
  Random random = {(uint64_t)c->options[OPTION_SEED] * count};
  return c->options[OPTION_SEED] == 0 || random_below(&random, count) == variation;
}
