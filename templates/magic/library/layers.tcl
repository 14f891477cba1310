# ---- Layers ----
# Magic distorts slanted edges, so each triangle is filled to a box and remembered as a doubt: a
# place where the layer may be wrong. Doubts, kept by drawn layer, pass on to what is derived.

proc derive {name operation args} {
    variable tiles
    variable doubts
    lassign [layer_$operation {*}$args] tiles($name) doubts($name)
    if {$operation eq "drawn"} {
        variable drawn_as
        set drawn_as($name) [lindex $args 0]
    }
}

proc forget {args} {
    foreach store {tiles doubts numbers measures} {
        foreach name $args {unset -nocomplain ::rulec::${store}($name)}
    }
}

proc tiles_of {name} {set ::rulec::tiles($name)}
proc doubts_of {name} {set ::rulec::doubts($name)}

proc any_empty {args} {
    foreach name $args {
        if {![llength [tiles_of $name]] && ![dict size [doubts_of $name]]} {return 1}
    }
    return 0
}

proc numbers_of {name} {
    variable numbers
    if {![info exists numbers($name)]} {set numbers($name) [polygon_numbers [tiles_of $name]]}
    return $numbers($name)
}

proc measures_of {name} {
    variable measures
    if {![info exists measures($name)]} {
        set measures($name) [polygon_measures [tiles_of $name] [numbers_of $name]]
    }
    return $measures($name)
}

proc outline_of {name number} {lrange [dict get [measures_of $name] $number] 0 3}

# For each box, the polygon of a layer that it touches, or -1.
proc owners_in {name boxes} {
    set owners [lrepeat [llength $boxes] -1]
    if {![llength $boxes]} return
    set numbers [numbers_of $name]
    foreach {i j} [touching $boxes [tiles_of $name]] {lset owners $i [lindex $numbers $j]}
    return $owners
}

proc doubt_boxes {doubts} {concat {*}[dict values $doubts]}

proc all_doubts {args} {
    set all {}
    foreach doubts $args {
        dict for {layer boxes} $doubts {dict lappend all $layer {*}$boxes}
    }
    dict map {layer boxes} $all {lsort -unique $boxes}
}

proc grown_doubts {doubts by} {dict map {layer boxes} $doubts {grown $boxes $by}}

proc doubts_everywhere {doubts} {
    variable world
    dict map {layer boxes} $doubts {list $world}
}

# The doubts about one layer that are within reach of another.
proc doubts_near {name other {reach 0}} {
    dict map {layer boxes} [grown_doubts [doubts_of $name] $reach] {
        set boxes [near $boxes [concat [tiles_of $other] [doubt_boxes [doubts_of $other]]]]
        if {![llength $boxes]} continue
        set boxes
    }
}

# Doubts, widened to the whole of each polygon that they touch.
proc doubts_over_polygons {doubts name} {
    dict map {layer boxes} $doubts {
        set spoiled {}
        foreach {i -} [touching [tiles_of $name] $boxes] {
            dict set spoiled [lindex [numbers_of $name] $i] 1
        }
        concat $boxes [lmap number [dict keys $spoiled] {outline_of $name $number}]
    }
}

proc layer_drawn {layer} {
    variable paint
    variable slants
    if {![llength $slants($layer)]} {return [list [merged $paint($layer)] {}]}
    list [merged $paint($layer)] [dict create $layer $slants($layer)]
}

proc layer_and {a b} {
    if {[any_empty $a $b]} return
    stage [tiles_of $a] [tiles_of $b]
    list [lindex [staged_tiles] 2] [all_doubts [doubts_near $a $b] [doubts_near $b $a]]
}

proc layer_or {a b} {
    if {[any_empty $a]} {return [list [tiles_of $b] [doubts_of $b]]}
    if {[any_empty $b]} {return [list [tiles_of $a] [doubts_of $a]]}
    list [merged [list {*}[tiles_of $a] {*}[tiles_of $b]]] [all_doubts [doubts_of $a] [doubts_of $b]]
}

proc layer_not {a b} {
    if {[any_empty $a $b]} {return [list [tiles_of $a] [doubts_of $a]]}
    list [without [tiles_of $a] [tiles_of $b]] [all_doubts [doubts_of $a] [doubts_near $b $a]]
}

proc layer_xor {a b} {
    stage [tiles_of $a] [tiles_of $b]
    lassign [staged_tiles] only_a only_b
    list [merged [list {*}$only_a {*}$only_b]] [all_doubts [doubts_of $a] [doubts_of $b]]
}

# The tip of a slanted corner moves by less than twice the distance.
proc layer_grow {a by} {
    set by [units $by]
    list [merged [grown [tiles_of $a] $by]] [grown_doubts [doubts_of $a] [expr {2 * $by}]]
}

proc layer_shrink {a by} {
    set by [units $by]
    set rest [without [tiles_of $a] [grown [space_around [tiles_of $a]] $by]]
    list $rest [grown_doubts [doubts_of $a] [expr {2 * $by}]]
}

