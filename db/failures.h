// Failures, each with a signature, its inputs and the events from which its status follows.
// Each call is one transaction, on disk when it returns.
#pragma once

#include "db/campaigns.h"

typedef enum {
  FAILURE_OPEN,
  FAILURE_FIXED,
  FAILURE_REGRESSED,
  FAILURE_FLAKY,
  FAILURE_SUPPRESSED,
  FAILURE_DUPLICATE
} FailureStatus;

typedef enum {
  EVENT_FAILED,  // an input fails with this signature
  EVENT_FLAKY,   // it fails only some of the time
  EVENT_CHANGED, // its inputs still fail, but with another signature: that is no fix
  EVENT_PASSED,  // all its inputs pass
  EVENT_SUPPRESSED,
  EVENT_UNSUPPRESSED,
  EVENT_REPEATED, // more hits, which say nothing new about the status
  EVENT_DUPLICATE,
  EVENT_DISTINCT // it is no duplicate after all
} EventKind;

typedef struct {
  EventKind kind;
  int64_t hits;     // inputs newly found; 0 for a recheck
  int64_t campaign; // or 0
  const char *commit, *note, *revision;
  int64_t original; // of a duplicate
} Event;

// A solver's matching, or the witness: edges as "1-2 2-3", a trail's in the order of its walk.
// The note of a solver that gave none begins "no answer", and that of an answer for the graph
// with its edits made begins AFTER_EDITS.
#define AFTER_EDITS "after the edits"
typedef struct {
  const char *name, *note, *pairs;
} LoggedAnswer;

// How the input fared under another sanitizer.
typedef struct {
  const char *sanitizer;
  const char *signature; // NULL if it passed
} Replay;

// Texts other than `target` may be NULL.
typedef struct {
  const void *bytes;
  size_t size;
  int64_t vertices, edges; // if known, the bytes are .tf2m text; else DB_UNKNOWN
  bool is_minimal;
  const char *target;
  const char *against; // the user's solver, if it is what failed
  double timeout;      // the seconds after which a run counted as a hang
  const char *commit, *engine, *sanitizer;
  int64_t seed;
  const char *message, *command, *log;
  const LoggedAnswer *answers;
  size_t answer_count;
  const Replay *replays;
  size_t replay_count;
  const char *solver; // the name of `against`
  bool serves;
  int skip_status;
} FailingInput;

typedef struct {
  int64_t id;
  FailureStatus status;
  bool is_created;    // by the call that gave it
  bool is_suppressed; // itself, or as the duplicate of one that is
} Failure;

// A failure by its id. Without one, it is the first with the signature, or else one more with it.
typedef struct {
  const char *signature;
  int64_t id;
  bool is_another;
} FailureKey;

const char *failure_status_name(FailureStatus status);

// Adds the event and the input, either of which may be NULL, to the failure, which is created if it
// is new. An input that is already there is kept once.
tf2m_status db_log_failure(Database *database, FailureKey key, const Event *event,
                           const FailingInput *input, Failure *failure);

// An unknown id is TF2M_BAD_ARGUMENT.
tf2m_status db_add_event(Database *database, int64_t id, const Event *event, Failure *failure);

// What it takes to run an input again.
typedef struct {
  char *bytes; // followed by a NUL
  size_t size;
  bool is_graph;
  bool is_merged; // so `against` is a command from another file, not to be run unasked
  char *target, *against, *solver, *sanitizer; // "" if none
  double timeout;
  int64_t time;
  bool is_minimal, serves;
  int skip_status;
} StoredInput;

typedef struct {
  Failure failure;
  char *signature;
  StoredInput *inputs; // the smallest first
  size_t input_count;
} StoredFailure;

// Those with this signature, or all if it is NULL. The caller frees `ids`.
tf2m_status db_failure_ids(Database *database, const char *signature, int64_t **ids, size_t *count);

tf2m_status db_load_failure(Database *database, int64_t id, StoredFailure *stored);
void stored_failure_free(StoredFailure *stored);
