// Running the candidates: several at once, none twice, and none outside the class.
#include "fuzz/driver/shrink/minimize.h"

#include <math.h>

#include "fuzz/checks/files/parser.h"
#include "fuzz/driver/cases.h"
#include "fuzz/driver/shrink/shrink.h"
#include "fuzz/driver/shrink/verdicts.h"

static const double HANG_FACTOR = 5, SHORTEST_HANG = 0.1, PROGRESS_SECONDS = 2;

typedef struct {
  Subject subject;          // without its class
  const GraphClass *graphs; // or NULL
  const char *signature;
  int32_t exponent;
  Effort effort;
  double longest_timeout; // unless 0: the subject's is shortened, and may grow to this
  Verdicts lost;
  Bytes kept, best; // `kept` is the first that was run ahead and has the property
  Outcome kept_outcome, outcome;
  size_t calls, edges;
  double reported;
} Search;

static void forget_kept(Search *search) {
  free(search->kept.data);
  search->kept = (Bytes){0};
  outcome_free(&search->kept_outcome);
}

static void run_candidates(Search *search, const Bytes *candidates, size_t count) {
  Outcome *outcomes = allocate(count, sizeof *outcomes);
  forget_kept(search);
  run_together(&search->subject, candidates, count, outcomes);
  search->calls += count;
  for (size_t i = 0; i < count; i++) {
    if (search->longest_timeout > 0 && !outcomes[i].is_hang)
      search->subject.timeout =
          fmin(search->longest_timeout,
               fmax(search->subject.timeout, HANG_FACTOR * outcomes[i].seconds));
    const bool holds = fails_as(&outcomes[i], search->signature);
    if (!holds) verdicts_add(&search->lost, candidates[i]);
    if (holds && !search->kept.data) {
      search->kept = bytes_copy(candidates[i].data, candidates[i].size);
      search->kept_outcome = outcomes[i];
    } else {
      outcome_free(&outcomes[i]);
    }
  }
  free(outcomes);
}

static bool is_kept(const Search *search, Bytes candidate) {
  return search->kept.data && search->kept.size == candidate.size &&
         memcmp(search->kept.data, candidate.data, candidate.size) == 0;
}

static void show_progress(Search *search) {
  if (!search->effort.shows_progress || seconds_now() < search->reported + PROGRESS_SECONDS) return;
  const bool is_graph = takes_graph(&search->subject, search->best);
  remark("%zu calls so far; down to %zu %s", search->calls,
         is_graph ? search->edges : search->best.size, is_graph ? "edges" : "bytes");
  search->reported = seconds_now();
}

static Reply try_bytes(void *context, Bytes candidate) {
  Search *search = context;
  if (!is_kept(search, candidate) && !process_must_stop() &&
      !verdicts_have(&search->lost, candidate))
    run_candidates(search, &candidate, 1);
  show_progress(search);
  if (!is_kept(search, candidate)) return process_must_stop() ? SHRINKING_STOPS : PROPERTY_LOST;
  free(search->best.data);
  outcome_free(&search->outcome);
  search->best = search->kept;
  search->outcome = search->kept_outcome;
  search->kept = (Bytes){0};
  search->kept_outcome = (Outcome){0};
  return PROPERTY_HOLDS;
}

static Bytes text_of_case(const Search *search, const Case *c) {
  return search->subject.against ? case_text(c, search->exponent) : case_text_with_options(c);
}

static bool is_in_class(const Search *search, const Case *c) {
  return !search->graphs || class_contains(search->graphs, c);
}

static Reply try_case(void *context, const Case *candidate) {
  Search *search = context;
  if (!is_in_class(search, candidate)) return process_must_stop() ? SHRINKING_STOPS : PROPERTY_LOST;
  const Bytes text = text_of_case(search, candidate);
  const Reply reply = try_bytes(context, text);
  if (reply == PROPERTY_HOLDS) search->edges = candidate->edge_count;
  free(text.data);
  return reply;
}

