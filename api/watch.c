// Showing a run to the callback, and deciding whether it may go on.
#include "api/watch.h"

#include "api/reason.h"

Watch watch_start(const tf2m_options *options, const Instance *graph) {
  return (Watch){.options = options, .graph = graph, .started = seconds_now(), .unit = 1};
}

static void show(Watch *watch, tf2m_progress *progress) {
  const tf2m_options *options = watch->options;
  progress->seconds = seconds_now() - watch->started;
  if (options->callback && !options->callback(options->context, progress))
    watch->stop = TF2M_STOP_CANCELLED;
}

static bool go_on(Watch *watch, tf2m_progress progress) {
  const double limit = watch->options->time_limit;
  if (watch->stop == TF2M_STOP_NONE) show(watch, &progress);
  if (watch->stop == TF2M_STOP_NONE && limit > 0 && progress.seconds >= limit)
    watch->stop = TF2M_STOP_TIME_LIMIT;
  return watch->stop == TF2M_STOP_NONE;
}

static tf2m_progress progress_of(const Watch *watch, const Evidence *evidence) {
  const double weight = (double)evidence->weight, bound = (double)evidence->bound;
  return (tf2m_progress){.weight = weight * watch->unit,
                         .upper_bound = bound * watch->unit,
                         .gap = bound > weight && bound > 0 ? 1 - weight / bound : 0,
                         .rows = watch->rows};
}

static bool solver_goes_on(void *context, const Evidence *evidence) {
  return go_on(context, progress_of(context, evidence));
}

// A callback that has ended the run is not called again.
static void pass_report_on(void *context, const Report *report) {
  Watch *watch = context;
  watch->rows = report->rows;
  const Sentence deed = describe_deed(watch->graph, watch->is_scaled ? "scaled: " : "", report);
  tf2m_progress progress = progress_of(watch, &report->evidence);
  progress.done = deed.text;
  if (watch->stop != TF2M_STOP_CANCELLED) show(watch, &progress);
}

static bool verifier_goes_on(void *context) { return go_on(context, (tf2m_progress){0}); }

Request watch_request(Watch *watch) {
  const tf2m_options *options = watch->options;
  return (Request){.never_give_up = options->has_time_limit,
                   .step_limit = options->step_limit,
                   .monitor = {solver_goes_on, options->callback ? pass_report_on : NULL, watch},
                   .threads = options->threads,
                   .switches = options->switches,
                   .watcher = options->watcher};
}

VerifyLimits watch_limits(Watch *watch) {
  return (VerifyLimits){verifier_goes_on, watch, watch->options->step_limit,
                        watch->options->switches};
}
