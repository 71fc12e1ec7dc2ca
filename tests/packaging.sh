#!/bin/sh
# Installs from the tarball and from a clone, in paths with spaces, and uses what comes out.
# The Makefile calls it in the build's folder.
#
#   packaging.sh tarball

# shellcheck disable=SC2016,SC2317 # Tcl's variables stand in single quotes; `check` calls the functions.
set -u

top=$(cd "$(dirname "$0")/.." && pwd)
build=$PWD
tarball=$build/$1
tclsh=${TCLSH_PROG:-tclsh}
work=$(mktemp -d "${TMPDIR:-/tmp}/xupvar check.XXXXXX")
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MFLAGS TCLLIBPATH XUPVAR_CALLER_DIR
passed=0 failed=0 skipped=0

# Runs a function in a shell of its own, in the work folder; any failing command fails it.
check() {
    (
        set -e
        cd "$work"
        "$1"
    ) >"$work/log" 2>&1 </dev/null
    case $? in
    0) passed=$((passed + 1)) && echo "ok      $1" ;;
    77) skipped=$((skipped + 1)) && echo "SKIPPED $1: $(tail -n 1 "$work/log")" ;;
    *) failed=$((failed + 1)) && echo "FAILED  $1" && tail -n 20 "$work/log" ;;
    esac
}

skip() {
    echo "$1"
    exit 77
}

expect() {
    [ "$1" = "$2" ] || { echo "got \"$1\", expected \"$2\"" && false; }
}

# blocks LANGUAGE PAGE: the page's fenced blocks in that language.
blocks() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$2"
}

# use_installed PREFIX EXEC_PREFIX
use_installed() {
    echo 'package require xupvar; set x 42; xupvar 0 x y; puts $y' >use.tcl
    expect "$(TCLLIBPATH="{$2/lib}" "$tclsh" use.tcl)" 42
    echo 'puts [uplevel 0 pwd]' >plain.tcl
    "$2/bin/xupvar-diff" plain.tcl
    "$2/bin/xupvar-diff" --corpus --match lifetime
    echo 'uplevel 0 pid; puts [package provide xupvar]' >attached.tcl
    expect "$("$2/bin/xupvar-run" "$tclsh" attached.tcl)" 1.0
    "$2/bin/xupvar-check" "$tclsh" "$top/examples/mistake.tcl" 2>&1 | grep -q 'mistake.tcl:4: wrong-frame'
    man -M "$1/share/man" 1 xupvar-check | grep -q 'wrong-frame'
    man -M "$1/share/man" n xuplevel | grep -q 'xupvar::cache'

    blocks c "$top/doc/c-api.md" >alias.c
    blocks sh "$top/doc/c-api.md" | sed 's|\$HOME/.local|$PREFIX|' >client.sh
    expect "$(PREFIX=$2 sh -e client.sh)" 8.6
}

tarball_installs() {
    mkdir no-tools
    for tool in autoconf m4 aclocal apt-get; do ln -s /bin/false no-tools/$tool; done
    tar -xzf "$tarball"
    (
        cd xupvar-*/
        PATH=$work/no-tools:$PATH
        ./configure --with-tcl="$TCL_BIN_DIR" --prefix="$work/the prefix" --exec-prefix="$work/the binaries"
        make -j 4
        make test TESTFLAGS="-file manuals.test"
        make install
        make install DESTDIR="$work/staged"
        expect "$(cd "$work/staged$work" && find . -type f | sort)" "$(cd "$work" && find ./the* -type f | sort)"
        make uninstall DESTDIR="$work/staged"
        expect "$(find "$work/staged" -type f)" ""
        make distclean
        expect "$(find . -type f | sort)" "$(tar -tzf "$tarball" | sed -n 's|^[^/]*\(/.*[^/]\)$|.\1|p' | sort)"
    )
    rm -rf xupvar-*/
    use_installed "$work/the prefix" "$work/the binaries"
}

library_exports_only_its_entry_points() {
    expect "$(nm -D --defined-only "$build"/libxupvar*.so | awk '{print $3}' | sort | tr '\n' ' ')" \
        "Xupvar_Init Xupvar_SafeInit "
}

