#!/usr/bin/env bash
# The tuning table is whole: each constant has a use, and no other file of fast/ has
# a tuned number of its own.
source "$(dirname "$0")/../cli/harness.sh"
table=$ROOT/fast/run/tuning.h

test_each_constant_is_used() {
  grep -rhow '[A-Z][A-Z_0-9]*' "$ROOT/fast" --exclude=tuning.h | sort -u >used
  expect_equal "$(awk '/^#define/ { print $2 }' "$table" | grep -vxFf used || true)" ''
}

# Halves and small counts come from the mathematics. The exceptions are sizes of types, lanes and limits.
test_no_other_file_has_a_bare_literal() {
  cd "$ROOT/fast"
  expect_equal "$(grep -rnE --exclude=tuning.h '' . | sed -E 's%//.*%%; s%"[^"]*"%%g' |
    grep -E '^[^ ]* .*[^][:alnum:]_.]([0-9]*\.[0-9]+|[0-9]+e-?[0-9]+|[5-9]|[1-9][0-9]+)F?\b' |
    grep -vE '\b0\.5F?\b|<<|>>|_Static_assert|LANES =|FAST_STATISTIC_COUNT =|CACHE_LINE =|MAX_COLUMN_SUM =|_BITS =|vector_size|(epoch|triangle) :|(lanes|words)\[|\(Mask\)|sizeof \*seen' || true)" ''
}

run_tests "$@"
