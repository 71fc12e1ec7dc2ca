# XUPVAR_JOIN names this file, for a shell that does not read our init.tcl.

source [file join [file dirname [info script]] attach.tcl]
::xupvar::run::enter [file dirname [info script]]
