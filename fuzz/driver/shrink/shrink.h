// Shrinking an input while some property holds of it, by delta debugging (Zeller and Hildebrandt,
// "Simplifying and isolating failure-inducing input", 2002) over the parts of a graph or a text.
#pragma once

#include "fuzz/case/case.h"

typedef enum { PROPERTY_HOLDS, PROPERTY_LOST, SHRINKING_STOPS } Reply;

typedef Reply (*CaseProperty)(void *context, const Case *candidate);
typedef Reply (*BytesProperty)(void *context, Bytes candidate);

// The property must hold of the input, and holds of what replaces it. True unless the property
// stopped the work: then no vertex, edge, triangle, start edge, edit, damage or option can go.
bool shrink_case(Case *c, CaseProperty property, void *context);

// The same, for a property that can be worked out for `width` candidates at once. It is told of
// those that come next if the first is lost, and the result is the same for any width.
typedef void (*Foresight)(void *context, const Case *candidates, size_t count);
bool shrink_case_ahead(Case *c, CaseProperty property, Foresight foresee, size_t width,
                       void *context);

// The same, down to where no line and no byte can go.
bool shrink_bytes(Bytes *bytes, BytesProperty property, void *context);
