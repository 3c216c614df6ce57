// Starting, watching and ending child processes.
#include "fuzz/driver/system/process.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/watchdog.h"
#include "program/signals.h"

enum {
  POLL_MS = 20,
  STACK_MS = 2000,  // for an aborted process to print its stack
  MEMORY_MB = 4096, // of checked code
  OUTPUT_MB = 64    // of other commands
};
static const double DEADLOCK_FACTOR = 6; // times its processor time, for a process that only waits

static double common_deadline;

void process_set_deadline(double deadline) { common_deadline = deadline; }

bool process_must_stop(void) {
  return stop_was_asked() || (common_deadline > 0 && seconds_now() > common_deadline);
}

static Process prepare(void) {
  watchdog_start();
  const Process process = {0, memfd_create("out", MFD_CLOEXEC), memfd_create("err", MFD_CLOEXEC),
                           seconds_now(), stop_was_asked()};
  if (process.out < 0 || process.err < 0) die("cannot start a process: %s", strerror(errno));
  return process;
}

Process process_fork(int (*work)(const void *context), const void *context) {
  Process process = prepare();
  fflush(NULL);
  process.pid = fork();
  if (process.pid < 0) die("cannot start a process: %s", strerror(errno));
  setpgid(process.pid, 0); // on both sides, since either may run first
  if (process.pid == 0) {
    watchdog_detach();
    signal(SIGTERM, SIG_DFL);
    dup2(process.out, STDOUT_FILENO);
    dup2(process.err, STDERR_FILENO);
    const int result = work(context);
    fflush(stdout);
    _exit(result);
  }
  watchdog_watch(process.pid);
  return process;
}

static size_t list_length(const char *const *list) {
  size_t length = 0;
  while (list[length]) length++;
  return length;
}

// posix_spawn() changes no string, but its prototype is older than const.
static char **without_const(const char *const *list, size_t room) {
  char **copy = allocate(list_length(list) + room + 1, sizeof *copy);
  memcpy(copy, list, list_length(list) * sizeof *copy);
  return copy;
}

static char **environment_with(const char *const *settings) {
  const size_t own = list_length(settings);
  char **merged = without_const(settings, list_length((const char *const *)environ));
  size_t count = own;
  for (char **inherited = environ; *inherited; inherited++) {
    size_t i = 0;
    while (i < own && strncmp(settings[i], *inherited, strcspn(settings[i], "=") + 1) != 0) i++;
    if (i == own) merged[count++] = *inherited;
  }
  return merged;
}

static Process spawn_on(int channel, const char *const *arguments, const char *const *settings) {
  Process process = prepare();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, process.out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, process.err, STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (channel >= 0) {
    posix_spawn_file_actions_adddup2(&actions, channel, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, channel, STDOUT_FILENO);
  }
  posix_spawnattr_t attributes;
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  char **words = without_const(arguments, 0), **environment = environment_with(settings);
  const int cause =
      posix_spawnp(&process.pid, *arguments, &actions, &attributes, words, environment);
  if (cause == 0) watchdog_watch(process.pid);
  free(words);
  free(environment);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (cause == 0) return process;
  close(process.out);
  close(process.err);
  errno = cause;
  return (Process){0};
}

Process process_spawn(const char *const *arguments, const char *const *settings) {
  return spawn_on(-1, arguments, settings);
}

Process process_shell_on(const char *command, int channel) {
  const Process process =
      spawn_on(channel, (const char *[]){"/bin/sh", "-c", command, NULL}, (const char *[]){NULL});
  if (!process.pid) die("cannot run /bin/sh: %s", strerror(errno));
  return process;
}

// The path is an argument of the shell, never a part of its script.
Process process_shell(const char *command, const char *path) {
  int length = (int)strlen(command);
  while (length > 0 && isspace((unsigned char)command[length - 1])) length--;
  char *script = format_text("%.*s \"$1\"", length, command);
  const Process process = process_spawn((const char *[]){"/bin/sh", "-c", script, "sh", path, NULL},
                                        (const char *[]){NULL});
  if (!process.pid) die("cannot run /bin/sh: %s", strerror(errno));
  free(script);
  return process;
}

