# ---- Polygons, vertices and density ----

proc check_empty {layer} {report [outlines [tiles_of $layer]] [doubts_of $layer]}

# Reports each polygon for which the test, a body that sees its width, height and area, is true.
proc report_polygons {layer test} {
    upvar 1 width width height height area area
    set markers [lmap {- measure} [measures_of $layer] {
        lassign $measure l b r t area
        set width [expr {$r - $l}]
        set height [expr {$t - $b}]
        if {![uplevel 1 $test]} continue
        list $l $b $r $t
    }]
    report $markers [doubts_of $layer]
}

proc check_max_length {layer microns} {
    set most [units $microns]
    report_polygons $layer {expr {$width > $most || $height > $most}}
}

proc check_rectangle {layer} {report_polygons $layer {expr {$area != $width * $height}}}

proc check_size {layer short long} {
    set short [units $short]
    set long [units $long]
    report_polygons $layer {expr {
        $area != $width * $height
        || !($width == $short && $height == $long || $width == $long && $height == $short)
    }}
}

# A corner of a tile is a vertex, unless the same side of the next tile carries the edge on.
proc check_grid {layer microns} {
    set step [units $microns]
    set corners {}
    foreach tile [tiles_of $layer] {
        lassign $tile l b r t
        if {!($l % $step || $b % $step || $r % $step || $t % $step)} continue
        foreach x [list $l $l $r $r] y [list $b $t $b $t] side {left left right right} {
            if {$x % $step || $y % $step} {dict incr corners [list $x $y $side]}
        }
    }
    set markers [lmap {corner count} $corners {
        if {$count != 1} continue
        lrepeat 2 {*}[lrange $corner 0 1]
    }]
    report $markers [doubts_of $layer]
}

proc check_angle {name degrees} {
    variable drawn_as
    variable drawn_angles
    variable triangles
    if {![info exists drawn_as($name)]} {return [report {} [doubts_of $name]]}
    set layer $drawn_as($name)
    if {[dict exists $drawn_angles $layer]} {
        if {$degrees == 45 && ![dict exists $drawn_angles $layer any]} return
        # Magic may have lost some of the edges.
        report {} [doubts_of $name]
    }
    report [lmap box $triangles($layer) {
        lassign $box l b r t
        if {$degrees == 45 && $r - $l == $t - $b} continue
        set box
    }] {}
}

# Options: -boundary LAYER and -excluding LAYER.
proc check_density {layer bound ratio window step args} {
    variable extent
    set side [units $window]
    set step [units $step]
    set box $extent
    set doubts [doubts_of $layer]
    if {[dict exists $args -boundary]} {
        lassign [layer_extent [dict get $args -boundary]] boundary unsure
        if {[llength $boundary]} {lassign $boundary box}
        set doubts [all_doubts $doubts $unsure]
    }
    lassign $box left bottom right top
    set size "the layout, [join [microns [expr {$right - $left}] [expr {$top - $bottom}]] { x }] um,"
    if {$right - $left < $side || $top - $bottom < $side} {
        return [unchecked "$size is smaller than the window of $window um"]
    }
    if {(($right - $left) / $step) * (($top - $bottom) / $step) > 1000000} {
        return [unchecked "$size needs more than 1000000 windows"]
    }
    set windows {}
    foreach x [window_starts $left $right $side $step] {
        foreach y [window_starts $bottom $top $side $step] {
            lappend windows [list $x $y [expr {$x + $side}] [expr {$y + $side}]]
        }
    }

    set tiles [tiles_of $layer]
    set excluded {}
    if {[dict exists $args -excluding]} {
        set excluded [tiles_of [dict get $args -excluding]]
        set tiles [without $tiles $excluded]
        set doubts [all_doubts $doubts [doubts_of [dict get $args -excluding]]]
    }
    lassign [split $ratio /] numerator denominator
    set sign [expr {$bound eq "min" ? -1 : 1}]
    report [lmap box $windows covered [areas_in $windows $tiles] lost [areas_in $windows $excluded] {
        set whole [expr {$side ** 2 - $lost}]
        if {$sign * ($covered * $denominator - $whole * $numerator) <= 0} continue
        set box
    }] $doubts
}

proc window_starts {from to side step} {
    set starts {}
    for {set at $from} {$at + $side < $to} {incr at $step} {lappend starts $at}
    lappend starts [expr {$to - $side}]
}

proc areas_in {windows tiles} {
    set areas [lrepeat [llength $windows] 0]
    foreach {i j} [touching $windows $tiles] {
        lset areas $i [expr {[lindex $areas $i] + [shared_area [lindex $windows $i] [lindex $tiles $j]]}]
    }
    return $areas
}
