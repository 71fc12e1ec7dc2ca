# Reads the cases. A file <subject>.cases is a series of
#
#   case name script
#   cases name {value ...} script     one case per value, which replaces @ in the script
#
# The scripts call the commands under test "upvar" and "uplevel".

namespace eval corpus {
    namespace export load modes features probe
    namespace ensemble create

    # What not every Tcl has: a pattern for the scripts that use it, and a script that fails without it.
    variable features {
        namespace  {{\m(namespace|variable)\M} {namespace eval a {variable b 1}}}
        ns-path    {{\mnamespace (path|unknown)\M} {namespace path ::; namespace unknown}}
        ns-which   {{\mnamespace which\M} {namespace which -variable a}}
        apply      {{\mapply\M} {apply {{} {}}}}
        trace      {{\mtrace\M} {trace add variable a write list}}
        coroutine  {{\m(coroutine|yield|yieldto)\M} {coroutine a list}}
        tailcall   {{\mtailcall\M} {proc a {} {tailcall list}; a}}
        try        {{\m(try|throw)\M} {catch {throw A b} m; if {$m ne "b"} {error no}}}
        TclOO      {{\moo::} {oo::class create a}}
        interp     {{\minterp\M} {interp delete [interp create]}}
        info-frame {{\minfo frame\M} {dict get [info frame 0] type}}
        tempfile   {{\mfile tempfile\M} {close [file tempfile a]; file delete $a}}
        symlink    {{\mfile link\M} {
            close [file tempfile a]; file mkdir $a.d/to
            try {file link -symbolic $a.d/from $a.d/to} finally {file delete -force $a.d $a}
        }}
        limit      {{\minterp limit\M} {interp limit [interp create -safe] commands}}
        errorInfo  {{::error(Info|Code)\M} {catch {error a}; set ::errorInfo}}
        internals  {{::tcl::unsupported} {::tcl::unsupported::representation a}}
        precision  {{\mtcl_precision\M} {set ::tcl_precision}}
        mathop     {{\mtcl::mathop\M} {::tcl::mathop::+ 1}}
        array-search {{\marray (startsearch|statistics)\M} {array set a {}; array startsearch a}}
        Itcl       {{\mItcl\M} {package require Itcl 4}}
        Thread     {{\mThread\M} {package require Thread}}
    }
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
proc corpus::modes {script} {
    set marked [string map {{namespace upvar} namespace\0upvar} $script]
    if {![regsub -all {(^|[\s;\[\{])upvar(?= )} $marked {\1[concat upvar]} invoked]} {
        return [list compiled $script]
    }
    list compiled $script invoked [string map {\0 { }} $invoked]
}

# Returns the features that a script uses; without a script, all.
proc corpus::features {args} {
    variable features
    dict keys [dict filter $features script {name definition} {
        expr {![llength $args] || [regexp -- [lindex $definition 0] [lindex $args 0]]}
    }]
}

proc corpus::probe {feature} {
    variable features
    lindex [dict get $features $feature] 1
}
