// What the tests of the public library share. A helper fails the test where a call fails.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

// First, since it declares a fail() that cmocka's macro would hide.
#include "core/base/status.h"

#include <cmocka.h>

#include "tests/support/arrays.h"

#define assert_ok(call) assert_int_equal((call), TF2M_OK)

// A triangle of weights 10, 10 and 9.5, a pendant edge and a loop. Its optimum is 23.
extern const char SMALL_GRAPH[];

uint64_t random_below(uint64_t *seed, uint64_t limit);

tf2m_instance *parsed(const char *text);

// Options with this eps, and a limit on steps so that a stalled solver fails and does not hang.
tf2m_options *with_eps(const char *eps);

// Solves, and has the verifier accept the certificate once it is written and read again.
tf2m_result *solved(tf2m_instance *instance, const tf2m_options *options);

// These two give text for the caller to free.
char *instance_text(tf2m_instance *instance);
char *last_certificate_text(const tf2m_instance *instance);

tf2m_verification *verified_text(tf2m_instance *instance, const char *certificate);

// Holds a result to the optimum by brute force. The instance's weights are held exactly.
void assert_true_of_optimum(tf2m_instance *instance, const tf2m_result *result);

void assert_contains(const char *text, const char *part);
