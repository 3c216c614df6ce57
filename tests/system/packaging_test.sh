#!/usr/bin/env bash
# What the libraries export, the man pages and the shell completion.
source "$(dirname "$0")/../cli/harness.sh"

test_the_libraries_export_the_header_and_nothing_else() {
  declared=$(cc -E -P "$ROOT/core/tf2m.h" | grep -oE '\btf2m_[a-z0-9_]+\(' | tr -d '(' | sort -u)
  expect_equal "$(nm -D --defined-only "$BUILD/libtf2m.so" | awk '{ print $3 }' | sort)" "$declared"
  expect_equal "$(nm -g --defined-only "$BUILD/libtf2m.a" | awk 'NF == 3 { print $3 }' | sort)" "$declared"
}

test_man_pages_are_clean_and_have_every_option() {
  for words in 'tf2m solve' 'tf2m generate' 'tf2m-fuzz run' 'tf2m-fuzz db'; do
    "$ROOT/packaging/make-man-page.sh" "$BUILD/${words% *}" 1.0 >page
    expect_exit 0 groff -man -ww -Tascii -P-cbou page
    expect_empty err
    for option in $($words --help | grep -oE -- '--[a-z-]+'); do expect_in out "$option"; done
  done
}

# completions WORD... prints what is offered for the last word.
completions() {
  source "$ROOT/packaging/completion.bash"
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  _tf2m "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
  echo "${COMPREPLY[*]}"
}

test_completion() {
  expect_equal "$(completions tf2m so)" solve
  expect_equal "$(completions tf2m solve --e)" '--eps --export --ends'
  expect_equal "$(completions tf2m solve --solver '')" 'fast ref folklore'
  expect_equal "$(completions tf2m solve --proof = d)" dual
  expect_equal "$(completions tf2m verify --forbid '')" 'all none'
  expect_equal "$(completions tf2m generate p)" planted
  expect_equal "$(completions tf2m generate -o p)" ''
  expect_equal "$(completions tf2m-fuzz mi)" minimize
  expect_equal "$(completions tf2m-fuzz db su)" suppress
}

run_tests "$@"
