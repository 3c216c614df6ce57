// The answer, for a person.
#pragma once

#include "core/tf2m.h"

// The first chains and rings by their labels, what is proved of them, and how to get the rest.
void print_answer(FILE *stream, const tf2m_instance *instance, const tf2m_result *result,
                  const tf2m_pair *matching, size_t count);
