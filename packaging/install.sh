#!/bin/sh
# Installs or removes the files of one list, so that the two cannot disagree. packaging.mk sets the
# directories and names.
# usage: install.sh install|uninstall
set -eu
umask 022

action=$1
: "${BUILD:?}" "${VERSION:?}" "${SONAME:?}" "${BINDIR:?}" "${LIBDIR:?}" "${INCLUDEDIR:?}" "${DATADIR:?}"
documents=$DATADIR/doc/tf2m
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

is_installing() { [ "$action" = install ]; }

# The dynamic linker looks here by itself.
is_system_prefix() {
  case ${PREFIX%/} in '' | /usr | /usr/local) ;; *) return 1 ;; esac
}

# place MODE SOURCE DESTINATION
place() {
  if is_installing; then install -D -m "$1" "$2" "$DESTDIR$3"; else rm -f "$DESTDIR$3"; fi
}

# link TARGET DESTINATION
link() {
  if is_installing; then ln -sfn "$1" "$DESTDIR$2"; else rm -f "$DESTDIR$2"; fi
}

# A directory as tf2m.pc must have it: absolute, and with its spaces escaped.
for_pkg_config() { realpath -ms "${1:-/}" | sed 's/ /\\ /g'; }

write_pkg_config() {
  search_path=
  is_system_prefix || search_path=" -Wl,-rpath,\${libdir}"
  cat <<END
prefix=$(for_pkg_config "$PREFIX")
libdir=$(for_pkg_config "$LIBDIR")
includedir=$(for_pkg_config "$INCLUDEDIR")

Name: tf2m
Description: Heavy triangle-free 2-matchings, each with a certificate
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir}$search_path -ltf2m
Libs.private: -lz -lm -pthread
END
}

# place_help COMMAND
place_help() {
  if is_installing; then
    [ -x "$BUILD/$1" ] || return 0
    packaging/make-man-page.sh "$BUILD/$1" "$VERSION" >"$scratch/page"
  fi
  place 644 "$scratch/page" "$DATADIR/man/man1/$1.1"
  place 644 packaging/completion.bash "$DATADIR/bash-completion/completions/$1"
}

place 755 "$BUILD/tf2m" "$BINDIR/tf2m"
place 644 core/tf2m.h "$INCLUDEDIR/tf2m.h"
place 644 "$BUILD/libtf2m.a" "$LIBDIR/libtf2m.a"
place 644 "$BUILD/libtf2m.so.$VERSION" "$LIBDIR/libtf2m.so.$VERSION"
link "libtf2m.so.$VERSION" "$LIBDIR/$SONAME"
link "$SONAME" "$LIBDIR/libtf2m.so"
write_pkg_config >"$scratch/tf2m.pc"
place 644 "$scratch/tf2m.pc" "$LIBDIR/pkgconfig/tf2m.pc"
place_help tf2m
place_help tf2m-fuzz
for file in README.md CHANGELOG.md LICENSE docs/* examples/*; do
  case $file in *.mk | *.sh) continue ;; esac
  [ ! -f "$file" ] || place 644 "$file" "$documents/$file"
done

if is_installing; then
  echo "Installed tf2m $VERSION under $DESTDIR$PREFIX"
else
  rmdir "$DESTDIR$documents/docs" "$DESTDIR$documents/examples" "$DESTDIR$documents" 2>/dev/null || true
  echo "Removed tf2m from $DESTDIR$PREFIX"
fi
if [ -z "$DESTDIR" ] && is_system_prefix && [ "$(id -u)" -eq 0 ]; then
  PATH=$PATH:/sbin ldconfig || true
fi
