# Wraps an application and the package into one file that tclsh runs: a starkit in zip form.
#
#   wrap.tcl kitFolder application ?output?
#
# The application is a script, or a folder with a main.tcl. It is only read.

# The C locale says nothing of names beyond ASCII, and Tcl 8.6 would take them for Latin-1.
set locale [lindex [lmap name {LC_ALL LC_CTYPE LANG} {
    if {![info exists env($name)] || $env($name) eq ""} continue
    set env($name)
}] 0]
if {$locale in {{} C POSIX} && [encoding system] eq "iso8859-1"} {
    lassign [lmap text [list [info script] $argv [pwd]] {
        encoding convertfrom utf-8 [encoding convertto $text]
    }] script argv folder
    encoding system utf-8

    # Tcl remembers the working folder's name until it is in another.
    cd /
    cd $folder
    foreach channel {stdout stderr} {chan configure $channel -encoding utf-8}
} else {
    set script [info script]
}
set here [file dirname $script]
source [file join $here zip.tcl]
source [file join $here .. common literalPath.tcl]

set commandName [expr {[info exists env(XUPVAR_COMMAND)] ? $env(XUPVAR_COMMAND) : "wrap"}]
set versionControl {.git .hg .svn .bzr .fslckout _FOSSIL_}

proc refuse {cause message} {
    throw [list XUPVAR KIT $cause] $message
}

# Without any link in it.
proc realPath {path} {
    file dirname [file normalize $path/x]
}

proc readBytes {path args} {
    set channel [open $path rb]
    try {read $channel {*}$args} finally {close $channel}
}

proc isKit {path} {
    expr {[file isfile $path] && [string match "#!/bin/sh\n*exec tclsh*zipfs mount*\x1aPK\3\4*" [readBytes $path 4000]]}
}

# Returns a dict from name in the kit to file, for all below a folder. Links are followed.
proc contents {folder prefix leftOut {outerFolders {}}} {
    set real [realPath $folder]
    foreach outer $outerFolders {
        if {[string first [string trimright $real /]/ $outer/] == 0} {
            refuse CYCLE "\"$folder\" leads back to a folder that holds it"
        }
    }
    set entries {}
    set names [concat {*}[lmap types {{} hidden} {glob -nocomplain -tails -types $types -directory $real *}]]
    foreach name [lsort -unique [lmap name $names {regsub {^\./} $name {}}]] {
        set path $folder/$name
        if {$name in [list . .. {*}$::versionControl] || "$prefix$name" in $leftOut} continue
        if {[file isdirectory $path]} {
            dict set entries $prefix$name $path
            set entries [dict merge $entries[set entries {}] \
                [contents $path $prefix$name/ $leftOut [list {*}$outerFolders $real]]]
        } elseif {[file isfile $path]} {
            dict set entries $prefix$name $path
        } else {
            refuse FILE "\"$path\" is neither a file nor a folder, nor a link to one"
        }
    }
    return $entries
}

# The package replaces any copy that the application has. An earlier kit is no part of it.
proc entriesOf {application kitFolder output} {
    set package lib/[file tail $kitFolder]
    set entries [dict create main.tcl $application]
    if {[file isdirectory $application]} {
        set entries [contents $application {} [list $package]]
    }
    dict for {name path} $entries {
        if {[file tail $path] eq [file tail [asideOf $output]]} {
            dict unset entries $name
        } elseif {[realPath $path] eq $output} {
            if {$name eq "main.tcl" || ![isKit $path]} {refuse OVERWRITE "the kit would overwrite \"$path\""}
            dict unset entries $name
        } elseif {[string first / $name] < 0 && $name ne "main.tcl" && [isKit $path]} {
            puts "Left out the earlier kit $path"
            dict unset entries $name
        }
    }
    if {[dict exists $entries lib] && ![file isdirectory [dict get $entries lib]]} {
        refuse FILE "\"[dict get $entries lib]\" has to be a folder"
    }
    dict merge $entries [list lib $kitFolder $package $kitFolder] [contents $kitFolder $package/ {}]
}

# Whether a script asks if it is the main one, by comparing argv0 with its own name.
proc isGuarded {script} {
    expr {[regexp {info +script} $script] && [regexp -line \
        {^(?![ \t]*#)(?=.*argv0).*(info +script|\m(eq|ne|equal|compare)\M|[=!]=)} [string map [list \\\n { }] $script]]}
}

proc asideOf {output} {
    file join [file dirname $output] .[file tail $output].partial
}

# A failure leaves an earlier kit as it was.
proc writeKit {entries output} {
    set aside [asideOf $output]
    file delete $aside
    set channel [open $aside {WRONLY CREAT EXCL BINARY} 0o777]
    try {
        puts -nonewline $channel [string map [list @TCL_VERSION@ [info tclversion] \
            @IS_MAIN_GUARDED@ [isGuarded [readBytes [dict get $entries main.tcl]]]] \
            [readBytes [file join $::here header.tcl]]]\x1a
        dict for {name path} $entries {zip add $channel $name $path}
        zip finish $channel
        close $channel
        file rename -force $aside $output
    } finally {
        catch {close $channel}
        file delete $aside
    }
}

proc wrap {kitFolder {application {}} {output {}}} {
    if {$application eq ""} {
        refuse USAGE "name the application: make wrap APP=script-or-folder ?KIT=output?"
    }
    set application [literalPath $application]
    if {![file isfile $application] && ![file isfile [file join $application main.tcl]]} {
        refuse USAGE "\"$application\" is neither a script nor a folder with a main.tcl"
    }
    if {$output eq ""} {
        set output [file rootname [file tail [file normalize $application]]].kit
    }
    set output [realPath [literalPath $output]]
    if {[file exists $output] && ![file isfile $output]} {
        refuse OVERWRITE "the kit would overwrite \"$output\", which is not a file"
    }
    set entries [entriesOf $application [literalPath $kitFolder] $output]
    try {
        writeKit $entries $output
    } trap POSIX {message} {
        refuse WRITE "can't write \"$output\": $message"
    }
    foreach name [dict keys $entries .*] {
        if {[string first / $name] < 0} {
            puts stderr "$::commandName: warning: Tcl 8.6 cannot open \"$name\" at the top of a kit; put it in a folder, or drop the dot"
        }
    }
    puts "Wrote $output"
}

try {
    wrap {*}$argv
} on error {message} {
    puts stderr "$commandName: $message"
    exit 1
}
