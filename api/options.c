// The options of solving and verifying.
#include <math.h>

#include "api/handles.h"
#include "api/numbers.h"
#include "core/base/memory.h"

const tf2m_options *options_or_defaults(const tf2m_options *options) {
  static const tf2m_options defaults = {.eps = RATIO_ONE / 100, .proof = TF2M_PROOF_ANY};
  return options ? options : &defaults;
}

tf2m_options *tf2m_options_new(void) {
  tf2m_options *options = array_new(1, sizeof *options);
  if (options) *options = *options_or_defaults(NULL);
  return options;
}

void tf2m_options_free(tf2m_options *options) { free(options); }

// Both conversions give a value above RATIO_ONE for a number outside 0 to 1.
static Ratio ratio_from_double(double number) {
  return number >= 0 && number <= 1 ? (Ratio)llround(number * 1e15) * 1000 : UINT64_MAX;
}

static Ratio ratio_from_decimal(Decimal number) {
  Wide parts = 0;
  bool exact = false;
  const bool fits = decimal_to_units(number, -RATIO_DIGITS, &parts, &exact);
  return fits && parts >= 0 && parts <= (Wide)RATIO_ONE - !exact ? (Ratio)parts : UINT64_MAX;
}

static Status set_eps(tf2m_options *options, Ratio eps, Error *error) {
  if (eps > RATIO_ONE) return fail(error, TF2M_BAD_ARGUMENT, "eps must be from 0 to 1");
  options->eps = eps;
  return TF2M_OK;
}

static Status set_scale(tf2m_options *options, Ratio delta, Error *error) {
  if (delta == 0 || delta >= RATIO_ONE)
    return fail(error, TF2M_BAD_ARGUMENT, "the scale must be above 0 and below 1");
  options->scale = delta;
  return TF2M_OK;
}

tf2m_status tf2m_options_set_eps(tf2m_options *options, double eps, tf2m_error *error) {
  return set_eps(options, ratio_from_double(eps), error);
}

tf2m_status tf2m_options_set_eps_decimal(tf2m_options *options, const char *eps,
                                         tf2m_error *error) {
  Decimal number;
  TRY(number_from_text(eps, "eps", &number, error));
  return set_eps(options, ratio_from_decimal(number), error);
}

tf2m_status tf2m_options_set_scale(tf2m_options *options, double delta, tf2m_error *error) {
  return set_scale(options, ratio_from_double(delta), error);
}

tf2m_status tf2m_options_set_scale_decimal(tf2m_options *options, const char *delta,
                                           tf2m_error *error) {
  Decimal number;
  TRY(number_from_text(delta, "the scale", &number, error));
  return set_scale(options, ratio_from_decimal(number), error);
}

tf2m_status tf2m_options_set_time_limit(tf2m_options *options, double seconds, tf2m_error *error) {
  if (isnan(seconds) || seconds < 0)
    return fail(error, TF2M_BAD_ARGUMENT, "the time limit must be 0 or more seconds");
  options->has_time_limit = true;
  options->time_limit = seconds;
  return TF2M_OK;
}

void tf2m_options_set_solver(tf2m_options *options, tf2m_solver solver) {
  options->solver = solver;
}

void tf2m_options_set_proof(tf2m_options *options, tf2m_proof proof) { options->proof = proof; }

void tf2m_options_set_paper(tf2m_options *options, bool paper) { options->paper = paper; }

void tf2m_options_set_budget(tf2m_options *options, uint64_t budget) {
  // No trail costs this much, and a certificate takes the largest number for an overflow.
  options->budget = budget < UINT64_MAX ? budget : UINT64_MAX - 1;
}

void tf2m_options_set_threads(tf2m_options *options, unsigned threads) {
  options->threads = threads;
}

void tf2m_options_set_start(tf2m_options *options, const tf2m_certificate *start) {
  options->start = start;
}

void tf2m_options_set_callback(tf2m_options *options, tf2m_callback callback, void *context) {
  options->callback = callback;
  options->context = context;
}
