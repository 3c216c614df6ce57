// Failure messages.
#undef _GNU_SOURCE // which would swap POSIX's strerror_r() for one of another type
#define _POSIX_C_SOURCE 200809L
#include "core/base/status.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

Status fail(Error *error, Status status, const char *format, ...) {
  if (!error) return status;
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  return status;
}

Status fail_with_errno(Error *error, const char *subject) {
  const int cause = errno;
  char text[128] = "unknown error";
  (void)strerror_r(cause, text, sizeof text);
  (void)fail(error, TF2M_IO_ERROR, "%s: %s", subject, text);
  errno = cause;
  return TF2M_IO_ERROR;
}
