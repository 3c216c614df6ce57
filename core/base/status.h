// How the library fails: a status for the program and, where it has a cause to name, a message.
#pragma once

#include "core/tf2m.h"

typedef tf2m_status Status;
typedef tf2m_error Error;

// The call needs the pairs of cities written out. It never leaves the library.
#define STATUS_NEEDS_PAIRS ((Status)7)

// Writes the message into `error`, which may be NULL, and returns `status`.
Status fail(Error *error, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// TF2M_IO_ERROR, with the message "SUBJECT: " and the cause in errno, which stays as it is.
Status fail_with_errno(Error *error, const char *subject);

// Returns a failure to the caller. Use it only where the function owns nothing yet.
#define TRY(call)                                                                                  \
  do {                                                                                             \
    const Status tried = (call);                                                                   \
    if (tried != TF2M_OK) return tried;                                                            \
  } while (0)
