// Child processes, each in a process group of its own, with their output kept in memory.
#pragma once

#include <sys/types.h>

#include "core/base/clock.h"
#include "program/text.h"

typedef struct {
  pid_t pid; // 0 once it has been waited for
  int out, err;
  double started;
  bool is_after_stop; // Ctrl-C came before it, so it is part of winding up
} Process;

typedef struct {
  double seconds; // 0 waits for ever
  // For our own code. Then `seconds` is processor time, which a busy machine does not stretch;
  // memory is limited too; and a process past a limit is aborted, so that it prints its stack.
  bool is_checked_code;
  const volatile size_t *progress; // unless NULL: the time starts again when this changes
} ProcessLimits;

typedef enum {
  END_EXITED,
  END_SIGNALLED,
  END_TIMEOUT,
  END_MEMORY,
  END_FLOOD, // it wrote without end
  END_INTERRUPTED
} EndKind;

typedef struct {
  EndKind kind;
  int code; // the exit status or the signal
  double seconds;
  Bytes out, err;
} ProcessResult;

// Runs `work` in a copy of this process, which exits with its result.
Process process_fork(int (*work)(const void *context), const void *context);

// Both lists end with NULL. `settings` are NAME=VALUE, on top of our environment. A program that
// cannot be started gives a process with pid 0, and errno.
Process process_spawn(const char *const *arguments, const char *const *settings);

// Runs the shell command with the path as one more argument.
Process process_shell(const char *command, const char *path);

// Runs the shell command with this descriptor as its standard input and output.
Process process_shell_on(const char *command, int channel);

// Unless 0: at this time on seconds_now(), any wait ends as it does at Ctrl-C.
void process_set_deadline(double deadline);

// Ctrl-C, or that deadline.
bool process_must_stop(void);

bool process_has_ended(const Process *process);

// What it has written to standard output or error so far.
Bytes process_output(int descriptor);

// Waits for the process, or ends it, and then ends the rest of its group.
ProcessResult process_wait(Process *process, ProcessLimits limits);

bool has_succeeded(const ProcessResult *ended);
void process_result_free(ProcessResult *ended);
