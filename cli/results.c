// The outcome of a search in words, and the checks on the files that it writes.
#include "cli/results.h"

#include "program/output.h"

static const char *const STATUS_NAMES[] = {
    [TF2M_OPTIMAL] = "optimal", [TF2M_PROVED] = "proved", [TF2M_STOPPED] = "stopped"};

static const char *const STOP_REASONS[] = {
    [TF2M_STOP_NONE] = "the goal is not proved",
    [TF2M_STOP_CANCELLED] = "interrupted",
    [TF2M_STOP_TIME_LIMIT] = "the time limit ran out",
    [TF2M_STOP_NO_PROGRESS] = "no more progress; try a larger --eps, or --time-limit to go on",
    [TF2M_STOP_ROUNDING] = "rounded weights leave no room for this goal; try a larger --eps"};

const char *outcome_name(tf2m_outcome outcome) { return STATUS_NAMES[outcome]; }

void remark_stop(tf2m_stop stop) { remark("stopped early: %s", STOP_REASONS[stop]); }

// The files of --export, then that of -o, and then NULL.
static const char *output_path(const Arguments *arguments, size_t index) {
  const char *path = option_repeat(arguments, &EXPORT_OPTION, index);
  const bool is_next =
      path == NULL && (index == 0 || option_repeat(arguments, &EXPORT_OPTION, index - 1));
  return is_next ? option_text(arguments, &CERTIFICATE_OPTION) : path;
}

bool check_outputs(const Arguments *arguments) {
  const char *triangles = option_text(arguments, &FORBID_OPTION), *path = NULL;
  int standard_count = 0;
  for (size_t i = 0; (path = output_path(arguments, i)) != NULL; i++) {
    bool is_input = triangles != NULL && would_replace(path, triangles);
    for (char **input = arguments->operands; *input; input++)
      is_input |= would_replace(path, *input);
    if (is_input) die("will not write over the input %s", path);
    output_check(path);
    standard_count += is_standard_output(path);
    if (standard_count + option_is_given(arguments, &JSON_OPTION) > 1)
      die("only one of -o, --export and --json can go to standard output");
    const bool is_export = option_repeat(arguments, &EXPORT_OPTION, i) != NULL;
    for (size_t k = 0; k < i && !is_export; k++)
      if (would_replace(path, output_path(arguments, k)))
        die("-o and --export name the same file, %s", path);
  }
  return standard_count > 0;
}

void write_certificate(const Arguments *arguments, const tf2m_instance *instance,
                       const tf2m_certificate *certificate) {
  if (!option_is_given(arguments, &CERTIFICATE_OPTION)) return;
  Output output = output_open(option_text(arguments, &CERTIFICATE_OPTION));
  output_close_after(&output,
                     tf2m_certificate_write(instance, certificate, output.stream, &last_error));
}
