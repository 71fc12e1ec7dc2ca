# The program's files, however they were saved.

namespace eval sources {
    namespace export bytes text lines line isUtf16 decode
    namespace ensemble create

    variable mostBytes [expr {16 << 20}]
    variable Lines {}
}

proc sources::Open {file} {
    variable mostBytes
    if {[file exists $file] && ![file isfile $file]} {
        throw {XUPVAR CHECK FILE} "it is not a regular file"
    }
    if {[file exists $file] && [file size $file] > $mostBytes} {
        throw {XUPVAR CHECK SIZE} "it is larger than [expr {$mostBytes >> 20}] MiB"
    }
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
