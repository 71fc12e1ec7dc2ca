# Writes a zip archive to a channel, entry by entry. Unlike tcllib's archiver it takes each entry's
# name apart from its file, so that nothing has to be copied into place, and no name is a pattern.

namespace eval zip {
    namespace export add finish
    namespace ensemble create

    variable Directory {}
    variable Count 0
}

proc zip::DosTime {seconds} {
    scan [clock format $seconds -format {%Y %m %d %H %M %S}] {%d %d %d %d %d %d} year month day hour minute second
    expr {min(max($year - 1980, 0), 127) << 25 | $month << 21 | $day << 16 | $hour << 11 | $minute << 5 | $second / 2}
}

# Adds a file or a folder under a name.
proc zip::add {channel name path} {
    variable Directory
    variable Count
    file stat $path status
    set data {}
    set isFolder [expr {$status(type) eq "directory"}]
    if {$isFolder} {
        append name /
    } else {
        set in [open $path rb]
        try {set data [read $in]} finally {close $in}
    }
    set packed [zlib deflate $data]
    set isPacked [expr {[string length $packed] < [string length $data]}]
    if {!$isPacked} {set packed $data}
    set name [encoding convertto utf-8 $name]
    set offset [tell $channel]
    if {[incr Count] >= 0xffff || $offset + [string length $data] >= 0x7fffffff} {
        throw {XUPVAR KIT SIZE} "a kit holds at most 65,534 files and 2 GiB"
    }

    # The version needed, the flag for UTF-8 names, the method, time, checksum, and lengths.
    set fields [binary format sssiiiiss 20 0x800 [expr {$isPacked ? 8 : 0}] [DosTime $status(mtime)] \
        [zlib crc32 $data] [string length $packed] [string length $data] [string length $name] 0]
    puts -nonewline $channel PK\3\4$fields$name
    puts -nonewline $channel $packed

    # Made on Unix, so that the attributes are a mode.
    append Directory PK\1\2 [binary format cc 20 3] $fields \
        [binary format sssii 0 0 0 [expr {($status(mode) & 0o170777) << 16 | $isFolder << 4}] $offset] $name
}

proc zip::finish {channel} {
    variable Directory
    variable Count
    set offset [tell $channel]
    puts -nonewline $channel ${Directory}PK\5\6[binary format ssssiis 0 0 $Count $Count [string length $Directory] $offset 0]
}
