# shellcheck shell=sh disable=SC1090,SC1091,SC2016,SC2030,SC2031,SC2154,SC2164,SC2317 # run.sh has the variables, and runs each function in a subshell with set -e.
# Starkits.

# wrap APP ?KIT?
wrap() {
    XUPVAR_CALLER_DIR=$PWD make -s -C "$build" wrap APP="$1" KIT="${2:-}"
}

# Prints all that there is to see of the files here, but for those that match a pattern.
snapshot() {
    find . -name "$1" -o -type d -printf '%p %m\n' -o -printf '%p %y %m %s %T@ %l\n' | sort
    find . -name "$1" -o -type f -exec cksum {} + | sort
}

# unchanged_but PATTERN COMMAND...: also, the command leaves no temporary file.
unchanged_but() {
    pattern=$1
    shift
    mkdir -p tmp
    before=$(snapshot "$pattern")
    (export TMPDIR="$PWD/tmp" && "$@")
    expect "$(snapshot "$pattern")" "$before"
}

# Prints a kit's own files, without the package's.
list_kit() {
    cat >"$plain/list.tcl" <<'END'
package require vfs::zip
vfs::zip::Mount [lindex $argv 0] /kit
proc show {folder} {
    foreach path [lsort -unique [concat [glob -nocomplain $folder/*] [glob -nocomplain -types hidden $folder/*]]] {
        if {[file isfile $path]} {puts -nonewline "[string range $path 5 end] "} elseif {$path ne "/kit/lib/xupvar1.0"} {show $path}
    }
}
show /kit
END
    LC_ALL=C.UTF-8 "$tclsh" "$plain/list.tcl" "$1"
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
    wrap "my app.vfs"
    status=0
    "./my app.kit" "its own error" >output 2>&1 || status=$?
    expect "$status $(head -n 2 output | tr '\n' ' ')" "1 hidden its own error "
}

links_are_followed_and_left_alone() {
    mkdir -p app/deep outside/lib/xupvar1.0 outside/data
    echo mine >outside/lib/xupvar1.0/precious
    echo outside >outside/data/text
    echo 'package require xupvar; puts [read -nonewline [open [file dirname [info script]]/deep/data/text]]' >outside/main.tcl
    ln -s "$PWD/outside/lib" app/lib
    ln -s ../../outside/data app/deep/data
    ln -s ../outside/main.tcl app/main.tcl
    ln -s deep/data/text app/again
    ln -s app linked
    unchanged_but linked.kit wrap linked
    rm -r outside
    expect "$("$tclsh" linked.kit)" outside
    expect "$(list_kit linked.kit)" "again deep/data/text main.tcl "
}

failure_changes_nothing() {
    mkdir -p app/deep
    echo 'puts good' >app/main.tcl
    wrap app
    for target in .. ../.. .; do
        ln -s $target app/deep/link
        unchanged_but '' refused 'leads back to a folder that holds it' wrap app
        rm app/deep/link
    done
    for target in link nowhere; do
        ln -s $target app/deep/link
        unchanged_but '' refused 'deep/link" is neither a file nor a folder' wrap app
        rm app/deep/link
    done
    echo precious >app/data
    for output in app/main.tcl app/data app; do unchanged_but '' refused 'would overwrite' wrap app $output; done
    unchanged_but '' refused "can't write" wrap app nowhere/app.kit

    # The disk fills up half way.
    unchanged_but '' refused "can't write" sh -c 'trap "" XFSZ; ulimit -f 8; exec "$@"' sh \
        "$tclsh" "$top/tools/kit/wrap.tcl" "$build/kitlib/xupvar1.0" app
    expect "$("$tclsh" app.kit)" good
}

only_the_application_is_packed() {
    mkdir -p app/.git app/read-only
    echo 'puts ran' >app/main.tcl
    touch app/.git/HEAD app/read-only/.hidden app/read-only/file
    chmod 555 app/read-only
    cd app
    wrap . earlier.kit
    wrap .
    unchanged_but app.kit wrap .
    expect "$(list_kit app.kit)" "main.tcl read-only/.hidden read-only/file "
    chmod 555 .
    wrap . ../outside.kit
    chmod 755 . read-only
}

leading_dot_gets_a_warning() {
    mkdir -p app/deep
    touch app/main.tcl app/.settings app/deep/.fine
    expect "$(wrap app 2>&1 | grep -o 'cannot open "[^"]*"')" 'cannot open ".settings"'
}

# A tclkit has a library of its own, and does not read the tool's.
kit_joins_a_check() {
    join=$(blocks tcl "$top/doc/xupvar-check.md" | grep XUPVAR_JOIN)
    mistake='proc assign {value} {uplevel 1 set x $value}; assign {[list]}'
    printf '%s\n' "$join" 'package require xupvar' "$mistake" >before.tcl
    printf '%s\n' 'package require xupvar' "$join" "$mistake" >after.tcl
    for order in before after; do
        wrap $order.tcl
        expect "$("$tclsh" $order.kit)" ""
        "$build/xupvar-check" env -u TCL_LIBRARY "$tclsh" $order.kit 2>&1 | grep -q "^$order.kit/main.tcl:3: reparsed"
    done
}

names_stay_as_they_are() {
    mkdir -p 'café/señal'
    echo 'puts ran' >'café/main.tcl'
    touch 'café/señal/日本' 'café/|touch marker' '|touch marker.tcl'
    for locale in C C.UTF-8; do
        LC_ALL=$locale unchanged_but 'café.kit' wrap 'café'
        expect "$(list_kit 'café.kit')" "main.tcl señal/日本 |touch marker "
    done
    (cd 'café' && LC_ALL=C wrap . && [ -f 'café.kit' ])
    unchanged_but '|touch marker.kit' "$tclsh" "$top/tools/kit/wrap.tcl" "$build/kitlib/xupvar1.0" '|touch marker.tcl'
}

# main_scripts_run TCLSH
main_scripts_run() {
    echo 'if {[info script] eq $argv0} {puts "main $argv"}' >guarded.tcl
    echo 'if {[file tail $::argv0] == [file tail [info script]]} {puts main}' >by-tail.tcl
    printf 'set here [file dirname [info script]]\nputs [file tail $argv0]\n' >named.tcl
    echo 'package require starkit; puts "[starkit::startup] [file exists $starkit::topdir/main.tcl]"' >starkit.tcl
    for script in *.tcl; do wrap "$script"; done
    expect "$("$1" guarded.kit a; "$1" ./by-tail.kit; "$1" named.kit; "$1" starkit.kit)" \
        "$(printf 'main a\nmain\nnamed.kit\nstarkit 1')"
    echo 'source guarded.kit; source starkit.kit' >user
    expect "$("$1" user)" "sourced 1"
}

main_scripts_run_on_tcl_8() {
    main_scripts_run "$tclsh"
}

main_scripts_run_on_tcl_9() {
    nine=$(part 9.0)
    main_scripts_run "$nine/bin/tclsh"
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
    need_build 9.0 "$build/tcl9"
    tclsh9=$(part 9.0)/bin/tclsh
    cp -R "$build"/kitlib/xupvar* both
    "$tclsh9" "$top/tools/kit/addLibrary.tcl" both 1.0 "$build"/tcl9/libxupvar1.0.so
    "$tclsh" "$top/tools/kit/wrap.tcl" both "$top/examples/demo.tcl" both.kit
    expect "$(library_chosen "$tclsh" both.kit)" "linux-$(uname -m)-tcl8.6"
    expect "$(library_chosen "$tclsh9" both.kit)" "linux-$(uname -m)-tcl9.0"
    grep -q 'from //zipfs:/' output

    # A kit starts the version of Tcl that has wrapped it.
    "$tclsh9" "$top/tools/kit/wrap.tcl" both "$top/examples/demo.tcl" nine.kit
    mkdir bin
    ln -s "$tclsh9" bin/tclsh9.0
    expect "$(PATH=$PATH:$PWD/bin library_chosen ./nine.kit)" "linux-$(uname -m)-tcl9.0"

    # The build for one version is refused by the other.
    echo "puts [catch {load {$(echo "$build"/libxupvar*.so)} Xupvar}]" >wrong.tcl
    expect "$("$tclsh9" wrong.tcl)" 1
}

kit_folder_serves_windows() {
    use_wine
    x86_64-w64-mingw32-windres "$build"/windows/xupvar*.dll | grep -q '"FileVersion", "1.0"'
    mkdir lib
    cp -R "$build"/kitlib/xupvar* lib/xupvar
    "$tclsh" "$top/tools/kit/addLibrary.tcl" lib/xupvar 1.0 "$build"/windows/xupvar*.dll windows-x86_64-tcl8.6
    export TCLLIBPATH=lib
    expect "$(library_chosen wine "$windows/tclsh86.exe" "Z:$top/examples/demo.tcl")" windows-x86_64-tcl8.6
}

check demo_kit_runs_alone folder_is_wrapped_whole links_are_followed_and_left_alone failure_changes_nothing \
    only_the_application_is_packed names_stay_as_they_are main_scripts_run_on_tcl_8 main_scripts_run_on_tcl_9 \
    kit_says_when_nothing_fits one_kit_serves_tcl_8_and_9 kit_folder_serves_windows leading_dot_gets_a_warning \
    kit_joins_a_check