static void foresee_cases(void *context, const Case *candidates, size_t count) {
  Search *search = context;
  Bytes *texts = allocate(count, sizeof *texts);
  size_t unknown = 0;
  for (size_t i = 0; i < count; i++) {
    texts[unknown] = text_of_case(search, &candidates[i]);
    if (is_in_class(search, &candidates[i]) && !verdicts_have(&search->lost, texts[unknown]))
      unknown++;
    else
      free(texts[unknown].data);
  }
  if (!process_must_stop()) run_candidates(search, texts, unknown);
  while (unknown > 0) free(texts[--unknown].data);
  free(texts);
}

static Search search_open(const Subject *subject, Effort effort, const char *signature) {
  Search search = {*subject, subject->graphs, signature, .effort = effort,
                   .reported = seconds_now()};
  search.subject.graphs = NULL;
  return search;
}

// Shrinks the case or, if that is NULL, the bytes.
static bool shrink_in_time(Search *search, Case *c, Bytes *bytes) {
  const size_t width = search->effort.jobs ? search->effort.jobs : 1;
  if (c) search->edges = c->edge_count;
  process_set_deadline(search->effort.deadline);
  const bool is_minimal = c ? shrink_case_ahead(c, try_case, foresee_cases, width, search)
                            : shrink_bytes(bytes, try_bytes, search);
  process_set_deadline(0);
  if (search->effort.shows_progress) remark("%zu calls", search->calls);
  forget_kept(search);
  free(search->lost.hashes);
  search->lost = (Verdicts){0};
  return is_minimal;
}

static bool run_search(Search *search, Bytes input) {
  if (is_list_of_readings(input.data, input.size)) return true; // a cut would change its claims
  const bool is_graph = takes_graph(&search->subject, input);
  Case c = is_graph ? case_of(input) : (Case){0};
  Bytes bytes = bytes_copy(input.data, input.size);
  const bool is_minimal = shrink_in_time(search, is_graph ? &c : NULL, &bytes);
  case_free(&c);
  free(bytes.data);
  return is_minimal;
}

// Each candidate that still hangs costs a whole time-out. So a hang is shrunk with a short one, and
// the result is then held to the real one. If it was only slow, the search is repeated with longer.
static bool search_for_hang(Search *search, Bytes input) {
  const Subject subject = search->subject;
  search->longest_timeout = subject.timeout;
  search->subject.timeout = fmin(subject.timeout, SHORTEST_HANG);
  for (;;) {
    const bool is_minimal = run_search(search, input);
    if (!search->best.data) return is_minimal;
    outcome_free(&search->outcome);
    search->outcome = run_once(&subject, search->best);
    if (fails_as(&search->outcome, search->signature)) return is_minimal;
    const double longer = HANG_FACTOR * fmax(search->subject.timeout, search->outcome.seconds);
    const bool was_longest = search->subject.timeout >= subject.timeout;
    search->subject.timeout = fmin(subject.timeout, longer);
    free(search->best.data);
    search->best = (Bytes){0};
    outcome_free(&search->outcome);
    if (was_longest) return false;
  }
}

bool minimize_failure(const Subject *subject, Effort effort, Bytes *input, Outcome *outcome) {
  Search search = search_open(subject, effort, outcome->signature);
  const bool is_minimal = (outcome->is_hang ? search_for_hang : run_search)(&search, *input);
  if (search.best.data) {
    free(input->data);
    outcome_free(outcome);
    *input = search.best;
    *outcome = search.outcome;
  }
  return is_minimal;
}

bool minimize_while(const Subject *subject, Effort effort, Case *c, int32_t exponent,
                    Bytes *smallest) {
  Search search = search_open(subject, effort, NULL);
  search.best = case_text(c, exponent);
  Outcome first = run_once(&search.subject, search.best);
  if (first.is_declined) die("nothing to shrink: the command declines the instance");
  if (!first.signature && first.message)
    die("nothing to shrink: given the instance as a .tf2m file with numbered vertices, the command "
        "must exit 0, but it ends with %s",
        first.message);
  search.signature = first.signature;
  search.calls = 1;
  // Whole weights, if the command lets go of the decimal point.
  if (exponent && try_case(&search, c) != PROPERTY_HOLDS) search.exponent = exponent;
  const bool is_minimal = shrink_in_time(&search, c, NULL);
  outcome_free(&first);
  outcome_free(&search.outcome);
  *smallest = search.best;
  return is_minimal;
}
