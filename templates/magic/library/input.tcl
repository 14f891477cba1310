# ---- Reading the layout ----

# Loads a cell from a GDSII or Magic file, and returns its name.
proc open_layout {path top} {
    variable folder
    if {[catch {read_file $path} bytes]} {error "cannot read $path: [lindex $::errorCode 2]"}
    if {[file extension $path] eq ".mag"} {
        set name [file rootname [file tail $path]]
        if {$top ni [list "" $name]} {error "$path holds the cell $name, not $top"}
        magic addpath [file dirname [file normalize $path]]
        magic load [file rootname [file normalize $path]]
        if {[magic cellname list window] ne $name} {error "Magic did not load $path"}
        return $name
    }
    if {[string range $bytes 0 1] eq "\x1f\x8b"} {set bytes [zlib gunzip $bytes]}
    if {[string range $bytes 0 3] ne "\x00\x06\x00\x02"} {
        error "$path is not GDSII or a Magic cell. \"rulec check --tool magic\" also takes OASIS and CIF"
    }
    set top [choose_top [scan_gds $bytes] $top]
    # Magic would add to a name without an extension, and expand any "$" in it.
    write_file $folder/layout.gds $bytes
    unset bytes
    read_gds $folder/layout.gds $top
    # "load" refuses or rewrites some legal names.
    magic cellname rename $top rulec_top
    magic load rulec_top
    if {[magic cellname list window] ne "rulec_top"} {error "Magic did not load the cell $top"}
    return $top
}

