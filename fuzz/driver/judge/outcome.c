// Signatures. None holds a line number, an address or a value, so a failure keeps its signature
// while its input shrinks and while the code around it changes.
#include "fuzz/driver/judge/outcome.h"

#include <string.h>

#include "db/signature.h"
#include "fuzz/checks/checks.h"

enum { MAX_FRAMES = 64, SIGNATURE_FRAMES = 3, NAME_SIZE = 128, LOG_BYTES = 16384 };

typedef struct {
  char function[NAME_SIZE], place[NAME_SIZE];
  bool is_library;
} Frame;

// The frames in our own code of the first stack in a report, innermost first.
typedef struct {
  Frame frames[MAX_FRAMES];
  size_t count;
} Stack;

// The end of a path from the last of the project's directories on, or NULL.
static const char *within_project(const char *path) {
  static const char *const DIRECTORIES[] = {"core/", "verify/", "ref/",     "fast/", "bounds/",
                                            "api/",  "cli/",    "program/", "fuzz/"};
  const char *last = NULL;
  for (const char *at = path; *at && *at != '\n'; at++)
    for (size_t i = 0; i < COUNT_OF(DIRECTORIES); i++)
      if ((at == path || at[-1] == '/' || at[-1] == ' ') && starts_with(at, DIRECTORIES[i]))
        last = at;
  return last;
}

// A frame is "#0 function place", or "#0 0x1 in function place" if the sanitizer named it.
static void add_frame(Stack *stack, const char *line) {
  const char *function = line + strcspn(line, " \n");
  function += strspn(function, " ");
  if (starts_with(function, "0x")) {
    function += strcspn(function, " \n");
    if (!starts_with(function, " in ")) return;
    function += strlen(" in ");
  }
  const int length = (int)strcspn(function, " \n");
  const char *place = within_project(function + length);
  if (!place || stack->count == MAX_FRAMES) return;
  Frame *frame = &stack->frames[stack->count];
  (void)snprintf(frame->function, NAME_SIZE, "%.*s", length, function);
  (void)snprintf(frame->place, NAME_SIZE, "%.*s", (int)strcspn(place, " \n"), place);
  frame->is_library = !starts_with(place, "fuzz/");
  const bool is_harness =
      starts_with(place, "fuzz/driver/") || starts_with(place, "fuzz/engines/") ||
      starts_with(place, "fuzz/hooks/") || starts_with(place, "program/messages.c");
  const bool is_source = strstr(frame->place, ".c:") || strstr(frame->place, ".h:");
  if (is_source && !is_harness && !starts_with(place, "core/base/memory.c")) stack->count++;
}

static void read_stack(const char *log, Stack *stack) {
  bool has_begun = false;
  stack->count = 0;
  for (const char *line = log; *line; line = next_line(line)) {
    const char *start = line + strspn(line, " ");
    if (*start == '#') add_frame(stack, start);
    if (*start != '#' && has_begun) return;
    has_begun = *start == '#';
  }
}

// Which check called the library is no part of a fault in it, so the frames stop there.
static char *sign_with_frames(const char *kind, const Stack *stack) {
  Bytes signature;
  FILE *out = capture_open(&signature);
  fputs(kind, out);
  for (size_t i = 0; i < stack->count && i < SIGNATURE_FRAMES; i++) {
    if (stack->frames[0].is_library && !stack->frames[i].is_library) break;
    fprintf(out, "%s%s", i ? " < " : ": ", stack->frames[i].function);
  }
  capture_close(out);
  return signature.data;
}

// Where a hang is caught is chance, so only the call into the library counts.
static char *sign_with_entry(const char *kind, const Stack *stack) {
  size_t count = stack->count;
  while (count > 0 && !stack->frames[count - 1].is_library) count--;
  return format_text("%s%s%s", kind, count ? ": " : "",
                     count ? stack->frames[count - 1].function : "");
}

