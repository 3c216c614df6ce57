// The checks that hold the solvers, the verifier and the readers to each other and to brute force.
// They run in the caller's process, bounded by counted steps, and give the same verdict each time.
#pragma once

#include "fuzz/case/case.h"

typedef enum {
  CHECK_FEASIBLE,
  CHECK_SAME_MOVE,
  CHECK_REPLAY,
  CHECK_CROSS_VERIFY,
  CHECK_RATIO,
  CHECK_NO_FALSE_PROOF,
  CHECK_METAMORPHIC,
  CHECK_EDITS,
  CHECK_PARSER,
  CHECK_THEOREM,
  CHECK_FOLKLORE,
  CHECK_BOUNDS,
  CHECK_CLAIMS,
  CHECK_OUTPUT,
  CHECK_MEMORY,
  CHECK_RACES,
  CHECK_SIZE,
  CHECK_QUALITY,
  CHECK_COST,
  CHECK_COUNT
} Check;

typedef uint32_t CheckSet; // bit 1 << check
#define ALL_CHECKS ((CheckSet)((1U << CHECK_COUNT) - 1))
#define SOLVER_CHECKS                                                                              \
  ((CheckSet)(1U << CHECK_FEASIBLE | 1U << CHECK_SAME_MOVE | 1U << CHECK_REPLAY |                  \
              1U << CHECK_CROSS_VERIFY | 1U << CHECK_RATIO | 1U << CHECK_METAMORPHIC))

// "feasible", "same move", "replay", "cross-verify", "ratio", "no false proof", ...
const char *check_name(Check check);

// SKIPPED: an oracle of the check gave up, or the case gave it nothing to judge.
typedef enum { VERDICT_NOT_RUN, VERDICT_SKIPPED, VERDICT_PASSED, VERDICT_FAILED } CheckVerdict;

enum { MAX_INPUT_SIZE = 4096 }; // for libFuzzer's -max_len and AFL++'s -G
enum { WITNESS_CAPACITY = 64, EXHIBIT_SIZE = 4096 };

typedef struct {
  Check check;
  char operation[64]; // what was judged, such as "fast_find_trail": no spaces, colons or numbers
  char reason[400];   // one line
  Vertex witness[WITNESS_CAPACITY]; // the vertices of a trail's walk
  size_t witness_count;             // 0 if there is none
  bool has_matching;                // the one that was judged, which the witness starts from
  Pair matching[WITNESS_CAPACITY];
  size_t matching_count;
  bool shows_graph, shows_text;
  char exhibit[EXHIBIT_SIZE]; // lines that show more; see exhibit.h
} CheckFailure;

typedef struct {
  CheckVerdict verdicts[CHECK_COUNT];
  CheckSet given_up;
  bool judged_by_ref; // ref's search and brute force both came to an end
  bool failed;        // checks stop at the first failure
  CheckFailure failure;
} Findings;

// Runs the checks of the set on a case of any size. On a large one, those that need brute force
// or ref are skipped or do the part that they can.
Findings check_case(const Case *c, CheckSet checks);

// The one line that a target prints to standard error before it aborts:
//   tf2m-fuzz: check "same move" failed in fast_find_trail: REASON [trail 1 2 3] [matching 1-2]
// Either bracket may be missing. Vertices count from 1. Each line of the exhibit follows, after a
// bar.
#define EXHIBIT_OPENING "| "
#define FAILURE_OPENING "tf2m-fuzz: check \""
void failure_print(FILE *out, const CheckFailure *failure);