proc read_gds {path top} {
    variable said
    variable LABELLED
    variable TECHNOLOGY
    variable UNREADABLE
    # Off-grid shapes refine Magic's grid, up to this factor. Past it, Magic complains and rounds.
    magic cif limit 100
    set unknown {}
    foreach complaint [lindex [complaints_of gds read $path] 1] {
        if {[regexp {Unknown layer/datatype in (\w+), layer=(-?\d+) type=(-?\d+)} $complaint - kind l d]} {
            set number [expr {$l & 0xffff}]/[expr {$d & 0xffff}]
            foreach pattern $UNREADABLE {
                if {[string match $pattern $number]} {convert_first "Magic cannot read layer $number"}
            }
            dict set unknown $number 1
        } elseif {![regexp {units rescaled by|grid redefined|^Error while reading cell "[^"]*" \(byte position \d+\): *$} $complaint]} {
            convert_first "Magic did not read the layout faithfully: $complaint"
        }
    }
    foreach {- to cell} [regexp -all -inline -line {^Moving label .* to (\S+) in cell (.*)\.$} $said] {
        if {$cell eq $top && $to in $LABELLED} {convert_first "Magic moved a text onto $to"}
    }
    if {[dict size $unknown]} {
        note "not checked, as $TECHNOLOGY has no such layer: [join [lsort -dictionary [dict keys $unknown]] {, }]"
    }
}

proc convert_first {cause} {error "$cause. \"rulec check --tool magic\" converts such a layout first"}

# By cell name: the cells that it places, and what in it Magic would misread without a word.
proc scan_gds {bytes} {
    lassign {} cells cell element
    for {set at 0} {[binary scan $bytes @${at}Sucu length record] == 2} {incr at $length} {
        if {$length < 4 || $at + $length > [string length $bytes]} break
        set data @[expr {$at + 4}]
        switch -- $record {
            4 {return $cells}
            6 {
                set cell [gds_text $bytes $at $length]
                if {[dict exists $cells $cell]} {error "the layout has two cells named $cell"}
                dict set cells $cell {children {} fault ""}
            }
            8 - 9 - 12 - 21 - 45 {set element shape}
            10 - 11 {lassign [list $record 0] element turns}
            18 {dict set cells $cell children [gds_text $bytes $at $length] 1}
            15 {
                binary scan $bytes ${data}I width
                if {$width < 0} {dict set cells $cell fault "a path of absolute width"}
            }
            33 {
                binary scan $bytes ${data}S ends
                if {$ends == 1} {dict set cells $cell fault "a path with round ends"}
            }
            19 {binary scan $bytes ${data}SS columns rows}
            26 - 27 - 28 {
                if {$element eq "shape"} continue
                if {$record == 26} {
                    binary scan $bytes ${data}Su flags
                    if {$flags & 6} {dict set cells $cell fault "an instance of absolute size or angle"}
                } elseif {$record == 27} {
                    if {[gds_real $bytes $data] != 1} {dict set cells $cell fault "a magnified instance"}
                } else {
                    set turns [expr {[gds_real $bytes $data] / 90}]
                    if {$turns != round($turns)} {dict set cells $cell fault "a slanted instance"}
                }
            }
            16 {
                if {$element != 11} continue
                binary scan $bytes ${data}I6 points
                if {![is_plain_array $points $columns $rows [expr {round($turns) % 2}]]} {
                    dict set cells $cell fault "a skewed array"
                }
            }
        }
    }
    error "the layout is cut short or damaged at byte $at"
}

proc gds_text {bytes at length} {
    string trimright [string range $bytes $at+4 [expr {$at + $length - 1}]] \0
}

proc gds_real {bytes data} {
    binary scan $bytes ${data}Wu bits
    expr {($bits >> 63 ? -1 : 1) * ($bits & (2 ** 56 - 1)) * 16.0 ** ((($bits >> 56) & 127) - 78)}
}

# Magic keeps only the part of each step that lies along the instance's own axis.
proc is_plain_array {points columns rows sideways} {
    lassign $points x y column_x column_y row_x row_y
    set column [list [expr {$column_x - $x}] [expr {$column_y - $y}]]
    set row [list [expr {$row_y - $y}] [expr {$row_x - $x}]]
    foreach step [list $column $row] count [list $columns $rows] {
        lassign [expr {$sideways ? [lreverse $step] : $step}] along across
        if {$count < 1 || $count > 1 && ($across != 0 || $along % $count != 0)} {return 0}
    }
    return 1
}

proc choose_top {cells top} {
    if {$top eq ""} {
        set tops $cells
        dict for {- cell} $cells {set tops [dict remove $tops {*}[dict keys [dict get $cell children]]]}
        if {[dict size $tops] == 0} {error "the layout has no top cell"}
        if {[dict size $tops] > 1} {
            error "the layout has several top cells: [join [dict keys $tops] {, }]. Set RULEC_TOP to one"
        }
        lassign [dict keys $tops] top
    }
    set pending [list $top]
    for {set i 0} {$i < [llength $pending]} {incr i} {
        set name [lindex $pending $i]
        if {[incr seen($name)] > 1} continue
        if {![dict exists $cells $name]} {error "the layout has no cell named $name"}
        set fault [dict get $cells $name fault]
        if {$fault ne ""} {convert_first "Magic would misread $fault in the cell $name"}
        lappend pending {*}[dict keys [dict get $cells $name children]]
    }
    return $top
}

# Takes the paint and the top cell's labels from a flat copy of the current cell.
proc take_layers {} {
    foreach name {TECHNOLOGY TYPES STEPS_PER_MICRON SUBDIVISION REACH} {variable $name}
    foreach name {refinement per_micron paint slants texts extent world} {variable $name}
    lassign [magic tech lambda] coarser refinement
    if {$coarser != 1 || $refinement > 200} {
        error "Magic's grid is $coarser/$refinement of the tech file's, and must be from 1/200 to 1/1"
    }
    lassign $STEPS_PER_MICRON numerator denominator
    set per_micron [list [expr {$numerator * $refinement}] $denominator]

    set flat [scratch_name]
    magic select top cell
    magic flatten -dotoplabels $flat
    magic select clear
    magic load $flat
    adopt $flat
    magic box values 0 0 1 1
    magic paint rulec:unit
    set sections [staged_sections]

    set bounds {}
    dict for {layer types} $TYPES {
        set lines [split [join [lmap type $types {section $sections $type}] \n] \n]
        set triangles [lmap line [lsearch -all -inline $lines "tri *"] {lrange $line 1 4}]
        set boxes [lmap line [lsearch -all -inline $lines "rect *"] {string range $line 5 end}]
        lappend boxes {*}$triangles
        set paint($layer) [scaled $boxes $SUBDIVISION]
        set slants($layer) [scaled $triangles $SUBDIVISION]
        set texts($layer) [texts_on $types [section $sections labels]]
        lappend bounds {*}[around $paint($layer)]
    }
    if {![llength $bounds]} {error "the cell has no polygon on any layer of $TECHNOLOGY"}
    lassign [around $bounds] extent
    lassign [grown [list $extent] [units $REACH]] world
    foreach value $world {
        if {abs($value) >= 2 ** 28} {error "the layout reaches too far from its origin for Magic"}
    }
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