// It stays a zombie, so that the number of its group is not yet anyone else's.
bool process_has_ended(const Process *process) {
  siginfo_t info = {0};
  return waitid(P_PID, (id_t)process->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

static bool ends_within(const Process *process, int milliseconds) {
  struct pollfd watched = {(int)syscall(SYS_pidfd_open, process->pid, 0), POLLIN, 0};
  if (watched.fd >= 0) {
    (void)poll(&watched, 1, milliseconds);
    close(watched.fd);
  }
  for (int i = 0; watched.fd < 0 && i < milliseconds && !process_has_ended(process); i++)
    usleep(1000);
  return process_has_ended(process);
}

static size_t size_of(int descriptor) {
  struct stat status;
  return fstat(descriptor, &status) == 0 ? (size_t)status.st_size : 0;
}

Bytes process_output(int descriptor) {
  const size_t size = size_of(descriptor);
  char *data = allocate(size + 1, 1);
  size_t done = 0;
  for (ssize_t count; (count = pread(descriptor, data + done, size - done, (off_t)done)) > 0;)
    done += (size_t)count;
  return (Bytes){data, done};
}

static int64_t resident_megabytes(pid_t pid) {
  Bytes status;
  char *path = format_text("/proc/%d/status", pid);
  const bool is_read = read_file(path, &status);
  free(path);
  if (!is_read) return 0;
  const int64_t kilobytes = number_after(status.data, "VmRSS");
  free(status.data);
  return kilobytes / 1024;
}

static double processor_seconds(pid_t pid) {
  clockid_t clock;
  struct timespec used = {0};
  if (clock_getcpuclockid(pid, &clock) == 0) (void)clock_gettime(clock, &used);
  return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

// END_EXITED if the process ends by itself, in whatever way.
static EndKind watch(const Process *process, ProcessLimits limits) {
  double since = process->started, used = 0;
  for (size_t progress = 0; !ends_within(process, POLL_MS);) {
    if (process_must_stop() && !process->is_after_stop) return END_INTERRUPTED;
    if (limits.progress && *limits.progress != progress) {
      progress = *limits.progress;
      since = seconds_now();
      used = processor_seconds(process->pid);
    }
    const double waited = seconds_now() - since;
    if (limits.seconds == 0) continue;
    if (limits.is_checked_code) {
      if (resident_megabytes(process->pid) > MEMORY_MB) return END_MEMORY;
      if (processor_seconds(process->pid) - used > limits.seconds) return END_TIMEOUT;
      if (waited > DEADLOCK_FACTOR * limits.seconds) return END_TIMEOUT;
    } else {
      if ((size_of(process->out) + size_of(process->err)) >> 20 >= OUTPUT_MB) return END_FLOOD;
      if (waited > limits.seconds) return END_TIMEOUT;
    }
  }
  return END_EXITED;
}

ProcessResult process_wait(Process *process, ProcessLimits limits) {
  ProcessResult ended = {.kind = watch(process, limits),
                         .seconds = seconds_now() - process->started};
  if (limits.is_checked_code && (ended.kind == END_TIMEOUT || ended.kind == END_MEMORY)) {
    kill(process->pid, SIGABRT);
    (void)ends_within(process, STACK_MS);
  }
  int status = 0;
  kill(-process->pid, SIGKILL);
  watchdog_forget(process->pid);
  waitpid(process->pid, &status, 0);
  if (ended.kind == END_EXITED && WIFSIGNALED(status)) ended.kind = END_SIGNALLED;
  ended.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  ended.out = process_output(process->out);
  ended.err = process_output(process->err);
  close(process->out);
  close(process->err);
  *process = (Process){0};
  return ended;
}

bool has_succeeded(const ProcessResult *ended) {
  return ended->kind == END_EXITED && ended->code == 0;
}

void process_result_free(ProcessResult *ended) {
  free(ended->out.data);
  free(ended->err.data);
  *ended = (ProcessResult){0};
}
