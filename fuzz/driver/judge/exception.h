// What ended a user's solver, from what its language printed to standard error.
#pragma once

// Each is NULL or for the holder to free.
typedef struct {
  char *kind;    // its type and last frame, such as "KeyError in solver.py: weigh"
  char *message; // with " at FILE:LINE" if that is known
} Exception;

// Knows Python, Rust, Java and C++. Without an exception, `kind` is NULL.
Exception find_exception(const char *log);
void exception_free(Exception *exception);
