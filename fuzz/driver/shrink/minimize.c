// The properties that shrinking must keep, with a cache of the candidates that lack them.
#include "fuzz/driver/shrink/minimize.h"

#include <math.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/judge/against.h"
#include "fuzz/driver/shrink/shrink.h"
#include "program/signals.h"

enum { MEMORY_SLOTS = 1 << 14 };
static const double HANG_FACTOR = 5;
static const double SHORTEST_HANG = 0.1;

typedef struct {
  Subject subject;
  const char *signature; // NULL: `subject.against` is a command that must exit 0
  int32_t exponent;
  double deadline;
  double longest_timeout; // unless 0: the subject's is shortened, and may grow to this
  uint64_t *lost;         // hashes, by their remainder
  Bytes best;
  Outcome outcome; // of the best
} Search;

static Outcome ask_command(const Subject *subject, Bytes instance) {
  Process process = against_start(subject->against, instance, 0);
  ProcessResult ended = process_wait(&process, (ProcessLimits){.seconds = subject->timeout});
  Outcome outcome = {.is_unknown = ended.kind == END_INTERRUPTED};
  if (!has_succeeded(&ended)) {
    char *end = ended.kind == END_TIMEOUT ? format_text("a time-out") : describe_end(&ended);
    outcome.message = format_text("%s%s%.*s", end, ended.err.size ? ": " : "",
                                  (int)strcspn(ended.err.data, "\n"), ended.err.data);
    free(end);
  }
  process_result_free(&ended);
  return outcome;
}

static Reply try_bytes(void *context, Bytes candidate) {
  Search *search = context;
  if (stop_was_asked() || seconds_now() > search->deadline) return SHRINKING_STOPS;
  const uint64_t hash = bytes_hash(candidate);
  if (search->lost[hash % MEMORY_SLOTS] == hash) return PROPERTY_LOST;
  Outcome outcome = (search->signature ? run_once : ask_command)(&search->subject, candidate);
  const bool holds = search->signature ? fails_as(&outcome, search->signature) : !outcome.message;
  if (search->longest_timeout > 0 && !outcome.is_hang)
    search->subject.timeout =
        fmin(search->longest_timeout, fmax(search->subject.timeout, HANG_FACTOR * outcome.seconds));
  if (!holds || outcome.is_unknown) {
    search->lost[hash % MEMORY_SLOTS] = hash;
    outcome_free(&outcome);
    return stop_was_asked() ? SHRINKING_STOPS : PROPERTY_LOST;
  }
  free(search->best.data);
  outcome_free(&search->outcome);
  search->best = bytes_copy(candidate.data, candidate.size);
  search->outcome = outcome;
  return PROPERTY_HOLDS;
}

static Reply try_case(void *context, const Case *candidate) {
  const Search *search = context;
  const Bytes text = search->subject.against ? case_text(candidate, search->exponent)
                                             : case_text_with_options(candidate);
  const Reply reply = try_bytes(context, text);
  free(text.data);
  return reply;
}

static bool run_search(Search *search, Bytes input) {
  bool is_minimal;
  search->lost = allocate(MEMORY_SLOTS, sizeof *search->lost);
  if (takes_graphs(&search->subject)) {
    Case c = case_of(input);
    is_minimal = shrink_case(&c, try_case, search);
    case_free(&c);
  } else {
    Bytes bytes = bytes_copy(input.data, input.size);
    is_minimal = shrink_bytes(&bytes, try_bytes, search);
    free(bytes.data);
  }
  free(search->lost);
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

bool minimize_failure(const Subject *subject, double deadline, Bytes *input, Outcome *outcome) {
  Search search = {.subject = *subject, .signature = outcome->signature, .deadline = deadline};
  const bool is_minimal = (outcome->is_hang ? search_for_hang : run_search)(&search, *input);
  if (search.best.data) {
    free(input->data);
    outcome_free(outcome);
    *input = search.best;
    *outcome = search.outcome;
  }
  return is_minimal;
}

bool minimize_while(const char *command, double timeout, Case *c, int32_t exponent,
                    Bytes *smallest) {
  Search search = {.subject = {.against = command, .timeout = timeout},
                   .exponent = exponent,
                   .deadline = HUGE_VAL,
                   .best = case_text(c, exponent)};
  search.outcome = ask_command(&search.subject, search.best);
  if (search.outcome.message && !search.outcome.is_unknown)
    die("nothing to shrink: given the instance as a .tf2m file with numbered vertices, the command "
        "must exit 0, but it ends with %s",
        search.outcome.message);
  search.lost = allocate(MEMORY_SLOTS, sizeof *search.lost);
  search.exponent = 0; // whole weights, if the command lets go of the decimal point
  if (exponent && try_case(&search, c) != PROPERTY_HOLDS) search.exponent = exponent;
  const bool is_minimal = shrink_case(c, try_case, &search);
  free(search.lost);
  outcome_free(&search.outcome);
  *smallest = search.best;
  return is_minimal;
}
