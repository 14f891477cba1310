# ---- Magic as the engine ----
# A box is {left bottom right top} in working units, and a layer is a list of Magic's tiles: boxes
# that are as wide as they can be and do not overlap. Layers pass through a scratch cell on disk,
# where painting merges and overlays them and the rule checker looks for trouble.

# Runs a command of Magic's. Most of its failures are only printed, so any complaint is an error.
proc magic {command args} {
    lassign [complaints_of $command {*}$args] result complaints
    if {[llength $complaints]} {error "Magic's \"$command\" failed: [join [lrange $complaints 0 2]]"}
    return $result
}

proc complaints_of {command args} {
    variable heard ""
    variable said ""
    rename ::puts ::rulec::hidden_puts
    interp alias {} ::puts {} ::rulec::overhear
    try {
        set result [uplevel #0 [list ::magic::$command {*}$args]]
    } finally {
        rename ::puts {}
        rename ::rulec::hidden_puts ::puts
    }
    # Neither the window's zoom nor a cell's date matters to a check.
    set harmless {At minimum scale|[Tt]imestamp}
    list $result [lsearch -all -inline -not -regexp [regexp -all -inline {\S[^\n]*} $heard] $harmless]
}

proc overhear {args} {
    append ::rulec::[expr {[lindex $args end-1] eq "stderr" ? "heard" : "said"}] [lindex $args end]
    # Magic would pass on any result as its command's.
    return
}

# Tcl decodes paths and variables by the locale, and Magic takes all text for UTF-8.
proc for_magic {text} {encoding convertfrom utf-8 [encoding convertto $text]}

proc read_file {path} {
    set file [open $path rb]
    try {read $file} finally {close $file}
}

proc write_file {path content} {
    set file [open $path wb]
    try {chan puts -nonewline $file $content} finally {close $file}
}

# Makes a scratch cell the current one, with the boxes as the types rulec:a and rulec:b.
proc stage {a {b {}}} {
    variable refinement
    set text "magic\ntech [magic tech name]\nmagscale 1 $refinement\ntimestamp 1\n"
    foreach type {unit a b} boxes [list {{0 0 1 1}} $a $b] {
        if {[llength $boxes]} {append text "<< rulec:$type >>\nrect [join $boxes "\nrect "]\n"}
    }
    set cell [scratch_name]
    in_folder {
        write_file $cell.mag "$text<< end >>\n"
        magic load ./$cell
    }
    adopt $cell
}

# Magic refuses many characters in a path, so scratch cells go by their names alone.
proc in_folder {body} {
    set home [pwd]
    cd $::rulec::folder
    try {uplevel 1 $body} finally {cd $home}
}

proc scratch_name {} {
    variable serial
    while {[magic cellname list exists rulec_scratch_[incr serial]] ne "0"} {}
    return rulec_scratch_$serial
}

# Notes that a scratch cell is now the current one, and drops the one before it.
proc adopt {cell} {
    variable staged
    if {[magic cellname list window] ne $cell} {error "Magic did not load the cell $cell"}
    drop_staged
    set staged $cell
}

proc drop_staged {} {
    variable staged
    variable folder
    if {$staged eq ""} return
    magic cellname delete $staged -noprompt
    file delete $folder/$staged.mag
    set staged ""
}

# The lines of the scratch cell's file, by section.
proc staged_sections {} {
    variable staged
    set text [in_folder {magic save $staged; read_file $staged.mag}]
    set sections {}
    for {set at [string first "\n<< " $text]} {$at >= 0} {set at $next} {
        set end [string first " >>\n" $text $at]
        set next [string first "\n<< " $text $end]
        dict set sections [string range $text $at+4 $end-1] [string range $text $end+4 $next-1]
    }
    # Magic divides the coordinates in a file by their common factor. A box of one unit prevents that.
    if {![dict exists $sections end] || [section $sections rulec:unit] ne "rect 0 0 1 1"} {
        error "Magic did not save its scratch cell faithfully"
    }
    return $sections
}

proc section {sections name} {
    expr {[dict exists $sections $name] ? [dict get $sections $name] : ""}
}

# The tiles of the scratch cell that are only a, only b, and both.
proc staged_tiles {} {
    set sections [staged_sections]
    lmap type {a b both} {split [string map {"rect " ""} [section $sections rulec:$type]] \n}
}

proc merged {boxes} {
    if {[llength $boxes] < 2} {return $boxes}
    stage $boxes
    lindex [staged_tiles] 0
}

proc without {a b} {
    if {![llength $a]} return
    stage $a $b
    lindex [staged_tiles] 0
}

# Where a style of the tech file finds errors in the scratch cell. A style holds one measurement,
# since Magic drops a rule that a stronger one covers.
proc flagged {kind microns} {
    variable world
    set style ${kind}_${microns}um
    if {[magic drc list style] ne $style} {magic drc style $style}
    if {[magic drc list style] ne $style} {error "the tech file has no DRC style $style"}
    # Magic keeps a corner's radius in 12 bits. Square corners find all that round ones do.
    set distance [units $microns]
    magic drc euclidean [expr {$distance < 4096 ? "on" : "off"}]
    magic box values {*}[lindex [grown [list $world] [expr {$distance + 2}]] 0]
    set boxes {}
    foreach {why found} [magic drc listall why] {
        if {$why ne "found"} {error "Magic's checker says: $why"}
        lappend boxes {*}$found
    }
    return $boxes
}

# Exact, because every length in the deck is a whole number of working units.
proc units {microns} {
    variable per_micron
    lassign $per_micron numerator denominator
    expr {round(double($microns) * $numerator / $denominator)}
}

proc microns {args} {
    variable per_micron
    lassign $per_micron numerator denominator
    lmap length $args {regsub {\.0$} [expr {double($length * $denominator) / $numerator}] ""}
}

# Below, at or above zero as an area in working units is below, at or above one in square microns.
proc area_excess {area square_microns} {
    variable per_micron
    variable RULE_UNITS
    lassign $per_micron numerator denominator
    set limit [expr {round(double($square_microns) * $RULE_UNITS ** 2)}]
    expr {$area * ($denominator * $RULE_UNITS) ** 2 - $limit * $numerator ** 2}
}
