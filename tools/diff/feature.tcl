# What a case may need besides upvar and uplevel, and not every Tcl has as the reference has it.

namespace eval feature {
    namespace export names usedBy probe without
    namespace ensemble create

    # A pattern for the cases that use it, and a script. Where the script fails, the feature is
    # missing and its cases cannot run. Where it gives another result, they run, but prove nothing
    # if they differ. The pattern is then also looked for in the reference's outcome.
    variable features {
        namespace  {{\m(namespace|variable)\M} {namespace eval a {variable b 1}; set a::b}}
        ns-path    {{\mnamespace (path|unknown)\M} {namespace path ::; namespace unknown; list}}
        ns-which   {{\mnamespace which\M} {set a 1; list [namespace which -variable a] [namespace which -variable b]}}
        ns-scope   {{\mnamespace (eval|inscope)\M.*\mup(var|level)\M|\mup(var|level)\M.*(\mnamespace (eval|inscope)\M|\w::\w)} {
            namespace eval a {set b 1; variable c 2}
            proc a::p {} {catch {set a::c}}
            list [info exists ::a::b] [namespace eval a {info exists c}] [catch {set no::b 1}] [lsort [info vars a::*]]
        }}
        ensemble   {{\mnamespace ensemble\M} {namespace ensemble create -command a -map {b ::list}; a b c}}
        ns-import  {{\mnamespace import\M} {namespace export list; namespace eval a {namespace import ::list}; a::list b}}
        apply      {{\mapply\M} {apply {{} {}}}}
        trace      {{\mtrace\M} {trace add variable a write list}}
        coroutine  {{\m(coroutine|yield|yieldto)\M} {coroutine a list}}
        tailcall   {{\mtailcall\M} {proc a {} {tailcall list}; a}}
        try        {{\m(try|throw)\M} {catch {throw A b} m; if {$m ne "b"} {error no}}}
        TclOO      {{\moo::} {oo::class create a}}
        alias      {{\minterp alias \{\} \w+ \{\}} {interp alias {} a {} list; a}}
        interp     {{\minterp\M(?! (alias \{\} \w+ \{\}|debug \{\} -frame))} {interp delete [interp create]}}
        info-frame {{\minfo frame\M|\minterp debug\M} {dict get [info frame 0] type; list}}
        info-level {{\minfo level [0-9-]} {
            proc a args {info level 0}
            list [a b] [catch {info level 0}] [catch {apply {{} {info level 0}}} r] $r [catch {namespace eval a {info level 0}} r] $r
        }}
        info-vars  {{\minfo (vars|locals)\M} {
            proc a {b} {global c; set d 1; unset b; list [lsort [info vars]] [info locals]}
            set e 1
            list [a 1] [info locals e]
        }}
        tempfile   {{\mfile tempfile\M} {close [file tempfile a]; file delete $a}}
        symlink    {{\mfile link\M} {
            close [file tempfile a]; file mkdir $a.d/to
            try {file link -symbolic $a.d/from $a.d/to} finally {file delete -force $a.d $a}
            list
        }}
        limit      {{\minterp limit\M} {interp limit [interp create -safe] commands; list}}
        encoding   {{\mencoding convert} {encoding convertto utf-8 a}}
        errorInfo  {{::error(Info|Code)\M|\mdict get \S+ -error} {catch {error a}; set ::errorInfo}}
        internals  {{::tcl::unsupported} {::tcl::unsupported::representation a; list}}
        precision  {{\mtcl_precision\M} {set ::tcl_precision}}
        mathop     {{\mtcl::mathop\M} {::tcl::mathop::+ 1}}
        arrays     {{can't (read|set|unset|array set) [^\n]*: variable (is|isn't) array} {
            array set a {k 1}; set b {k 1}
            list [catch {set a}] [catch {set a 1}] [catch {set b(k)}] [array names b]
        }}
        array-search {{\marray (startsearch|statistics)\M} {array set a {}; array startsearch a}}
        dangling   {{^$} {if {[string match 9.* [info patchlevel]]} {error "using a dangling link reads freed memory"}}}
        stray-break {{outside of a loop} {proc a {} break; catch a}}
        any-code   {{\mreturn [^\n]*-code \d} {proc a {} {return -code 7 b}; catch a}}
        any-option {{\mreturn [^\n]*-(?!code|level|error)[a-z]+ } {catch {return -level 0 -a b} r o; dict get $o -a}}
        late-syntax {{\mmissing (close-|\")} {catch "set a 1; set b \["; info exists a}}
        Itcl       {{\mItcl\M} {package require Itcl 4; list}}
        Thread     {{\mThread\M} {package require Thread; list}}
    }

    # Many cases only use these on the side. Where one is missing, both sides run such a case with a
    # procedure in its place. For each: what is replaced, by what, and the procedure.
    variable standIns {
        info-frame {{\m(info frame|interp debug \{\})} someFrame {proc someFrame {args} {dict create type eval line 1 cmd {}}}}
        internals {{::tcl::unsupported::representation} someType {proc someType {value} {list value is a string}}}
        errorInfo {{\$::error(Info|Code)\M} {[someInfo]} {proc someInfo {} {}}}
        alias {{\minterp alias \{\} (\w+) \{\}} {makeAlias \1} {proc makeAlias {name args} {proc ::$name {args} "tailcall $args {*}\$args"}}}
    }
}

# Returns a script that does without some features, as far as they have stand-ins; and which those are.
proc feature::without {script missing} {
    variable standIns
    set replaced {}
    dict for {name standIn} $standIns {
        lassign $standIn pattern replacement definition
        if {$name in $missing && [regsub -all $pattern $script $replacement script]} {
            set script $definition\n$script
            lappend replaced $name
        }
    }
    list $script $replaced
}

proc feature::names {} {
    variable features
    dict keys $features
}

proc feature::usedBy {text} {
    variable features
    dict keys [dict filter $features script {name definition} {regexp -- [lindex $definition 0] $text}]
}

proc feature::probe {name} {
    variable features
    lindex [dict get $features $name] 1
}
