// A try runs one command beside the same call of the library, whose results the other checks judge.
// The library goes first, with a step limit, since a command has none.
#pragma once

#include "api/handles.h"
#include "fuzz/checks/output/json.h"

// A larger graph is not drawn as SVG, and its integer program is not read back.
enum { MOST_SMALL_VERTICES = 24, MOST_SMALL_EDGES = 48 };
static inline bool is_small(const Case *c) {
  return c->vertex_count <= MOST_SMALL_VERTICES && c->edge_count <= MOST_SMALL_EDGES;
}

extern const char *const OUTCOMES[];

const char *pick(Stage *stage, const char *const *choices, size_t count);
const char *some_eps(Stage *stage);
uint64_t step_limit_of(const Stage *stage);
tf2m_options options_with(const Stage *stage, const char *eps);
ScratchFile open_export(Stage *stage, bool may_be_table);
tf2m_certificate start_of(const Stage *stage); // the case's start matching
ScratchFile file_of(const Stage *stage, const tf2m_certificate *certificate);

// These free the text, or close the file.
void judge_text(const Stage *stage, const char *format, const char *fault, Bytes text);
void judge_export(const Stage *stage, const ScratchFile *file, const Marked *layers, size_t count);
void judge_certificate(const Stage *stage, const ScratchFile *file,
                       const tf2m_certificate *certificate);

void try_solve(Stage *stage);
void try_destinations(Stage *stage);
