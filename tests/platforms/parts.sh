#!/bin/sh
# Gets or builds one outside part that a check needs, once, and prints its folder.
#
#   parts.sh tcl-source | tcllib-source   from the distribution's source packages
#   parts.sh tcltest                      Tcl's test shell, on the installed Tcl library
#   parts.sh purify | sanitized           a Tcl without the pooled allocator
#   parts.sh sanitized-9.0                the same of Tcl 9.0, with its library in source/
#   parts.sh 8.6.11 | 8.6.16 | 9.0        from other Debian releases, with bin/tclsh
#   parts.sh 8.6.18 | 9.0.4 | 9.1         the same from Debian unstable, whose versions move
#   parts.sh i386 | arm64 | s390x         Tcl 8.6 for that machine, under qemu, with bin/tclsh
#   parts.sh newer-tea | newer-tcllib     the TEA macros and tcllib of Debian 13, unpacked in root/
#   parts.sh windows                      Tcl built for Windows with MinGW-w64
#
# They go to $XUPVAR_PARTS (default: ./parts). The system's apt settings are left alone.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=unix/packages.sh
. "$here/../../unix/packages.sh"
mkdir -p "${XUPVAR_PARTS:-parts}"
XUPVAR_PARTS=$(cd "${XUPVAR_PARTS:-parts}" && pwd)
export XUPVAR_PARTS
name=${1:?usage: parts.sh name}
dir=$XUPVAR_PARTS/$name
jobs=$(getconf _NPROCESSORS_ONLN)
unset MAKEFLAGS MFLAGS CFLAGS LDFLAGS

# Debian's name for the machine that the part is for, and the program that runs its code here.
case $name in
i386 | s390x) architecture=$name emulator=qemu-$name ;;
arm64) architecture=$name emulator=qemu-aarch64 ;;
*) architecture='' emulator='' ;;
esac

fail() {
    echo "parts.sh $name: $*" >&2
    exit 1
}

own_release() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

apt_in_state() {
    apt-get -qq -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=- \
        -o Dir::State::lists="$state/lists" -o Dir::State::status=/dev/null \
        -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)" \
        ${architecture:+-o APT::Architecture="$architecture" -o APT::Architectures="$architecture"} "$@"
}

# private_apt deb|deb-src RELEASE ARGUMENT...
private_apt() {
    command -v apt-get >/dev/null || fail "this needs apt-get"
    state=$XUPVAR_PARTS/apt/$1-$2${architecture:+-$architecture}
    # shellcheck disable=SC2016 # apt's own notation
    archive=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $(own_release)" | head -n 1)
    [ -n "$archive" ] || fail "apt has no archive for this release"
    keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    signed=
    [ ! -f $keyring ] || signed="signed-by=$keyring"
    mkdir -p "$state/lists/partial"
    # Tools such as apt-file would have further indexes fetched, which are large and can fail.
    echo "$1 [target=Packages,Sources $signed] $archive $2 main" >"$state/sources.list"
    shift 2
    if [ ! -f "$state/updated" ]; then
        apt_in_state update
        touch "$state/updated"
    fi
    apt_in_state "$@"
}