// Likewise where a recursion runs out of stack: the least name in its cycle counts.
static char *sign_with_cycle(const char *kind, const Stack *stack) {
  const char *least = "";
  for (size_t i = stack->count / 2; i < stack->count; i++)
    if (!*least || strcmp(stack->frames[i].function, least) < 0) least = stack->frames[i].function;
  return format_text("%s: %s", kind, least);
}

// glibc writes "program: file:line: function: Assertion `condition' failed."
char *find_assertion(const char *log) {
  static const char OPENING[] = ": Assertion `";
  const char *opening = strstr(log, OPENING), *end = opening ? strstr(opening, "' failed.") : NULL;
  if (!end) return NULL;
  const char *line = opening, *condition = opening + strlen(OPENING);
  while (line > log && line[-1] != '\n') line--;
  const char *file = line + strcspn(line, ":") + 1;
  file += strspn(file, " ");
  const char *name_end = memchr(line, '(', (size_t)(opening - line));
  if (!name_end) name_end = opening;
  const char *name = name_end;
  while (name > line && !strchr(" *", name[-1])) name--;
  return format_text("%.*s: %.*s: %.*s", (int)strcspn(file, ":"), file, (int)(name_end - name),
                     name, (int)(end - condition), condition);
}

char *describe_end(const ProcessResult *ended) {
  // A shell reports the signal that ended its command as 128 + the signal.
  const int number = ended->kind == END_SIGNALLED ? ended->code : ended->code - 128;
  const char *name = number > 0 ? sigabbrev_np(number) : NULL;
  return name ? format_text("SIG%s", name) : format_text("exit %d", ended->code);
}

static char *crash_kind(const char *log, const ProcessResult *ended) {
  if (strstr(log, "LeakSanitizer: detected memory leaks")) return format_text("leak");
  if (strstr(log, "ThreadSanitizer: data race")) return format_text("data-race");
  const char *summary = strstr(log, "SUMMARY: ");
  const char *kind = summary ? strstr(summary, "Sanitizer: ") : NULL;
  if (!kind) return describe_end(ended);
  kind += strlen("Sanitizer: ");
  return format_text("%.*s", (int)strcspn(kind, " \n"), kind);
}

static void sign_crash(const ProcessResult *ended, const Stack *stack, Outcome *outcome) {
  char *kind = crash_kind(outcome->log, ended), *opening = format_text("crash: %s", kind);
  const char *detail = strstr(outcome->log, "runtime error: ");
  detail = detail ? detail + strlen("runtime error: ") : kind;
  outcome->signature =
      (strcmp(kind, "stack-overflow") == 0 ? sign_with_cycle : sign_with_frames)(opening, stack);
  outcome->message =
      format_text("%.*s%s%s", (int)strcspn(detail, "\n"), detail, stack->count ? " at " : "",
                  stack->count ? stack->frames[0].place : "");
  free(opening);
  free(kind);
}

static void sign_report(const ProcessResult *ended, Outcome *outcome) {
  Stack stack;
  read_stack(outcome->log, &stack);
  char *assertion = find_assertion(outcome->log);
  if (ended->kind == END_TIMEOUT || ended->kind == END_MEMORY) {
    outcome->is_hang = ended->kind == END_TIMEOUT;
    outcome->signature = sign_with_entry(outcome->is_hang ? "timeout" : "out of memory", &stack);
    outcome->message =
        format_text("stopped after %.1f s%s%s", ended->seconds, stack.count ? " at " : "",
                    stack.count ? stack.frames[0].place : "");
  } else if (assertion) {
    outcome->signature = format_text("assertion: %s", assertion);
    outcome->message = format_text("an assertion failed%s%s", stack.count ? " at " : "",
                                   stack.count ? stack.frames[0].place : "");
  } else {
    sign_crash(ended, &stack, outcome);
  }
  free(assertion);
}

