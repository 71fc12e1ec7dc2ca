# Turns a page of doc/ into a manual page. It knows the Markdown that those pages
# use: headings, paragraphs, lists, fenced code, tables, code spans, emphasis and links.
#
#   manPage.tcl page.md output version

lassign $argv source output version

proc escape {text} {
    regsub {^([.'])} [string map {\\ \\e - \\-} $text] {\\\&\1}
}

proc inline {text} {
    regsub -all {\[([^]]*)\]\([^)]*\)} $text {\1} text
    set roff {}
    foreach {prose code} [split $text `] {
        regsub -all {\*\*([^*]+)\*\*} [escape $prose] {\\fB\1\\fR} prose
        append roff [regsub -all {\*([^*]+)\*} $prose {\\fI\1\\fR}]
        if {$code ne ""} {
            append roff "\\fB\\%[escape $code]\\fR"
        }
    }
    return $roff
}

# A row becomes a tagged paragraph, which fits any width.
proc tableRow {header line} {
    set cells [lmap cell [lrange [split $line |] 1 end-1] {inline [string trim $cell]}]
    set rest [lmap title [lrange $header 1 end] cell [lrange $cells 1 end] {
        if {[llength $header] > 2} {string cat "$title: " $cell} else {set cell}
    }]
    return ".TP\n[lindex $cells 0]\n[join $rest \n.br\n]"
}

proc convert {lines title section} {
    set roff [list ".TH [escape $title] $section \"\" \"xupvar $::version\"" .ad\ l .nh]
    set inCode 0
    set header {}
    set startsParagraph 0
    foreach line $lines {
        if {[string match ```* $line]} {
            set inCode [expr {!$inCode}]
            lappend roff [expr {$inCode ? ".PP\n.RS 2\n.nf" : ".fi\n.RE"}]
        } elseif {$inCode} {
            lappend roff [escape $line]
        } elseif {$line eq ""} {
            set header {}
            set startsParagraph [expr {![string match .S\[HS\]* [lindex $roff end]]}]
            continue
        } elseif {[regexp {^(#+) (.*)} $line -> marks heading]} {
            if {$marks ne "#"} {
                lappend roff "[expr {$marks eq "##" ? ".SH" : ".SS"}] \"[inline $heading]\""
            }
        } elseif {[string match |* $line]} {
            if {$header eq ""} {
                set header [lmap cell [lrange [split $line |] 1 end-1] {inline [string trim $cell]}]
            } elseif {![string match |-* $line]} {
                lappend roff [tableRow $header $line]
            }
        } elseif {[regexp {^- (.*)} $line -> item]} {
            lappend roff ".IP \\(bu 2" [inline $item]
        } else {
            if {$startsParagraph} {lappend roff .PP}
            lappend roff [inline [string trimleft $line]]
        }
        set startsParagraph 0
    }
    join $roff \n
}

set in [open $source]
set lines [split [read $in] \n]
close $in
set name [file tail $output]
set out [open $output w]
puts $out [convert $lines [file rootname $name] [string range [file extension $name] 1 end]]
close $out
