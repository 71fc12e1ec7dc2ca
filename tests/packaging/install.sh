# shellcheck shell=sh disable=SC1090,SC1091,SC2016,SC2030,SC2031,SC2154,SC2164,SC2317 # run.sh has the variables, and runs each function in a subshell with set -e.
# Installing from the tarball and from a clone, and using what comes out.

# use_checker EXEC_PREFIX TCLSH
use_checker() {
    "$1/bin/xupvar-check" "$2" "$top/examples/mistake.tcl" 2>&1 | grep -q 'mistake.tcl:4: wrong-frame'
    echo 'proc assign {name} {uplevel 1 set $name 1}; assign x' >fragile.tcl
    "$1/bin/xupvar-check" --scan fragile.tcl | grep -q 'fragile.tcl:1: unquoted'
    "$1/bin/xupvar-check" --strict --format diff "$2" fragile.tcl 2>&1 | patch -p1
    "$1/bin/xupvar-check" --strict --coverage "$2" fragile.tcl 2>&1 | grep -q '0 findings.*reached 1 of 1 site'
}

# use_wrapper EXEC_PREFIX
use_wrapper() {
    echo 'package require xupvar; puts [xuplevel 0 {expr {6 * 7}}]' >"my app.tcl"
    "$1/bin/xupvar-kit" "my app.tcl"
    expect "$("$tclsh" "my app.kit")" 42
}

# use_installed PREFIX EXEC_PREFIX
use_installed() {
    echo 'package require xupvar; set x 42; xupvar 0 x y; puts $y' >use.tcl
    expect "$(TCLLIBPATH="{$2/lib}" "$tclsh" use.tcl)" 42
    blocks tcl "$top/doc/building.md" >safe.tcl
    expect "$(TCLLIBPATH="{$2/lib}" "$tclsh" safe.tcl)" "$(blocks text "$top/doc/building.md")"
    echo 'puts [uplevel 0 pwd]' >plain.tcl
    "$2/bin/xupvar-diff" plain.tcl
    "$2/bin/xupvar-diff" --corpus --match lifetime
    echo 'uplevel 0 pid; puts [package provide xupvar]' >attached.tcl
    expect "$("$2/bin/xupvar-run" "$tclsh" attached.tcl)" 1.0
    use_checker "$2" "$tclsh"
    use_wrapper "$2"
    man -M "$1/share/man" 1 xupvar-kit | grep -q 'starkit'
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
        (cd .. && clone/bootstrap install DESTDIR=stage && find stage -name xupvar-diff | grep .)
        touch ../built
        expect "$(./bootstrap)$(find . -type f -newer ../built)" ""
    )
    rm -rf clone
    use_installed "$work/home/.local" "$work/home/.local"
}

autoconf_points_to_bootstrap() {
    command -v autoconf >/dev/null || skip "there is no autoconf"
    cp "$top/configure.ac" .
    refused 'run ./bootstrap' autoconf
}

# install_from FOLDER PREFIX ?ARGUMENT...?, with "install" or "uninstall" among them.
install_from() {
    folder=$1 place=$2
    shift 2
    make -s -C "$folder" prefix="$place" exec_prefix="$place" "$@"
}

