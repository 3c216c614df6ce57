// --export: a matching or a cover as a table or a picture. Without the option these do nothing.
#pragma once

#include "cli/commands.h"

// Ends the command now if the export is bound to fail after the search.
void export_check(const Arguments *arguments, const tf2m_instance *instance);

// False, after saying why, if no picture could be made. A failed write ends the command.
// `name` is what the edges are, such as "chosen". `total` is in words, and NULL for a cover.
bool export_edges(const Arguments *arguments, tf2m_instance *instance, const tf2m_pair *edges,
                  size_t count, const char *name, const char *total);
