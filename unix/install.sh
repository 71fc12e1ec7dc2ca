#!/bin/sh
# Installs from the build's folder, or uninstalls. The Makefile exports the variables.
#
#   install.sh binaries | libraries | doc | uninstall
#
# Builds for several versions of Tcl share a prefix. Some files are common to all, and go with the
# last. Of the others, 8.6 has the plain names, and Tcl 9 names that carry its version. Where there
# is no build for 8.6, the plain names are links to those.

# shellcheck disable=SC2154 # the Makefile's variables
set -eu

# What is installed is for everyone, whatever the installer's own mask.
umask 022

unix=$(dirname "$0")
# shellcheck source=unix/paths.sh
. "$unix/paths.sh"

stage=$(user_path "$DESTDIR")
final_package=$(user_path "$pkglibdir")
final_include=$(user_path "$includedir")
package=$stage$final_package
include=$stage$final_include
lib=$stage$(user_path "$libdir")
bin=$stage$(user_path "$bindir")
man=$stage$(user_path "$mandir")

# name_for TCL_VERSION PLAIN_PATH
name_for() {
    case $1:${2##*/} in
    8.6:*) printf '%s\n' "$2" ;;
    *:xupvarConfig.sh) printf '%s\n' "${2%.sh}$1.sh" ;;
    *:xupvar-*) printf '%s\n' "$2$1" ;;
    *)
        tag=${LIBRARY_TAGS#*"$1":}
        printf '%s\n' "${2%xupvar*}${tag%% *}xupvar${2##*xupvar}"
        ;;
    esac
}

# Prints this build's path for a plain one, and clears it.
claim() {
    own=$(name_for "$TCL_VERSION" "$1")
    mkdir -p "${own%/*}"
    rm -f "$own"
    printf '%s\n' "$own"
}

# Runs a command on each plain path.
for_plain_paths() {
    for plain in "$package/$PLAIN_LIB_FILE" "$package/$PKG_STUB_LIB_FILE" "$lib/xupvarConfig.sh" \
        "$bin/xupvar-diff" "$bin/xupvar-check" "$bin/xupvar-kit"; do
        "$@" "$plain"
    done
}

# Where a link would be a copy, the package index would take it for a build.
link_if_free() {
    [ ! -h "$1" ] || case $(readlink "$1") in */*) return ;; *) rm "$1" ;; esac
    case $1 in *.dll) return ;; esac
    for tagged in ${LIBRARY_TAGS#* }; do
        other=$(name_for "${tagged%:*}" "$1")
        [ -e "$1" ] || [ ! -e "$other" ] || ln -s "${other##*/}" "$1"
    done
}

# An earlier release gave the plain names to a build for any version.
clear_earlier_release() {
    if [ "$TCL_VERSION" != 8.6 ] && [ ! -h "$lib/xupvarConfig.sh" ] &&
        grep -qs "^XUPVAR_TCL_VERSION='$TCL_VERSION'" "$lib/xupvarConfig.sh"; then
        for_plain_paths rm -f
    fi
}

# copy MODE FILE DESTINATION
copy() {
    mkdir -p "${3%/*}"
    eval "$INSTALL"' -m "$1" "$2" "$3"'
}

# make_command TOOL OUTPUT
make_command() {
    "$unix/makeCommand.sh" "$unix/../tools/$1/xupvar-$1.sh" "$2" "$package" \
        "$INSTALLED_TCLSH" "$TCL_VERSION" "$PACKAGE_VERSION"
}

do_binaries() {
    case $PKG_LIB_FILE in *.a) mode=644 ;; *) mode=755 ;; esac
    copy $mode "$PKG_LIB_FILE" "$(claim "$package/$PLAIN_LIB_FILE")"
    stub_path=$(claim "$package/$PKG_STUB_LIB_FILE")
    copy 644 "$PKG_STUB_LIB_FILE" "$stub_path"
    copy 644 pkgIndex.tcl "$package/pkgIndex.tcl"
    copy 644 "$unix/../generic/xupvar.h" "$include/xupvar.h"

    config=$(claim "$lib/xupvarConfig.sh")
    stub_file=${stub_path##*/}
    stub_name=${stub_file#lib}
    "$unix/fillIn.sh" VERSION "$PACKAGE_VERSION" TCL_VERSION "$TCL_VERSION" INCLUDEDIR "$final_include" \
        PKGLIBDIR "$final_package" LIB_FILE "$PKG_LIB_FILE" STUB_LIB_FILE "$stub_file" \
        STUB_LIB_NAME "${stub_name%.a}" <"$unix/xupvarConfig.sh.in" >"$config"
    chmod 644 "$config"
}

do_libraries() {
    rm -f "$package/$TOOLS_LIB_FILE"
    copy 755 "$TOOLS_LIB_FILE" "$package/$TOOLS_LIB_FILE"
    for file in $TOOL_FILES; do copy 644 "$file" "$package/$file"; done
    make_command diff "$(claim "$bin/xupvar-diff")"
    make_command check "$(claim "$bin/xupvar-check")"
    make_command kit "$(claim "$bin/xupvar-kit")"
    make_command run "$bin/xupvar-run"
}

do_doc() {
    for page in $MAN_PAGES; do copy 644 "man/$page" "$man/man${page##*.}/$page"; done
}

remove_own() {
    rm -f "$(name_for "$TCL_VERSION" "$1")"
}

do_uninstall() {
    rm -f "$package/$TOOLS_LIB_FILE"
    for_plain_paths remove_own
    for_plain_paths link_if_free
    for other in "$package"/*xupvar*; do
        [ ! -e "$other" ] || return 0
    done
    rm -f "$package/pkgIndex.tcl" "$include/xupvar.h" "$bin/xupvar-run"
    for file in $TOOL_FILES; do
        rm -f "$package/$file"
        rmdir "$package/${file%/*}" "$package/${file%%/*}" "$package" 2>/dev/null || true
    done
    for page in $MAN_PAGES; do rm -f "$man/man${page##*.}/$page"; done
}

[ "$1" = doc ] || clear_earlier_release
"do_$1"
case $1 in binaries | libraries) for_plain_paths link_if_free ;; esac