// Cuts a bracket such as " [trail 1 2]" off the text, and returns its inside, or NULL.
static char *cut_bracket(char *text, const char *opening) {
  char *bracket = strstr(text, opening);
  if (!bracket) return NULL;
  *bracket = '\0';
  const char *inside = bracket + strlen(opening) + (bracket[strlen(opening)] == ' ');
  return format_text("%.*s", (int)strcspn(inside, "]"), inside);
}

// The lines after this one that open with a bar, without it, or NULL.
static char *exhibit_after(const char *line) {
  if (!starts_with(next_line(line), EXHIBIT_OPENING)) return NULL;
  Bytes exhibit;
  FILE *out = capture_open(&exhibit);
  while (starts_with(line = next_line(line), EXHIBIT_OPENING))
    fprintf(out, "%.*s\n", (int)(strcspn(line, "\n") - strlen(EXHIBIT_OPENING)),
            line + strlen(EXHIBIT_OPENING));
  capture_close(out);
  return exhibit.data;
}

// Reads the line of failure_print(), if the log has one.
static bool sign_check(const char *log, Outcome *outcome) {
  char check[NAME_SIZE], operation[NAME_SIZE];
  const char *line = strstr(log, FAILURE_OPENING);
  int reason = 0;
  if (!line || sscanf(line, FAILURE_OPENING "%99[^\"]\" failed in %99[^:]: %n", check, operation,
                      &reason) != 2)
    return false;
  outcome->signature = format_text("check: %s: %s", check, operation);
  outcome->message = format_text("%.*s", (int)strcspn(line + reason, "\n"), line + reason);
  outcome->matching = cut_bracket(outcome->message, " [matching");
  char *trail = cut_bracket(outcome->message, " [trail"), *rest = trail;
  Vertex walk[WITNESS_CAPACITY];
  size_t count = 0;
  while (rest && *rest && count < WITNESS_CAPACITY)
    walk[count++] = (Vertex)strtoul(rest, &rest, 10) - 1;
  outcome->witness = format_walk(walk, count);
  free(trail);
  outcome->log = exhibit_after(line);
  return true;
}

Outcome outcome_of(const ProcessResult *ended) {
  Outcome outcome = {.seconds = ended->seconds, .is_unknown = ended->kind == END_INTERRUPTED};
  if (outcome.is_unknown || has_succeeded(ended)) return outcome;
  if (sign_check(ended->err.data, &outcome)) return outcome;
  outcome.log = symbolize(ended->err.data);
  sign_report(ended, &outcome);
  if (strlen(outcome.log) > LOG_BYTES) outcome.log[LOG_BYTES] = '\0';
  return outcome;
}

bool fails_as(const Outcome *outcome, const char *signature) {
  if (!outcome->signature) return false;
  if (outcome->former_signature && strcmp(outcome->former_signature, signature) == 0) return true;

  char *keys[2] = {signature_key(outcome->signature), signature_key(signature)};
  const bool is_same = strcmp(keys[0], keys[1]) == 0;
  free(keys[0]);
  free(keys[1]);
  return is_same;
}

void outcome_free(Outcome *outcome) {
  free(outcome->signature);
  free(outcome->former_signature);
  free(outcome->rival);
  free(outcome->message);
  free(outcome->log);
  free(outcome->witness);
  free(outcome->matching);
  *outcome = (Outcome){0};
}

char *format_pairs(const Pair *pairs, size_t count) {
  Bytes text;
  FILE *out = capture_open(&text);
  for (size_t i = 0; i < count; i++)
    fprintf(out, "%s%u-%u", i ? " " : "", pairs[i].u + 1, pairs[i].v + 1);
  capture_close(out);
  return text.data;
}

char *format_walk(const Vertex *walk, size_t count) {
  if (count == 0) return NULL;
  Pair *pairs = allocate(count, sizeof *pairs);
  for (size_t i = 1; i < count; i++) pairs[i - 1] = (Pair){walk[i - 1], walk[i]};
  char *text = format_pairs(pairs, count - 1);
  free(pairs);
  return text;
}
