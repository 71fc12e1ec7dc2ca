#!/bin/sh
# Wraps an application and the package into one file; see xupvar-kit(1).

# @LOCATE@

usage() {
    echo "xupvar-kit: $1; see xupvar-kit --help" >&2
    exit 2
}

folder=
while [ $# -gt 0 ]; do
    case $1 in
    --package)
        [ $# -gt 1 ] || usage "--package needs a folder"
        folder=$2 && shift
        ;;
    --package=*) folder=${1#*=} ;;
    -h | --help)
        cat <<'END'
Usage: xupvar-kit ?options? application ?output?

Wraps a script, or a folder with a main.tcl, into one file that has xupvar in it.
The output is named after the application, and ends in .kit, unless you name it.

  --package FOLDER  wrap in this folder of "make kitlib", which can hold several platforms
  --help, --version
END
        exit
        ;;
    --version) echo "xupvar-kit $version" && exit ;;
    --) shift && break ;;
    -*) usage "unknown option \"$1\"" ;;
    *) break ;;
    esac
    shift
done
[ $# -gt 0 ] || usage "name the application"
[ $# -le 2 ] || usage "too many arguments"

# The user's packages are for the application, and not for us.
unset TCLLIBPATH
export XUPVAR_COMMAND=xupvar-kit
if [ -z "$folder" ]; then
    work=$(mktemp -d "${TMPDIR:-/tmp}/xupvar-kit.XXXXXX") || exit 1
    trap 'rm -rf "$work"' EXIT
    trap 'exit 1' INT QUIT TERM HUP
    folder=$work/xupvar$version
    "$tclsh" "$package/kit/addLibrary.tcl" "$folder" "$version" "$package" || exit
elif [ ! -f "$folder/platform.tcl" ]; then
    usage "\"$folder\" is no folder that \"make kitlib\" has made"
fi
"$tclsh" "$package/kit/wrap.tcl" "${folder%/}" "$@"
