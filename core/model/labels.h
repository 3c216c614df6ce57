// Vertices and the names that the input gave them.
#pragma once

#include "core/base/status.h"

typedef uint32_t Vertex; // counts from 0
#define NO_VERTEX UINT32_MAX

// NULL stands for the labels of a numbered format: vertex v is called v + 1.
typedef struct Labels Labels;

enum { LABEL_BUFFER_SIZE = 16 };

Labels *labels_new(void);
void labels_free(Labels *labels);

// The vertex with this label (UTF-8, no NUL), which is the next free number if the label is new.
Status labels_intern(Labels *labels, const char *text, size_t length, Vertex *vertex);

// Lets labels_find() know the vertex by this spelling too, unless it is taken.
Status labels_add_alias(Labels *labels, const char *text, size_t length, Vertex vertex);

// The vertex below `vertex_count` with this label, or NO_VERTEX.
Vertex labels_find(const Labels *labels, Vertex vertex_count, const char *text, size_t length);

// A string in `buffer` or in `labels`, valid until the next label is added.
const char *labels_text(const Labels *labels, Vertex vertex, char buffer[LABEL_BUFFER_SIZE]);
