# The program's files, however they were saved.

namespace eval sources {
    namespace export bytes text line isUtf16 decode
    namespace ensemble create

    variable mostBytes [expr {16 << 20}]
    variable Lines {}
}

proc sources::bytes {file} {
    variable mostBytes
    if {[file exists $file] && ![file isfile $file]} {
        throw {XUPVAR CHECK FILE} "it is not a regular file"
    }
    set channel [open $file rb]
    try {
        if {[file size $file] > $mostBytes} {
            throw {XUPVAR CHECK SIZE} "it is larger than [expr {$mostBytes >> 20}] MiB"
        }
        read $channel
    } finally {
        close $channel
    }
}

# A script starts with ASCII, so without a mark one of its first two bytes is zero.
proc sources::isUtf16 {bytes} {
    regexp {^(\xff\xfe|\xfe\xff|[^\0]\0|\0[^\0])} [string range $bytes 0 1]
}

# What is not UTF-8 is taken byte by byte.
proc sources::decode {bytes} {
    set lenient [expr {[package vsatisfies [info patchlevel] 9-] ? {-profile tcl8} : {}}]
    if {![isUtf16 $bytes]} {
        return [encoding convertfrom {*}$lenient utf-8 $bytes]
    }
    binary scan $bytes [expr {[string index $bytes 0] in "\xfe \0" ? "S*" : "s*"}] units
    encoding convertfrom {*}$lenient unicode [binary format t* $units]
}

# As [source] would read it.
proc sources::text {file} {
    set bytes [bytes $file]
    if {[string range $bytes 0 2] eq "\xef\xbb\xbf"} {set bytes [string range $bytes 3 end]}
    set text [decode $bytes]
    if {[isUtf16 $bytes]} {
        set text [string trimleft $text \ufeff]
    } elseif {[string first [binary format c 13] $bytes] < 0 && [string first [binary format c 26] $bytes] < 0} {
        return $text
    }
    string map {\r\n \n \r \n} [lindex [split $text \x1a] 0]
}

# Empty if there is no such line, or the file cannot be read.
proc sources::line {file number} {
    variable Lines
    if {![dict exists $Lines $file]} {
        dict set Lines $file [expr {$file eq "" || [catch {text $file} text] ? {} : [split $text \n]}]
    }
    lindex [dict get $Lines $file] $number-1
}
