#!/usr/bin/env bash
# The manual's example is examples/solve.c, and prints what the manual says, as C and as C++.
source "$(dirname "$0")/../cli/harness.sh"

# first_block LANGUAGE [PAGE]
first_block() {
  awk -v fence='```'"$1" '/^```/ && is_open { exit } is_open { print } $0 == fence { is_open = 1 }' \
    "$ROOT/${2:-docs/library.md}"
}

# expect_example_works COMPILER FLAG...
expect_example_works() {
  "$@" -Wall -Wextra -Wpedantic -Werror -I"$ROOT/core" "$ROOT/examples/solve.c" \
    -L"$BUILD" -ltf2m -o solve
  expect_equal "$(LD_LIBRARY_PATH=$BUILD ./solve)" "$(first_block text)"
}

test_the_manual_shows_the_example() { first_block c | diff - "$ROOT/examples/solve.c"; }

test_the_readme_shows_what_its_example_prints_and_draws() {
  ln -s "$BUILD" build
  first_block sh README.md | grep -v '^make' | bash -e >out
  expect_equal "$(head -n 11 out)" "$(first_block text README.md)"
  cmp links.svg "$ROOT/docs/links.svg"
}

test_the_header_serves_c99() { expect_example_works cc -std=c99; }

test_the_header_serves_cxx() { expect_example_works g++ -x c++ -std=c++11; }

run_tests "$@"
