// Reading the files that a command names.
#include "cli/input.h"

#include "cli/reading.h"

enum { MAX_THREADS = 1024 };

unsigned thread_count(const Arguments *arguments) {
  return (unsigned)option_integer(arguments, &THREADS_OPTION, 0, MAX_THREADS, 0);
}

static int is_dash(const char *path) { return path != NULL && strcmp(path, "-") == 0; }

// A second reader would find standard input empty, and might take that for an answer.
static void check_standard_input(const Arguments *arguments) {
  int readers = is_dash(option_text(arguments, &FORBID_OPTION)) +
                is_dash(option_text(arguments, &START_OPTION));
  for (size_t i = 0; i < arguments->operand_count; i++) readers += is_dash(arguments->operands[i]);
  if (readers > 1) die("only one file can be '-', standard input");
}

void say_notes(const tf2m_instance *instance, size_t first) {
  for (size_t i = first; tf2m_instance_note(instance, i) != NULL; i++)
    note(tf2m_instance_note(instance, i));
}

tf2m_instance *read_graph(const Arguments *arguments) {
  check_standard_input(arguments);
  tf2m_read_options *options = reading_options(arguments);
  tf2m_read_options_set_threads(options, thread_count(arguments));
  tf2m_instance *instance = NULL;
  require(tf2m_instance_read(arguments->operands[0], options, &instance, &last_error));
  tf2m_read_options_free(options);
  remark_reading(arguments->operands[0], instance);
  say_notes(instance, 0);
  return instance;
}

tf2m_certificate *read_certificate(const tf2m_instance *instance, const char *path) {
  tf2m_certificate *certificate = NULL;
  require(tf2m_matching_read(instance, path, &certificate, &last_error));
  return certificate;
}
