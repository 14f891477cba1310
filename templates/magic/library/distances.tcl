# ---- Distances ----
# Magic's checker finds where something is too close. Its errors name no edges, and so cannot tell
# nets apart or honour an exemption. The edges near each error are therefore paired here, which
# also gives one marker for each gap.

# Where the edges of the errors can lie.
proc zones_around {errors distance} {merged [grown $errors [expr {$distance + 1}]]}

# The sides of the tiles near the zones that no blocker, a tile of the same plane, lies against. There
# are four lists, which look east, west, north and south. An edge is {line from line to}.
proc edges {tiles blockers zones} {
    set tiles [near $tiles $zones]
    set blockers [near $blockers $tiles]
    lmap {side opposite from to} {2 0 1 3  0 2 1 3  3 1 0 2  1 3 0 2} {
        array unset events
        foreach tile $tiles {
            lappend events([lindex $tile $side]) [lindex $tile $from] 1 [lindex $tile $to] -1
        }
        foreach tile $blockers {
            set line [lindex $tile $opposite]
            if {[info exists events($line)]} {
                lappend events($line) [lindex $tile $from] -1 [lindex $tile $to] 1
            }
        }
        set found {}
        foreach {line steps} [array get events] {
            lassign {0 "" ""} depth start last
            foreach {at step} [concat [lsort -stride 2 -integer $steps] Inf 0] {
                if {$at != $last} {
                    if {$depth > 0 && $start eq ""} {set start $last}
                    if {$depth <= 0 && $start ne ""} {
                        lappend found [list $line $start $line $last]
                        set start ""
                    }
                    set last $at
                }
                incr depth $step
            }
        }
        set found
    }
}

proc outer_edges {name zones} {edges [tiles_of $name] [tiles_of $name] $zones}

proc inner_edges {name zones} {
    lassign [outer_edges $name $zones] east west north south
    list $west $east $south $north
}

# The edges that face each other and touch, or are closer than the distance, whatever lies between.
# A gap is {marker first_edge second_edge way}, its way being x, y or diagonal.
proc gaps {first second distance} {
    set found {}
    foreach axis {x y} {ahead back} $first {their_ahead their_back} $second {
        lappend found {*}[gaps_along $axis $ahead $their_back $distance]
        foreach gap [gaps_along $axis $their_ahead $back $distance] {
            lassign $gap marker theirs ours way
            lappend found [list $marker $ours $theirs $way]
        }
    }
    return $found
}

proc gaps_along {axis ahead back distance} {
    set reach [expr {max($distance - 1, 0)}]
    lmap {i j} [touching [padded $ahead 0 $reach $reach $reach] $back] {
        lassign [set one [lindex $ahead $i]] here from - to
        lassign [set other [lindex $back $j]] there From - To
        if {$From > $from} {set from $From}
        if {$To < $to} {set to $To}
        set way $axis
        if {$from >= $to} {
            set across [expr {$there - $here}]
            set along [expr {$from - $to}]
            if {$along > 0 && ($across == 0 || $across ** 2 + $along ** 2 >= $distance ** 2)} continue
            lassign [list $to $from diagonal] from to way
        }
        set boxes [list [list $here $from $there $to] $one $other]
        if {$axis eq "y"} {
            set boxes [lmap box $boxes {lassign $box b l t r; list $l $b $r $t}]
        }
        lappend boxes $way
    }
}

proc markers_of {gaps} {lmap gap $gaps {lindex $gap 0}}

proc check_width {layer microns} {check_across width $layer $microns}
proc check_space {layer microns} {check_across space $layer $microns}

proc check_across {kind layer microns} {
    set distance [units $microns]
    if {$distance == 0 || [any_empty $layer]} return
    stage [tiles_of $layer]
    set gaps [gaps_across $kind $layer [zones_around [flagged $kind $microns] $distance] $distance]
    report [markers_of $gaps] [grown_doubts [doubts_of $layer] $distance]
}

# The widths or the spaces of one layer that are under the distance.
proc gaps_across {kind layer zones distance} {
    set gaps {}
    set side [expr {$kind eq "width" ? "inner" : "outer"}]
    foreach axis {x y} {ahead back} [${side}_edges $layer $zones] {
        lappend gaps {*}[uncrossed [gaps_along $axis $ahead $back $distance] $axis $back]
    }
    if {$kind eq "width"} {
        set around [grown [markers_of $gaps] 1]
        set shields [without $around [near [tiles_of $layer] $around]]
    } else {
        set shields [near [tiles_of $layer] [markers_of $gaps]]
    }
    unshielded $gaps $shields
}

