// Deciding whether a run may go on.
#include "api/watch.h"

Watch watch_start(const tf2m_options *options) {
  return (Watch){.options = options, .started = seconds_now(), .unit = 1};
}

static bool go_on(Watch *watch, tf2m_progress progress) {
  const tf2m_options *options = watch->options;
  if (watch->stop != TF2M_STOP_NONE) return false;
  progress.seconds = seconds_now() - watch->started;
  if (options->callback && !options->callback(options->context, &progress))
    watch->stop = TF2M_STOP_CANCELLED;
  else if (options->time_limit > 0 && progress.seconds >= options->time_limit)
    watch->stop = TF2M_STOP_TIME_LIMIT;
  return watch->stop == TF2M_STOP_NONE;
}

static bool solver_goes_on(void *context, const Evidence *evidence) {
  Watch *watch = context;
  const double weight = (double)evidence->weight, bound = (double)evidence->bound;
  return go_on(watch, (tf2m_progress){.weight = weight * watch->unit,
                                      .upper_bound = bound * watch->unit,
                                      .gap = bound > weight && bound > 0 ? 1 - weight / bound : 0});
}

static bool verifier_goes_on(void *context) { return go_on(context, (tf2m_progress){0}); }

Request watch_request(Watch *watch) {
  const tf2m_options *options = watch->options;
  return (Request){.never_give_up = options->has_time_limit,
                   .step_limit = options->step_limit,
                   .monitor = {solver_goes_on, watch},
                   .threads = options->threads,
                   .switches = options->switches,
                   .watcher = options->watcher};
}

VerifyLimits watch_limits(Watch *watch) {
  return (VerifyLimits){verifier_goes_on, watch, watch->options->step_limit,
                        watch->options->switches};
}
