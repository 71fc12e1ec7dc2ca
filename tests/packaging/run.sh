#!/bin/sh
# Builds, installs and wraps as users and packagers would, in paths with spaces where those can work.
# The Makefile calls it in the build's folder.
#
#   run.sh tarball ?check ...?

# shellcheck disable=SC2317 # `check` calls the functions.
set -u

top=$(cd "$(dirname "$0")/../.." && pwd)
build=$PWD
tarball=$1
shift
chosen=$*
tclsh=${TCLSH_PROG:-tclsh}
scratch=$(mktemp -d "${TMPDIR:-/tmp}/xupvar-check.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MFLAGS TCLLIBPATH XUPVAR_CALLER_DIR DESTDIR DIST_ROOT INSTALL TCLSH_PROG \
    bindir includedir libdir mandir pkglibdir
passed=0 failed=0 skipped=0
# shellcheck source=unix/packages.sh
. "$top/unix/packages.sh"

# Each check has two empty folders: $work, where it starts, and $plain, whose path has no space.
work="$scratch/the work" plain=$scratch/plain

# Runs each function in a shell of its own; any failing command fails it.
check() {
    for name; do
        case " ${chosen:-$name} " in *" $name "*) ;; *) continue ;; esac
        mkdir "$work" "$plain"
        (
            set -e
            cd "$work"
            "$name"
        ) >"$scratch/log" 2>&1 </dev/null
        case $? in
        0) passed=$((passed + 1)) && echo "ok      $name" ;;
        77) skipped=$((skipped + 1)) && echo "SKIPPED $name: $(tail -n 1 "$scratch/log")" ;;
        *) failed=$((failed + 1)) && echo "FAILED  $name" && tail -n 20 "$scratch/log" ;;
        esac
        chmod -R u+w "$work"
        rm -rf "$work" "$plain"
    done
}

skip() {
    echo "$1" >&2
    exit 77
}

expect() {
    [ "$1" = "$2" ] || { echo "got \"$1\", expected \"$2\"" && false; }
}

# refused MESSAGE COMMAND...: the command fails, and says that.
refused() {
    message=$1
    shift
    if output=$("$@" 2>&1); then expect success "a failure"; fi
    case $output in *"$message"*) ;; *) expect "$output" "$message" ;; esac
}

# blocks LANGUAGE PAGE: the page's fenced blocks in that language.
blocks() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$2"
}

# Prints a part's folder. Assign that to a variable, so that skipping ends the check.
part() {
    (cd "$build" && "$top/tests/platforms/parts.sh" "$1") || skip "$1 could not be fetched"
}

# need_build VERSION FOLDER: builds for another version of Tcl as `make matrix` does.
need_build() {
    headers=$(part "$1")
    mkdir -p "$2"
    [ -f "$2/Makefile" ] ||
        (cd "$2" && "$top/configure" --quiet --with-tcl="$headers" --with-tclinclude="$headers/root/usr/include/tcl$1")
    make -s -j 2 -C "$2"
}

use_wine() {
    [ -f "$build/windows/pkgIndex.tcl" ] || skip "make matrix MATRIX=windows gets Tcl for Windows, and Wine"
    windows=$(part windows)
    export WINEPREFIX="$windows/wine" WINEDEBUG=-all TCL_LIBRARY="Z:$windows/../tcl-source/source/library"
    trap 'wineserver --kill || true' EXIT
}

# shellcheck source=tests/packaging/install.sh
. "$top/tests/packaging/install.sh"
# shellcheck source=tests/packaging/tea.sh
. "$top/tests/packaging/tea.sh"
# shellcheck source=tests/packaging/kits.sh
. "$top/tests/packaging/kits.sh"
# shellcheck source=tests/packaging/editors.sh
. "$top/tests/packaging/editors.sh"

echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ] && [ $((passed + skipped)) -gt 0 ]
