// Recording verdicts.
#include <stdarg.h>

#include "fuzz/checks/trial.h"

static Check counted_as(const Judge *judge, Check check) {
  return judge->leading == CHECK_COUNT ? check : judge->leading;
}

bool is_wanted(const Judge *judge, Check check) {
  return !judge->findings->failed && (judge->checks >> counted_as(judge, check) & 1);
}

bool expect(const Judge *judge, Check check, bool holds, const char *operation, const char *reason,
            ...) {
  Findings *findings = judge->findings;
  if (!is_wanted(judge, check)) return holds && !findings->failed;
  const CheckVerdict pass = judge->passes_count_as_skipped ? VERDICT_SKIPPED : VERDICT_PASSED;
  findings->verdicts[counted_as(judge, check)] = holds ? pass : VERDICT_FAILED;
  if (holds) return true;
  findings->failed = true;
  CheckFailure *failure = &findings->failure;
  failure->check = counted_as(judge, check);
  (void)snprintf(failure->operation, sizeof failure->operation, "%s", operation);
  va_list arguments;
  va_start(arguments, reason);
  (void)vsnprintf(failure->reason, sizeof failure->reason, reason, arguments);
  va_end(arguments);
  for (char *at = failure->reason; *at; at++)
    if (*at < ' ' || *at > '~') *at = '?';
  return false;
}

bool expect_ok(const Judge *judge, Check check, const char *operation, Status status) {
  if (status == TF2M_OK) return !judge->findings->failed;
  return expect(judge, check, false, operation, "it fails: %s", tf2m_status_text(status));
}

void skip(const Judge *judge, Check check) {
  CheckVerdict *verdict = &judge->findings->verdicts[counted_as(judge, check)];
  if (is_wanted(judge, check) && *verdict == VERDICT_NOT_RUN) *verdict = VERDICT_SKIPPED;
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

// Reasons are made whether or not they are needed, so this avoids dividing wide numbers.
Digits digits(Wide number) {
  Digits result = {{0}};
  char reversed[sizeof result.text];
  size_t count = 0;
  UnsignedWide rest = number < 0 ? -(UnsignedWide)number : (UnsignedWide)number;
  for (; rest > UINT64_MAX; rest /= 10) reversed[count++] = (char)('0' + rest % 10);
  for (uint64_t low = (uint64_t)rest; low > 0 || count == 0; low /= 10)
    reversed[count++] = (char)('0' + low % 10);
  if (number < 0) reversed[count++] = '-';
  for (size_t i = 0; i < count; i++) result.text[i] = reversed[count - 1 - i];
  return result;
}

bool reaches_ratio(Wide weight, Ratio ratio, Wide optimum) {
  const Wide one = RATIO_ONE;
  return weight >= optimum / one * ratio + (optimum % one * ratio + one - 1) / one;
}

bool is_variation_chosen(const Case *c, unsigned variation, unsigned count) {
  Random random = {(uint64_t)c->options[OPTION_SEED] * count};
  return c->options[OPTION_SEED] == 0 || random_below(&random, count) == variation;
}
