# ---- Nets ----
# Traced here, because Magic joins nothing at a corner and its antenna check misses bent wires.

# Links are pairs of conductors. Labels are pairs of a conductor and the drawn layer of its texts.
proc network {name conductors links {labels {}}} {
    variable networks
    set networks($name) [list $conductors $links $labels]
}

# By conductor, the net of each polygon number.
proc nets_of {network} {
    variable networks
    variable nets
    variable joints
    variable texts
    if {[info exists nets($network)]} {return $nets($network)}
    lassign $networks($network) conductors links labels
    set count 0
    foreach conductor $conductors {
        set start($conductor) $count
        incr count [llength [tiles_of $conductor]]
    }
    set parents {}
    for {set i 0} {$i < $count} {incr i} {lappend parents $i}

    foreach link $links {
        lassign $link a b
        if {$a eq $b} continue
        if {![info exists joints($a,$b)]} {set joints($a,$b) [meetings $a $b]}
        foreach {i j} $joints($a,$b) {
            join_roots parents [expr {$start($a) + $i}] [expr {$start($b) + $j}]
        }
    }
    foreach label $labels {
        lassign $label conductor layer
        set places [lmap {- place} $texts($layer) {set place}]
        foreach {text -} $texts($layer) number [owners_in $conductor $places] {
            if {$number < 0} continue
            incr number $start($conductor)
            if {[info exists named($text)]} {join_roots parents $number $named($text)}
            set named($text) $number
        }
    }
    set roots [all_roots $parents]
    set nets($network) [dict map {conductor first} [array get start] {
        lrange $roots $first [expr {$first + [llength [tiles_of $conductor]] - 1}]
    }]
}

proc net_doubts {network} {
    variable networks
    all_doubts {*}[lmap name [lindex $networks($network) 0] {doubts_of $name}]
}

# The nets that a slanted edge may join or part. The others are exact.
proc doubtful_nets {network} {
    variable networks
    variable texts
    set zones [doubt_boxes [net_doubts $network]]
    if {![llength $zones]} return
    lassign $networks($network) conductors - labels
    # A text in a doubtful place may name a net that bears it elsewhere too.
    set places {}
    foreach label $labels {
        foreach {text place} $texts([lindex $label 1]) {dict lappend places $text $place}
    }
    dict for {- boxes} $places {
        if {[llength [near $boxes $zones]]} {lappend zones {*}$boxes}
    }
    set doubtful {}
    foreach name $conductors {
        set nets [dict get [nets_of $network] $name]
        foreach {i -} [touching [tiles_of $name] $zones] {
            dict set doubtful [lindex $nets [lindex [numbers_of $name] $i]] 1
        }
    }
    return $doubtful
}

# With `direct`, polygons of one net are excused only if they touch each other.
proc check_net_space {a b microns network {direct {}}} {
    variable networks
    if {[any_empty $a $b]} return
    set distance [units $microns]
    set overlaps {}
    if {$a eq $b} {
        stage [tiles_of $a]
        set errors [flagged space $microns]
    } else {
        stage [tiles_of $a] [tiles_of $b]
        set links [lmap link [lindex $networks($network) 1] {lsort $link}]
        if {[lsort [list $a $b]] ni $links} {set overlaps [lindex [staged_tiles] 2]}
        set errors [flagged apart $microns]
    }
    set zones [zones_around $errors $distance]
    set suspects [gaps [outer_edges $a $zones] [outer_edges $b $zones] $distance]
    set numbers [polygon_numbers $overlaps]
    foreach {number measure} [polygon_measures $overlaps $numbers] {
        lappend suspects [list [lrange $measure 0 3] {*}[lrepeat 2 [lindex $overlaps $number]]]
    }

    set in_a [owners_in $a [lmap suspect $suspects {lindex $suspect 1}]]
    set in_b [owners_in $b [lmap suspect $suspects {lindex $suspect 2}]]
    set markers [lmap suspect $suspects i $in_a j $in_b {
        if {$a eq $b && $i == $j && ![dict size [doubts_of $a]]} continue
        if {![info exists nets]} {
            set nets [nets_of $network]
            set doubtful [doubtful_nets $network]
            if {$direct ne {}} {foreach {k l} [meetings $a $b] {set meet($k,$l) 1}}
        }
        set one [lindex [dict get $nets $a] $i]
        set other [lindex [dict get $nets $b] $j]
        if {[dict exists $doubtful $one] && [dict exists $doubtful $other]} {
            set unsure 1
            continue
        }
        if {$one == $other && ($direct eq {} || [info exists meet($i,$j)])} continue
        lindex $suspect 0
    }]
    if {[info exists unsure]} {report {} [net_doubts $network]}
    report $markers [doubts_between $a $b $distance]
}

proc check_antenna {layer gate ratio network} {
    if {[any_empty $layer $gate]} return
    set nets [nets_of $network]
    set doubtful [doubtful_nets $network]
    set gates [polygon_measures [tiles_of $gate] [nets_of_tiles $nets $gate]]
    set wires [polygon_measures [tiles_of $layer] [nets_of_tiles $nets $layer]]
    lassign [split $ratio /] numerator denominator
    report {} [net_doubts $network]
    report [lmap {net wire} $wires {
        if {![dict exists $gates $net] || [dict exists $doubtful $net]} continue
        if {[lindex $wire 4] * $denominator <= [lindex [dict get $gates $net] 4] * $numerator} continue
        lrange $wire 0 3
    }] {}
}

proc nets_of_tiles {nets name} {
    set own [dict get $nets $name]
    lmap number [numbers_of $name] {lindex $own $number}
}
