// Assertions on what the readers make of a text. Each reads it whole and in blocks of a few bytes
// on two threads, and asks for the same instance, message and notes every time.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "core/formats/read/read.h"
#include "core/formats/write/writer.h"

// After our own headers, since it makes `fail` a macro.
#include <cmocka.h>

// Zeroed but for the text, it is read with the defaults and has no name.
typedef struct {
  const char *text;
  size_t size; // 0 for the length of the string
  const char *name;
  ReadOptions options;
} Input;

// `graph` is the count of vertices, then "u-v:weight" for each edge by its labels, then any rule
// but the default: "3 a-b:1 b-c:2.5 none", or "3 ... a/b/c" for listed triangles. The notes must
// hold `note`, or be none if that is NULL.
void expect_reading(Input input, const char *graph, const char *note);
void expect_refusal(Input input, const char *cause);

void expect_graph(const char *text, const char *graph);
void expect_error(const char *text, const char *cause);

// The instance in the form of `graph` above. The caller frees it.
char *describe_instance(const Instance *instance);

// Fails the test unless the input is read.
Instance instance_of(Input input);
