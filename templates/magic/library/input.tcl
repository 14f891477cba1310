# ---- Reading the layout ----

# Magic only prints that it has dropped or rounded a part of a layout. So while it reads one, each
# complaint counts, unless it is known to be harmless or the rehearsal drew it too.
proc complaints_on_reading {args} {
    set harmless [join [list {At minimum scale|units rescaled by|grid redefined} \
        {a (zero|correct) timestamp|Unknown timestamp format|[Tt]imestamp mismatch} \
        {Ignoring empty string label|Boundary is not closed|Duplicate instance-id} \
        {^Error while reading cell "[^"]*" \(byte position \d+\): *$} {*}$::rulec::usual] |]
    lsearch -all -inline -not -regexp [lindex [complaints_of {*}$args] 1] $harmless
}

proc read_cells {args} {
    set complaints [complaints_on_reading {*}$args]
    if {[llength $complaints]} {error "Magic did not read the layout faithfully: [join $complaints \n]"}
}

# Has Magic read a sound layout, and checks the outcome. Whatever it prints meanwhile is about
# Magic itself, and says nothing of the user's layout.
proc rehearse {body} {
    variable warnings
    set earlier $warnings
    set warnings {}
    uplevel 1 $body
    foreach line [dict keys $warnings] {
        set literal [regsub -all {[^\w ]} $line {\\&}]
        lappend ::rulec::usual ^[regsub -all {\d+} [regsub -all {rulec_scratch_\d+} $literal {.+}] {\\d+}]$
    }
    set warnings [dict merge $earlier $warnings]
}

proc rehearse_cells {} {
    rehearse {
        stage {{0 0 2 1}} {{1 0 3 1}}
        set tiles [flat_sections [flat_copy magic]]
    }
    if {[lmap type {a both b} {section $tiles rulec:$type}] ne {{rect 0 0 1 1} {rect 1 0 2 1} {rect 2 0 3 1}}} {
        error "Magic does not overlay layers as the tech file says"
    }
}

# Reads a square of ten steps on every layer at once.
proc rehearse_gds {} {
    variable TYPES
    set numbers [dict map {layer patterns} $::rulec::NUMBERS {
        set number [lindex [lsearch -all -inline -regexp $patterns {^((1?\d?\d|2[0-4]\d|25[0-5]|\*)(/|$)){2}$}] 0]
        if {$number eq "" || ![llength [dict get $TYPES $layer]]} continue
        split [string map {* 0} $number] /
    }]
    set cell [scratch_name]
    rehearse {
        in_folder {
            write_file layout.gds [gds_file [gds_cell $cell [dict values $numbers] $::rulec::STEP_ANGSTROMS]]
            magic gds read layout.gds
        }
        set sections [flat_sections $cell]
    }
    foreach layer [dict keys $numbers] {
        if {[concat {*}[lmap type [dict get $TYPES $layer] {section $sections $type}]] ne "rect 0 0 10 10"} {
            error "Magic does not read the layer $layer as the tech file says"
        }
    }
}

# Loads a cell from a GDSII or Magic file, and returns its name.
proc open_layout {path top} {
    variable folder
    # Tcl would take a leading "~" for a home folder, and "|" for a command.
    if {[string index $path 0] in {~ |}} {set path ./$path}
    if {[catch {read_file $path} bytes]} {error "cannot read $path: [lindex $::errorCode 2]"}
    if {[file extension $path] eq ".mag"} {
        set name [for_magic [file rootname [file tail $path]]]
        if {$top ni [list "" $name]} {error "$path holds the cell $name, not $top"}
        # Magic refuses some folders' names, and splits its search path at blanks.
        magic addpath [for_magic [pwd]]
        cd [file dirname $path]
        read_cells load $name
        if {[magic cellname list window] ne $name} {error "Magic did not load $path"}
        return $name
    }
    if {[string range $bytes 0 1] eq "\x1f\x8b"} {set bytes [zlib gunzip $bytes]}
    if {[string range $bytes 0 3] ne "\x00\x06\x00\x02"} {
        error "$path is not GDSII or a Magic cell. \"rulec check --tool magic\" also takes OASIS and CIF"
    }
    set cells [scan_gds $bytes]
    set top [choose_top $cells $top]
    set cells [cells_under $cells $top]
    set ::rulec::drawn_angles [angles_in $cells]
    set ::rulec::flat_slants [slants_if_flat [dict get $cells $top]]
    # Newer versions merge some cells into their parents, by name, and leave them empty.
    catch {magic gds flatglob none}
    rehearse_gds
    write_file $folder/layout.gds [copy_for_magic $bytes $cells]
    unset bytes
    in_folder {read_gds layout.gds $cells $top}
    # "load" refuses or rewrites some legal names.
    set plain [scratch_name]
    magic cellname rename $top $plain
    magic load $plain
    if {[magic cellname list window] ne $plain} {error "Magic did not load the cell $top"}
    return $top
}

proc read_gds {path cells top} {
    variable said
    variable LABELLED
    variable TECHNOLOGY
    # Off-grid shapes refine Magic's grid, up to this factor. Past it, Magic complains and rounds.
    magic cif limit 100
    set foreign {(Unknown layer/datatype in \w+|on unknown layer/datatype), layer=(-?\d+) type=(-?\d+)}
    set twice {cell "(.*)" \(byte position \d+\): Warning: cell "(.*)" placed on top of itself}
    set unknown {}
    foreach complaint [complaints_on_reading gds read $path] {
        if {[regexp $foreign $complaint - what l d]} {
            set number [expr {$l & 0xffff}]/[expr {$d & 0xffff}]
            set layer [layer_numbered $number]
            set is_shape [string match Unknown* $what]
            if {$layer eq ""} {
                if {$is_shape} {dict set unknown $number 1}
            } elseif {[llength [dict get $::rulec::TYPES $layer]]} {
                convert_first "Magic cannot read [expr {$is_shape ? "" : "texts on "}]layer $number"
            } elseif {$is_shape} {
                # The layer is left out for want of planes, and the rules that need it say so.
                set ::rulec::has_left_out 1
            }
        } elseif {[regexp $twice $complaint - parent child] && [dict exists $cells $parent]} {
            # Some versions take two arrays for the same if they only have the same outline.
            if {[dict exists $cells $parent unlike_arrays $child]} {
                convert_first "Magic dropped one of two arrays of $child on one spot in the cell $parent"
            }
        } elseif {[string match "*at max scale*" $complaint]} {
            # Magic's words would name the cell that asks for the finest grid, which is not the user's.
            convert_first "Magic would round the layout's coordinates, as they need too fine a grid"
        } else {
            convert_first "Magic did not read the layout faithfully: $complaint"
        }
    }
    foreach {- to cell} [regexp -all -inline -line {^Moving label .* to (\S+) in cell (.*)\.$} $said] {
        if {$cell eq $top && $to in $LABELLED} {convert_first "Magic moved a text onto $to"}
    }
    if {[dict size $unknown]} {
        set numbers [join [lsort -dictionary [dict keys $unknown]] ", "]
        note "not checked, as $TECHNOLOGY has no such layer: $numbers"
    }
}

proc convert_first {cause} {error "[string trimright $cause .]. \"rulec check --tool magic\" converts such a layout first"}

# Flattening reads the subcells that are still on disk. One may be missing, or refine the grid.
proc flat_copy {{run read_cells}} {
    set top [magic cellname list window]
    set grid [magic tech lambda]
    set flat [scratch_name]
    # Loading ends any editing in place, which would flatten only the edit cell.
    $run load $top
    $run flatten -dotoplabels $flat
    if {[magic tech lambda] ne $grid} {
        magic cellname delete $flat -noprompt
        return [flat_copy $run]
    }
    set pending [list $top]
    for {set i 0} {$i < [llength $pending]} {incr i} {
        set cell [lindex $pending $i]
        if {[incr seen($cell)] > 1} continue
        if {$i > 0 && "available" ni [magic cellname flags $cell]} {error "the cell $cell is missing"}
        lappend pending {*}[magic cellname list children $cell]
    }
    return $flat
}

# Makes a flat cell the scratch cell, and gives the lines of its file by section.
proc flat_sections {cell} {
    magic load $cell
    adopt $cell
    magic box values 0 0 1 1
    magic paint rulec:unit
    staged_sections
}

# Takes the paint and the top cell's labels from a flat copy of the current cell.
proc take_layers {} {
    foreach name {TECHNOLOGY TYPES STEPS_PER_MICRON SUBDIVISION REACH} {variable $name}
    foreach name {per_micron extent world} {variable $name}
    foreach name {paint slants triangles drawn_angles texts} {variable $name}
    set flat [flat_copy]
    lassign [magic tech lambda] coarser refinement
    if {$coarser != 1 || $refinement > 200} {
        error "Magic's grid is $coarser/$refinement of the tech file's, and must be from 1/200 to 1/1"
    }
    lassign $STEPS_PER_MICRON numerator denominator
    set per_micron [list [expr {$numerator * $refinement}] $denominator]

    set sections [flat_sections $flat]

    set marks [boxes_on [split [section $sections rulec:slant] \n] rect]
    set marks_of [marks_by_layer $marks]
    set bounds {}
    variable has_left_out
    variable has_mask $has_left_out
    dict for {layer types} $TYPES {
        set lines [split [join [lmap type $types {section $sections $type}] \n] \n]
        set triangles($layer) [boxes_on $lines tri]
        set paint($layer) [list {*}[boxes_on $lines rect] {*}$triangles($layer)]
        set slants($layer) $triangles($layer)
        if {[dict exists $drawn_angles $layer]} {lappend slants($layer) {*}[dict get $marks_of $layer]}
        set texts($layer) [texts_on $types [section $sections labels]]
        lappend bounds {*}[around $paint($layer)]
        if {[llength $paint($layer)] && [lindex $types 0] ni $::rulec::MARKERS} {set has_mask 1}
    }
    if {![llength $bounds] && $has_left_out} {set bounds {{0 0 1 1}}}
    if {![llength $bounds]} {error "the cell has no polygon on any layer of $TECHNOLOGY"}
    lassign [around $bounds] extent
    lassign [grown [list $extent] [units $REACH]] world
    foreach value $world {
        if {abs($value) >= 2 ** 28} {error "the layout reaches too far from its origin for Magic"}
    }
}

# Magic holds the marks of all layers on one type. Only in a flat cell can they be told apart again.
proc marks_by_layer {marks} {
    variable flat_slants
    if {![dict size $flat_slants] || ![llength $marks]} {
        return [dict map {layer -} $::rulec::drawn_angles {set marks}]
    }
    lassign [lindex [around $marks] 0] left - right
    lassign [lindex [around [doubt_boxes $flat_slants]] 0] file_left - file_right
    dict map {layer boxes} $flat_slants {
        lmap box $boxes {lmap at $box {expr {$at * ($right - $left) / ($file_right - $file_left)}}}
    }
}

proc boxes_on {lines shape} {
    set skip [string length "$shape "]
    set boxes [lmap line [lsearch -all -inline $lines "$shape *"] {string range $line $skip end}]
    if {$shape eq "tri"} {set boxes [lmap box $boxes {lrange $box 0 3}]}
    scaled $boxes $::rulec::SUBDIVISION
}

# Each text and its place, in one list.
proc texts_on {types lines} {
    variable SUBDIVISION
    variable LABELLED
    if {[lindex $types 0] ni $LABELLED} return
    set form {^(?:rlabel (\S+)(?: s)? ((?:-?\d+ ){4})\d+|flabel (\S+)(?: s)? ((?:-?\d+ ){4})(?:\S+ ){5}\S+) (.+)$}
    set texts {}
    foreach line [split $lines \n] {
        if {![regexp $form $line - type box font_type font_box text]} continue
        if {"$type$font_type" ni $types} continue
        lassign [lindex [scaled [list "$box$font_box"] $SUBDIVISION] 0] l b r t
        lappend texts $text [lrepeat 2 [expr {($l + $r) / 2}] [expr {($b + $t) / 2}]]
    }
    return $texts
}
