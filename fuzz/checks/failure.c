// The names of the checks, and the line in which a target reports a failure to the driver.

#include "fuzz/checks/checks.h"

const char *check_name(Check check) {
  static const char *const NAMES[CHECK_COUNT] = {
      "feasible", "same move", "replay",  "cross-verify", "ratio",  "no false proof", "metamorphic",
      "edits",    "parser",    "theorem", "folklore",     "bounds", "claims",         "output",
      "memory",   "races",     "size",    "quality",      "cost"};
  return NAMES[check];
}

void failure_print(FILE *out, const CheckFailure *failure) {
  (void)fprintf(out, FAILURE_OPENING "%s\" failed in %s: %s", check_name(failure->check),
                failure->operation, failure->reason);
  for (size_t i = 0; i < failure->witness_count; i++)
    (void)fprintf(out, "%s %u", i == 0 ? " [trail" : "", failure->witness[i] + 1);
  if (failure->witness_count > 0) (void)fputc(']', out);
  if (failure->has_matching) (void)fputs(" [matching", out);
  for (size_t i = 0; i < failure->matching_count; i++)
    (void)fprintf(out, " %u-%u", failure->matching[i].u + 1, failure->matching[i].v + 1);
  (void)fputs(failure->has_matching ? "]\n" : "\n", out);
  for (const char *line = failure->exhibit; *line; line = next_line(line))
    (void)fprintf(out, EXHIBIT_OPENING "%.*s\n", (int)strcspn(line, "\n"), line);
}
