# A user's text and places, as the tools print them.

namespace eval text {
    namespace export excerpt printable path where counted
    namespace ensemble create

    variable longestExcerpt 80
}

# On one line of readable length.
proc text::excerpt {text} {
    variable longestExcerpt
    if {[string length $text] > $longestExcerpt} {
        set text [string range $text 0 $longestExcerpt-4]...
    }
    printable $text
}

# Control characters are spelled out.
proc text::printable {text} {
    join [lmap character [split $text {}] {
        if {[string is print $character]} {
            set character
        } elseif {$character in {\n \t}} {
            string map {\n \\n \t \\t} $character
        } else {
            format \\u%04x [scan $character %c]
        }
    }] {}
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
