// Triage. An input goes to disk before the database hears of it, and into the database before it
// is shrunk, so neither a broken database nor a kill loses it.
#include "fuzz/driver/triage.h"

#include <math.h>

#include "fuzz/case/recipe.h"
#include "fuzz/driver/cases.h"
#include "fuzz/driver/judge/answers.h"
#include "fuzz/driver/shrink/minimize.h"
#include "fuzz/driver/stored.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/server.h"
#include "program/signals.h"

enum { CONFIRMATIONS = 2 };
static const double COUNTED_TIME_FACTOR = 10;

// Returns the path, for the caller to free, or NULL.
static char *save_input(FailureLog *failures, const Finding *finding) {
  char *directory = beside_database(failures->options, "inputs");
  char *path = failure_log_store(failures, directory,
                                 takes_graph(&finding->subject, finding->input) ? ".tf2m" : ".bin",
                                 finding->input);
  free(directory);
  return path;
}

static void write_command(FILE *out, const Subject *subject) {
  fputs(subject->is_conjecture ? " --while " : " --against ", out);
  write_shell_word(out, subject->against);
  if (subject->serves) fputs(" --serve", out);
  if (subject->skip_status) fprintf(out, " --skip-status %d", subject->skip_status);
  if (strcmp(solver_name(subject), subject->against) == 0) return;
  fputs(" --name ", out);
  write_shell_word(out, subject->name);
}

static void write_program(FILE *out, const FailureLog *failures, const Subject *subject) {
  char *program =
      subject->build == BUILD_OWN ? NULL : find_installed(BUILDS[subject->build].program);
  const bool is_every_check = subject->target == &EVERY_CHECK;
  if (program) fprintf(out, TARGET_VARIABLE "=%s ", subject->target->name);
  write_shell_word(out, program ? program : failures->options->arguments->words[0]);
  if (!program) fputs(" check", out);
  if (subject->against)
    write_command(out, subject);
  else if (!program && !is_every_check)
    fprintf(out, " --target %s", subject->target->name);
  if (!program && failures->options->db) {
    fputs(" --db ", out);
    write_shell_word(out, failures->options->db);
  }
  free(program);
}

static char *command_for_file(const FailureLog *failures, const Finding *finding,
                              const char *path) {
  Bytes command;
  FILE *out = capture_open(&command);
  write_program(out, failures, &finding->subject);
  if (finding->outcome.is_hang && finding->subject.build == BUILD_OWN)
    fprintf(out, " --timeout %g", finding->subject.timeout);
  fputs(*path == '-' ? " ./" : " ", out);
  write_shell_word(out, path);
  capture_close(out);
  return command.data;
}

static FailingInput describe(const FailureLog *failures, const Finding *finding) {
  const Subject *subject = &finding->subject;
  FailingInput input = {.bytes = finding->input.data,
                        .size = finding->input.size,
                        .vertices = DB_UNKNOWN,
                        .edges = DB_UNKNOWN,
                        .is_minimal = finding->is_minimal,
                        .target = subject->is_conjecture ? "while"
                                  : subject->against     ? "against"
                                                         : subject->target->name,
                        .solver = solver_name(subject),
                        .serves = subject->serves,
                        .skip_status = subject->skip_status,
                        .against = subject->against,
                        .timeout = subject->timeout,
                        .commit = BUILD_COMMIT,
                        .engine = failures->engine,
                        .sanitizer = subject->against ? NULL : BUILDS[subject->build].name,
                        .seed = failures->seed,
                        .message = finding->outcome.message,
                        .log = finding->outcome.log};
  if (takes_graph(subject, finding->input)) {
    Case c = case_of(finding->input);
    Expansion expansion = has_recipe(&c) ? recipe_expand(&c) : (Expansion){.graph = case_copy(&c)};
    input.vertices = expansion.graph.vertex_count;
    input.edges = (int64_t)expansion.graph.edge_count;
    expansion_free(&expansion);
    case_free(&c);
  }
  return input;
}

static void print_failure(FailureLog *failures, Database *database, int64_t id) {
  if (failures->is_silent) return;
  Bytes text;
  FILE *out = capture_open(&text);
  failure_log_check(failures, db_print_failure(database, id, false, out));
  fputc('\n', out);
  emit(out, &text);
}

