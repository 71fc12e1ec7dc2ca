# Returns a form of a user's path that means the same file to every command. Else a leading
# "|" would be a pipeline to [open], "~" a home folder to Tcl 8.6, and "-" an option.
proc literalPath {path} {
    regsub {^[|~-]} $path {./&}
}
