#!/bin/sh
# Runs the suites on other builds of Tcl. The Makefile calls it in the build's folder.
#
#   check.sh valgrind | sanitize | matrix ?tcltest option ...?
#
# MATRIX names the platforms of "matrix".
set -eu

here=$(dirname "$0")
srcdir=$here/../..
# shellcheck source=unix/packages.sh
. "$srcdir/unix/packages.sh"
tclsh=${TCLSH_PROG:-tclsh}
unset TCLSH_PROG
check=$1
shift
unset MAKEFLAGS MFLAGS

# These run other programs, and so say nothing about the library under test.
outside_suites="*Tool.test docs.test examples.test"

# Thread and the object systems leak by themselves, so these run without the search for leaks.
leaky_tests="threads works-beside-*"

sanitizers="-O1 -fsanitize=address,undefined -fno-sanitize-recover=all"

# The exit status for a platform whose parts cannot be had.
unavailable=77

# build_variant FOLDER CONFIGURE_OPTION...
build_variant() {
    folder=$1
    shift
    mkdir -p "$folder"
    case $srcdir in /*) top=$srcdir ;; *) top=../$srcdir ;; esac
    [ -f "$folder/Makefile" ] || (cd "$folder" && "$top/configure" --quiet "$@")
    make -s -C "$folder" -j 2 binaries test-libraries
}

# Lets a Tcl that was built from source find its library, and the system's packages.
use_source_library() {
    TCL_LIBRARY=$("$here/parts.sh" tcl-source)/source/library
    # shellcheck disable=SC2016 # Tcl's variable
    TCLLIBPATH=$(echo 'puts [lsearch -all -inline -not $auto_path [info library]]' | TCL_LIBRARY='' "$tclsh")
    # shellcheck disable=SC2016
    ITCL_LIBRARY=$(echo 'catch {package require Itcl 4; puts $itcl::library}' | TCL_LIBRARY='' "$tclsh")
    export TCL_LIBRARY TCLLIBPATH ITCL_LIBRARY XUPVAR_MEMORY_CHECK=1
}

all_tests() {
    echo "$(cd "$srcdir/tests" && pwd)/all.tcl"
}

run_valgrind() {
    purify=$("$here/parts.sh" purify)
    use_source_library
    valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=definite \
        --errors-for-leak-kinds=definite --num-callers=30 --suppressions="$here/valgrind.supp" \
        "$purify/tclsh" "$(all_tests)" -singleproc 1 -notfile "$outside_suites" -skip "$leaky_tests" "$@"
}

run_sanitize() {
    sanitized=$("$here/parts.sh" sanitized)
    tests=$(all_tests)
    build_variant sanitize --with-tcl="$TCL_BIN_DIR" --enable-symbols CFLAGS="$sanitizers"
    use_source_library
    cd sanitize
    "$sanitized/tclsh" "$tests" -notfile "$outside_suites" -skip "$leaky_tests" "$@"
    [ $# -gt 0 ] || ASAN_OPTIONS=detect_leaks=0 "$sanitized/tclsh" "$tests" \
        -file "cache.test corpus.test interps.test" -match "$leaky_tests"
}

# Prints a part's folder.
fetch() {
    "$here/parts.sh" "$1" || exit $unavailable
}

# run_platform PLATFORM TCLTEST_OPTION...
run_platform() {
    platform=$1
    shift
    tests=$(all_tests)
    case $platform in
    system) TCLLIBPATH="{$PWD} ${TCLLIBPATH:-}" "$tclsh" "$tests" "$@" ;;
    sanitized-9.0)
        part=$(fetch sanitized-9.0)
        build_variant on-sanitized-9.0 --with-tcl="$part" --enable-symbols CFLAGS="$sanitizers"
        cd on-sanitized-9.0

        # The corpus uses dangling links, through which Tcl 9 itself reads freed memory.
        TCL_LIBRARY=$part/source/library XUPVAR_MEMORY_CHECK=1 XUPVAR_PROGRAMS=${XUPVAR_PROGRAMS:-100} \
            "$part/tclsh" "$tests" -notfile "$outside_suites corpus.test" "$@"
        ;;
    8.6.* | 9.*)
        # BUILT:RUN builds on the headers of one release, and runs on another.
        built=${platform%:*}
        part=$(fetch "${platform#*:}")
        case $platform in
        9.0 | 9.0:*) folder=tcl9 ;;
        9.* | *:*) folder=on-$built ;;
        *) folder=. ;;
        esac
        if [ "$folder" != . ]; then
            headers=$(fetch "$built")
            build_variant "$folder" --with-tcl="$headers" \
                --with-tclinclude="$(echo "$headers"/root/usr/include/tcl?.?)"
        fi
        cd "$folder"
        "$part/bin/tclsh" "$tests" -notfile "$outside_suites" "$@"
        ;;
    i386 | arm64 | s390x)
        host=$(dpkg-architecture -a"$platform" -qDEB_HOST_GNU_TYPE) || exit $unavailable
        part=$(fetch "$platform")
        want_program "gcc-$host" "$host-gcc"
        want "libc6-dev-$platform-cross" test -f "/usr/$host/include/stdio.h"
        want_program qemu-user qemu-s390x
        install_wanted || exit $unavailable
        build_variant "on-$platform" --host="$host" CC="$host-gcc" --with-tcl="$part" \
            --with-tclinclude="$part/root/usr/include/tcl8.6"
        cd "on-$platform"
        if [ "$platform" = i386 ]; then
            # Under qemu, a 32-bit Tcl cannot walk the folders of ext4, whose offsets have 64 bits.
            TMPDIR=$(mktemp -d /dev/shm/xupvar.XXXXXX)
            export TMPDIR
            trap 'rm -rf "$TMPDIR"' EXIT
            set -- -tmpdir "$TMPDIR" "$@"
        fi
        "$part/bin/tclsh" "$tests" -notfile "$outside_suites" "$@"
        ;;
    windows)
        part=$(fetch windows)
        source=$(fetch tcl-source)/source
        want_program gcc-mingw-w64-x86-64 x86_64-w64-mingw32-gcc
        want_program wine
        want wine64 test -f /usr/lib/wine/wine64
        install_wanted || exit $unavailable
        mkdir -p windows
        case $srcdir in /*) top=$srcdir ;; *) top=../$srcdir ;; esac
        cd windows
        make -s -j 2 -f "$top/win/Makefile" TCL_SOURCE="$source" TCL_BUILD="$part" all test-libraries
        export WINEPREFIX="$part/wine" WINEDEBUG=-all TCL_LIBRARY="Z:$source/library"
        trap 'wineserver --kill || true' EXIT

        # The tools need a POSIX shell, so this build does not have their library.
        wine "$part/tclsh86.exe" "Z:$tests" -notfile "$outside_suites check/* run/*" "$@"
        ;;
    *) echo "no such platform" && exit 1 ;;
    esac
}

run_matrix() {
    status=0
    for platform in ${MATRIX:-system 8.6.11 8.6.16 8.6.18 9.0 9.0.4 9.1 \
        8.6.11:8.6.18 8.6.18:8.6.11 9.0:9.0.4 9.0.4:9.0 sanitized-9.0 i386 arm64 s390x windows}; do
        log=matrix-$platform.log
        if "$0" platform "$platform" "$@" >"$log" 2>&1 </dev/null; then
            verdict=ok
        elif [ $? = $unavailable ]; then
            printf '%-13s SKIPPED: it could not be fetched, see %s; 0 passed, 0 failed, 1 skipped\n' "$platform" "$log"
            continue
        else
            verdict="FAILED, see $log"
            status=1
        fi
        printf '%-13s %s: %s (%s)\n' "$platform" "$(sed -n 's/^Testing on //p' "$log" | tr -d '\r')" \
            "$(tr -d '\r' <"$log" | grep -E '^[0-9]+ passed' || echo "did not run")" "$verdict"
    done
    return $status
}

"run_$check" "$@"
