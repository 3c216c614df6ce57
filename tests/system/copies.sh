# shellcheck shell=bash
# Scratch copies of the source tree, for tests that build, install or follow the docs.
source "$(dirname "${BASH_SOURCE[0]}")/../cli/harness.sh"

# copy_sources DIRECTORY
copy_sources() {
  mkdir -p "$1"
  (cd "$ROOT" && packaging/list-sources.sh | tar --null --files-from=- --format=posix --create) |
    tar --extract --directory="$1"
}

# copy_built_tree DIRECTORY keeps the times of the files, so that make finds little to do there.
# It names what it takes, since other tests are writing elsewhere in $BUILD meanwhile.
copy_built_tree() {
  copy_sources "$1"
  mkdir "$1/build"
  (cd "$BUILD" && tar --create --format=posix --anchored --exclude=obj/tests \
    -- *.settings obj libtf2m.* tf2m* fuzz/{afl,libfuzzer,msan}) |
    tar --extract --directory="$1/build"
}
