// Messages on standard error, and allocation that cannot return failure.
#include "program/messages.h"

#include <stdarg.h>
#include <unistd.h>

#include "program/signals.h"

enum { MOST_NOTES = 64 };

const char *program_name = "";
tf2m_error last_error;
void (*before_death)(void);
static bool is_quiet;
static char *notes[MOST_NOTES + 1];

__attribute__((format(printf, 1, 0))) static void say_list(const char *format, va_list values) {
  fprintf(stderr, "%s: ", program_name);
  vfprintf(stderr, format, values);
  fputc('\n', stderr);
}

void silence_remarks(void) { is_quiet = true; }

void remark(const char *format, ...) {
  if (is_quiet) return;
  va_list values;
  va_start(values, format);
  say_list(format, values);
  va_end(values);
}

void note(const char *text) {
  size_t count = 0;
  while (count < MOST_NOTES && notes[count] != NULL) count++;
  if (count < MOST_NOTES) notes[count] = format_text("%s", text);
  remark("note: %s", text);
}

char *const *notes_so_far(void) { return notes; }

void forget_notes(void) {
  for (size_t i = 0; i < MOST_NOTES; i++) free(notes[i]), notes[i] = NULL;
}

void complain(const char *format, ...) {
  va_list values;
  va_start(values, format);
  say_list(format, values);
  va_end(values);
}

void die(const char *format, ...) {
  remove_unfinished_file();
  va_list values;
  va_start(values, format);
  say_list(format, values);
  va_end(values);
  if (before_death != NULL) before_death();
  _exit(EXIT_ERROR); // not exit(), which would flush a part of the result
}

void require(tf2m_status status) {
  if (status == TF2M_OK) return;
  die("%s", last_error.message[0] != '\0' ? last_error.message : tf2m_status_text(status));
}

void *unless_null(void *memory) {
  if (memory == NULL) die("out of memory");
  return memory;
}

void *allocate(size_t count, size_t size) { return unless_null(calloc(count ? count : 1, size)); }

void *reallocate(void *array, size_t count, size_t size) {
  return unless_null(count <= SIZE_MAX / size ? realloc(array, (count ? count : 1) * size) : NULL);
}

char *format_text(const char *format, ...) {
  char *text = NULL;
  size_t size = 0;
  FILE *stream = unless_null(open_memstream(&text, &size));
  va_list values;
  va_start(values, format);
  const int length = vfprintf(stream, format, values);
  va_end(values);
  return unless_null(fclose(stream) != 0 || length < 0 ? NULL : text);
}
