// The names of the checks, and the line in which a target reports a failure to the driver.
#include <stdlib.h>
#include <string.h>

#include "fuzz/checks/checks.h"

#define OPENING "tf2m-fuzz: check \""
#define MIDDLE "\" failed in "
#define TRAIL " [trail"
#define MATCHING " [matching"

const char *check_name(Check check) {
  static const char *const NAMES[CHECK_COUNT] = {
      "feasible",    "same move", "replay", "cross-verify", "ratio",    "no false proof",
      "metamorphic", "edits",     "parser", "theorem",      "folklore", "bounds"};
  return NAMES[check];
}

void failure_format(const CheckFailure *failure, char line[FAILURE_LINE_SIZE]) {
  FILE *out = must_have(fmemopen(line, FAILURE_LINE_SIZE, "w"));
  (void)fprintf(out, OPENING "%s" MIDDLE "%s: %s", check_name(failure->check), failure->operation,
                failure->reason);
  for (size_t i = 0; i < failure->witness_count; i++)
    (void)fprintf(out, "%s %u", i == 0 ? TRAIL : "", failure->witness[i] + 1);
  if (failure->witness_count > 0) (void)fputc(']', out);
  if (failure->has_matching) (void)fputs(MATCHING, out);
  for (size_t i = 0; i < failure->matching_count; i++)
    (void)fprintf(out, " %u-%u", failure->matching[i].u + 1, failure->matching[i].v + 1);
  if (failure->has_matching) (void)fputc(']', out);
  (void)fclose(out);
  line[FAILURE_LINE_SIZE - 1] = '\0';
}

static bool take_vertex(const char **text, char separator, Vertex *vertex) {
  if (**text != separator) return false;
  char *end = NULL;
  const char *digits = *text + 1;
  *vertex = (Vertex)(strtoul(digits, &end, 10) - 1);
  *text = end;
  return end != digits;
}

static void parse_witness(const char *text, CheckFailure *failure) {
  Vertex vertex = 0;
  while (failure->witness_count < WITNESS_CAPACITY && take_vertex(&text, ' ', &vertex))
    failure->witness[failure->witness_count++] = vertex;
}

static void parse_matching(const char *text, CheckFailure *failure) {
  Pair pair = {0};
  failure->has_matching = true;
  while (failure->matching_count < WITNESS_CAPACITY && take_vertex(&text, ' ', &pair.u) &&
         take_vertex(&text, '-', &pair.v))
    failure->matching[failure->matching_count++] = pair;
}

static bool parse_check(const char *name, size_t length, Check *check) {
  for (*check = 0; *check < CHECK_COUNT; (*check)++)
    if (strlen(check_name(*check)) == length && memcmp(check_name(*check), name, length) == 0)
      return true;
  return false;
}

bool failure_parse(const char *output, CheckFailure *failure) {
  *failure = (CheckFailure){0};
  const char *opening = strstr(output, OPENING);
  if (!opening) return false;
  char line[FAILURE_LINE_SIZE];
  opening += strlen(OPENING);
  (void)snprintf(line, sizeof line, "%.*s", (int)strcspn(opening, "\n"), opening);
  const char *middle = strstr(line, MIDDLE);
  if (!middle || !parse_check(line, (size_t)(middle - line), &failure->check)) return false;
  const char *operation = middle + strlen(MIDDLE);
  const char *colon = strstr(operation, ": ");
  if (!colon) return false;
  char *matching = strstr(colon, MATCHING);
  if (matching) {
    parse_matching(matching + strlen(MATCHING), failure);
    *matching = '\0';
  }
  char *trail = strstr(colon, TRAIL);
  if (trail) {
    parse_witness(trail + strlen(TRAIL), failure);
    *trail = '\0';
  }
  (void)snprintf(failure->operation, sizeof failure->operation, "%.*s", (int)(colon - operation),
                 operation);
  (void)snprintf(failure->reason, sizeof failure->reason, "%s", colon + 2);
  return true;
}
