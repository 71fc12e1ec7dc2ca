# Writes JSON, in ASCII, and reads it. The tool needs no tcllib, which not every Tcl has.

namespace eval jsonText {
    namespace export string object array flag parse
    namespace ensemble create -map {string String object Object array Array flag Flag parse Parse}
}

proc jsonText::String {text} {
    if {![regexp {[^ -~]|[\"\\]} $text]} {
        return \"$text\"
    }
    string cat \" [join [lmap character [split [text unicode $text] {}] {
        set code [scan $character %c]
        if {$code > 0xffff} {
            format {\u%04x\u%04x} [expr {0xd7c0 + ($code >> 10)}] [expr {0xdc00 + ($code & 0x3ff)}]
        } elseif {$code < 32 || $code > 126 || $character in {\" \\}} {
            format {\u%04x} $code
        } else {
            set character
        }
    }] {}] \"
}

proc jsonText::Object {args} {
    string cat \{ [join [lmap {key value} $args {string cat \"$key\": " " $value}] ", "] \}
}

proc jsonText::Array {values {separator ", "}} {
    string cat \[ [join $values $separator] \]
}

proc jsonText::Flag {value} {
    expr {$value ? "true" : "false"}
}

# Objects become dicts, and arrays lists. Their brackets become braces, and Tcl then reads the whole as a list.
proc jsonText::Parse {text} {
    set scalar {\"(?:[^\"\\]|\\.)*\"|[\w.+-]+}

    # Each value is replaced by "v", from the innermost outwards. Only well-formed text comes down to a single one.
    set shape [regsub -all {\s+} [regsub -all $scalar $text v] {}]
    while {[regsub -all {\[(?:v(?:,v)*)?\]|\{(?:v:v(?:,v:v)*)?\}} $shape v shape]} {}
    if {$shape ne "v"} {throw {XUPVAR CHECK JSON} "it is not JSON"}
    set words [lmap token [regexp -all -inline "$scalar|\[^\\s,:\]" $text] {
        if {[string index $token 0] eq "\""} {list [Unescaped [string range $token 1 end-1]]} else {string map {[ \{ ] \}} $token}
    }]
    lindex [join $words] 0
}

proc jsonText::Unescaped {text} {
    join [lmap piece [regexp -all -inline {\\ud[89ab]..\\ud[c-f]..|\\u[[:xdigit:]]{4}|\\.|[^\\]+} $text] {
        switch [scan $piece {\u%4x\u%4x} high low] {
            2 {encoding convertfrom [expr {"utf-16" in [encoding names] ? "utf-16" : "unicode"}] [binary format tt $high $low]}
            1 {format %c $high}
            default {string map {\\b \b \\f \f \\n \n \\r \r \\t \t \\\\ \\ \\ {}} $piece}
        }
    }] {}
}
