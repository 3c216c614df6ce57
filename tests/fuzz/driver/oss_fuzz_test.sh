#!/usr/bin/env bash
# .clusterfuzzlite/build.sh, by the contract of ClusterFuzzLite and OSS-Fuzz.
source "$(dirname "$0")/common.sh"

test_the_build_script_keeps_the_contract() {
  # Without optimisation or a sanitizer the build is quick, and WORK keeps it for the next run.
  local flags='-O0 -fsanitize=fuzzer-no-link -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION' name
  write_script linker <<<"echo \"\$*\" >>'$PWD/links'; exec clang++ \"\$@\""
  rm -f "$BUILD"/oss-fuzz/*/target
  env -C "$ROOT" CC=clang CXX="$PWD/linker" CFLAGS="$flags" CXXFLAGS="$flags" SANITIZER=none \
    LIB_FUZZING_ENGINE=-fsanitize=fuzzer OUT="$PWD/built" WORK="$BUILD/oss-fuzz" \
    bash -eu .clusterfuzzlite/build.sh
  expect_in links ' -fsanitize=fuzzer '
  ldd built/solvers >libraries
  expect_in libraries built/lib/libz
  expect_in libraries built/lib/libglpk

  tf2m-fuzz run --help | sed -n '/^Targets/,/^$/p' | awk '/^  / { print $1 }' >names
  expect_in names solvers
  while read -r name; do
    mkdir "seeds-$name"
    [[ ! -d $ROOT/corpus/$name ]] || unzip -q "built/${name}_seed_corpus.zip" -d "seeds-$name"
    expect_exit 0 "built/$name" -runs=10 -seed=1
    expect_in err 'cov: '
  done <names
}

run_tests "$@"
