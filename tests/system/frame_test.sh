#!/usr/bin/env bash
# The scripts that build and test the rest: they must notice what they are there to notice.
# shellcheck disable=SC2016 # the bodies of scripts are expanded when they run
source "$(dirname "$0")/copies.sh"

# script PATH BODY
script() {
  printf '#!/usr/bin/env bash\n%s\n' "$2" >"$1"
  chmod +x "$1"
}

test_the_runner_counts_every_kind_of_failure() {
  script passes.sh 'echo ok 1; echo ok 2'
  script crashes.sh 'echo ok 1; exit 99'
  script silent.sh true
  script midway.sh "source '$ROOT/tests/cli/harness.sh'; test_it() { false; true; }; run_tests"
  expect_exit 0 "$ROOT/tests/run.sh" 1 .:./passes.sh
  expect_equal "$(tail -n 1 out)" '2 passed, 0 failed'
  expect_exit 1 "$ROOT/tests/run.sh" 2 .:./{passes,crashes,silent,midway}.sh
  expect_equal "$(tail -n 1 out)" '3 passed, 3 failed'
}

test_new_flags_or_headers_rebuild() {
  copy_sources .
  compiles() { make BUILD=build build/obj/core/base/memory.o "$@" | grep -c CC || true; }
  expect_equal "$(compiles) $(compiles) $(compiles CFLAGS=-O0) $(compiles CFLAGS=-O0)" '1 0 1 0'
  touch --date='1 second' core/base/status.h
  expect_equal "$(compiles CFLAGS=-O0)" 1
}

test_a_built_copy_leaves_out_what_other_tests_are_building() {
  mkdir -p built/{obj,threads,fuzz/{afl,libfuzzer,msan}}
  touch built/{compile.settings,libtf2m.a,tf2m}
  BUILD=$PWD/built copy_built_tree copy
  expect_equal "$(cd copy/build && echo *)" 'compile.settings fuzz libtf2m.a obj tf2m'
}

# expect_crossing MESSAGE FILE TEXT [FILE TEXT]: these files, and no others, break a rule.
expect_crossing() {
  local message=$1
  shift
  rm -rf core/base verify ref fast cli db
  for (( ; $#; )); do
    mkdir -p "$(dirname "$1")"
    printf '%b\n' "$2" >"$1"
    shift 2
  done
  expect_exit "$([[ $message ]] && echo 2 || echo 0)" make lint-layers BUILD="$(mktemp -d -p .)"
  [[ ! $message ]] || expect_in err "$message"
}

test_each_kind_of_crossed_layer_is_found() {
  mkdir core scripts tests
  cp "$ROOT"/{Makefile,.clang-tidy} .
  cp "$ROOT"/core/tf2m.h core
  cp "$ROOT"/scripts/{lint.mk,check-layers.sh} scripts
  touch tests/tests.mk
  local f='void f(void) {}' calls_f='void f(void); void g(void) { f(); }'
  expect_crossing '' fast/run/f.c "$f" fast/dual/g.c "$calls_f"
  expect_crossing 'fast/run/g.c calls f of fast/dual/f.c' fast/dual/f.c "$f" fast/run/g.c "$calls_f"
  expect_crossing 'ref/g.c calls f of verify/f.c' verify/f.c "$f" ref/g.c "$calls_f"
  expect_crossing 'includes fast/engine.h' fast/engine.h '' ref/g.c '#include "fast/engine.h"'
  expect_crossing 'includes fast/engine.h' fast/engine.h '' ref/g.c '#include <fast/engine.h>'
  expect_crossing 'includes core/../fast/a.h' fast/a.h '' ref/g.c '#include "core/../fast/a.h"'
  expect_crossing 'includes core/base/a.h' core/base/a.h '' cli/g.h '#include "core/base/a.h"'
  expect_crossing 'calls tf2m_version' db/f.c 'const char *tf2m_version(void) { return 0; }' \
    core/base/g.c '#include "core/tf2m.h"\nvoid g(void) { tf2m_version(); }'
  expect_crossing 'core/base/f.h declares f' core/base/f.h 'void f(void);' \
    ref/f.c "#include \"core/base/f.h\"\n$f"
  expect_crossing 'contains a loop' ref/f.c 'void g(void); void f(void) { g(); }' ref/g.c "$calls_f"
}

# A machine that has the package `have`, and whose apt-get works once its lists are updated.
mock_debian() {
  mkdir bin
  ln -s "$(command -v bash)" "$(command -v grep)" "$(command -v env)" bin
  script bin/dpkg-query 'echo installed have; echo config-files removed; exit 1'
  script bin/id "echo $1"
  script bin/apt-get 'echo "${*:4}" >>calls; grep -q update calls'
}

install_packages() { SKIP_PACKAGES='' PATH=$PWD/bin "$ROOT/scripts/install-packages.sh" "$@"; }

test_only_lacking_packages_are_installed() {
  mock_debian 0
  expect_exit 0 install_packages have
  [[ ! -e calls ]]
  expect_exit 0 install_packages have removed new
  expect_in err 'Installing the Debian packages: removed new'
  expect_equal "$(tail -n 2 calls)" $'update\ninstall --no-install-recommends removed new'
}

test_without_root_sudo_is_used_or_the_packages_are_named() {
  mock_debian 1000
  expect_exit 1 install_packages have new
  expect_in err 'apt-get install new'
  script bin/sudo 'echo sudo >>calls; "$@"'
  expect_exit 0 install_packages have new
  expect_in calls sudo
}

run_tests "$@"