get_source() {
    private_apt deb-src "$(own_release)" source --download-only "$1"
    dpkg-source -x ./*.dsc source
    find . -maxdepth 1 -type f -delete
}

# unpack RELEASE PACKAGE...
unpack() {
    release=$1
    shift
    private_apt deb "$release" download "$@"
    for package in ./*.deb; do dpkg-deb -x "$package" root; done
    rm ./*.deb
}

# get_binaries RELEASE TCL_VERSION EXTRA_PACKAGE...
get_binaries() {
    release=$1
    version=$2
    shift 2
    unpack "$release" "tcl$version" "libtcl$version" "tcl$version-dev" "$@"
    multiarch=$(dpkg-architecture ${architecture:+-a"$architecture"} -qDEB_HOST_MULTIARCH)
    libs=$dir/root/usr/lib/$multiarch
    loader=$(find "$dir/root" -type f -path "*/$multiarch/*" '(' -name 'ld-linux*' -o -name 'ld64.so*' ')' | head -n 1)
    mkdir bin
    {
        echo '#!/bin/sh'
        echo "library='$(dirname "$(find "$dir/root" -name init.tcl)")'"
        # Under xupvar-run, TCL_LIBRARY has to stay.
        # shellcheck disable=SC2016 # the wrapper's variables
        echo 'export "${XUPVAR_HOOK:+XUPVAR_}TCL_LIBRARY=$library"'
        echo "export TCL$(echo "$version" | tr . _)_TM_PATH=\"\$library/tcl${version%.*}\""
        if [ -n "$loader" ]; then
            # A newer release, or another machine, needs its own C library.
            echo "exec $emulator '$loader' --library-path '$libs:${loader%/*}' --argv0 \"\$0\" \\"
            echo "    '$dir/root/usr/bin/tclsh$version' \"\$@\""
        else
            echo "LD_LIBRARY_PATH='$libs' exec '$dir/root/usr/bin/tclsh$version' \"\$@\""
        fi
    } >bin/tclsh
    chmod +x bin/tclsh
    sed "s|/usr/|$dir/root/usr/|g" "$libs/tcl$version/tclConfig.sh" >tclConfig.sh
}

# build_tcl CFLAGS
build_tcl() {
    source=$("$here/parts.sh" tcl-source)/source
    "$source/unix/configure" --disable-shared --enable-symbols CFLAGS="-DPURIFY -O1 $1"
    ASAN_OPTIONS=detect_leaks=0 make -j "$jobs" tclsh
}

build_sanitized_9() {
    private_apt deb-src sid source --tar-only --download-only tcl9.0
    mkdir source
    tar -C source --strip-components=1 -xf ./*.orig.tar.*
    source/unix/configure --disable-shared --disable-zipfs --enable-symbols CFLAGS="-DPURIFY -fsanitize=address"
    ASAN_OPTIONS=detect_leaks=0 make -j "$jobs" tclsh
}

build_tcltest() {
    source=$("$here/parts.sh" tcl-source)/source
    set +u
    # shellcheck source=/dev/null
    . /usr/lib/tcl8.6/tclConfig.sh
    set -u
    eval "set -- $TCL_DEFS"
    # shellcheck disable=SC2086 # lists of words
    cc -w -O1 "$@" -DTCL_TEST -DTCL_BUILDTIME_LIBRARY='""' -I"$source/generic" -I"$source/unix" \
        -I"$source/libtommath" -o tcltest "$source/unix/tclAppInit.c" "$source/unix/tclUnixTest.c" \
        "$source"/generic/tclTest*.c "$source/generic/tclThreadTest.c" \
        $TCL_LIB_SPEC $TCL_STUB_LIB_SPEC $TCL_LIBS
}

build_windows() {
    source=$("$here/parts.sh" tcl-source)/source
    "$source/win/configure" --host=x86_64-w64-mingw32 --enable-64bit
    make -j "$jobs" CFLAGS_OPTIMIZE=-O1 binaries
}

get_part() {
    case $name in
    tcl-source) get_source tcl8.6 ;;
    tcllib-source) get_source tcllib ;;
    tcltest) build_tcltest ;;
    purify) build_tcl "" ;;
    sanitized) build_tcl "-fsanitize=address -fno-omit-frame-pointer" ;;
    sanitized-9.0) build_sanitized_9 ;;
    8.6.11) get_binaries bullseye 8.6 ;;
    8.6.16) get_binaries trixie 8.6 libc6 ;;
    9.0) get_binaries trixie 9.0 libc6 libtommath1 ;;
    8.6.18) get_binaries sid 8.6 libc6 ;;
    9.0.4) get_binaries sid 9.0 libc6 libtommath1 ;;
    9.1) get_binaries sid 9.1 libc6 libtommath1 ;;
    i386 | arm64 | s390x) get_binaries "$(own_release)" 8.6 libc6 zlib1g libgcc-s1 ;;
    newer-tea) unpack trixie critcl ;;
    newer-tcllib) unpack trixie tcllib ;;
    windows) build_windows ;;
    *) fail "there is no such part" ;;
    esac
}

if [ "${2:-}" = --here ]; then
    get_part
    exit
fi

if [ ! -f "$dir/ready" ]; then
    case $XUPVAR_PARTS in
    *[[:space:]\']*) fail "Tcl's own build can't work in \"$XUPVAR_PARTS\"; set XUPVAR_PARTS to a path without spaces" ;;
    esac
    want_program dpkg-dev dpkg-source
    want zlib1g-dev test -f /usr/include/zlib.h
    [ "$name" != windows ] || want_program gcc-mingw-w64-x86-64 x86_64-w64-mingw32-gcc
    [ -z "$emulator" ] || want_program qemu-user "$emulator"
    install_wanted
    echo "Getting $name into $dir" >&2
    rm -rf "$dir"
    mkdir -p "$dir"
    if ! (cd "$dir" && "$here/parts.sh" "$name" --here) >"$dir.log" 2>&1; then
        tail -n 15 "$dir.log" >&2
        fail "it failed; $dir.log has the rest"
    fi
    touch "$dir/ready"
fi
echo "$dir"
