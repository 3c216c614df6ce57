// A child that is asked for an answer prints a matching on its first line and a note on its second.
#include "fuzz/driver/judge/answers.h"

#include <inttypes.h>

#include "fuzz/case/recipe.h"
#include "fuzz/checks/edited.h"
#include "fuzz/driver/cases.h"

enum { ANSWER_SECONDS = 1, MOST_ANSWERED_EDGES = 1000 };

static void print_matching(const Certificate *certificate) {
  char *pairs = format_pairs(certificate->matching, certificate->matching_count);
  puts(pairs);
  free(pairs);
}

static void print_answer(SolverAnswer answer) {
  print_matching(&answer.certificate);
  printf("weight %s", digits(answer.evidence.weight).text);
  if (answer.is_fast) printf(", bound %s", digits(answer.evidence.bound).text);
  if (answer.evidence.exhaustive)
    printf(", no trail left");
  else if (answer.evidence.budget)
    printf(", budget %" PRIu64, answer.evidence.budget);
  if (answer.limit_hit) printf(", stopped at its limit of %" PRIu64 " steps", answer.limit_hit);
}

static void ask_start(const Trial *trial) {
  if (trial->start.matching_count) print_matching(&trial->start);
}

static void ask_ref(const Trial *trial) {
  const Request request = ref_request(trial);
  print_answer(answer_by_ref(trial, &request));
}

static void ask_fast(const Trial *trial) {
  const Request request = fast_request(trial);
  print_answer(answer_by_fast(trial, &request));
}

static void ask_optimum(const Trial *trial) {
  Optimum optimum;
  Certificate best = {0};
  must(ref_brute_force(trial_problem(trial), 0, &optimum, &best));
  print_matching(&best);
  printf("weight %s, by brute force", digits(optimum.weight).text);
}

// The engine goes through the edits itself, so this is the warm answer.
static void ask_warm(const Trial *trial) {
  Judge judge = trial->judge;
  judge.leading = CHECK_EDITS;
  print_answer(check_engine_edits(judge, trial->c));
}

typedef struct {
  void (*ask)(const Trial *trial);
  const Case *c;
  bool makes_edits; // before it asks
} Question;

static int put_question(const void *context) {
  const Question *question = context;
  EditedGraph edited = edited_open(question->c);
  for (size_t i = 0; question->makes_edits && i < question->c->edit_count; i++)
    edited_apply(&edited, &question->c->edits[i]);
  Findings findings = {0};
  Trial trial = edited_trial((Judge){ALL_CHECKS, CHECK_COUNT, .findings = &findings}, &edited);
  if (question->makes_edits) trial.start.matching_count = 0; // it may now be forbidden
  question->ask(&trial);
  return 0;
}

static ProcessResult ask_child(Question question) {
  Process child = process_fork(put_question, &question);
  return process_wait(&child, (ProcessLimits){ANSWER_SECONDS, true, NULL});
}

static void add_item(Answers *answers, LoggedAnswer item, bool is_after_edits) {
  const size_t i = answers->count++;
  answers->pairs[i] = format_text("%s", item.pairs);
  answers->notes[i] = format_text("%s%s%s", is_after_edits ? AFTER_EDITS : "",
                                  is_after_edits && *item.note ? ": " : "", item.note);
  const char *note = *answers->notes[i] ? answers->notes[i] : NULL;
  answers->items[i] = (LoggedAnswer){item.name, note, answers->pairs[i]};
}

static void add_answer(Answers *answers, const char *name, Question question, bool is_after_edits) {
  ProcessResult ended = ask_child(question);
  char *line_end = strchr(ended.out.data, '\n');
  if (!has_succeeded(&ended)) {
    const char *note = ended.kind == END_TIMEOUT ? "no answer in time" : "no answer: it crashed";
    if (ended.kind != END_INTERRUPTED) add_item(answers, (LoggedAnswer){name, note, ""}, false);
  } else if (line_end) {
    *line_end = '\0';
    add_item(answers, (LoggedAnswer){name, line_end + 1, ended.out.data}, is_after_edits);
  }
  process_result_free(&ended);
}

static bool is_checked_alone(const Subject *subject, Check check) {
  return !subject->against && subject->target->checks == 1U << check;
}

Answers collect_answers(const Subject *subject, Bytes input, const Outcome *outcome) {
  Answers answers = {0};
  if (!takes_graph(subject, input)) return answers;
  Case c = case_of(input);
  if (has_recipe(&c) || c.edge_count > MOST_ANSWERED_EDGES) {
    case_free(&c);
    return answers;
  }
  const bool is_edited = c.edit_count > 0 && is_checked_alone(subject, CHECK_EDITS);
  if (!subject->against) {
    add_answer(&answers, "start", (Question){ask_start, &c, false}, false);
    add_answer(&answers, "ref", (Question){ask_ref, &c, is_edited}, is_edited);
    add_answer(&answers, "fast", (Question){is_edited ? ask_warm : ask_fast, &c, false}, is_edited);
  } else if (outcome->matching) {
    add_item(&answers, (LoggedAnswer){"solver", "", outcome->matching}, false);
  }
  if (outcome->rival)
    add_item(&answers, (LoggedAnswer){"heavier", "by tf2m", outcome->rival}, false);
  add_answer(&answers, "optimum", (Question){ask_optimum, &c, is_edited}, is_edited);
  if (!subject->against && outcome->matching)
    add_item(&answers, (LoggedAnswer){"judged", "the check failed on it", outcome->matching},
             is_edited);
  if (outcome->witness)
    add_item(&answers, (LoggedAnswer){"witness", "", outcome->witness}, is_edited);
  case_free(&c);
  return answers;
}

void answers_free(Answers *answers) {
  for (size_t i = 0; i < answers->count; i++) {
    free(answers->pairs[i]);
    free(answers->notes[i]);
  }
  *answers = (Answers){0};
}
