// What the engines share.
#include "fuzz/driver/campaign/engine.h"

#include <assert.h>
#include <stdarg.h>

void add_word(Words *words, const char *format, ...) {
  assert(words->count + 1 < COUNT_OF(words->items));
  va_list values;
  va_start(values, format);
  if (vasprintf(&words->items[words->count++], format, values) < 0) die("out of memory");
  va_end(values);
}

Process start_job(const Job *job, Words *arguments, Words *settings) {
  add_word(settings, TARGET_VARIABLE "=%s", job->target->name);
  add_word(settings, TALLY_VARIABLE "=%s/tally", job->directory);
  add_word(settings, "LSAN_OPTIONS=symbolize=0");
  add_word(settings, "%s", THREAD_SETTING);
  const Process process =
      process_spawn((const char *const *)arguments->items, (const char *const *)settings->items);
  while (arguments->count > 0) free(arguments->items[--arguments->count]);
  while (settings->count > 0) free(settings->items[--settings->count]);
  return process;
}
