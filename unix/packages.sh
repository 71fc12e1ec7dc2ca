# shellcheck shell=sh
# Installs what is missing, from the distribution. Sourced by the project's scripts.

wanted_packages=

# want PACKAGE COMMAND...: PACKAGE is needed unless COMMAND succeeds.
want() {
    package=$1
    shift
    case "$wanted_packages " in *" $package "*) return 0 ;; esac
    "$@" >/dev/null 2>&1 || wanted_packages="$wanted_packages $package"
}

want_program() {
    want "$1" command -v "${2:-$1}"
}

# want_tcl_package PACKAGE TCL_PACKAGE
want_tcl_package() {
    want "$1" tcl_has_package "$2"
}

tcl_has_package() {
    echo "exit [catch {package require $1}]" | "$(command -v tclsh8.6 || echo tclsh)"
}

# Installs all that was wanted, or names it and fails. Does nothing if nothing was.
install_wanted() {
    [ -n "$wanted_packages" ] || return 0
    packages=$wanted_packages
    wanted_packages=
    as_root=
    [ "$(id -u)" = 0 ] || as_root="sudo -n"
    if command -v apt-get >/dev/null 2>&1 && $as_root true 2>/dev/null; then
        echo "Installing with apt-get:$packages" >&2
        $as_root apt-get update -qq >&2 || true
        # shellcheck disable=SC2086 # a list of words
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -qq -y --no-install-recommends $packages >/dev/null && return 0
    fi
    echo "Please install these Debian packages, or their equivalents:$packages" >&2
    return 1
}
