// Reading back JSON, by Jansson. A reader keeps the first thing that it finds wrong.
#pragma once

#include <jansson.h>

#include "fuzz/checks/output/stage.h"

typedef struct {
  const Stage *stage;
  Bytes text;
  json_t *root;
  const char *wrong_member; // NULL while all is well
} JsonReader;

// Takes the text.
JsonReader json_open(const Stage *stage, Bytes text);

// Records the verdict on what this command wrote.
void json_close(JsonReader *reader, const char *command);

// In each, `value` is the member `name` of some object, and a NULL `wanted` asks that it is absent
// or null.
void want(JsonReader *reader, const char *name, bool holds);
void want_string(JsonReader *reader, const json_t *object, const char *name, const char *wanted);
void want_labels(JsonReader *reader, const json_t *array, const char *name, const Vertex *vertices,
                 size_t count);

// Members of the root. A number is compared exactly, by its digits in the text.
void want_number(JsonReader *reader, const char *name, const char *wanted);
void want_edges(JsonReader *reader, const char *name, Marked edges, bool with_weights);
void want_figures(JsonReader *reader, const tf2m_result *result);
