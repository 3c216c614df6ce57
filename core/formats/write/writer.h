// One writer a file, behind write_instance(). They leave failed writes for it to find, and only
// stop early after one.
#pragma once

#include "core/formats/write/write.h"

// What a writer is given.
typedef struct {
  FILE *file;
  const Instance *instance;
  const Notes *notes;
  Error *error;
} Writer;

Status write_tf2m(const Writer *writer);
Status write_csv(const Writer *writer);
Status write_matrix_market(const Writer *writer);
Status write_dot(const Writer *writer);
Status write_lp(const Writer *writer);

void writer_note(const Writer *writer, const char *note);

// Whether there is any rule but "all triangles", which is what readers assume.
bool has_own_forbidding(const Instance *instance);

// For the formats that cannot say which triangles are forbidden.
void note_lost_forbidding(const Writer *writer);

// The edge's weight as text that reads back as the same weight.
typedef struct {
  char text[DECIMAL_TEXT_SIZE];
} WeightText;
WeightText weight_text(const Instance *instance, EdgeId edge);

// A line `MARK tf2m label 3 "text"` for each vertex, unless they are numbered.
void write_label_comments(const Writer *writer, const char *mark);

// Shows `visit` each forbidden triangle of the graph, in ascending order, until a write has failed.
typedef void (*TriangleVisitor)(const Writer *writer, Triangle triangle);
Status visit_forbidden(const Writer *writer, TriangleVisitor visit);
