// The graphs in a user's file, in any format.
#pragma once

#include "fuzz/driver/failure_log.h"

typedef struct {
  Bytes records; // for the holder to free
  size_t position;
} Graphs;

// Reads the file in a child, since the readers are under test too. False, after a message, if the
// file is bad, or if the reader crashed, which is logged as a failure.
bool graphs_read(FailureLog *failures, const char *path, Graphs *graphs);

// The next graph, for the caller to free, with its weights in units of 10^exponent. It has extras
// only if the file is a case with extras.
bool graphs_next(Graphs *graphs, Case *c, int32_t *exponent);

// What the options put under test: a user's command, a target, or else every check.
Subject subject_of(const Options *options);

// The inputs with which that subject is tried on the graph that has this number in its file. The
// caller frees each, and the array.
Bytes *inputs_for_graph(const Options *options, Case *c, uint64_t number, size_t *count);
