// What stands behind the public handles, for api/ and for the tests and fuzzers.
#pragma once

#include "core/base/decimal_sum.h"
#include "core/formats/read/read.h"
#include "core/model/overlay.h"
#include "core/model/request.h"
#include "fast/fast.h"

typedef struct {
  char **lines;
  size_t count, capacity;
  bool has_lost_one; // for want of memory
} NoteList;

// The last solve, from which its certificate is made when it is asked for.
typedef struct {
  bool is_current;   // no edit since
  bool is_in_engine; // else it is `stored`
  Certificate stored;
  tf2m_proof proof;
  Ratio claim, scale;
} Answer;

struct tf2m_instance {
  Instance graph; // read its edges only through handle_graph()
  Overlay overlay;
  uint64_t edge_count; // these two with the overlay
  EdgeId loop_count;
  EdgeId last_digit_count; // weights that are no multiple of 10 units; NO_EDGE until needed
  NoteList notes;
  tf2m_reading reading;
  unsigned reading_threads;
  Engine *engine;    // NULL, or in step with every edit
  unsigned switches; // that the engine was opened with
  Answer answer;
};

struct tf2m_options {
  Ratio eps, scale;
  tf2m_solver solver;
  tf2m_proof proof;
  bool paper, has_time_limit;
  double time_limit;
  uint64_t budget;
  unsigned threads;
  const tf2m_certificate *start;
  tf2m_callback callback;
  void *context;
  // These have no public setter, and go to the Request. The step limit also bounds tf2m_verify().
  unsigned switches;
  uint64_t step_limit;
  TrailWatcher watcher;
};

struct tf2m_result {
  tf2m_outcome outcome;
  tf2m_stop stop;
  tf2m_proof proof;
  const char *note; // static, or NULL
  char weight[SUM_TEXT_SIZE], upper_bound[DECIMAL_TEXT_SIZE], guarantee[DECIMAL_TEXT_SIZE];
  tf2m_statistic statistics[1 + FAST_STATISTIC_COUNT]; // the time, and the engine's if it ran
};

struct tf2m_certificate {
  Certificate data;
};

// Moves the instance into a new handle, or frees it on a failure; either way it is left zeroed.
Status handle_wrap(Instance *instance, tf2m_instance **handle);

// What a pair takes in an instance, and beside a solver's or the verifier's own copy.
enum { BYTES_TO_HOLD_PAIR = sizeof(Edge), BYTES_TO_SOLVE_PAIR = 64, BYTES_TO_VERIFY_PAIR = 32 };

// Makes the pairs of cities edges like any others, unless they are already. It refuses at once if
// memory cannot hold so many bytes for each.
Status handle_write_out_pairs(tf2m_instance *handle, uint64_t bytes_for_pair, Error *error);

// The instance with every edit merged in, valid until the next edit.
const Instance *handle_graph(tf2m_instance *handle);

void handle_forget_answer(tf2m_instance *handle);
Status handle_open_engine(tf2m_instance *handle, const Request *request);
void handle_close_engine(tf2m_instance *handle);
Status handle_check_vertex(const tf2m_instance *handle, Vertex vertex, Error *error);

// The options themselves, or the defaults for NULL.
const tf2m_options *options_or_defaults(const tf2m_options *options);

// The flags borrow the strings of `options`, which may be NULL.
Status resolve_read_options(const tf2m_read_options *options, ReadOptions *flags, Error *error);

// A sink that adds each note to the list, unless it is there already.
Notes notes_into(NoteList *list);
void notes_free(NoteList *list);

// Public functions return through this, since the code below them gives TF2M_NO_MEMORY no message.
Status with_message(Status status, Error *error);
