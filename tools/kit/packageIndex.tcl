# xupvar for several platforms and Tcl versions, each in a folder of its own.
package ifneeded xupvar @VERSION@ [list apply {{dir} {
    set wanted [source [file join $dir platform.tcl]]
    set libraries [glob -nocomplain -directory [file join $dir $wanted] *[info sharedlibextension]]
    if {![llength $libraries]} {
        set present [lsort [glob -nocomplain -tails -types d -directory $dir *]]
        return -code error -errorcode {XUPVAR PLATFORM} \
            "no build of xupvar fits $wanted; \"$dir\" has: [join $present {, }]"
    }
    load [lindex $libraries 0] Xupvar
}} $dir]
