# Reads a script file as people save them.

namespace eval scriptFile {
    namespace export prepare
    namespace ensemble create

    variable marks [list \xff\xfe\0\0 utf-32 \0\0\xfe\xff utf-32 \xef\xbb\xbf utf-8 \xff\xfe utf-16le \xfe\xff utf-16be]
}

# Returns {} if a shell reads the script rightly by itself. Else returns the names that Tcl may have
# for its encoding, and the path of a copy in UTF-8, for a shell that knows none of them.
proc scriptFile::prepare {path encoding} {
    set bytes [Read $path]
    if {$encoding ne ""} {
        set encoding [Known $encoding]
    }
    lassign [Detect $bytes] marked markLength
    if {$marked ne ""} {
        set encoding $marked
    }
    set content [UpToEndMark [string range $bytes $markLength end] $encoding]
    if {$encoding in {{} utf-8}} {
        CheckUtf8 $path $content
        if {$marked eq "" && ([string is ascii $content] || [encoding system] eq "utf-8")} {
            return {}
        }
        set encoding utf-8
    }
    set text [string map {\r\n \n \r \n} [Decode $path $content $encoding]]
    set native [dict get {littleEndian utf-16le bigEndian utf-16be} $::tcl_platform(byteOrder)]
    list [list $encoding {*}[expr {$encoding eq $native ? "unicode" : ""}]] \
        [process tempFile "catch {info script \$::argv0}; $text"]
}

# [source] stops at a Ctrl-Z; a starkit has an archive behind it.
proc scriptFile::UpToEndMark {bytes encoding} {
    set mark [switch $encoding utf-16le {string cat \x1a\0} utf-16be {string cat \0\x1a} default {string cat \x1a}]
    for {set at [string first $mark $bytes]} {$at >= 0} {set at [string first $mark $bytes $at+1]} {
        if {$at % [string length $mark] == 0} {
            return [string range $bytes 0 $at-1]
        }
    }
    return $bytes
}

proc scriptFile::Read {path} {
    if {[file exists [literalPath $path]] && ![file isfile [literalPath $path]]} {
        undecided SCRIPT "can't read \"$path\": it is not a regular file"
    }
    try {
        set channel [open [literalPath $path] {RDONLY BINARY}]
    } trap POSIX {- details} {
        undecided SCRIPT "can't read \"$path\": [lindex [dict get $details -errorcode] 2]"
    }
    try {read $channel} finally {close $channel}
}

proc scriptFile::Known {name} {
    set known [string tolower $name]
    regsub {^(latin-?1|iso-8859-1)$} $known iso8859-1 known
    set known [string map {iso-8859 iso8859 windows- cp utf8 utf-8 utf16 utf-16} $known]
    if {$known in {utf-16 unicode}} {
        set known utf-16le
    }
    set names [list utf-16le utf-16be {*}[encoding names]]
    set at [lsearch -exact -nocase $names $known]
    if {$at < 0} {
        undecided ENCODING "unknown encoding \"$name\""
    }
    lindex $names $at
}

proc scriptFile::Detect {bytes} {
    variable marks
    foreach {mark encoding} $marks {
        if {[string equal -length [string length $mark] $mark $bytes]} {
            return [list $encoding [string length $mark]]
        }
    }
    return {{} 0}
}

proc scriptFile::CheckUtf8 {path bytes} {
    if {[string first \0 $bytes] >= 0} {
        undecided ENCODING "\"$path\" has NUL bytes, so it is no UTF-8 script;\
            if it is UTF-16, give --encoding utf-16le or utf-16be"
    }
    set number 0
    foreach line [split $bytes \n] {
        incr number
        regsub -all {[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}} $line {} rest
        if {![string is ascii $rest]} {
            undecided ENCODING "line $number of \"$path\" is not UTF-8;\
                name its encoding, such as --encoding iso8859-1 for Latin-1"
        }
    }
}

proc scriptFile::Decode {path bytes encoding} {
    if {$encoding eq "utf-32"} {
        undecided ENCODING "\"$path\" is in the encoding UTF-32; please save it as UTF-8"
    }
    if {$encoding in {utf-16le utf-16be}} {
        if {[string length $bytes] % 2} {
            undecided ENCODING "\"$path\" is not in the encoding $encoding: its length is odd"
        }
        # Tcl 8.6 has UTF-16 in the machine's byte order only.
        binary scan $bytes [expr {$encoding eq "utf-16le" ? "s*" : "S*"}] units
        set bytes [binary format t* $units]
        set encoding unicode
    }
    if {[catch {encoding convertfrom $encoding $bytes} text] || [string first \0 $text] >= 0} {
        undecided ENCODING "\"$path\" is not in the encoding $encoding"
    }
    return $text
}
