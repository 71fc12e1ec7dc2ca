# Fills in a shell script's template, each of whose @NAME@ stands within single quotes.
#
#   fillIn.tcl template output NAME value ?NAME value ...?

set values [lassign $argv template output]
set replacements {}
foreach {name value} $values {
    lappend replacements @$name@ [string map {' '\\''} $value]
}
set in [open $template]
set out [open $output w]
puts -nonewline $out [string map $replacements [read $in]]
close $in
close $out
