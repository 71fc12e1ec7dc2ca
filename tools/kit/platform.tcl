# Sourcing this file gives the name of the folder for the running Tcl, such as linux-x86_64-tcl8.6.
apply {{} {
    global tcl_platform
    set system [string tolower [lindex $tcl_platform(os) 0]]
    set machine [string tolower $tcl_platform(machine)]
    if {[regexp {^(x86_64|amd64|intel|i\d86)$} $machine]} {
        set machine [expr {$tcl_platform(pointerSize) == 8 ? "x86_64" : "x86"}]
    } elseif {[regexp {^(aarch64|arm)} $machine]} {
        set machine [expr {$tcl_platform(pointerSize) == 8 ? "arm64" : "arm"}]
    }
    return $system-$machine-tcl[info tclversion]
}}
