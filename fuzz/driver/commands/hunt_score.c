// tf2m-fuzz hunt --score: the graph of a class for which a user's command prints the lowest number.
// Each round climbs from a random graph or from the best, and takes any step that is no worse.
#include <inttypes.h>
#include <math.h>

#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/driver/judge/call.h"
#include "fuzz/driver/shrink/shrink.h"
#include "program/output.h"
#include "program/signals.h"

enum { SAMPLES = 12, PATIENCE = 80, MOST_FIRST_MISSES = 200, SCORE_SIZE = 64 };
static const double SHRINKING_SHARE = 0.15;

typedef struct {
  Case c;
  long double score;     // infinite if there is none
  char text[SCORE_SIZE]; // as it was printed
} Scored;

typedef struct {
  Subject subject;
  Scored best;
  char *trouble; // why the last graph without a score had none
} Climb;

// The last word of the output, as a decimal or a fraction.
static void read_score(const char *output, Scored *scored) {
  size_t end = strlen(output), start = 0;
  while (end > 0 && strchr(" \t\r\n", output[end - 1])) end--;
  for (start = end; start > 0 && !strchr(" \t\r\n", output[start - 1]);) start--;
  char *rest = NULL;
  long double score = strtold(output + start, &rest);
  if (rest > output + start && *rest == '/') score /= strtold(rest + 1, &rest);
  if (start == end || rest != output + end || isnan(score)) return;
  scored->score = score;
  (void)snprintf(scored->text, SCORE_SIZE, "%.*s", (int)(end - start), output + start);
}

static char *describe_trouble(const Subject *subject, const ProcessResult *ended) {
  if (has_succeeded(ended)) return format_text("its output ends with no finite number");
  if (call_was_declined(subject, ended)) return format_text("it declines the graph");
  char *end = call_describe_end(ended), *trouble = format_text("it ends with %s", end);
  free(end);
  return trouble;
}

// Takes the case.
static Scored score_of(Climb *climb, Case c) {
  Scored scored = {c, INFINITY, ""};
  const Bytes text = case_text(&c, 0);
  Call call = call_start(&climb->subject, text, 0);
  ProcessResult ended = call_wait(&call);
  if (has_succeeded(&ended)) read_score(ended.out.data, &scored);
  if (scored.score == INFINITY && ended.kind != END_INTERRUPTED) {
    free(climb->trouble);
    climb->trouble = describe_trouble(&climb->subject, &ended);
    if (call_could_not_run(&ended) && !call_was_declined(&climb->subject, &ended))
      die("cannot run the command: %s", climb->trouble);
  }
  process_result_free(&ended);
  free(text.data);
  return scored;
}

static bool keep_if_no_worse(Scored *kept, const Scored *other) {
  if (other->score == INFINITY || other->score > kept->score) return false;
  case_free(&kept->c);
  *kept = *other;
  kept->c = case_copy(&other->c);
  return true;
}

static uint64_t search(Climb *climb, Random *random, uint64_t step_limit) {
  const GraphClass *graphs = climb->subject.graphs;
  Scored here = {.score = INFINITY};
  uint64_t steps = 0;
  for (uint64_t age = 0, idle = 0; steps < step_limit && !process_must_stop(); age++, idle++) {
    if (steps == MOST_FIRST_MISSES && climb->best.score == INFINITY) break;
    if (idle == PATIENCE) {
      here.score = INFINITY;
      age = random_one_in(random, 2) && keep_if_no_worse(&here, &climb->best) ? SAMPLES : 0;
      idle = 0;
    }
    Scored next = score_of(climb, age < SAMPLES || here.score == INFINITY
                                      ? class_generate(graphs, &(Case){0}, random)
                                      : class_vary(graphs, &here.c, random));
    steps++;
    if (next.score < here.score) idle = 0;
    if (next.score < climb->best.score) {
      remark("step %" PRIu64 ": %s on %zu edges", steps, next.text, next.c.edge_count);
      (void)keep_if_no_worse(&climb->best, &next);
    }
    (void)keep_if_no_worse(&here, &next);
    case_free(&next.c);
  }
  case_free(&here.c);
  return steps;
}

static Reply scores_as_low(void *context, const Case *candidate) {
  Climb *climb = context;
  if (process_must_stop()) return SHRINKING_STOPS;
  Scored scored = score_of(climb, case_copy(candidate));
  const bool is_as_low = keep_if_no_worse(&climb->best, &scored);
  case_free(&scored.c);
  return is_as_low ? PROPERTY_HOLDS : PROPERTY_LOST;
}

int hunt_by_score(const Options *options, uint64_t step_limit) {
  Climb climb = {subject_of(options), .best.score = INFINITY};
  const double started = seconds_now(), seconds = seconds_allowed(options, step_limit < UINT64_MAX);
  output_check(options->output);
  signals_allow_stop();
  process_set_deadline(started + (1 - SHRINKING_SHARE) * seconds);
  const uint64_t steps = search(&climb, &(Random){options->seed}, step_limit);
  if (climb.best.score == INFINITY)
    die("the command gave no graph a score: %s",
        climb.trouble ? climb.trouble : "there was no time");
  process_set_deadline(started + seconds);
  Case c = case_copy(&climb.best.c);
  (void)shrink_case(&c, scores_as_low, &climb);
  process_set_deadline(0);
  Output output = output_open(options->output);
  fprintf(output.stream, "c score %s\n", climb.best.text);
  case_write_text(&c, 0, output.stream);
  output_close(&output);
  remark("wrote %s", output.name);
  if (!is_standard_output(options->output))
    printf("score     %s\nvertices  %" PRIu32 "\nedges     %zu\nsteps     %" PRIu64 "\n",
           climb.best.text, c.vertex_count, c.edge_count, steps);
  case_free(&c);
  case_free(&climb.best.c);
  free(climb.trouble);
  return EXIT_NOTHING_FAILED;
}
