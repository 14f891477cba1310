# ---- GDSII, for what Magic would misread without a word ----

# By cell name: where it lies in the file, the cells that it places, its fault if any, its slanted edges,
# and its pitch: the largest length that divides all of its own.
proc scan_gds {bytes} {
    lassign {} cells cell element start child pitch
    for {set at 0} {[binary scan $bytes @${at}Sucu length record] == 2} {incr at $length} {
        if {$length < 4 || $at + $length > [string length $bytes]} break
        set data @[expr {$at + 4}]
        # Record types: 4 ends the file, 5 to 7 begin, name and end a cell, 8 to 12 begin a boundary, path,
        # instance, array or text, 16 has the points, 25 a text, 26 to 28 an instance's flags, size and angle,
        # and 15, 33, 48 and 49 a path's width and ends.
        switch -- $record {
            4 {
                # KLayout keeps notes in this cell, which places the cells that they are about.
                return [dict remove $cells {$$$CONTEXT_INFO$$$}]
            }
            5 {set start $at}
            6 {
                set cell [gds_text $bytes $at $length]
                if {[dict exists $cells $cell]} {error "the layout has two cells named $cell"}
                dict set cells $cell [list start $start children {} fault "" slants {}]
                set pitch 0
            }
            7 {dict set cells $cell end $at; dict set cells $cell pitch $pitch}
            8 - 9 - 10 - 11 - 12 - 21 - 45 {lassign [list $record 0 0 {} {}] element turns width points lengths}
            13 {binary scan $bytes ${data}Su layer}
            14 - 46 {binary scan $bytes ${data}Su datatype}
            18 {dict set cells $cell children [set child [gds_text $bytes $at $length]] 1}
            15 - 33 - 48 - 49 {
                if {$element != 9} continue
                binary scan $bytes $data[expr {$record == 33 ? "S" : "I"}] value
                if {$record == 15} {set width $value}
                if {$record != 33} {lappend lengths [expr {$record == 15 ? $value / 2 : $value}]}
                if {$value < 0 || $width % 2} {
                    dict set cells $cell fault "a path of odd or negative width or extension"
                } elseif {$record == 33 && $value ni {0 2 4}} {
                    dict set cells $cell fault "a path with round ends"
                }
            }
            25 {if {$length > 260} {convert_first "A text of over 256 bytes in the cell $cell could crash Magic"}}
            19 {binary scan $bytes ${data}SS columns rows}
            26 - 27 - 28 {
                if {$element != 10 && $element != 11} continue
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
                if {[llength $points]} {dict set cells $cell fault "a shape of over 8191 points"}
                binary scan $bytes ${data}I[expr {$length / 4 - 1}] points
                if {$element == 11 && ![is_plain_array $points $columns $rows [expr {round($turns) % 2}]]} {
                    dict set cells $cell fault "a skewed array"
                } elseif {$element == 11} {
                    set pitch [common_factor $pitch [array_lengths $points $columns $rows]]
                    set spot [list $cell $child {*}[lrange $points 0 1]]
                    dict set arrays($spot) [list $columns $rows $points] 1
                    if {[dict size $arrays($spot)] > 1} {dict set cells $cell unlike_arrays $child 1}
                } elseif {$element == 10} {
                    set pitch [common_factor $pitch $points]
                } elseif {$element == 8 || $element == 9 || $element == 45} {
                    set number $layer/$datatype
                    if {![info exists known($number)]} {set known($number) [layer_numbered $number]}
                    if {$known($number) ne ""} {set pitch [common_factor $pitch [concat $points $lengths]]}
                    foreach slant [slants_of $points $width] {
                        dict update cells $cell own {dict lappend own slants $number {*}$slant}
                    }
                }
            }
        }
    }
    error "the layout is cut short or damaged at byte $at"
}

proc common_factor {factor values} {
    foreach value $values {
        while {$value} {set value [expr {$factor % [set factor [expr {abs($value)}]]}]}
    }
    return $factor
}

# The origin of a plain array, and the steps that it takes.
proc array_lengths {points columns rows} {
    lassign $points x y
    set lengths [list $x $y]
    foreach {X Y} [lrange $points 2 5] count [list $columns $rows] {
        if {$count > 1} {lappend lengths [expr {($X - $x + $Y - $y) / $count}]}
    }
    return $lengths
}

