// The reading options that all subcommands share.
#include "cli/input.h"

#include <string.h>

#include "program/command.h"

enum { MAX_THREADS = 1024 };

const OptionId READING_OPTIONS[] = {
    OPTION_FORMAT,     OPTION_FORBID,        OPTION_DUPLICATES, OPTION_ABS, OPTION_LOOPS,
    OPTION_UNWEIGHTED, OPTION_WEIGHT_COLUMN, OPTION_HEADER,     OPTION_END,
};

unsigned thread_count(const Arguments *arguments) {
  return (unsigned)option_integer(arguments, OPTION_THREADS, 0, MAX_THREADS, 0);
}

static int is_dash(const char *path) { return path != NULL && strcmp(path, "-") == 0; }

// A second reader would find standard input empty, and might take that for an answer.
static void check_standard_input(const Arguments *arguments) {
  int readers =
      is_dash(arguments->values[OPTION_FORBID]) + is_dash(arguments->values[OPTION_START]);
  for (size_t i = 0; i < MAX_OPERANDS; i++) readers += is_dash(arguments->operands[i]);
  if (readers > 1) die("only one file can be '-', standard input");
}

static void set_forbid(tf2m_read_options *options, const char *value) {
  if (value == NULL) return;
  if (strcmp(value, "all") == 0)
    tf2m_read_options_set_forbid(options, TF2M_FORBID_ALL);
  else if (strcmp(value, "none") == 0)
    tf2m_read_options_set_forbid(options, TF2M_FORBID_NONE);
  else
    require(tf2m_read_options_set_forbid_file(options, value), NULL);
}

static tf2m_read_options *reading_options(const Arguments *arguments) {
  // In the order of each option's choices, and then the default.
  static const tf2m_duplicates duplicates[] = {TF2M_DUPLICATES_MAX, TF2M_DUPLICATES_SUM,
                                               TF2M_DUPLICATES_FIRST, TF2M_DUPLICATES_ERROR};
  static const tf2m_header header[] = {TF2M_HEADER_YES, TF2M_HEADER_NO, TF2M_HEADER_DETECT};

  tf2m_read_options *options = tf2m_read_options_new();
  if (options == NULL) require(TF2M_NO_MEMORY, NULL);
  require(tf2m_read_options_set_format(options, arguments->values[OPTION_FORMAT]), NULL);
  require(tf2m_read_options_set_weight_column(options, arguments->values[OPTION_WEIGHT_COLUMN]),
          NULL);
  set_forbid(options, arguments->values[OPTION_FORBID]);
  tf2m_read_options_set_duplicates(options,
                                   duplicates[option_choice(arguments, OPTION_DUPLICATES, 3)]);
  tf2m_read_options_set_header(options, header[option_choice(arguments, OPTION_HEADER, 2)]);
  tf2m_read_options_set_drop_loops(options, option_choice(arguments, OPTION_LOOPS, 0) == 1);
  tf2m_read_options_set_abs(options, option_is_given(arguments, OPTION_ABS));
  tf2m_read_options_set_unweighted(options, option_is_given(arguments, OPTION_UNWEIGHTED));
  tf2m_read_options_set_threads(options, thread_count(arguments));
  return options;
}

void say_notes(const tf2m_instance *instance, size_t first) {
  for (size_t i = first; tf2m_instance_note(instance, i) != NULL; i++)
    remark("note: %s", tf2m_instance_note(instance, i));
}

tf2m_instance *read_graph(const Arguments *arguments) {
  check_standard_input(arguments);
  tf2m_read_options *options = reading_options(arguments);
  tf2m_instance *instance = NULL;
  tf2m_error error = {0};
  require(tf2m_instance_read(arguments->operands[0], options, &instance, &error), &error);
  tf2m_read_options_free(options);
  say_notes(instance, 0);
  return instance;
}

tf2m_certificate *read_certificate(const tf2m_instance *instance, const char *path) {
  tf2m_certificate *certificate = NULL;
  tf2m_error error = {0};
  require(tf2m_certificate_read(instance, path, &certificate, &error), &error);
  return certificate;
}
