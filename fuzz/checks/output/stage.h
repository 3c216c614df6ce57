// A labelled graph as a file, commands that are run on it, and the readers of what they write.
#pragma once

#include "core/base/optional_library.h"
#include "fuzz/checks/trial.h"

typedef struct {
  int descriptor;
  char path[48];
} ScratchFile;

typedef struct {
  const Judge *judge;
  const Case *c;
  Random random;
  char **labels;
  int32_t *exponents;    // each weight of the file is the case's times 10^exponent
  tf2m_instance *handle; // of the graph, for what the library says
  Pair *edges;           // all of the case's
  bool is_numbered;
  ScratchFile graph, triangles; // which are the same graph only under these flags
  char *reading_flags[8];
} Stage;

Stage stage_open(const Judge *judge, const Case *c);
void stage_close(Stage *stage);

Bytes plain_graph_text(const Stage *stage);
void open_disguised_graph(Stage *stage);
char *hostile_label(Vertex v, Random *random);

// A file in memory. With an extension it has a name in a directory, and a command may replace it.
ScratchFile scratch_open(const char *extension, const char *text, size_t size);
void scratch_close(const ScratchFile *file);
Bytes file_text(const char *path);

// Runs `tf2m WORD...`, up to a NULL, which must exit with this status. Returns its standard output.
// If the second word is the stage's graph, its reading flags are added.
Bytes run_command(const Stage *stage, int status, const char *const *words);

// What a format does to a label that it cannot hold as it is.
typedef enum { AS_IT_IS, AS_CSV, AS_DOT, AS_XML } Rendition;
bool is_label_of(const Stage *stage, Vertex v, const char *text, Rendition rendition);
bool is_weight_of(const Stage *stage, Pair edge, const char *text);
double weight_as_double(const Stage *stage, Pair edge);

typedef struct {
  const char *name; // its class in an SVG
  const Pair *edges;
  size_t count;
  const char *weight; // the total of a solver's matching, or NULL
} Marked;

// Each returns what is wrong with the text, or NULL.
const char *fault_in_csv(const Stage *stage, Bytes text, Marked rows, bool lists_lone_vertices);
const char *fault_in_lp(const Stage *stage, Bytes text);
const char *fault_in_certificate(const Stage *stage, Bytes text, Marked matching);

// Every edge, with those of the layers marked. Without layers, DOT is that of `convert`.
const char *fault_in_dot(const Stage *stage, Bytes text, const Marked *layers, size_t layer_count);
const char *fault_in_svg(const Stage *stage, Bytes text, const Marked *layers, size_t layer_count);

// Around calls of other people's code, whose leaks and unseen writes are not ours to judge.
void foreign_begin(void);
void foreign_end(void);