# As a new user would: the shell examples of the README and the docs, in a clone.
clone_follows_the_docs() {
    git -C "$top" rev-parse HEAD >/dev/null 2>&1 || skip "the source is no git checkout"
    git clone --quiet "file://$top" clone
    (
        cd clone
        export HOME="$work/home"
        blocks c doc/c-api.md >alias.c
        for page in README.md doc/*.md; do
            blocks sh "$page" >../example.sh
            TESTFLAGS="-file manuals.test" sh -ex ../example.sh
        done
        touch ../built
        expect "$(./bootstrap)$(find . -type f -newer ../built)" ""
    )
    rm -rf clone
    use_installed "$work/home/.local" "$work/home/.local"
}

demo_kit_runs_alone() {
    cp "$build/xupvar-demo.kit" "the demo.kit"
    "$tclsh" "the demo.kit" >output
    grep -qF "from $work/the demo.kit/lib/" output
    expect "$(tail -n 1 output)" "The core and xupvar agree."
}

folder_is_wrapped_whole() {
    mkdir -p "my app.vfs/data"
    echo hidden >"my app.vfs/data/.-[odd] name"
    cat >"my app.vfs/main.tcl" <<'END'
package require xupvar
puts [gets [open [file join [file dirname [info script]] data {.-[odd] name}]]]
error [xuplevel 0 {lindex $argv 0}]
END
    XUPVAR_CALLER_DIR=$work make -s -C "$build" wrap APP="my app.vfs"
    status=0
    "./my app.kit" "its own error" >output 2>&1 || status=$?
    expect "$status $(head -n 2 output | tr '\n' ' ')" "1 hidden its own error "
}

kit_says_when_nothing_fits() {
    "$tclsh" "$top/tools/kit/addLibrary.tcl" foreign/xupvar1.0 1.0 "$top/README.md" plan9-mips-tcl8.6
    echo 'catch {package require xupvar} message; puts "$errorCode: $message"' >foreign.tcl
    TCLLIBPATH=foreign "$tclsh" foreign.tcl | grep '^XUPVAR PLATFORM: no build of xupvar fits .* has: plan9-mips-tcl8.6$'
}

# Prints the folder of the library that a kit's demo has run on.
library_chosen() {
    "$@" | tr -d '\r' >output
    expect "$(tail -n 1 output)" "The core and xupvar agree." >&2
    basename "$(dirname "$(head -n 1 output)")"
}

one_kit_serves_tcl_8_and_9() {
    [ -f "$build/tcl9/pkgIndex.tcl" ] || skip "make matrix MATRIX=9.0 builds the library for Tcl 9"
    tclsh9=$(cd "$build" && "$top/unix/parts.sh" 9.0)/bin/tclsh
    cp -R "$build"/kitlib/xupvar* both
    "$tclsh9" "$top/tools/kit/addLibrary.tcl" both 1.0 "$build"/tcl9/lib*xupvar*.so
    "$tclsh" "$top/tools/kit/wrap.tcl" both "$top/examples/demo.tcl" both.kit
    expect "$(library_chosen "$tclsh" both.kit)" "linux-$(uname -m)-tcl8.6"
    expect "$(library_chosen "$tclsh9" both.kit)" "linux-$(uname -m)-tcl9.0"
    grep -q 'from //zipfs:/' output

    # The build for one version is refused by the other.
    echo "puts [catch {load {$(echo "$build"/libxupvar*.so)} Xupvar}]" >wrong.tcl
    expect "$("$tclsh9" wrong.tcl)" 1
}

tools_work_on_tcl_9() {
    [ -f "$build/tcl9/pkgIndex.tcl" ] || skip "make matrix MATRIX=9.0 builds the library for Tcl 9"
    tclsh9=$(cd "$build" && "$top/unix/parts.sh" 9.0)/bin/tclsh
    make -s -C "$build/tcl9" install prefix="$work/nine" exec_prefix="$work/nine" TCLSH_PROG="$tclsh9"
    echo 'puts "[info tclversion] [package provide xupvar]"' >nine.tcl
    expect "$(nine/bin/xupvar-run "$tclsh9" nine.tcl)" "9.0 1.0"
    nine/bin/xupvar-check "$tclsh9" "$top/examples/mistake.tcl" 2>&1 | grep -q 'mistake.tcl:4: wrong-frame'
    nine/bin/xupvar-run "$tclsh" nine.tcl 2>&1 | grep -q 'no build of xupvar for Tcl 8.6'
}

kit_folder_serves_windows() {
    [ -f "$build/windows/pkgIndex.tcl" ] || skip "make matrix MATRIX=windows builds the DLL"
    part=$(cd "$build" && "$top/unix/parts.sh" windows)
    x86_64-w64-mingw32-windres "$build"/windows/xupvar*.dll | grep -q '"FileVersion", "1.0"'
    mkdir lib
    cp -R "$build"/kitlib/xupvar* lib/xupvar
    "$tclsh" "$top/tools/kit/addLibrary.tcl" lib/xupvar 1.0 "$build"/windows/xupvar*.dll windows-x86_64-tcl8.6
    export WINEPREFIX="$part/wine" WINEDEBUG=-all TCLLIBPATH=lib TCL_LIBRARY="Z:$part/../tcl-source/source/library"
    trap 'wineserver --kill || true' EXIT
    expect "$(library_chosen wine "$part/tclsh86.exe" "Z:$top/examples/demo.tcl")" windows-x86_64-tcl8.6
}

check tarball_installs
check library_exports_only_its_entry_points
check clone_follows_the_docs
check demo_kit_runs_alone
check folder_is_wrapped_whole
check kit_says_when_nothing_fits
check one_kit_serves_tcl_8_and_9
check tools_work_on_tcl_9
check kit_folder_serves_windows

echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ]