// What the database would not take is printed all the same.
static void print_unlogged(FailureLog *failures, const char *signature, const FailingInput *input) {
  Database *memory;
  Failure failure;
  require(db_open(NULL, DB_CREATE, 0, &memory));
  require(db_log_failure(memory, (FailureKey){signature, 0, false}, NULL, input, &failure));
  print_failure(failures, memory, failure.id);
  db_close(memory);
}

// Saves the input and logs it with what `input` says of it. The id is 0 if that failed.
static Failure record(FailureLog *failures, const Finding *finding, FailureKey key,
                      const Event *event, FailingInput input, bool is_last) {
  key.signature = finding->outcome.signature;
  char *path = save_input(failures, finding);
  char *command = path ? command_for_file(failures, finding, path) : NULL;
  input.command = command;
  Failure failure;
  const Status status =
      db_log_failure(failure_log_database(failures), key, event, &input, &failure);
  if (!failure_log_check(failures, status)) failure = (Failure){0};
  if (failures->has_trouble && path) complain("the failing input is in %s", path);
  if (is_last && failure.id && !failure.is_suppressed)
    print_failure(failures, failures->database, failure.id);
  if (is_last && !failure.id) print_unlogged(failures, key.signature, &input);
  free(command);
  free(path);
  return failure;
}

static bool is_reliable(const Finding *finding) {
  bool is_same = true;
  for (int i = 0; i < CONFIRMATIONS && is_same && !finding->outcome.is_hang; i++) {
    servers_stop(); // what earlier graphs left in one is not in the input
    Outcome again = run_once(&finding->subject, finding->input);
    is_same = again.is_unknown || fails_as(&again, finding->outcome.signature);
    outcome_free(&again);
  }
  return is_same;
}

// An uninitialised value is often the cause of what looks like a wrong answer.
static Outcome replay_elsewhere(const Finding *finding, Replay *replay) {
  Subject other = finding->subject;
  other.build = other.build == BUILD_MEMORY ? BUILD_OWN : BUILD_MEMORY;
  if (other.against || finding->outcome.is_hang || stop_was_asked())
    return (Outcome){.is_unknown = true};
  const Outcome outcome = run_once(&other, finding->input);
  *replay = (Replay){BUILDS[other.build].name, outcome.signature};
  return outcome;
}

static void record_with_answers(FailureLog *failures, const Finding *finding, FailureKey key,
                                const Event *event) {
  Replay replay;
  Outcome elsewhere = replay_elsewhere(finding, &replay);
  Answers answers = collect_answers(&finding->subject, finding->input, &finding->outcome);
  FailingInput input = describe(failures, finding);
  input.answers = answers.items;
  input.answer_count = answers.count;
  input.replays = &replay;
  input.replay_count = !elsewhere.is_unknown;
  record(failures, finding, key, event, input, true);
  answers_free(&answers);
  outcome_free(&elsewhere);
}

// Most candidates pass, and one target's checks take a fraction of the time of all of them.
static void narrow_to_one_target(Finding *finding) {
  Subject narrow = finding->subject;
  for (narrow.target = TARGETS; narrow.target < TARGETS + TARGET_COUNT; narrow.target++) {
    if (finding->subject.target != &EVERY_CHECK || finding->outcome.is_hang) return;
    if (narrow.target->input != INPUT_CASE) continue;
    Outcome outcome = run_once(&narrow, finding->input);
    if (fails_as(&outcome, finding->outcome.signature)) finding->subject = narrow;
    outcome_free(&outcome);
  }
}

static void mark_news(const FailureLog *failures, const char *news, int64_t id) {
  if (news && failures->options->fails_only_on_news && !failures->is_silent)
    printf("%s: failure %lld\n", news, (long long)id);
}