# Leaves out each straight gap that ends earlier, all the way across, at one of the edges.
proc uncrossed {gaps axis edges} {
    set markers [markers_of $gaps]
    if {$axis eq "y"} {set markers [lmap box $markers {lassign $box b l t r; list $l $b $r $t}]}
    foreach {i j} [touching $markers $edges] {
        lassign [lindex $markers $i] here from there to
        lassign [lindex $edges $j] line From - To
        if {$here < $line && $line < $there && $From <= $from && $To >= $to && [lindex $gaps $i 3] eq $axis} {
            lset gaps $i {}
        }
    }
    lsearch -all -inline -not -exact $gaps {}
}

# What lies in a gap makes narrower gaps of its own, which are reported in its place.
proc unshielded {gaps shields} {
    set markers [markers_of $gaps]
    set hidden [lrepeat [llength $gaps] 0]
    foreach {i j} [touching $markers $shields] {
        lassign [lindex $gaps $i] marker - - way
        if {[shared_area $marker [lindex $shields $j]] == 0} continue
        lassign $marker l b r t
        lassign [lindex $shields $j] L B R T
        if {$way eq "diagonal" || ($way eq "x" ? $B <= $b && $T >= $t : $L <= $l && $R >= $r)} {
            lset hidden $i 1
        }
    }
    lmap gap $gaps is_hidden $hidden {if {$is_hidden} continue; set gap}
}

proc doubts_between {a b distance} {
    all_doubts [doubts_near $a $b $distance] [doubts_near $b $a $distance]
}

proc check_separation {a b microns {allow nothing}} {
    if {[any_empty $a $b]} return
    set distance [units $microns]
    stage [tiles_of $a] [tiles_of $b]
    lassign [staged_tiles] only_a only_b both
    set errors {}
    if {$allow eq "nothing"} {
        set errors [flagged apart $microns]
    } elseif {$allow eq "crossing" || $distance > 0} {
        set errors [flagged [expr {$allow eq "abutting" ? "beside" : "crossing"}] $microns]
    }
    set zones [zones_around $errors $distance]

    if {$allow eq "nothing"} {
        set gaps [gaps [outer_edges $a $zones] [outer_edges $b $zones] $distance]
    } elseif {$allow eq "crossing"} {
        set of_a [edges $only_a [list {*}$only_a {*}$both] $zones]
        set gaps [gaps $of_a [edges $only_b [list {*}$only_b {*}$both] $zones] $distance]
    } else {
        set all [list {*}$only_a {*}$only_b {*}$both]
        set gaps [gaps [edges $only_a $all $zones] [edges $only_b $all $zones] $distance]
    }
    set markers [markers_of $gaps]
    if {$allow in {nothing abutting}} {lappend markers {*}[outlines $both]}
    report $markers [doubts_between $a $b $distance]
}

proc check_part_space {part layer microns} {
    set distance [units $microns]
    if {$distance == 0 || [any_empty $part $layer]} return
    stage [tiles_of $part] [tiles_of $layer]
    set zones [zones_around [flagged beside $microns] [expr {2 * $distance}]]
    # An edge of the part can lie inside the layer. So a pair counts only where the layer's edge borders a narrow space.
    set across {}
    foreach space [gaps_across space $layer $zones $distance] {
        lassign $space - one other
        dict lappend across $one $other
        dict lappend across $other $one
    }
    set markers [lmap gap [gaps [outer_edges $part $zones] [outer_edges $layer $zones] $distance] {
        lassign $gap marker own edge
        if {![dict exists $across $edge] || ![share_a_stretch $edge $own [dict get $across $edge] $distance]} continue
        set marker
    }]
    report $markers [doubts_between $part $layer $distance]
}

# Whether some point of an edge is too close both to the edge "own" and to one of the others.
proc share_a_stretch {edge own others distance} {
    lassign [stretch_near $edge $own $distance] is_in_line from to
    foreach other $others {
        lassign [stretch_near $edge $other $distance] also_in_line start end
        if {$is_in_line == $also_in_line && $start <= $to && $from <= $end} {return 1}
    }
    return 0
}

