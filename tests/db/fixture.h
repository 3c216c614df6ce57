// What the tests of db/ share. Each test runs in a directory of its own.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "db/failures.h"
#include "db/report/print.h"
#include "db/schema.h"

#include <cmocka.h>

int enter_scratch(void **state);
int leave_scratch(void **state);
#define SCRATCH_TEST(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

Database *open_or_fail(const char *path);

// A triangle with a pendant loop, with both matchings and a witness.
FailingInput sample_input(void);

Failure log_or_fail(Database *database, const char *signature, const FailingInput *input);
FailureStatus status_after(Database *database, int64_t id, EventKind kind);

// The rows as tab-separated text, for the caller to free.
char *rows_of(Database *database, const char *sql);
void expect_rows(Database *database, const char *sql, const char *expected);
void expect_contains(const char *text, const char *part);

// The contents and a NUL, for the caller to free.
char *file_contents(const char *path, size_t *size);