# Finds each place for a square one unit wider than the limit, and puts the squares back.
proc layer_wider {a than} {
    set than [units $than]
    set tiles [tiles_of $a]
    # Such a square spans only tiles that are wider than it, and few are.
    set tiles [lmap tile $tiles {
        if {[lindex $tile 2] - [lindex $tile 0] <= $than} continue
        set tile
    }]
    set places [without $tiles [padded [space_around $tiles] $than $than 0 0]]
    list [merged [padded $places 0 0 $than $than]] [grown_doubts [doubts_of $a] [expr {2 * $than}]]
}

# The empty space within a frame that is just outside the tiles.
proc space_around {tiles} {without [grown [around $tiles] 1] $tiles}

proc layer_holes {a} {
    set space [space_around [tiles_of $a]]
    set numbers [polygon_numbers $space 1]
    set outside [lindex $numbers [lindex [lsort -indices -integer -index 1 $space] 0 0]]
    set holes [lmap tile $space number $numbers {
        if {$number == $outside} continue
        set tile
    }]
    list $holes [doubts_over_polygons [doubts_of $a] $a]
}

proc layer_extent {{a ""}} {
    variable extent
    variable drawn_as
    if {$a eq ""} {return [list [list $extent] {}]}
    # A triangle has the bounds of its box.
    if {[info exists drawn_as($a)]} {return [list [around [tiles_of $a]] {}]}
    list [around [tiles_of $a]] [doubts_everywhere [doubts_of $a]]
}

# "select a [not] TEST ...": the polygons of a that pass the test, or the others.
proc layer_select {a args} {
    if {[any_empty $a]} return
    set negate [expr {[lindex $args 0] eq "not"}]
    set args [lassign [lrange $args $negate end] test]
    lassign [test_$test $a {*}$args] usually exceptions doubts
    set doubts [doubts_over_polygons [all_doubts [doubts_of $a] $doubts] $a]
    set keep [expr {$usually != $negate}]
    if {![dict size $exceptions]} {return [list [expr {$keep ? [tiles_of $a] : ""}] $doubts]}
    set chosen [lmap tile [tiles_of $a] number [numbers_of $a] {
        if {[dict exists $exceptions $number] == $keep} continue
        set tile
    }]
    list $chosen $doubts
}

# A test gives its usual verdict, the polygons that get the other, and its doubts.
proc test_inside {a b} {
    if {[any_empty $b]} {return {0 {} {}}}
    list 1 [set_of [owners_in $a [without [tiles_of $a] [tiles_of $b]]]] [doubts_near $b $a]
}

proc test_outside {a b} {
    if {[any_empty $b]} {return {1 {} {}}}
    stage [tiles_of $a] [tiles_of $b]
    list 1 [set_of [owners_in $a [lindex [staged_tiles] 2]]] [doubts_near $b $a]
}

proc test_interacting {a b {least 1} {most Inf}} {
    set counts {}
    foreach {number -} [meetings $a $b] {dict incr counts $number}
    set counts [dict filter $counts script {- count} {expr {$least <= $count && $count <= $most}}]
    if {$least == 1 && $most == Inf} {return [list 0 $counts [doubts_near $b $a]]}
    list 0 $counts [doubts_over_polygons [doubts_of $b] $b]
}

proc test_area {a comparison limit} {
    list 0 [dict filter [measures_of $a] script {- measure} {
        ::tcl::mathop::$comparison [area_excess [lindex $measure 4] $limit] 0
    }] {}
}

proc test_side {a side comparison microns} {
    list 0 [dict filter [measures_of $a] script {- measure} {
        lassign $measure l b r t
        set sides [lsort -integer [list [expr {$r - $l}] [expr {$t - $b}]]]
        ::tcl::mathop::$comparison [lindex $sides [expr {$side eq "length"}]] [units $microns]
    }] {}
}

proc test_rectangle {a} {
    list 0 [dict filter [measures_of $a] script {- measure} {
        lassign $measure l b r t area
        expr {$area == ($r - $l) * ($t - $b)}
    }] {}
}

proc test_square {a} {
    list 0 [dict filter [measures_of $a] script {- measure} {
        lassign $measure l b r t area
        expr {$r - $l == $t - $b && $area == ($r - $l) * ($t - $b)}
    }] {}
}

proc set_of {items} {
    set members {}
    foreach item $items {dict set members $item 1}
    return $members
}

# The two numbers of each pair of polygons that overlap or touch, in one list.
proc meetings {a b} {
    set pairs [touching [tiles_of $a] [tiles_of $b]]
    if {![llength $pairs]} return
    set of_a [numbers_of $a]
    set of_b [numbers_of $b]
    set distinct {}
    foreach {i j} $pairs {
        set i [lindex $of_a $i]
        set j [lindex $of_b $j]
        if {[incr seen($i,$j)] == 1} {lappend distinct $i $j}
    }
    return $distinct
}
