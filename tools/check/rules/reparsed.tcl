kinds define reparsed {
    severity error
    summary {A value among the words of uplevel is split, vanishes or is run as code.}
    whats {value-is-code value-is-split value-breaks-script substituted-twice prefix-is-word arguments-are-word}
    shown {The command fails on its words, or has a place for the value as one word. The
        opposite counts too: a command prefix or `$args` that is made one word.}
    wrong {proc assign {name value} {uplevel 1 set $name $value}}
    right {proc assign {name value} {uplevel 1 [list set $name $value]}}
    call {assign title {two words}; puts $title}
}
