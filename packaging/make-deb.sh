#!/bin/sh
# Makes a Debian package of what `make deb` has installed in BUILD_DIRECTORY/deb/debian/tf2m.
# usage: make-deb.sh VERSION BUILD_DIRECTORY
set -eu
umask 022

version=$1
architecture=$(dpkg --print-architecture)
package=$2/tf2m_${version}_$architecture.deb
root=$2/deb/debian/tf2m

# The fuzzers keep their symbols, from which the signatures of failures are made.
strip --strip-unneeded "$root/usr/bin/tf2m" "$root"/usr/lib/*/libtf2m.so."$version"
strip --strip-debug "$root"/usr/lib/*/libtf2m.a
gzip -9n "$root"/usr/share/man/man1/*.1
mv "$root/usr/share/doc/tf2m/LICENSE" "$root/usr/share/doc/tf2m/copyright"

mkdir "$root/DEBIAN"
echo "libtf2m ${version%%.*} tf2m (>= $version)" >"$root/DEBIAN/shlibs"
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"

# dpkg-shlibdeps works only beside a debian/control.
echo 'Source: tf2m' >"$2/deb/debian/control"
depends=$(cd "$2/deb" && dpkg-shlibdeps -O debian/tf2m/usr/bin/*)

cat >"$root/DEBIAN/control" <<END
Package: tf2m
Version: $version
Architecture: $architecture
Maintainer: ${MAINTAINER:-The tf2m authors}
Section: math
Priority: optional
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: ${depends#shlibs:Depends=}
Recommends: graphviz, libexpat1, libutf8proc3 | libutf8proc2
Suggests: afl++, llvm, pkg-config, zlib1g-dev
Description: heavy triangle-free 2-matchings, each with a certificate
 Finds a triangle-free 2-matching of a weighted graph whose weight is proved to
 be near the optimum, and verifies such proofs. This package has the commands,
 the C library and its header.
END
dpkg-deb --root-owner-group -Zgzip --build "$root" "$package" >/dev/null
echo "Wrote $package"
