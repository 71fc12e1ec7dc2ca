# shellcheck shell=sh disable=SC1090,SC1091,SC2016,SC2030,SC2031,SC2154,SC2164,SC2317 # run.sh has the variables, and runs each function in a subshell with set -e.
# The other ways in which a TEA package is built.

# configure_and_make SOURCE CONFIGURE_OPTION...: in the current folder, quickly.
configure_and_make() {
    tree=$1
    shift
    "$tree/configure" --quiet "$@"
    make -s -j 2 CFLAGS_DEFAULT=-O0 all test-libraries
}

tcl_size_may_be_a_macro() {
    make -s -C "$build" preprocessor-flags | tr '\n' '\0' >flags
    (cd "$build" && xargs -0 cc -fsyntax-only -Wall -Werror -DTcl_Size=int "$top"/generic/*.c "$top"/generic/*/*.c) <flags
}

newer_tea_macros_serve() {
    macros=$(part newer-tea)
    command -v autoconf >/dev/null || skip "there is no autoconf"
    cd "$plain"
    tar -xzf "$tarball"
    cp "$macros"/root/usr/share/tcltk/critcl*/tea/tclconfig/tcl.m4 xupvar-1.0/tclconfig
    (cd xupvar-1.0 && autoconf --force --warnings=none)
    mkdir eight nine
    cd eight
    configure_and_make ../xupvar-1.0 --with-tcl="$TCL_BIN_DIR" --prefix="$plain/both" CPPFLAGS=-DTcl_Size=int
    make -s test TESTFLAGS="-file 'manuals.test api.test'"
    make -s install

    nine=$(part 9.0)
    cd ../nine
    configure_and_make ../xupvar-1.0 --with-tcl="$nine" --with-tclinclude="$nine/root/usr/include/tcl9.0" --prefix="$plain/both"
    make -s install
    expect "$(found_by "$plain/both" "$tclsh" "$nine/bin/tclsh")" "8.6 9.0 "
}

static_library_serves_a_custom_shell() {
    cd "$plain"
    configure_and_make "$top" --with-tcl="$TCL_BIN_DIR" --prefix="$PWD/static" --disable-shared
    make -s test TESTFLAGS="-file 'manuals.test api.test interps.test install.test'"
    make -s install
    expect "$(find static -name '*.so')" "static/lib/xupvar1.0/checker/tools8.6.so"
    expect "$(nm -g --defined-only libxupvar1.0.a | awk 'NF == 3 && $3 !~ /^(Xupvar_|Xv|xv)/')" ""

    # As the manual has it, from what is installed. A kit would take the index alone.
    blocks c "$top/doc/building.md" >shell.c
    blocks console "$top/doc/building.md" | sed 's|\$HOME/.local|$PREFIX|' >shell.sh
    PREFIX=$PWD/static sh -e shell.sh
    mkdir -p kit/lib/xupvar1.0
    cp static/lib/xupvar1.0/pkgIndex.tcl kit/lib/xupvar1.0
    blocks tcl "$top/doc/building.md" >safe.tcl
    expect "$(TCLLIBPATH=kit/lib ./mytclsh safe.tcl)" "$(blocks text "$top/doc/building.md")"
    expect "$(found_by kit ./mytclsh)" "8.6 "
    static/bin/xupvar-check ./mytclsh "$top/examples/mistake.tcl" 2>&1 | grep -q 'mistake.tcl:4: wrong-frame'
    refused 'mistake.tcl:4: wrong-frame' static/bin/xupvar-check --scan "$top/examples/mistake.tcl"
}

# The packages are made before there is any tclsh to run.
builds_in_the_pkgs_folder() {
    source=$(part tcl-source)/source
    cd "$plain"
    cp -R "$source" tcl

    # Debian's patch points extensions at the installed headers.
    (cd tcl && for patch in .pc/*/; do cp -R "$patch". .; done)
    rm -rf tcl/pkgs/*
    tar -C tcl/pkgs -xzf "$tarball"
    cd tcl/unix
    ./configure --quiet --prefix="$plain/usr"
    set -- -s -j 2 CFLAGS_OPTIMIZE=-O0 CFLAGS_DEFAULT=-O0
    make "$@" packages
    [ ! -e tclsh ]
    make "$@" binaries
    make -s -C pkgs/xupvar-1.0 test TESTFLAGS="-file 'manuals.test runTool.test'" | grep "in interp: *$PWD/tclsh"
    make "$@" test-packages TESTFLAGS="-file manuals.test" | grep 'passed, 0 failed'
    make "$@" dist-packages DISTROOT="$plain/dist"
    [ -f "$plain/dist/pkgs/xupvar-1.0.tar.gz" ]
    make -s install-binaries install-libraries install-packages
    cd "$plain"
    rm -rf tcl
    grep -qx "tclsh='$plain/usr/bin/tclsh8.6'" usr/bin/xupvar-check
    LD_LIBRARY_PATH=$plain/usr/lib usr/bin/xupvar-check usr/bin/tclsh8.6 "$top/examples/mistake.tcl" 2>&1 | grep -q wrong-frame
}

configure_builds_for_windows() {
    source=$(part tcl-source)/source
    want_program gcc-mingw-w64-x86-64 x86_64-w64-mingw32-gcc
    install_wanted || skip "there is no MinGW-w64"
    mkdir "$plain/tcl" "$plain/xupvar"
    (cd "$plain/tcl" && "$source/win/configure" --quiet --host=x86_64-w64-mingw32 --enable-64bit && make -s libtclstub86.a)
    cd "$plain/xupvar"
    configure_and_make "$top" --host=x86_64-w64-mingw32 --with-tcl="$plain/tcl" --prefix="$plain/usr"
    make -s install
    x86_64-w64-mingw32-objdump -p "$plain"/usr/lib/xupvar1.0/xupvar10.dll | grep -q Xupvar_SafeInit
    x86_64-w64-mingw32-windres xupvar10.dll | grep -q '"FileVersion", "1.0"'
    cp -R "$plain/usr/lib" "$work/../cross-built"
}

cross_built_dll_runs() {
    [ -d ../cross-built ] || skip "configure_builds_for_windows builds the DLL"
    use_wine
    expect "$(TCLLIBPATH=../cross-built wine "$windows/tclsh86.exe" "Z:$top/examples/demo.tcl" | tr -d '\r' | tail -n 1)" \
        "The core and xupvar agree."
}

check tcl_size_may_be_a_macro newer_tea_macros_serve static_library_serves_a_custom_shell builds_in_the_pkgs_folder \
    configure_builds_for_windows cross_built_dll_runs
