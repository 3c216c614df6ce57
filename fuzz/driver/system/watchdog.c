// The watchdog reads a pipe that only this process holds open, so it wakes when this one is gone.
#include "fuzz/driver/system/watchdog.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/driver/system/files.h"

enum { GRACE_MS = 2000, POLL_MS = 20 };

static volatile pid_t *groups; // shared with the watchdog; 0 is a free place
static char *scratch;
static int write_end = -1;
static pid_t watchdog;

// Only the leader is asked, since afl-fuzz must live to end a fork server that is in no group of
// ours.
static void end_groups(void) {
  for (size_t i = 0; i < WATCHED_GROUPS; i++)
    if (groups[i]) kill(groups[i], SIGTERM);
  int waited = 0;
  for (size_t i = 0; i < WATCHED_GROUPS; i++) {
    if (!groups[i]) continue;
    for (; waited < GRACE_MS && kill(groups[i], 0) == 0; waited += POLL_MS) usleep(POLL_MS * 1000);
    kill(-groups[i], SIGKILL);
  }
}

static _Noreturn void keep_watch(int pipe_end) {
  setsid();
  signal(SIGINT, SIG_IGN);
  signal(SIGTERM, SIG_IGN);
  for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
    if (standard != pipe_end) close(standard);
  char byte;
  while (read(pipe_end, &byte, 1) < 0 && errno == EINTR) continue;
  end_groups();
  remove_tree(scratch);
  _exit(0);
}

static void make_scratch(void) {
  const char *parent = getenv("TMPDIR");
  if (!parent || !*parent) parent = "/tmp";
  char *pattern = format_text("%s/tf2m-fuzz-XXXXXX", parent);
  if (!mkdtemp(pattern) || !(scratch = realpath(pattern, NULL)))
    die("cannot make a directory in %s: %s (set TMPDIR)", parent, strerror(errno));
  free(pattern);
}

void watchdog_start(void) {
  if (groups) return;
  int ends[2];
  groups = mmap(NULL, WATCHED_GROUPS * sizeof *groups, PROT_READ | PROT_WRITE,
                MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  make_scratch();
  if (groups == MAP_FAILED || pipe2(ends, O_CLOEXEC) != 0 || (watchdog = fork()) < 0)
    die("cannot start a process: %s", strerror(errno));
  close(ends[watchdog ? 0 : 1]);
  if (!watchdog) keep_watch(ends[0]);
  write_end = ends[1];
}

void watchdog_detach(void) { close(write_end); }

void watchdog_finish(void) {
  if (!watchdog) return;
  close(write_end);
  waitpid(watchdog, NULL, 0);
}

static void replace_group(pid_t old, pid_t new) {
  size_t place = 0;
  while (place < WATCHED_GROUPS && groups[place] != old) place++;
  if (place < WATCHED_GROUPS) groups[place] = new;
}

void watchdog_watch(pid_t group) { replace_group(0, group); }
void watchdog_forget(pid_t group) { replace_group(group, 0); }

const char *scratch_directory(void) {
  watchdog_start();
  return scratch;
}
