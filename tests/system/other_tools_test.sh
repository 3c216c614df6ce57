#!/usr/bin/env bash
# Files that other people's programs write, and a program that lacks the optional libraries.
source "$(dirname "$0")/../cli/harness.sh"

test_no_default_writer_is_misread() {
  "$ROOT/tests/core/formats/writers.py" 1 2
}

test_the_way_out_of_dot_works() {
  gv2gml "$ROOT/tests/core/formats/cases/igraph-dot.dot" | expect_exit 0 tf2m solve - --eps 0 --json
  expect_json '.weight == 75'
}

test_a_missing_library_is_named() {
  cat >read.c <<'END'
#include "tf2m.h"
void *__wrap_dlopen(void) { return NULL; }
int main(int count, char **words) {
  tf2m_read_options *options = tf2m_read_options_new();
  tf2m_read_options_set_labels(options, count > 2 ? TF2M_LABELS_FOLD : TF2M_LABELS_NORMAL);
  tf2m_instance *instance;
  tf2m_error error;
  const int fails = tf2m_instance_read(words[1], options, &instance, &error) != TF2M_OK;
  puts(fails ? error.message : tf2m_instance_note(instance, 0));
  return fails;
}
END
  cc -Wl,--wrap=dlopen -I"$ROOT/core" read.c "$BUILD/libtf2m.a" -lz -lm -pthread -o read
  cc -static -I"$ROOT/core" "$ROOT/examples/solve.c" "$BUILD/libtf2m.a" -lz -lm -pthread -o static
  ./static
  expect_exit 1 ./read "$ROOT/tests/core/formats/cases/graphml.graphml"
  expect_in out libexpat1
  expect_exit 0 ./read "$ROOT/tests/core/formats/cases/unicode-nfd.csv"
  expect_in out libutf8proc
  expect_exit 1 ./read "$ROOT/tests/core/formats/cases/unicode-nfd.csv" fold
  expect_in out libutf8proc
}

run_tests "$@"
