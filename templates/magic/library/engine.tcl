# ---- Magic as the engine ----
# A box is {left bottom right top} in working units, and a layer is a list of Magic's tiles: boxes
# that are as wide as they can be and do not overlap. Layers pass through a scratch cell on disk,
# where painting merges and overlays them and the rule checker looks for trouble.

# Runs a command of Magic's. Magic prints its failures and its harmless warnings alike, so callers
# check the effect instead. What it printed is kept, to explain a failure.
proc magic {command args} {
    lassign [complaints_of $command {*}$args] result complaints
    foreach complaint $complaints {dict set ::rulec::warnings $complaint 1}
    return $result
}

# A command's result, and the lines that it printed as errors.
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
    list $result [regexp -all -inline {\S[^\n]*} $heard]
}

proc overhear {args} {
    set end [expr {[lindex $args 0] eq "-nonewline" ? "" : "\n"}]
    append ::rulec::[expr {[lindex $args end-1] eq "stderr" ? "heard" : "said"}] [lindex $args end] $end
    # Magic would pass on any result as its command's.
    return
}

# Runs a body in which Magic takes and gives plain numbers of its internal unit. Since 8.3.611 that
# is a setting of its own, and "snap internal" warns unless it is made first.
proc in_internal_units {body} {
    set restore [list [list snap [magic snap list]]]
    if {[llength [info commands ::magic::units]]} {
        lappend restore [list units {*}[magic units list]]
        magic units internal noprint
    }
    magic snap internal
    try {uplevel 1 $body} finally {
        foreach command $restore {magic {*}$command}
    }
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
    set text "magic\ntech [magic tech name]\nmagscale [magic tech lambda]\ntimestamp 1\n"
    # The unit box comes last and twice. It is there once only if Magic has read and saved it all.
    foreach type {a b unit} boxes [list $a $b {{0 0 1 1} {0 0 1 1}}] {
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
    set margin [expr {$distance + 2}]

    # To prove that the checker works, each rule of the style must find a fault that is drawn for it,
    # well to the left of the layout.
    set x [expr {[lindex $world 0] - 3 * $margin - 20}]
    foreach {type l b r t} {a 1 1 2 2  a 2 2 3 3  b 3 3 4 4  b 5 1 8 4  a 6 2 7 3  both 9 1 10 2} {
        magic box values [incr l $x] $b [incr r $x] $t
        magic paint rulec:$type
    }
    if {[dict size [errors_in [list $x 0 [expr {$x + 11}] 5] $margin]] != ($kind eq "crossing" ? 3 : 1)} {
        error "Magic's checker misses a known fault with the style $style"
    }
    concat {*}[dict values [errors_in $world $margin]]
}

# The checker's errors in and around a box, by their message.
proc errors_in {box margin} {
    magic box values {*}[lindex [grown [list $box] $margin] 0]
    set errors [magic drc listall why]
    foreach why [dict keys $errors] {
        if {![string match found* $why]} {error "Magic's checker says: $why"}
    }
    return $errors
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