paths_are_as_the_user_means() {
    export HOME="$PWD/the home" XUPVAR_CALLER_DIR="$PWD"
    install_from "$build" /usr install DESTDIR=stage
    # shellcheck disable=SC2088 # as the shell leaves it in prefix=~/x
    install_from "$build" '~/x' install
    install_from "$build" "it's \`odd\`" install
    for place in stage/usr "the home/x" "it's \`odd\`"; do "$place/bin/xupvar-diff" --version; done
    expect "$(. "the home/x/lib/xupvarConfig.sh" && echo "$XUPVAR_INCLUDE_SPEC")" "-I$HOME/x/include"
    expect "$(. "it's \`odd\`/lib/xupvarConfig.sh" && echo "$XUPVAR_INCLUDE_SPEC")" "-I$PWD/it's \`odd\`/include"
    touch stage/usr/lib/xupvar1.0/notes
    install_from "$build" /usr uninstall DESTDIR=stage
    expect "$(find stage -path '*/xupvar1.0/*' -o ! -type d | sort)" stage/usr/lib/xupvar1.0/notes
    make -s -C "$build" dist DIST_ROOT=out
    tar -tzf out/xupvar-1.0.tar.gz | grep -qx xupvar-1.0/configure
}

each_function_has_its_page() {
    install_from "$build" "$PWD" install-doc
    grep -o 'Xupvar_[A-Za-z0-9]*(' "$top/generic/xupvar.h" | tr -d '(' | sort -u >functions
    [ "$(wc -l <functions)" -ge 10 ]
    while read -r function; do
        MANWIDTH=200 man -M share/man 3 "$function" | sed -n '/^NAME/,/^SYNOPSIS/p' | grep -qw "$function"
    done <functions
}

debugger_starts() {
    command -v gdb >/dev/null || skip "there is no gdb"
    echo 'puts "version [package require xupvar]"' >debugged.tcl
    make -s -C "$build" gdb GDB="gdb -batch -ex run" SCRIPT="'$PWD/debugged.tcl'" | grep -q '^version 1.0'
    make -s -C "$build" gdb-test GDB="gdb -batch -ex run" TESTFLAGS="-file manuals.test" | grep -q 'passed, 0 failed'
}

# has_first_release PREFIX: every path that the first release installed is there.
has_first_release() {
    for path in bin/xupvar-diff include/xupvar.h lib/xupvarConfig.sh lib/xupvar1.0/libxupvar1.0.so \
        lib/xupvar1.0/libxupvarstub1.0.a lib/xupvar1.0/pkgIndex.tcl lib/xupvar1.0/diff/main.tcl \
        lib/xupvar1.0/cases/links.cases share/man/mann/xupvar.n share/man/mann/xuplevel.n \
        share/man/man3/Xupvar_UpVar.3 share/man/man1/xupvar-diff.1; do
        [ -f "$1/$path" ] || { echo "$path is missing" && return 1; }
    done
}

first_release_still_holds() {
    install_from "$build" "$PWD" install
    has_first_release .
    for target in all binaries libraries doc test-libraries xupvar-diff libxupvar1.0.so shell demo test check \
        valgrind sanitize matrix conformance bench distcheck preprocessor-flags install install-binaries \
        install-libraries install-doc uninstall dist kitlib starkit wrap clean distclean; do
        make -n -C "$build" "$target" >/dev/null
    done
}

# Prints which of the shells find the package in a prefix.
found_by() {
    place=$1
    shift
    echo 'if {![catch {package require xupvar}]} {puts -nonewline "[xuplevel 0 info tclversion] "} else {
        if {![string match "can?t find package*" $errorInfo]} {puts $errorInfo}}' >found.tcl
    for shell; do TCLLIBPATH="{$place/lib}" "$shell" found.tcl; done
}

versions_live_side_by_side() {
    need_build 9.0 "$build/tcl9"
    need_build 9.1 "$build/on-9.1"
    tclsh90=$(part 9.0)/bin/tclsh tclsh91=$(part 9.1)/bin/tclsh
    set -- "$PWD/all" "$tclsh" "$tclsh90" "$tclsh91"

    install_from "$build/tcl9" "$1" install TCLSH_PROG="$tclsh90"
    has_first_release "$1"
    expect "$(found_by "$@")" "9.0 "
    install_from "$build" "$1" install
    install_from "$build/on-9.1" "$1" install TCLSH_PROG="$tclsh91"
    install_from "$build/tcl9" "$1" install TCLSH_PROG="$tclsh90"
    expect "$(found_by "$@")" "8.6 9.0 9.1 "
    cmp "$build/libxupvar1.0.so" all/lib/xupvar1.0/libxupvar1.0.so
    for version in '' 9.0 9.1; do
        expect "$(. "all/lib/xupvarConfig$version.sh" && [ -f "$XUPVAR_STUB_LIB_PATH" ] && echo "$XUPVAR_TCL_VERSION")" \
            "${version:-8.6}"
    done
    echo 'puts "[uplevel 0 info tclversion] [package provide xupvar]"' >version.tcl
    expect "$(all/bin/xupvar-run "$tclsh91" version.tcl)" "9.1 1.0"
    all/bin/xupvar-diff --shell "$tclsh90" version.tcl | grep -qx '+9.0 1.0'
    echo 'proc p {} {uplevel 1 {list}}; p' >compiled.tcl
    all/bin/xupvar-diff --shell "$tclsh91" compiled.tcl | grep -q '^Tcl 9.1 compiles.* give -nocompile'
    all/bin/xupvar-diff --shell "$tclsh91" -nocompile compiled.tcl | grep -q '^1 call'

    install_from "$build" "$1" uninstall
    expect "$(found_by "$@")" "9.0 9.1 "
    has_first_release "$1"
    all/bin/xupvar-check "$tclsh90" "$top/examples/mistake.tcl" 2>&1 | grep -q 'mistake.tcl:4: wrong-frame'
    all/bin/xupvar-run "$tclsh" version.tcl 2>&1 | grep -q 'no build of xupvar for Tcl 8.6'
    install_from "$build/tcl9" "$1" uninstall
    expect "$(found_by "$@")" "9.1 "
    install_from "$build/on-9.1" "$1" uninstall
    expect "$(find all ! -type d)" ""
}

tools_run_on_tcl_9() {
    need_build 9.0 "$build/tcl9"
    install_from "$build/tcl9" "$PWD" install TCLSH_PROG="$(part 9.0)/bin/tclsh"
    echo 'uplevel 0 pid' >call.tcl
    old=$(echo 'package require json::write; puts [lindex [package ifneeded json::write [package provide json::write]] end]' | "$tclsh")
    refused 'Tcl 9.0 needs tcllib 2.0 or later' env TCLLIBPATH="{${old%/*/*}}" bin/xupvar-diff call.tcl
    tcllib=$(part newer-tcllib)
    export TCLLIBPATH="{$tcllib/root/usr/share/tcltk}"
    bin/xupvar-diff call.tcl | grep '^1 call'
    bin/xupvar-diff --corpus --match 'levels/top-level*'
    bin/xupvar-diff --random 20
    use_checker "$PWD" "$(part 9.0)/bin/tclsh"
}

installed_files_are_for_everyone() {
    (umask 077 && install_from "$build" "$PWD/prefix" install)
    expect "$(find prefix ! -type l ! -perm -444 -o -type d ! -perm -555)" ""
}

configure_takes_a_shell() {
    tar -xzf "$tarball" -C "$plain"
    cd "$plain"/xupvar-*/
    ln -s "$tclsh" chosen-tclsh
    refused 'TCLSH_PROG=missing is not a program' ./configure --with-tcl="$TCL_BIN_DIR" TCLSH_PROG=missing
    ./configure --with-tcl="$TCL_BIN_DIR" TCLSH_PROG=./chosen-tclsh
    make xupvar-check
    grep -q "^tclsh='$PWD/.*chosen-tclsh'" xupvar-check
}

check tarball_installs library_exports_only_its_entry_points clone_follows_the_docs autoconf_points_to_bootstrap \
    paths_are_as_the_user_means each_function_has_its_page debugger_starts first_release_still_holds \
    versions_live_side_by_side tools_run_on_tcl_9 installed_files_are_for_everyone configure_takes_a_shell
