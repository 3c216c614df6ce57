#!/usr/bin/env bash
# Installs from a git URL, from the archive and from the package, deletes the checkout, and then
# uses what was installed. Fresh builds are not optimised, which makes them quick.
source "$(dirname "$0")/copies.sh"

PATH=${PATH#"$BUILD":} # only an installed tf2m may be found
build_directory=$BUILD
unset BUILD
version=$("$build_directory/tf2m" --version | cut -d ' ' -f 2)

built_checkout() { BUILD=$build_directory copy_built_tree checkout; }

# expect_working_installation PREFIX, with pkg-config already pointed at it.
expect_working_installation() {
  "$1/bin/tf2m" generate planted --vertices 300 -o graph
  "$1/bin/tf2m" solve graph -o cert
  expect_exit 0 "$1/bin/tf2m" verify graph cert --json
  expect_json '.status == "verified" and .guarantee >= 0.99'

  expect_equal "$(pkg-config --modversion tf2m)" "$version"
  awk '/^```/ && is_open { exit } is_open { print } /^```c$/ { is_open = 1 }' \
    "$ROOT/docs/library.md" >example.c
  # shellcheck disable=SC2046 # several words
  cc -Wall -Werror example.c $(pkg-config --cflags --libs tf2m) -o shared
  # shellcheck disable=SC2046
  cc -static example.c $(pkg-config --static --cflags --libs tf2m) -o static
  readelf -d shared >needed
  expect_in needed "[libtf2m.so.${version%%.*}]"
  ./shared >printed
  [[ -s printed ]]
  expect_equal "$(./static)" "$(cat printed)"
}

# A plain `make install` that could call neither clang nor apt-get.
install_and_delete() {
  mkdir absent
  ln -s /bin/false absent/clang
  ln -s /bin/false absent/apt-get
  PATH=$PWD/absent:$PATH make -C "$1" install CFLAGS=-O0 PREFIX="$PWD/prefix"
  rm -rf "$1"
  [[ ! -e prefix/bin/tf2m-fuzz ]]
  PKG_CONFIG_LIBDIR=$PWD/prefix/lib/pkgconfig expect_working_installation prefix
}

test_from_a_git_url() {
  copy_sources origin
  git -C origin init --quiet
  git -C origin add --all
  git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
    commit --quiet --message=test
  git clone --quiet "file://$PWD/origin" checkout
  rm -rf origin
  install_and_delete checkout
}

test_from_the_archive() {
  make -C "$ROOT" dist BUILD="$PWD"
  tar --extract --file="tf2m-$version.tar.gz"
  [[ ! -e tf2m-$version/build ]]
  install_and_delete "tf2m-$version"
}

expect_working_fuzzer() {
  local fuzz=("$1/bin/tf2m-fuzz") db=(--db found.db) patient=(--timeout "$NEVER")
  "$1/bin/tf2m" generate random --vertices 8 --loops 0.3 -o graph
  expect_exit 0 "${fuzz[@]}" check graph "${db[@]}" "${patient[@]}"
  expect_exit 0 "${fuzz[@]}" run --time 1 --jobs 1 "${db[@]}" "${patient[@]}"

  "${fuzz[@]}" minimize graph -o least --while "grep -q '^e '" "${db[@]}" "${patient[@]}" || (($? == 1))
  expect_equal "$(grep -c '^e ' least)" 1

  # A solver that claims that the empty matching is optimal.
  printf '#!/bin/sh\necho tf2m-certificate 1; echo claim 1\n' >boaster
  chmod +x boaster
  expect_exit 1 "${fuzz[@]}" run --executions 10 --seed 1 --against ./boaster "${db[@]}" "${patient[@]}"
  "${fuzz[@]}" db list --json "${db[@]}" >out || (($? == 1))
  expect_json 'length > 0'
}

test_from_the_package() {
  built_checkout
  make -C checkout deb DEB_NEEDS=all
  mv checkout/build/tf2m_"$version"_*.deb tf2m.deb
  rm -rf checkout
  dpkg-deb --field tf2m.deb Depends >depends
  expect_in depends zlib1g
  mkdir -p root/var/lib/dpkg
  dpkg --root="$PWD/root" --log=dpkg.log --force-depends,not-root,bad-path --install tf2m.deb
  libraries=$(dirname "$PWD"/root/usr/lib/*/pkgconfig)
  PKG_CONFIG_SYSROOT_DIR=$PWD/root PKG_CONFIG_LIBDIR=$libraries/pkgconfig \
    LD_LIBRARY_PATH=$libraries expect_working_installation root/usr
  expect_working_fuzzer "$PWD/root/usr"
}

test_a_staged_install_has_everything_and_uninstall_removes_it() {
  built_checkout
  where=(DESTDIR="$PWD/the stage" PREFIX=/opt/tf2m)
  make -C checkout install "${where[@]}"
  for file in bin/tf2m{,-fuzz} include/tf2m.h lib/libtf2m.{a,so,so."${version%%.*}"} \
    share/man/man1/tf2m{,-fuzz}.1 share/bash-completion/completions/tf2m{,-fuzz}; do
    [[ -s "the stage/opt/tf2m/$file" ]] || fail "$file is not installed"
  done
  expect_equal "$(grep ^libdir 'the stage/opt/tf2m/lib/pkgconfig/tf2m.pc')" libdir=/opt/tf2m/lib
  make -C checkout uninstall "${where[@]}"
  expect_equal "$(find 'the stage' ! -type d)" ''
}

run_tests "$@"
