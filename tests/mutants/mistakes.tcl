# The mistakes that are planted in a call.

# Each is: name, what the command has to match, and what that is replaced with.
set plantings {
    level   {^((?:::)?up(?:var|level))\s+1\s}                      {\1 2 }
    level   {^((?:::)?up(?:var|level))\s+1\s}                      {\1 0 }
    level   {^((?:::)?up(?:var|level))\s+1\s}                      {\1 #0 }
    level   {^((?:::)?up(?:var|level))\s+(?:[2-9]|0|\\?#0)\s}      {\1 1 }
    level   {^((?:::)?upvar)(\s+\$\w+\s+\w+\s*)$}                  {\1 2\2}
    level   {^((?:::)?uplevel)(\s+(?:\$\w+\s*$|\[list\s))}         {\1 2\2}
    dollar  {^((?:::)?upvar\s+(?:\\?#?\d+\s+)?)\$(\w+\s+\w+(?:\s+\S+\s+\S+)*\s*)$} {\1\2}
    dollar  {^((?:::)?uplevel\s+(?:\\?#?\d+\s+)?)\$(\w+\s*)$}      {\1\2}
    list    {^((?:::)?uplevel\s+(?:\S+\s+)?)\[(?:::)?list\s+(.*)\]\s*$} {\1\2}
    uplevel {^(?:::)?uplevel\s+\\?#?\d+\s}                         {eval }
    uplevel {^(?:::)?uplevel\s+(?=\$\w+\s*$|\[list\s)}             {eval }
}

# Returns pairs of a mistake's name and the command with it.
proc mistakesIn {command} {
    lmap {name pattern replacement} $::plantings {
        if {![regsub $pattern $command $replacement wrong] || ![info complete $wrong]} continue
        list $name $wrong
    }
}
