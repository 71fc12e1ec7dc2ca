# A user's text and places, as the tools print them.

namespace eval text {
    namespace export excerpt printable path where counted isBytes unicode
    namespace ensemble create

    variable longestExcerpt 80
}

# In the C locale, Tcl takes each byte of a path or script for a character.
proc text::isBytes {} {
    expr {[encoding system] eq "iso8859-1"}
}

# The characters that such bytes stand for, if they are UTF-8.
proc text::unicode {text} {
    if {[isBytes] && [regexp {[\x80-\xff]} $text] && ![catch {encoding convertfrom utf-8 $text} decoded]
        && [encoding convertto utf-8 $decoded] eq $text} {
        return $decoded
    }
    return $text
}

# On one line of readable length.
proc text::excerpt {text} {
    variable longestExcerpt
    printable $text $longestExcerpt
}

# Control characters are spelled out.
proc text::printable {text {longest Inf}} {
    set characters [unicode $text]
    set isDecoded [expr {$characters ne $text}]
    if {[string length $characters] > $longest} {
        # Tcl 8.6 has two units for a character such as an emoji.
        set characters [string range $characters 0 $longest-4]
        if {[scan [string index $characters end] %c] >> 10 == 0x36} {set characters [string range $characters 0 end-1]}
        append characters ...
    }
    set shown [join [lmap character [split $characters {}] {
        if {[string is print $character] || [scan $character %c] > 0xffff || [scan $character %c] >> 11 == 0x1b} {
            set character
        } elseif {$character in {\n \t}} {
            string map {\n \\n \t \\t} $character
        } else {
            format \\u%04x [scan $character %c]
        }
    }] {}]
    if {$isDecoded || ([isBytes] && [regexp {[^\0-\xff]} $shown])} {
        return [encoding convertto utf-8 $shown]
    }
    return $shown
}

# From the working folder, if the file is inside that.
proc text::path {file} {
    if {![catch pwd folder] && [string first $folder/ $file] == 0} {
        return [string range $file [string length $folder/] end]
    }
    return $file
}

# "file:line". The procedure stands in for a file that is not known.
proc text::where {place} {
    dict with place {}
    if {$file eq ""} {
        return "([expr {$procedure eq "" ? "a built script" : [excerpt $procedure]}]):$line"
    }
    return [printable [path $file]]:$line
}

proc text::counted {count noun} {
    return "$count $noun[expr {$count == 1 ? "" : "s"}]"
}
