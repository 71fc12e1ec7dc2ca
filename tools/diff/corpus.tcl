# Reads the cases. A file <subject>.cases is a series of
#
#   case name script
#   cases name {value ...} script     one case per value, which replaces @ in the script
#
# The scripts call the commands under test "upvar" and "uplevel".

namespace eval corpus {
    namespace export load modes
    namespace ensemble create
}

# Returns a dict from "subject/name" to script.
proc corpus::load {directory} {
    variable Loaded {}
    set reader [interp create -safe]
    foreach file [lsort [glob -directory $directory *.cases]] {
        set subject [file rootname [file tail $file]]
        interp alias $reader case {} [namespace which Add] $subject
        interp alias $reader cases {} [namespace which AddEach] $subject
        interp invokehidden $reader source -encoding utf-8 $file
    }
    interp delete $reader
    return $Loaded
}

proc corpus::Add {subject name script} {
    variable Loaded
    if {[dict exists $Loaded $subject/$name]} {
        error "two cases are called $subject/$name"
    }
    regsub -all -line {^    } [string trim $script \n] {} script
    dict set Loaded $subject/$name [string trim $script]
}

proc corpus::AddEach {subject name values script} {
    foreach value $values {
        Add $subject "$name ($value)" [string map [list @ $value] $script]
    }
}

# Returns a dict from mode to script. A computed command name keeps the core from compiling it.
# Every core compiles upvar, and 9.1 uplevel too.
proc corpus::modes {script} {
    set marked [string map {{namespace upvar} namespace\0upvar} $script]
    set names [expr {[package vsatisfies [info patchlevel] 9.1-] ? "upvar|uplevel" : "upvar"}]
    if {![regsub -all [string cat {(^|[\s;\[\{])} ($names) {(?= )}] $marked {\1[concat \2]} invoked]} {
        return [list compiled $script]
    }
    list compiled $script invoked [string map {\0 { }} $invoked]
}
