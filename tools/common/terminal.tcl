# Colour, for a user who is at a terminal and has not turned it off.

namespace eval terminal {
    namespace export is takesCodes paint
    namespace ensemble create

    variable codes {bold 1 faint 2 red 31 green 32 cyan 36 boldRed {1;31} boldYellow {1;33}}
}

proc terminal::is {channel} {
    expr {![catch {chan configure $channel -mode}]}
}

proc terminal::takesCodes {channel} {
    expr {[is $channel] && [array get ::env TERM] ne "TERM dumb"}
}

proc terminal::paint {channel colour text} {
    variable codes
    if {![takesCodes $channel] || ([info exists ::env(NO_COLOR)] && $::env(NO_COLOR) ne "")} {
        return $text
    }
    return "\x1b\[[dict get $codes $colour]m$text\x1b\[0m"
}
