# The program's files, however they were saved.

namespace eval sources {
    namespace export provide nameOf inBytes bytes text lines line isUtf16 decode
    namespace ensemble create

    variable mostBytes [expr {16 << 20}]
    variable Lines {}
    variable Provided {}
    variable RawNames {}
}

# Gives the bytes that are to stand for a file, such as an editor's unsaved ones.
proc sources::provide {file bytes} {
    variable Provided
    dict set Provided $file $bytes
}

# Runs a script in which each character of a path is one byte, so that any name can be used.
proc sources::inBytes {script} {
    set system [encoding system]
    encoding system iso8859-1
    try {uplevel 1 $script} finally {encoding system $system}
}

# The name for a path that is given as bytes. It can be opened by that, even if it is of another encoding.
proc sources::nameOf {raw} {
    variable RawNames
    set name [encoding convertfrom {*}[Lenient] [encoding system] $raw]
    if {[encoding convertto {*}[Lenient] [encoding system] $name] ne $raw} {dict set RawNames $name $raw}
    return $name
}

proc sources::RefuseSize {} {
    variable mostBytes
    throw {XUPVAR CHECK SIZE} "it is larger than [expr {$mostBytes >> 20}] MiB"
}

proc sources::Open {file} {
    variable mostBytes
    variable Provided
    variable RawNames
    if {[dict exists $Provided $file]} {
        if {[string length [dict get $Provided $file]] > $mostBytes} {RefuseSize}
        set channel [file tempfile]
        chan configure $channel -translation binary
        puts -nonewline $channel [dict get $Provided $file]
        seek $channel 0
        return $channel
    }
    if {[dict exists $RawNames $file]} {inBytes {OpenPath [dict get $RawNames $file]}} else {OpenPath $file}
}

proc sources::OpenPath {file} {
    variable mostBytes
    if {[file exists $file] && ![file isfile $file]} {
        throw {XUPVAR CHECK FILE} "it is not a regular file"
    }
    if {[file exists $file] && [file size $file] > $mostBytes} {RefuseSize}
    open $file rb
}

proc sources::bytes {file} {
    set channel [Open $file]
    try {read $channel} finally {close $channel}
}

# A script starts with ASCII, so without a mark one of its first two bytes is zero.
proc sources::isUtf16 {bytes} {
    regexp {^(\xff\xfe|\xfe\xff|[^\0]\0|\0[^\0])} [string range $bytes 0 1]
}

# The options by which what is not UTF-8 is taken byte by byte.
proc sources::Lenient {} {
    expr {[package vsatisfies [info patchlevel] 9-] ? {-profile tcl8} : {}}
}

proc sources::decode {bytes} {
    if {![isUtf16 $bytes]} {
        return [encoding convertfrom {*}[Lenient] utf-8 $bytes]
    }
    binary scan $bytes [expr {[string index $bytes 0] in "\xfe \0" ? "S*" : "s*"}] units
    encoding convertfrom {*}[Lenient] unicode [binary format t* $units]
}

# As [source] would read it.
proc sources::text {file} {
    set channel [Open $file]
    try {
        set start [read $channel 3]
        if {[isUtf16 $start]} {
            return [string map {\r\n \n \r \n} [lindex [split [string trimleft [decode $start[read $channel]] \ufeff] \x1a] 0]]
        }
        seek $channel [expr {$start eq "\xef\xbb\xbf" ? 3 : 0}]
        chan configure $channel -encoding utf-8 -translation auto -eofchar \x1a {*}[Lenient]
        read $channel
    } finally {
        close $channel
    }
}

# None if the file cannot be read.
proc sources::lines {file} {
    variable Lines
    if {![dict exists $Lines $file]} {
        dict set Lines $file [expr {$file eq "" || [catch {text $file} text] ? {} : [split $text \n]}]
    }
    dict get $Lines $file
}

proc sources::line {file number} {
    lindex [lines $file] $number-1
}
