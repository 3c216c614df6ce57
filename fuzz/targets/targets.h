// The fuzz targets. Each instrumented build holds them all in one program, which runs the one that
// the environment names or, failing that, the one that the program itself is named after.
//
// `make fuzzers` builds, below the directory of tf2m-fuzz:
//   fuzz/libfuzzer/target   libFuzzer, ASan and UBSan
//   fuzz/thread/target      libFuzzer and ThreadSanitizer, for the target "races"
//   fuzz/afl/target         AFL++ in persistent mode, ASan and UBSan
//   fuzz/afl/mutator.so     for AFL_CUSTOM_MUTATOR_LIBRARY; it reads TF2M_FUZZ_TARGET too
//   fuzz/msan/target        MemorySanitizer, for replays only
//
// Each replays with `TF2M_FUZZ_TARGET=solvers PROGRAM FILE...`, and exits 0 if nothing failed.
// A failed check prints the line of failure_print() and aborts. The seeds of a target are in
// corpus/NAME/. The mutator makes graphs out of nothing, so any one byte is seed enough.
#pragma once

#include "core/formats/read/read.h"
#include "fuzz/checks/checks.h"

#define TARGET_VARIABLE "TF2M_FUZZ_TARGET"
#define TALLY_VARIABLE "TF2M_FUZZ_TALLY"

#define LIBFUZZER_PROGRAM "fuzz/libfuzzer/target"
#define AFL_PROGRAM "fuzz/afl/target"
#define AFL_MUTATOR "fuzz/afl/mutator.so"
#define THREAD_PROGRAM "fuzz/thread/target"
#define MSAN_PROGRAM "fuzz/msan/target"

typedef enum {
  INPUT_CASE, // for case_decode(). Run AFL++ with AFL_CUSTOM_MUTATOR_ONLY and AFL_DISABLE_TRIM.
  INPUT_BYTES // a file as a reader gets it. Leave AFL++'s own mutations on.
} TargetInput;

typedef struct {
  const char *name; // solvers, verifier, edits, formats, read-FORMAT, certificate
  const char *summary;
  TargetInput input;
  CheckSet checks;
  unsigned share;     // of a campaign's time, against the other targets' shares
  bool takes_recipes; // its inputs are slow, and get a longer time-out
  const char *format; // of a reader's target, unless it detects the format
  const char *sample; // for the mutator, of raw bytes that are no graph
} Target;

extern const Target TARGETS[];
extern const size_t TARGET_COUNT;

const Target *target_find(const char *name); // NULL if there is none

// As above. Without a target it lists them all and exits.
const Target *target_from_environment(const char *program);

Format target_format(const Target *target);

Findings target_run(const Target *target, const uint8_t *bytes, size_t size);

// False if the file cannot be read.
bool target_run_file(const Target *target, const char *path, Findings *findings);

// Where TF2M_FUZZ_TALLY names a file, a target creates it if need be, maps it as a Tally and adds
// to it atomically. So any number of processes can share one, and a crash loses nothing.
typedef struct {
  uint64_t inputs;
  uint64_t solver_inputs, judged_by_ref; // inputs of the "ratio" check, and Findings.judged_by_ref
  uint64_t judged[CHECK_COUNT], skipped[CHECK_COUNT];
} Tally;

void tally_add(Tally *tally, const Findings *findings);

// Zeroes if the file is missing.
Tally tally_read(const char *path);
