# ---- Boxes and polygons ----

proc padded {boxes left bottom right top} {
    lmap box $boxes {
        lassign $box l b r t
        list [expr {$l - $left}] [expr {$b - $bottom}] [expr {$r + $right}] [expr {$t + $top}]
    }
}

proc grown {boxes by} {padded $boxes $by $by $by $by}

proc scaled {boxes by} {
    if {$by == 1} {return $boxes}
    lmap box $boxes {lmap value $box {expr {$value * $by}}}
}

# The bounding box, as a list of no box or one.
proc around {boxes} {
    if {![llength $boxes]} return
    lassign [lindex $boxes 0] left bottom right top
    foreach box $boxes {
        lassign $box l b r t
        if {$l < $left} {set left $l}
        if {$b < $bottom} {set bottom $b}
        if {$r > $right} {set right $r}
        if {$t > $top} {set top $t}
    }
    list [list $left $bottom $right $top]
}

proc shared_area {one other} {
    lassign $one l b r t
    lassign $other L B R T
    expr {(($r < $R ? $r : $R) - ($l > $L ? $l : $L)) * (($t < $T ? $t : $T) - ($b > $B ? $b : $B))}
}

# The two indices of each pair of boxes that overlap or touch, in one list.
proc touching {these those} {
    if {[llength $these] < [llength $those]} {return [lreverse [touching $those $these]]}
    if {![llength $those]} return
    lassign [bin_size $these $those] w h
    set j -1
    foreach box $those {
        incr j
        lassign $box l b r t
        for {set x [expr {$l / $w}]} {$x * $w <= $r} {incr x} {
            for {set y [expr {$b / $h}]} {$y * $h <= $t} {incr y} {lappend bins($x,$y) $j $l $b $r $t}
        }
    }
    set pairs {}
    set i -1
    foreach box $these {
        incr i
        lassign $box l b r t
        for {set x [expr {$l / $w}]} {$x * $w <= $r} {incr x} {
            for {set y [expr {$b / $h}]} {$y * $h <= $t} {incr y} {
                if {![info exists bins($x,$y)]} continue
                foreach {j L B R T} $bins($x,$y) {
                    # A pair counts in the bin that holds the lower left corner of what it shares.
                    if {$L <= $r && $R >= $l && $B <= $t && $T >= $b
                        && ($l > $L ? $l : $L) / $w == $x && ($b > $B ? $b : $B) / $h == $y} {
                        lappend pairs $i $j
                    }
                }
            }
        }
    }
    return $pairs
}

# Bins so large that the average box lies in a few.
proc bin_size {these those} {
    lassign {0 0 0} widths heights areas
    foreach boxes [list $these $those] {
        foreach box $boxes {
            lassign $box l b r t
            incr widths [expr {$r - $l}]
            incr heights [expr {$t - $b}]
            incr areas [expr {($r - $l) * ($t - $b)}]
        }
    }
    set count [expr {[llength $these] + [llength $those]}]
    set least [expr {isqrt($areas / $count) + 1}]
    list [expr {max(2 * $widths / $count, $least)}] [expr {max(2 * $heights / $count, $least)}]
}

# The boxes that overlap or touch a zone.
proc near {boxes zones} {
    set chosen {}
    foreach {i -} [touching $boxes $zones] {dict set chosen $i [lindex $boxes $i]}
    dict values $chosen
}

proc far_from {boxes zones} {
    if {![llength $zones]} {return $boxes}
    foreach {i -} [touching $boxes $zones] {lset boxes $i {}}
    lsearch -all -inline -not -exact $boxes {}
}

proc find_root {name item} {
    upvar 1 $name parents
    while {[set parent [lindex $parents $item]] != $item} {
        lset parents $item [set item [lindex $parents $parent]]
    }
    return $item
}

proc join_roots {name one other} {
    upvar 1 $name parents
    lset parents [find_root parents $one] [find_root parents $other]
}

proc all_roots {parents} {
    lmap parent $parents {find_root parents $parent}
}

# For each tile, a number that it shares with the other tiles of its polygon. Tiles join if they
# share so much of an edge: with 0, a corner will do.
proc polygon_numbers {tiles {contact 0}} {
    set parents [lrepeat [llength $tiles] 0]
    foreach i [lsort -indices -integer -index 0 $tiles] {
        lset parents $i $i
        lassign [lindex $tiles $i] l b r t
        lappend starting($b) $i $l $r
        lappend ending($t) $i $l $r
    }
    foreach {y below} [array get ending] {
        if {![info exists starting($y)]} continue
        set above $starting($y)
        set first 0
        foreach {i l r} $below {
            for {set k $first} {$k < [llength $above]} {incr k 3} {
                if {[lindex $above $k+1] > $r - $contact} break
                if {[lindex $above $k+2] < $l + $contact} {
                    set first [expr {$k + 3}]
                } else {
                    join_roots parents $i [lindex $above $k]
                }
            }
        }
    }
    all_roots $parents
}

# By polygon number: left, bottom, right, top and area.
proc polygon_measures {tiles numbers} {
    set measures {}
    foreach tile $tiles number $numbers {
        lassign $tile l b r t
        set area [expr {($r - $l) * ($t - $b)}]
        if {[dict exists $measures $number]} {
            lassign [dict get $measures $number] L B R T more
            if {$L < $l} {set l $L}
            if {$B < $b} {set b $B}
            if {$R > $r} {set r $R}
            if {$T > $t} {set t $T}
            incr area $more
        }
        dict set measures $number [list $l $b $r $t $area]
    }
    return $measures
}

# The bounding box of each polygon.
proc outlines {tiles} {
    lmap {- measure} [polygon_measures $tiles [polygon_numbers $tiles]] {lrange $measure 0 3}
}
