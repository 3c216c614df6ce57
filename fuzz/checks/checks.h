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
  CHECK_COUNT
} Check;

typedef uint32_t CheckSet; // bit 1 << check
#define ALL_CHECKS ((CheckSet)((1U << CHECK_COUNT) - 1))
#define SOLVER_CHECKS                                                                              \
  (ALL_CHECKS & ~(1U << CHECK_NO_FALSE_PROOF | 1U << CHECK_EDITS | 1U << CHECK_PARSER |            \
                  1U << CHECK_THEOREM | 1U << CHECK_FOLKLORE | 1U << CHECK_BOUNDS))

// "feasible", "same move", "replay", "cross-verify", "ratio", "no false proof", ...
const char *check_name(Check check);

// SKIPPED: the case was too large for the check's oracle, or gave it nothing to judge.
typedef enum { VERDICT_NOT_RUN, VERDICT_SKIPPED, VERDICT_PASSED, VERDICT_FAILED } CheckVerdict;

enum { MAX_INPUT_SIZE = 4096 }; // for libFuzzer's -max_len and AFL++'s -G
enum { WITNESS_CAPACITY = 64 };

typedef struct {
  Check check;
  char operation[64]; // what was judged, such as "fast_find_trail": no spaces, colons or numbers
  char reason[256];   // one line
  Vertex witness[WITNESS_CAPACITY]; // the vertices of a trail's walk
  size_t witness_count;             // 0 if there is none
  bool has_matching;                // the one that was judged, which the witness starts from
  Pair matching[WITNESS_CAPACITY];
  size_t matching_count;
} CheckFailure;

typedef struct {
  CheckVerdict verdicts[CHECK_COUNT];
  bool judged_by_ref; // ref's search and brute force both came to an end
  bool failed;        // checks stop at the first failure
  CheckFailure failure;
} Findings;

// Runs the checks of the set on a case of any size. On a large one, those that need brute force
// or ref are skipped or do the part that they can.
Findings check_case(const Case *c, CheckSet checks);

// The one line that a target prints to standard error before it aborts:
//   tf2m-fuzz: check "same move" failed in fast_find_trail: REASON [trail 1 2 3] [matching 1-2]
// Either bracket may be missing. Vertices count from 1.
#define FAILURE_OPENING "tf2m-fuzz: check \""
void failure_print(FILE *out, const CheckFailure *failure);
