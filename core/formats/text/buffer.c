// Text that grows.
#include "core/formats/text/buffer.h"

#include <string.h>

#include "core/base/memory.h"

Status buffer_append(Buffer *buffer, Text text) {
  TRY(array_reserve(&buffer->bytes, &buffer->capacity, buffer->length + text.length + 1, 1));
  memcpy(buffer->bytes + buffer->length, text.start, text.length);
  buffer->length += text.length;
  return TF2M_OK;
}

Status buffer_set(Buffer *buffer, Text text) {
  buffer->length = 0;
  return buffer_append(buffer, text);
}
