#!/bin/bash
# Builds each fuzz target into $OUT for ClusterFuzzLite and OSS-Fuzz, which run this from the root
# of the source tree and set CC, CXX, CFLAGS, CXXFLAGS, LIB_FUZZING_ENGINE, OUT and WORK.
set -euo pipefail

build=${WORK:-build}/tf2m-${SANITIZER:-address}
parts=libfuzzer_mutator
libraries=$LIB_FUZZING_ENGINE
# MemorySanitizer cannot see what the system's zlib writes.
if [[ $CFLAGS == *-fsanitize=memory* ]]; then
  parts+=" msan_zlib"
  libraries+=" -Wl,--wrap=inflate,--wrap=deflate"
fi

# The engine is C++, so CXX links. The targets run in another image, so they carry their libraries.
libraries+=" -Wl,--disable-new-dtags,-rpath,'\$\$ORIGIN/lib'"
make -j"$(nproc)" "$build/target" BUILD="$build" CC="$CC" CFLAGS="$CFLAGS -DTF2M_CHECKING" \
  GUIDANCE=-fprofile-instr-generate ENGINE_PARTS="$parts" ENGINE_LINK="${CXX:-$CC} ${CXXFLAGS:-$CFLAGS}" ENGINE_LIBS="$libraries"
mkdir -p "$OUT/lib"
ldd "$build/target" | awk '$3 ~ /^\// && $1 !~ /^lib(c|m|dl|rt|pthread|resolv)\.so/ { print $3 }' |
  xargs cp -L -t "$OUT/lib"

# The program runs the target that it is named after, and lists them under any other name.
listing=$(env -u TF2M_FUZZ_TARGET "$build/target" 2>&1 || true)
mapfile -t targets < <(awk '/^  [a-z]/ { print $1 }' <<<"$listing")
if ((${#targets[@]} == 0)); then
  echo "$build/target lists no targets: $listing" >&2
  exit 1
fi

for target in "${targets[@]}"; do
  cp "$build/target" "$OUT/$target"
  printf '[libfuzzer]\nmax_len = 4096\n' >"$OUT/$target.options"
  rm -f "$OUT/${target}_seed_corpus.zip"
  [[ ! -d corpus/$target ]] || zip -qjr "$OUT/${target}_seed_corpus.zip" "corpus/$target"
done