# The angle of each slanted edge, 45 or any, and a box around it. A path's corners stick out.
proc slants_of {points width} {
    lassign $points X Y
    set slants {}
    foreach {x y} $points {
        # Magic makes a slant of a bend that is nearer to the next point than half the path's width.
        set is_stub [expr {$width && [llength $points] > 4 && ($x != $X || $y != $Y)
            && 2 * abs($x - $X + $y - $Y) < $width}]
        if {$is_stub || $x != $X && $y != $Y} {
            set box [list [expr {min($x, $X)}] [expr {min($y, $Y)}] [expr {max($x, $X)}] [expr {max($y, $Y)}]]
            set angle [expr {abs($x - $X) == abs($y - $Y) ? 45 : "any"}]
            lappend slants [list $angle {*}[grown [list $box] [expr {2 * $width}]]]
        }
        set X $x
        set Y $y
    }
    return $slants
}

# A file with only these cells. Magic can lose a slanted edge where shapes meet, so each gets a box
# around it, on a spare number.
proc copy_for_magic {bytes cells} {
    for {set at 0} {[binary scan $bytes @${at}Sucu length record] == 2 && $record != 5} {incr at $length} {}
    set copy [string range $bytes 0 $at-1]
    # Magic misplaces a path or an array if it has to refine its grid halfway through one. So a first
    # cell, which nothing places, calls for the finest grid at once.
    set pitch [common_factor 0 [lmap cell [dict values $cells] {dict get $cell pitch}]]
    while {[dict exists $cells [set first [scratch_name]]]} {}
    if {$pitch} {append copy [gds_cell $first [list $::rulec::SLANT_NUMBER] $pitch]}
    dict for {- cell} $cells {
        append copy [string range $bytes [dict get $cell start] [dict get $cell end]-1]
        foreach {- - box} [dict get $cell slants] {append copy [gds_box $::rulec::SLANT_NUMBER {*}$box]}
        append copy [binary format S2 {4 0x0700}]
    }
    append copy [binary format S2 {4 0x0400}]
}

proc gds_box {number l b r t} {
    binary format {S2 S2S S2S S2I10 S2} {4 0x0800} {6 0x0d02} [lindex $number 0] {6 0x0e02} [lindex $number 1] \
        {44 0x1003} [list $l $b $r $b $r $t $l $t $l $b] {4 0x1100}
}

# A cell with a square on each of the numbers.
proc gds_cell {name numbers side} {
    set gds [binary format {S2S12 S2a32} {28 0x0502} [lrepeat 2 100 1 1 0 0 0] {36 0x0606} $name]
    foreach number $numbers {append gds [gds_box $number 0 0 $side $side]}
    append gds [binary format S2 {4 0x0700}]
}

# A file of one cell, whose unit is a nanometre.
proc gds_file {cell} {
    binary format {S3 S2S12 S2a6 S2H32 a* S2} {6 0x0002 600} {28 0x0102} [lrepeat 2 100 1 1 0 0 0] \
        {10 0x0206} sample {20 0x0305} 3e4189374bc6a7f03944b82fa09b5a54 $cell {4 0x0400}
}

proc layer_numbered {number} {
    dict for {layer patterns} $::rulec::NUMBERS {
        foreach pattern $patterns {
            if {[string match $pattern $number]} {return $layer}
        }
    }
}

proc gds_text {bytes at length} {
    string trimright [encoding convertfrom utf-8 [string range $bytes $at+4 [expr {$at + $length - 1}]]] \0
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
    return $top
}

# By layer, the boxes around the slanted edges of a cell that places no other.
proc slants_if_flat {cell} {
    if {[dict size [dict get $cell children]]} return
    set slants {}
    foreach {number - box} [dict get $cell slants] {
        if {![info exists layers($number)]} {set layers($number) [layer_numbered $number]}
        dict lappend slants $layers($number) $box
    }
    return $slants
}

# A cell and those below it, in the order of the file. Refuses a fault there.
proc cells_under {cells top} {
    set pending [list $top]
    for {set i 0} {$i < [llength $pending]} {incr i} {
        set name [lindex $pending $i]
        if {[incr seen($name)] > 1} continue
        if {![dict exists $cells $name]} {error "the layout has no cell named $name"}
        set cell [dict get $cells $name]
        if {![dict exists $cell end]} {error "the cell $name has no end"}
        if {[dict get $cell fault] ne ""} {
            convert_first "Magic would misread [dict get $cell fault] in the cell $name"
        }
        lappend pending {*}[dict keys [dict get $cell children]]
    }
    dict filter $cells script {name -} {info exists seen($name)}
}

# By layer, the angles of the slanted edges.
proc angles_in {cells} {
    set angles {}
    dict for {- cell} $cells {
        foreach {number angle -} [dict get $cell slants] {dict set angles [layer_numbered $number] $angle 1}
    }
    return $angles
}
