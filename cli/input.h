// Reading the graph and certificates that a command names. Any failure ends the command.
#pragma once

#include "cli/commands.h"

// Reads the first operand as the reading options say, and passes on the library's notes.
tf2m_instance *read_graph(const Arguments *arguments);

tf2m_certificate *read_certificate(const tf2m_instance *instance, const char *path);

// Passes on the instance's notes from `first` on.
void say_notes(const tf2m_instance *instance, size_t first);

// The value of --threads, with 0 for the available cores.
unsigned thread_count(const Arguments *arguments);
