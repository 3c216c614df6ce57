// Text that grows.
#pragma once

#include "core/base/status.h"
#include "core/formats/text/encoding.h"

// Zeroed, it is empty. Free `bytes` when done.
typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

Status buffer_append(Buffer *buffer, Text text);
Status buffer_set(Buffer *buffer, Text text);

// What stands from `start` on, until the buffer next grows.
static inline Text buffer_text(const Buffer *buffer, size_t start) {
  return (Text){buffer->bytes ? buffer->bytes + start : "", buffer->length - start};
}
