#!/usr/bin/env bash
# Builds with other flags, C libraries, compilers and processors. Each build must write the very
# certificates that the usual one does.
source "$(dirname "$0")/../cli/harness.sh"

build() { MAKEFLAGS='' make -C "$ROOT" -j"${CORES:-1}" QUIET=1 BUILD="$PWD/build" "$@"; }

# certificates COMMAND...: each way of proving, on graphs that need threads, sifting and half rows.
certificates() {
  for family in 'geometric -n 30000' 'planted -n 3000' 'unit -n 2000' 'random -n 300 --degree 200'; do
    # shellcheck disable=SC2086 # several words
    "$@" generate $family -o graph.tf2m
    "$@" solve graph.tf2m -q --eps 0.0005 --threads 2 -o -
  done
  "$@" solve "$ROOT/examples/masts.csv" -q --proof local --eps 0.2 -o -
  "$@" solve "$ROOT/examples/masts.csv" -q --solver ref --eps 0.25 -o -
  gzip -c "$ROOT/examples/towns.tsp" | "$@" tsp-bound - -q -o -
}

expect_same_certificates() {
  certificates "$BUILD/tf2m" >usual
  certificates "$@" >other
  expect_equal "$(grep -c '^tf2m-certificate' other)" 7
  cmp usual other
}

expect_only_public_names() {
  nm -g --defined-only build/libtf2m.a build/libtf2m.so | awk 'NF == 3 { print $3 }' >names
  expect_in names tf2m_solve
  expect_equal "$(grep -v '^tf2m_' names || true)" ''
  cc -I"$ROOT/core" "$ROOT/examples/solve.c" build/libtf2m.a -lz -lm -pthread -o example
}

with_flags() {
  build CC="$1" CFLAGS="-O2 $2" LDFLAGS="$2 ${3:-}"
  expect_only_public_names
  expect_same_certificates build/tf2m
}

test_fat_lto() { with_flags gcc '-flto=auto -ffat-lto-objects'; }
test_slim_lto() { with_flags gcc -flto=auto; }
test_clang_lto() { with_flags clang -flto=thin -fuse-ld=lld; }

# zlib calls nothing that differs between C libraries, so the system's serves.
test_musl() {
  mkdir zlib
  cp /usr/include/{zlib,zconf}.h "$(cc -print-file-name=libz.a)" zlib
  build "$PWD/build/tf2m" CC=musl-gcc CPPFLAGS="-I$PWD/zlib" LDFLAGS="-L$PWD/zlib"
  expect_same_certificates build/tf2m
  expect_exit 2 build/tf2m solve missing
  expect_in err 'No such file or directory'
  expect_exit 2 build/tf2m solve .
  expect_in err 'Is a directory'
}

# Only what POSIX.1-2008 declares and getentropy() of POSIX.1-2024, with BusyBox in place of the GNU tools.
test_posix() {
  mkdir bin
  echo 'int getentropy(void *, __SIZE_TYPE__);' >newer.h
  busybox --install -s bin
  rm -f bin/{ar,nproc}
  ln -s "$(command -v make)" "$(command -v cc)" "$(command -v as)" "$(command -v ld)" "$(command -v ar)" bin
  PATH=$PWD/bin build SHELL="$PWD/bin/sh" \
    CPPFLAGS="-U_GNU_SOURCE -D_XOPEN_SOURCE=700 -Werror -include $PWD/newer.h"
  expect_same_certificates build/tf2m
}

# Debian's zlib for that processor is unpacked here, which leaves the system's packages alone.
test_aarch64() {
  mkdir -p apt/partial
  local apt=(apt-get -qq -o "Dir::State::Lists=$PWD/apt" -o "Dir::Cache=$PWD/apt"
    -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::status=/dev/null)
  "${apt[@]}" update
  "${apt[@]}" download zlib1g-dev
  dpkg-deb -x zlib1g-dev*.deb zlib
  build "$PWD/build/tf2m" CC=aarch64-linux-gnu-gcc CPPFLAGS="-I$PWD/zlib/usr/include" \
    LDFLAGS="-static -L$PWD/zlib/usr/lib/aarch64-linux-gnu"
  expect_same_certificates qemu-aarch64 build/tf2m
}

test_32_bits() {
  expect_exit 2 build CC=i686-linux-gnu-gcc
  grep -m 1 error err >first
  expect_in first 'for a 64-bit processor'
}

test_new_clang() {
  local clang=${NEW_CLANG:-$BUILD/new-clang/bin/clang}
  if [[ ! ${NEW_CLANG:-} && ! -x $clang ]]; then
    command -v micromamba || fail 'set NEW_CLANG to a clang 22, or install micromamba to fetch one'
    micromamba create -qy -p "$BUILD/new-clang" -c conda-forge 'clang=22'
  fi
  # conda-forge's clang would take its own, older C library.
  clang="$clang --no-default-config --sysroot=/ --gcc-toolchain=/usr --target=$(cc -dumpmachine)"
  build lint-clang CLANG="$clang"
  build "$PWD/build/tf2m" CC="$clang"
  expect_same_certificates build/tf2m
}

run_tests "$@"
