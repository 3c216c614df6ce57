// A server's input and output are one socket, so a write to a dead one raises no signal.
#include "fuzz/driver/system/server.h"

#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fuzz/driver/options.h"

enum { POLL_MS = 20, BLOCK = 1 << 16, MOST_OUTPUT = 64 << 20, START_SECONDS = 30, LOG_TAIL = 1500 };

typedef struct {
  Process process; // with pid 0 if it is not running
  char *command;
  int channel;
  Bytes heard;
} Server;

static Server servers[MAX_JOBS];

// Ends it at once, unless it is ending by itself.
static ProcessResult stop(Server *server, bool is_ending) {
  static const double ENDING_SECONDS = 2, NO_SECONDS = 1e-9;
  close(server->channel);
  server->process.started = seconds_now();
  ProcessResult ended = process_wait(
      &server->process, (ProcessLimits){.seconds = is_ending ? ENDING_SECONDS : NO_SECONDS});
  free(ended.out.data);
  ended.out = server->heard.data ? server->heard : bytes_copy("", 0);
  free(server->command);
  *server = (Server){0};
  return ended;
}

// If the last line heard is the word, perhaps with a number, this cuts it off.
static bool take_last_line(Bytes *heard, const char *word, int *number) {
  if (heard->size == 0 || heard->data[heard->size - 1] != '\n') return false;
  char *line = memrchr(heard->data, '\n', heard->size - 1), *end = NULL;
  line = line ? line + 1 : heard->data;
  if (!starts_with(line, word)) return false;
  const long value = strtol(line + strlen(word), &end, 10);
  if (end[strspn(end, " \r")] != '\n' || value < 0 || value > UINT8_MAX) return false;
  *number = (int)value;
  *line = '\0';
  heard->size = (size_t)(line - heard->data);
  return true;
}

// True with the number after the word, or false with why it did not come.
static bool listen_for(Server *server, const char *word, double seconds, int *number,
                       EndKind *why) {
  Bytes *heard = &server->heard;
  const double deadline = seconds_now() + seconds;
  for (size_t capacity = 0; !take_last_line(heard, word, number);) {
    struct stat log = {0};
    (void)fstat(server->process.err, &log);
    *why = process_must_stop()                               ? END_INTERRUPTED
           : heard->size + (size_t)log.st_size > MOST_OUTPUT ? END_FLOOD
           : seconds_now() > deadline                        ? END_TIMEOUT
                                                             : END_EXITED;
    if (*why != END_EXITED) return false;
    if (poll(&(struct pollfd){server->channel, POLLIN, 0}, 1, POLL_MS) <= 0) {
      if (process_has_ended(&server->process)) return false;
      continue;
    }
    if (heard->size + BLOCK >= capacity)
      heard->data = reallocate(heard->data, capacity = 2 * (heard->size + BLOCK), 1);
    const ssize_t count = read(server->channel, heard->data + heard->size, BLOCK);
    heard->size += count > 0 ? (size_t)count : 0;
    heard->data[heard->size] = '\0';
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
  }
  return true;
}

static void start(Server *server, const char *command) {
  int ends[2], unused = 0;
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    die("cannot start a process: %s", strerror(errno));
  *server = (Server){process_shell_on(command, ends[1]), format_text("%s", command), ends[0], {0}};
  close(ends[1]);
  EndKind why = END_EXITED;
  if (listen_for(server, "ready", START_SECONDS, &unused, &why) || why == END_INTERRUPTED) {
    free(server->heard.data);
    server->heard = (Bytes){0};
    return;
  }
  const Bytes log = stop(server, why == END_EXITED).err;
  fputs(log.data + (log.size > LOG_TAIL ? log.size - LOG_TAIL : 0), stderr);
  die("with --serve, %s must first print the line \"ready\" and flush it, but it %s", command,
      why == END_EXITED ? "ended" : "did not in time");
}

static void discard(Server *server) {
  if (!server->process.pid) return;
  ProcessResult ended = stop(server, false);
  process_result_free(&ended);
}

void server_ask(unsigned slot, const char *command, const char *request) {
  Server *server = &servers[slot];
  if (server->process.pid &&
      (strcmp(server->command, command) != 0 || process_has_ended(&server->process)))
    discard(server);
  if (!server->process.pid) start(server, command);
  // The server shares this descriptor's offset, so its log now holds only what the request causes.
  if (ftruncate(server->process.err, 0) == 0) (void)lseek(server->process.err, 0, SEEK_SET);
  char *line = format_text("%s\n", request);
  server->process.started = seconds_now();
  (void)send(server->channel, line, strlen(line), MSG_NOSIGNAL | MSG_DONTWAIT); // or it is dying
  free(line);
}

ProcessResult server_wait(unsigned slot, double seconds) {
  Server *server = &servers[slot];
  const double asked = server->process.started;
  ProcessResult answer = {.kind = END_EXITED};
  EndKind why = END_EXITED;
  if (listen_for(server, "end", seconds, &answer.code, &why)) {
    answer.out = server->heard;
    answer.err = process_output(server->process.err);
    server->heard = (Bytes){0};
  } else {
    answer = stop(server, why == END_EXITED);
    if (why != END_EXITED) answer.kind = why;
  }
  answer.seconds = seconds_now() - asked;
  return answer;
}

void servers_stop(void) {
  for (size_t i = 0; i < MAX_JOBS; i++) discard(&servers[i]);
}
