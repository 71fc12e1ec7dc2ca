# Turns each line of a Tcl script into a string of C, without its indentation. Comments are left out.
/^ *#/d
s/^ *//
s/[\\"?]/\\&/g
s/.*/"&\\n"/
