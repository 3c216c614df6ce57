// XML as a stream of events, by expat. Nothing outside the input is ever read, and limits on depth
// and on entities keep time and memory linear.
#pragma once

#include "core/formats/text/lines.h"

// Names come without their prefix. `attributes` has each name and then its value, up to a NULL.
// While a handler runs, the current line is where its element's tag ends.
typedef struct {
  void *context;
  Status (*open)(void *context, Text name, const char *const *attributes);
  Status (*text)(void *context, Text text);
  Status (*close)(void *context, Text name);
} XmlHandlers;

enum { MOST_XML_DEPTH = 256 };

// Reads to the end of the input, or to the first failure of a handler.
Status xml_read(Lines *lines, const XmlHandlers *handlers);

// The value of that attribute, or NULL.
const char *xml_attribute(const char *const *attributes, const char *name);
