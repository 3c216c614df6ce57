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

bool check_outputs(const Arguments *arguments) {
  const char *paths[] = {option_text(arguments, &CERTIFICATE_OPTION),
                         option_text(arguments, &EXPORT_OPTION)};
  const char *triangles = option_text(arguments, &FORBID_OPTION);
  int standard_count = 0;
  for (size_t i = 0; i < 2; i++) {
    if (paths[i] == NULL) continue;
    bool is_input = triangles != NULL && would_replace(paths[i], triangles);
    for (char **input = arguments->operands; *input; input++)
      is_input |= would_replace(paths[i], *input);
    if (is_input) die("will not write over the input %s", paths[i]);
    output_check(paths[i]);
    standard_count += is_standard_output(paths[i]);
  }
  if (standard_count + option_is_given(arguments, &JSON_OPTION) > 1)
    die("only one of -o, --export and --json can go to standard output");
  if (paths[0] != NULL && paths[1] != NULL && would_replace(paths[0], paths[1]))
    die("-o and --export name the same file, %s", paths[0]);
  return standard_count > 0;
}

void write_certificate(const Arguments *arguments, const tf2m_instance *instance,
                       const tf2m_certificate *certificate) {
  if (!option_is_given(arguments, &CERTIFICATE_OPTION)) return;
  Output output = output_open(option_text(arguments, &CERTIFICATE_OPTION));
  output_close_after(&output,
                     tf2m_certificate_write(instance, certificate, output.stream, &last_error));
}
