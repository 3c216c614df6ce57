// Saying how the graph was read.
#pragma once

#include "core/tf2m.h"

void remark_reading(const char *path, const tf2m_instance *instance);

// Ends the object on standard output with the members read_as and notes.
void end_json(const tf2m_instance *instance);

// Tells of a weight whose name suggests that less is better.
void note_maximised_cost(const tf2m_instance *instance);