# Whether two parallel edges are in line, and from where to where the first is too close to the second.
# Edges that meet end to end have no space between them but that point.
proc stretch_near {edge other distance} {
    lassign [expr {[lindex $edge 0] == [lindex $edge 2] ? {0 1 3} : {1 0 2}}] line from to
    set across [expr {[lindex $edge $line] - [lindex $other $line]}]
    set past [expr {$across == 0 ? 0 : sqrt($distance ** 2 - $across ** 2)}]
    list [expr {$across == 0}] [expr {max([lindex $edge $from], [lindex $other $from] - $past)}] \
        [expr {min([lindex $edge $to], [lindex $other $to] + $past)}]
}

proc check_enclosure {inner outer microns} {
    if {[any_empty $inner]} return
    set distance [units $microns]
    stage [tiles_of $inner] [tiles_of $outer]
    set markers [outlines [lindex [staged_tiles] 0]]
    if {$distance > 0} {
        set zones [zones_around [flagged enclosure $microns] $distance]
        set gaps [gaps [outer_edges $inner $zones] [inner_edges $outer $zones] $distance]
        lappend markers {*}[markers_of $gaps]
    }
    set doubts [grown_doubts [doubts_of $inner] $distance]
    report $markers [all_doubts $doubts [doubts_near $outer $inner $distance]]
}

# Magic's own "directional" misses a stepped cover, so each polygon is stretched both ways instead.
proc check_opposite_enclosure {inner outer microns} {
    if {[any_empty $inner]} return
    set distance [units $microns]
    set tiles [tiles_of $inner]
    lassign [lmap {x y} [list $distance 0 0 $distance] {
        set stretched [padded $tiles $x $y $x $y]
        set bare [without $stretched [tiles_of $outer]]
        set numbers [numbers_of $inner]
        set_of [lmap {i j} [touching $stretched $bare] {
            if {[shared_area [lindex $stretched $i] [lindex $bare $j]] == 0} continue
            lindex $numbers $i
        }]
    }] short_in_x short_in_y
    set markers [lmap number [dict keys $short_in_x] {
        if {![dict exists $short_in_y $number]} continue
        outline_of $inner $number
    }]
    report $markers [all_doubts [doubts_of $inner] [doubts_near $outer $inner $distance]]
}

proc check_extension {layer past microns} {
    if {[any_empty $layer $past]} return
    set distance [units $microns]
    stage [tiles_of $layer] [tiles_of $past]
    lassign [staged_tiles] - only_past both
    set errors [expr {$distance > 0 ? [flagged extension $microns] : ""}]
    set corners [flagged corner 0]
    set zones [zones_around $errors $distance]
    set exits [edges $both [list {*}$both {*}$only_past] $zones]
    set markers [lmap gap [gaps $exits [inner_edges $layer $zones] $distance] {
        if {[lindex $gap 3] eq "diagonal"} continue
        lindex $gap 0
    }]
    lappend markers {*}[ends_inside $both $only_past $corners]
    report $markers [doubts_between $layer $past $distance]
}

# The overlaps that have the rest of the other layer on three sides of a corner, and do not divide it.
proc ends_inside {overlaps rest errors} {
    if {![llength $errors]} return
    set numbers [polygon_numbers $overlaps]
    # At three times the size, one unit past an edge is nearer than any other edge.
    set large [scaled $overlaps 3]
    set rest [scaled $rest 3]
    lassign {} probes owners
    foreach i [dict keys [set_of [lmap {i -} [touching $overlaps $errors] {set i}]]] {
        lassign [lindex $large $i] l b r t
        foreach x [list $l $l $r $r] y [list $b $t $b $t] {
            lappend owners [lindex $numbers $i]
            foreach dx {-1 -1 1 1} dy {-1 1 -1 1} {
                lappend probes [lrepeat 2 [expr {$x + $dx}] [expr {$y + $dy}]]
            }
        }
    }
    set covered {}
    foreach {probe -} [touching $probes $rest] {dict incr covered [expr {$probe / 4}]}
    set pieces {}
    dict for {corner count} $covered {
        if {$count == 3} {dict set pieces [lindex $owners $corner] {}}
    }

    lassign {} suspects holders
    foreach tile $large number $numbers {
        if {[dict exists $pieces $number]} {lappend suspects $tile; lappend holders $number}
    }
    stage [grown $suspects 1] [near $rest $suspects]
    set flanks [lindex [staged_tiles] 2]
    set flank_numbers [polygon_numbers $flanks]
    foreach {i j} [touching $suspects $flanks] {
        dict set pieces [lindex $holders $i] [lindex $flank_numbers $j] 1
    }
    set measures [polygon_measures $overlaps $numbers]
    lmap {number found} $pieces {
        if {[dict size $found] >= 2} continue
        lrange [dict get $measures $number] 0 3
    }
}
