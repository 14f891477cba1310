# ---- Running the rules ----

# Each command of the body is one check of the rule.
proc rule {id description {body {}}} {
    variable rule $id
    variable descriptions
    set descriptions($id) $description
    eval $body
}

# Markers that touch a doubt may be false, and true ones may be missing there.
proc report {markers doubts} {
    variable rule
    variable found
    if {[dict size $doubts]} {
        unchecked "Magic cannot measure at the slanted edges of [join [lsort [dict keys $doubts]] {, }]"
    }
    foreach marker [far_from $markers [doubt_boxes $doubts]] {dict set found $rule $marker 1}
}

proc unchecked {reason} {
    variable rule
    variable gaps
    dict set gaps [list $rule $reason] 1
    return
}

proc note {text} {lappend ::rulec::notes $text}

# Runs a body with a scratch folder and a clean slate.
proc in_scratch {body} {
    variable TECH_VERSION
    variable TECHNOLOGY
    if {[lindex [magic tech version] 0] ne $TECH_VERSION} {
        error "this script needs the $TECHNOLOGY.tech that was built with it"
    }
    foreach name {found gaps notes staged drawn_angles flat_slants usual} {variable $name ""}
    variable has_left_out 0
    close [file tempfile reserved rulec]
    variable folder [file normalize $reserved.d]
    file mkdir $folder
    try {
        uplevel 1 $body
    } finally {
        file delete -force $folder $reserved
        foreach name {paint slants triangles texts tiles doubts numbers measures drawn_as nets joints} {
            unset -nocomplain ::rulec::$name
        }
    }
}

proc sorted_markers {markers} {
    lsort -integer -index 0 [lsort -integer -index 1 [lsort -dictionary [dict keys $markers]]]
}

proc remarks {} {
    variable gaps
    variable notes
    concat [lmap gap [dict keys $gaps] {string cat "UNCHECKED " [join $gap ": "]}] \
        [lmap text $notes {string cat "NOTE " $text}]
}

# Checks the layout that the environment names. Returns the exit status.
proc run_batch {tech} {
    variable found
    variable gaps
    variable WARNINGS
    if {![info exists ::env(RULEC_INPUT)]} {error "set RULEC_INPUT to the layout to check"}
    if {![file readable $tech]} {error "cannot read $tech"}
    variable warnings {}
    magic tech load [for_magic [file normalize $tech]] -noprompt
    set is_damaged [expr {[dict size $warnings] && [zlib adler32 [read_file $tech]] != $::rulec::TECH_CHECKSUM}]
    magic drc off
    magic undo disable
    in_scratch {
        # Magic skips a line that it cannot use, with only a message.
        if {$is_damaged} {error "$tech has changed since it was built"}
        in_internal_units {
            rehearse_cells
            set top [expr {[info exists ::env(RULEC_TOP)] ? [for_magic $::env(RULEC_TOP)] : ""}]
            set top [open_layout $::env(RULEC_INPUT) $top]
            take_layers
            rules
        }
    }
    # Another technology's numbers may all fall on marker layers, which few rules read.
    if {!$::rulec::has_mask && ![dict size [dict filter $found value ?*]]} {
        error "the cell has no polygon on any mask layer of $::rulec::TECHNOLOGY"
    }
    lassign {0 0} count status
    chan puts "TOP [regsub -all {[[:cntrl:]]} $top { }]"
    dict for {id markers} $found {
        foreach marker [sorted_markers $markers] {chan puts "VIOLATION $id [microns {*}$marker]"}
        incr count [dict size $markers]
        if {$id ni $WARNINGS} {set status 1}
    }
    foreach line [remarks] {chan puts $line}
    chan puts "DONE $count markers, [llength [lsort -unique -index 0 [dict keys $gaps]]] rules unchecked"
    return $status
}

# Checks the cell in the window, leaves the markers as feedback, and returns how many there are.
proc check_window {} {
    variable warnings {}
    try {
        in_internal_units {
            in_scratch {keeping_the_window {take_layers; rules}}
            show_markers
        }
    } on error cause {
        error [explained $cause]
    }
}

proc show_markers {} {
    variable found
    variable descriptions
    variable SUBDIVISION
    set box [magic box values]
    magic feedback clear
    set count 0
    dict for {id markers} $found {
        puts "$id $descriptions($id): [dict size $markers]"
        incr count [dict size $markers]
        # A command of Magic's holds 2048 bytes, and "feedback why" would expand a "$".
        set text [string map {$ \uff04} [string range "$id $descriptions($id)" 0 399]]
        foreach marker [sorted_markers $markers] {
            lassign [lmap value $marker {expr {$value / $SUBDIVISION}}] l b r t
            magic box values $l $b [expr {max($r, $l + 1)}] [expr {max($t, $b + 1)}]
            magic feedback add $text medium
        }
    }
    magic box values {*}$box
    if {[magic feedback count] != $count} {error "Magic did not take all $count markers as feedback"}
    foreach line [remarks] {puts $line}
    puts "$count markers. \"feedback find\" goes to the next, and \"feedback why\" explains those in the box."
    return $count
}

# Scratch cells pass through the user's window, which gets its cell and settings back.
proc keeping_the_window {body} {
    set cell [magic cellname list window]
    if {$cell eq "(UNNAMED)"} {error "give the cell a name first, as with \"save NAME\""}
    # Coming back from another style makes Magic scale the live rules' derived layers to the present grid.
    set restore [list [list drc style [lindex [magic drc listall style] end]] \
        [list drc style [magic drc list style]] {drc euclidean on} \
        [list drc [expr {[magic drc status] ? "on" : "off"}]] {undo enable}]
    set refinement [lindex [magic tech lambda] 1]
    set view {}
    set has_display [llength [info commands ::winfo]]
    if {$has_display} {
        set view [magic view get]
        magic updatedisplay suspend
    }
    set box [expr {[magic box exists] ? [magic box values] : "0 0 1 1"}]
    magic drc off
    magic undo disable
    try {
        rehearse_cells
        magic load $cell
        uplevel 1 $body
    } finally {
        magic load $cell
        drop_staged
        # Reading a subcell may have refined the grid.
        set finer [expr {[lindex [magic tech lambda] 1] / $refinement}]
        lassign [scaled [list $box $view] $finer] box view
        magic box values {*}$box
        if {$has_display} {
            magic view {*}$view
            magic updatedisplay resume
        }
        foreach command $restore {magic {*}$command}
    }
}

# The cause of a failure, and below it the first of what Magic printed on the way.
proc explained {cause} {
    set lines [lsearch -all -inline -not [dict keys $::rulec::warnings] {*At minimum scale*}]
    join [list $cause {*}[lmap line [lrange $lines 0 19] {string cat "Magic said: " $line}]] \n
}

# A batch run never returns, since Magic would exit with 0 whatever had happened.
proc start {script} {
    variable TECHNOLOGY
    variable warnings {}
    set words [expr {[info exists ::argv] ? $::argv : ""}]
    if {"-dnull" ni $words || $script ni $words && ![info exists ::env(RULEC_INPUT)]} {
        magic drc euclidean on
        interp alias {} ::rulec_check {} ::rulec::check_window
        puts "Type rulec_check to run all $TECHNOLOGY rules on the cell in the window."
        return
    }
    foreach channel {stdout stderr} {chan configure $channel -encoding utf-8}
    if {[catch {run_batch [file join [file dirname $script] $TECHNOLOGY.tech]} status]} {
        chan puts stderr "ERROR [explained $status]"
        set status 2
    }
    chan flush stdout
    ::exit $status
}
