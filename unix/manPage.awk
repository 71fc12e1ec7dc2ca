# Turns a page of doc/ into a manual page. It knows the Markdown that those pages
# use: headings, paragraphs, lists, fenced code, tables, code spans, emphasis and links.
#
#   awk -v name=xupvar.n -v version=1.0 -f manPage.awk page.md

function escape(text,    roff, i, character) {
    for (i = 1; i <= length(text); i++) {
        character = substr(text, i, 1)
        roff = roff (character == "\\" ? "\\e" : character == "-" ? "\\-" : character)
    }
    return (roff ~ /^[.']/ ? "\\&" : "") roff
}

# Replaces the marks around each match of a pattern with a change of font.
function inFont(text, pattern, markLength, font,    done) {
    while (match(text, pattern)) {
        done = done substr(text, 1, RSTART - 1) "\\f" font substr(text, RSTART + markLength, RLENGTH - 2 * markLength) "\\fR"
        text = substr(text, RSTART + RLENGTH)
    }
    return done text
}

function inline(text,    link, count, parts, i, roff) {
    while (match(text, /\[[^][]*\]\([^)]*\)/)) {
        link = substr(text, RSTART + 1, RLENGTH - 1)
        text = substr(text, 1, RSTART - 1) substr(link, 1, index(link, "]") - 1) substr(text, RSTART + RLENGTH)
    }
    count = split(text, parts, "`")
    for (i = 1; i <= count; i++) {
        if (i % 2) {
            roff = roff inFont(inFont(escape(parts[i]), "[*][*][^*]+[*][*]", 2, "B"), "[*][^*]+[*]", 1, "I")
        } else {
            roff = roff "\\fB\\%" escape(parts[i]) "\\fR"
        }
    }
    return roff
}

function cells(line, row,    count, i) {
    count = split(substr(line, 2), row, "|") - 1
    for (i = 1; i <= count; i++) {
        gsub(/^ +| +$/, "", row[i])
        row[i] = inline(row[i])
    }
    return count
}

# A row becomes a tagged paragraph, which fits any width.
function tableRow(line,    row, i) {
    cells(line, row)
    print ".TP\n" row[1]
    for (i = 2; i <= columns; i++) {
        print (i > 2 ? ".br\n" : "") (columns > 2 ? header[i] ": " : "") row[i]
    }
}

BEGIN {
    match(name, /[.][^.]*$/)
    print ".TH " escape(substr(name, 1, RSTART - 1)) " " substr(name, RSTART + 1) " \"\" \"xupvar " version "\""
    print ".ad l\n.nh"
}

!inCode && $0 == "" {
    columns = 0
    startsParagraph = !followsHeading
    next
}

{
    followsHeading = 0
    if (/^```/) {
        inCode = !inCode
        print (inCode ? ".PP\n.RS 2\n.nf" : ".fi\n.RE")
    } else if (inCode) {
        print escape($0)
    } else if (/^#+ /) {
        if ($1 != "#") {
            print ($1 == "##" ? ".SH" : ".SS") " \"" inline(substr($0, length($1) + 2)) "\""
            followsHeading = 1
        }
    } else if (/^[|]/ && !columns) {
        columns = cells($0, header)
    } else if (/^[|]/) {
        if (!/^[|]-/) tableRow($0)
    } else if (/^- /) {
        print ".IP \\(bu 2\n" inline(substr($0, 3))
    } else {
        sub(/^ +/, "")
        print (startsParagraph ? ".PP\n" : "") inline($0)
    }
    startsParagraph = 0
}
