// The parts of summaries and of JSON that subcommands share.
#pragma once

#include "core/tf2m.h"

// One line of a summary: a name, and its value in a second column.
void print_row(FILE *stream, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// On one line, whatever its bytes.
void print_label(FILE *stream, const tf2m_instance *instance, const char *before,
                 tf2m_vertex vertex);

// The rows for the graph's size and, unless `result` is NULL, for its figures and proof.
void print_figures(FILE *stream, const tf2m_instance *instance, const tf2m_result *result);

// These write to standard output. The first gives the same as print_figures(), as members of an
// object that already has one.
void print_json_figures(const tf2m_instance *instance, const tf2m_result *result);

// With its quotes.
void print_json_string(const char *text);

// An array of labels.
void print_json_vertices(const tf2m_instance *instance, const tf2m_vertex *vertices, size_t count);

// An array of [label, label, weight].
void print_json_edges(const tf2m_instance *instance, const tf2m_pair *edges, size_t count);
