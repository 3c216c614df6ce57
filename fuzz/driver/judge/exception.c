// Reading tracebacks. A kind holds no value and no directory, so one fault has one on any machine.
#include "fuzz/driver/judge/call.h"

#include "program/text.h"

enum { PART_SIZE = 256 };

static int line_length(const char *text) { return (int)strcspn(text, "\r\n"); }

static const char *last_of(const char *log, const char *text) {
  const char *last = NULL;
  for (const char *at = log; (at = strstr(at, text)); at++) last = at;
  return last;
}

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// Frames are indented, and the first line that is not names the exception. Of chained ones, the
// last ended the program.
static Exception in_python(const char *log) {
  const char *line = last_of(log, "Traceback (most recent call last):\n");
  if (!line) return (Exception){0};
  char file[PART_SIZE] = "", number[PART_SIZE] = "", function[PART_SIZE] = "";
  for (line = next_line(line); *line == ' '; line = next_line(line))
    if (starts_with(line, "  File \""))
      (void)sscanf(line, " File \"%255[^\"]\", line %255[0-9], in %255s", file, number, function);
  return (Exception){
      format_text("%.*s in %s: %s", (int)strcspn(line, ":\r\n"), line, file_name(file), function),
      format_text("%.*s at %s:%s", line_length(line), line, file, number)};
}

// "panicked at FILE:LINE:COLUMN:" and the message below, or before Rust 1.73 "panicked at
// 'MESSAGE', FILE:LINE:COLUMN". No function is named, so the line stands for the frame.
static Exception in_rust(const char *log) {
  static const char OPENING[] = " panicked at ";
  const char *place = strstr(log, OPENING);
  if (!place) return (Exception){0};
  place += strlen(OPENING);
  const char *message = next_line(place), *quote = *place == '\'' ? last_of(place, "', ") : NULL;
  int length = line_length(message);
  if (quote) {
    message = place + 1;
    length = line_length(message) < quote - message ? line_length(message) : (int)(quote - message);
    place = quote + strlen("', ");
  }
  char file[PART_SIZE] = "", number[PART_SIZE] = "";
  if (sscanf(place, "%255[^:\n]:%255[0-9]", file, number) != 2) return (Exception){0};
  return (Exception){format_text("panic in %s:%s", file_name(file), number),
                     format_text("%.*s at %s:%s", length, message, file, number)};
}

// The innermost frame comes first, and the root cause last.
static Exception in_java(const char *log) {
  static const char CAUSE[] = "\nCaused by: ";
  const char *line = strstr(log, "Exception in thread \"");
  line = line ? strstr(line, "\" ") : NULL;
  if (!line) return (Exception){0};
  const char *cause = last_of(line, CAUSE);
  line = cause ? cause + strlen(CAUSE) : line + strlen("\" ");
  const char *frame = strstr(line, "\tat ");
  char function[PART_SIZE] = "", place[PART_SIZE] = "";
  if (frame) (void)sscanf(frame, " at %255[^(\n](%255[^)\n]", function, place);
  return (Exception){
      format_text("%.*s%s%s", (int)strcspn(line, ":\r\n"), line, frame ? " in " : "", function),
      format_text("%.*s%s%s", line_length(line), line, frame ? " at " : "", place)};
}

// Neither libstdc++ nor libc++ prints a frame.
static Exception in_cpp(const char *log) {
  static const char GNU[] = "terminate called after throwing an instance of '",
                    LLVM[] = " uncaught exception of type ", WHAT[] = "what():  ";
  const char *gnu = strstr(log, GNU), *llvm = strstr(log, LLVM);
  if (!gnu && !llvm) return (Exception){0};
  const char *type = gnu ? gnu + strlen(GNU) : llvm + strlen(LLVM),
             *what = strstr(type, gnu ? WHAT : ": ");
  int length = (int)strcspn(type, "'\r\n");
  if (what && what - type < length) length = (int)(what - type);
  what = what ? what + strlen(gnu ? WHAT : ": ") : "";
  return (Exception){
      format_text("%.*s", length, type),
      format_text("%.*s%s%.*s", length, type, *what ? ": " : "", line_length(what), what)};
}

Exception find_exception(const char *log) {
  Exception (*const readers[])(const char *) = {in_python, in_rust, in_java, in_cpp};
  Exception exception = {0};
  for (size_t i = 0; i < COUNT_OF(readers) && !exception.kind; i++) exception = readers[i](log);
  return exception;
}

void exception_free(Exception *exception) {
  free(exception->kind);
  free(exception->message);
}