static void shrink(const FailureLog *failures, Finding *finding, double seconds) {
  const Options *options = failures->options;
  Effort effort = {.jobs = (unsigned)options->jobs, .shows_progress = seconds > SHRINKING_SECONDS};
  // What a campaign of counted executions finds should not depend on how busy the machine is.
  effort.deadline = seconds_now() + (options->executions ? COUNTED_TIME_FACTOR * seconds : seconds);
  if (failures->deadline > 0) effort.deadline = fmin(effort.deadline, failures->deadline);
  Subject subject = finding->subject;
  if (option_is_given(options->arguments, &GRAPHS_OPTION)) subject.graphs = &options->graphs;
  finding->is_minimal = minimize_failure(&subject, effort, &finding->input, &finding->outcome);
}

void triage(FailureLog *failures, Finding *finding, double seconds) {
  const int64_t hits = !finding->failure; // a stored input was counted when it was found
  const bool is_first = failure_log_count(failures, finding->outcome.signature, hits);
  if (!is_first && !finding->failure) return;
  FailureKey key = finding->failure
                       ? (FailureKey){.id = finding->failure}
                       : identify_failure(failures, &finding->subject, &finding->outcome);
  Event event = failure_log_event(failures, EVENT_FAILED, hits);
  const Failure failure =
      record(failures, finding, key, &event, describe(failures, finding), false);
  const char *news = failure_log_note(failures, finding->outcome.signature, failure);
  if (failure.id) key.id = failure.id;
  if (failure.is_suppressed && seconds <= SHRINKING_SECONDS) {
    remark("suppressed: %s", finding->outcome.signature);
    return;
  }
  remark("found %s%s", finding->outcome.signature,
         finding->is_minimal ? " again" : "; shrinking it");
  narrow_to_one_target(finding);
  const bool is_flaky = !is_reliable(finding);
  if (!is_flaky && !finding->is_minimal) shrink(failures, finding, seconds);
  if (is_flaky) event.kind = EVENT_FLAKY;
  event.hits = failure.id ? 0 : hits;
  mark_news(failures, news, failure.id);
  record_with_answers(failures, finding, key, is_flaky || !failure.id ? &event : NULL);
}

void triage_outcome(FailureLog *failures, const Subject *subject, Bytes input, Outcome outcome) {
  Finding finding = {*subject, bytes_copy(input.data, input.size), outcome, false, 0};
  if (outcome.signature) triage(failures, &finding, SHRINKING_SECONDS);
  finding_free(&finding);
}

static void log_unreproduced(FailureLog *failures, Finding *finding, const char *report) {
  Outcome *outcome = &finding->outcome;
  const Bytes log = bytes_copy(report, strlen(report));
  *outcome = outcome_of(&(ProcessResult){.kind = END_EXITED, .code = 1, .err = log});
  free(log.data);
  char *seen = outcome->signature;
  outcome->signature =
      format_text(UNREPRODUCED "%s", *report ? seen : finding->subject.target->name);
  free(seen);
  if (!*report) {
    free(outcome->message);
    outcome->message = format_text("the engine saw a crash that no replay repeats");
  }
  if (!failure_log_count(failures, outcome->signature, 1)) return;
  const Event event = failure_log_event(failures, EVENT_FLAKY, 1);
  const Failure failure =
      record(failures, finding, (FailureKey){0}, &event, describe(failures, finding), true);
  mark_news(failures, failure_log_note(failures, outcome->signature, failure), failure.id);
}

void triage_artifact(FailureLog *failures, const Subject *subject, int build, Bytes input,
                     const char *report, bool is_only_slow) {
  Finding finding = {*subject, readable_input(subject->target, input), {0}, false, 0};
  const int builds[] = {BUILD_OWN, build, BUILD_MEMORY};
  for (size_t i = 0; i < (is_only_slow ? 1 : 3) && !finding.outcome.signature; i++) {
    finding.subject.build = builds[i];
    finding.outcome = run_once(&finding.subject, finding.input);
  }
  if (finding.outcome.signature) {
    triage(failures, &finding, SHRINKING_SECONDS);
  } else if (!is_only_slow) {
    finding.subject.build = BUILD_OWN;
    log_unreproduced(failures, &finding, report);
  }
  finding_free(&finding);
}

void finding_free(Finding *finding) {
  free(finding->input.data);
  outcome_free(&finding->outcome);
}
