# Reads the docs' examples.

proc pages {} {
    list [file join $::top README.md] {*}[lsort [glob -directory [file join $::top doc] *.md]]
}

# The language and the text of each fenced block, in turn.
proc blocksOf {page} {
    concat {*}[lmap {- language text} [regexp -all -inline {(?w)^```(\w*?)\n(.*?)^```$} [readFile $page]] {list $language $text}]
}

# A block whose first line is a comment with only a path is a file, for the commands after it.
proc fileOf {text} {
    lindex [regexp -inline {^(?:#|;;|//|") (\S*\.\w+)\n} $text] 1
}
