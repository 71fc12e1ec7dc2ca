# shellcheck shell=sh
# Sourced by the scripts that make runs with a user's paths.

# Prints a path as its user means it. The shell leaves the "~" in prefix=~/x, and a relative path
# starts where the user is, even if bootstrap runs make elsewhere. An empty one stays so.
user_path() {
    # shellcheck disable=SC2088 # a tilde that the shell has not expanded
    case $1 in
    '' | /* | ?:[/\\]*) printf '%s\n' "$1" ;;
    '~' | '~/'*) printf '%s\n' "$HOME${1#?}" ;;
    *) printf '%s\n' "${XUPVAR_CALLER_DIR:-$PWD}/$1" ;;
    esac
}

# The same for a file to read, which may also be named from make's own folder.
user_input() {
    if [ -e "$(user_path "$1")" ]; then user_path "$1"; else printf '%s\n' "$1"; fi
}
