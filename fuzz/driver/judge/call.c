// Handing a graph to a user's command.
#include "fuzz/driver/judge/call.h"

#include <errno.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/system/server.h"
#include "fuzz/driver/system/watchdog.h"

enum { WITHHELD = -1 };

static bool is_in_class(const GraphClass *graphs, Bytes instance) {
  Case c = case_of(instance);
  const bool is_inside = class_contains(graphs, &c);
  case_free(&c);
  return is_inside;
}

Call call_start(const Subject *subject, Bytes instance, unsigned slot) {
  Call call = {subject, slot, {0}, subject->graphs && !is_in_class(subject->graphs, instance)};
  if (call.is_withheld) return call;
  char *path = format_text("%s/instance-%u.tf2m", scratch_directory(), slot);
  if (!write_file(path, instance)) die("cannot write %s: %s", path, strerror(errno));
  if (subject->serves)
    server_ask(slot, subject->against, path);
  else
    call.process = process_shell(subject->against, path);
  free(path);
  return call;
}

ProcessResult call_wait(Call *call) {
  const double seconds = call->subject->timeout;
  if (call->is_withheld)
    return (ProcessResult){END_EXITED, WITHHELD, 0, bytes_copy("", 0), bytes_copy("", 0)};
  return call->subject->serves ? server_wait(call->slot, seconds)
                               : process_wait(&call->process, (ProcessLimits){.seconds = seconds});
}

bool call_was_declined(const Subject *subject, const ProcessResult *ended) {
  return ended->kind == END_EXITED &&
         (ended->code == WITHHELD || (ended->code && ended->code == subject->skip_status));
}

bool call_could_not_run(const ProcessResult *ended) {
  return ended->kind == END_EXITED && (ended->code == 126 || ended->code == 127);
}

char *call_describe_end(const ProcessResult *ended) {
  Exception exception = find_exception(ended->err.data);
  const char *detail = exception.kind ? exception.message : ended->err.data;
  char *end = ended->kind == END_TIMEOUT ? format_text("a time-out") : describe_end(ended);
  char *text =
      format_text("%s%s%.*s", end, *detail ? ": " : "", (int)strcspn(detail, "\n"), detail);
  free(end);
  exception_free(&exception);
  return text;
}
