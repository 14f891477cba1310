# Runs the rules of a hand-written tech file on the flat cell "sheet". The array "audit" is set before
# this. Magic reports most failures only in words and exits with 0, so the last line says DONE.

proc fail {cause} {
    chan puts stderr "\nERROR $cause"
    exit 2
}

proc choose {kind wanted styles} {
    if {$wanted ni $styles} {fail "it has no $kind style \"$wanted\", only: [join $styles {, }]"}
    return $wanted
}

proc fits {style lambda} {
    expr {$lambda eq "" || ![regexp {lambda=([0-9]*\.?[0-9]+)} $style - own] || $own == $lambda}
}

# The first input style, unless its name gives another lambda than the rules' and a later one fits.
proc input_style {styles lambda} {
    foreach style $styles {
        if {[fits $style $lambda]} {return $style}
    }
    lindex $styles 0
}

proc run {} {
    global audit
    # Included files lie beside the original.
    cd $audit(home)
    tech load $audit(tech) -noprompt
    chan puts stderr "\nLOADED"
    if {[file tail [tech filename]] ne [file tail $audit(tech)] || [tech name] eq "minimum"} {
        fail "Magic cannot load it"
    }
    cd $audit(folder)
    set styles [cif listall istyle]
    if {![llength $styles]} {fail "it has no cifinput style, so Magic can read no layout"}
    if {![info exists audit(istyle)]} {set audit(istyle) [input_style $styles $audit(lambda)]}
    if {$audit(istyle) ne [cif list istyle]} {cif istyle [choose cifinput $audit(istyle) $styles]}
    if {[llength $styles] > 1} {chan puts "NOTE read with the cifinput style $audit(istyle)"}
    if {![fits $audit(istyle) $audit(lambda)]} {
        chan puts "NOTE the style $audit(istyle) is not for the rules' lambda of $audit(lambda) um: is this the right --variant?"
    }
    if {[info exists audit(drcstyle)]} {
        drc style [choose drc $audit(drcstyle) [drc listall style]]
    }
    if {[llength [drc listall style]] > 1} {chan puts "NOTE checked with the drc style [drc list style]"}

    drc off
    undo disable
    if {[llength [info commands ::magic::units]]} {magic::units internal noprint}
    snap internal
    drc euclidean $audit(euclidean)
    # Shapes off the tech file's grid refine it. Past this factor Magic would round them.
    cif limit 1000
    gds read sheet.gds
    if {"sheet" ni [cellname list allcells]} {fail "Magic did not read the layout"}
    load sheet
    # The scale has single precision.
    set scale [format %.6g [cif scale in]]
    # An error may lie outside the shapes.
    box values {*}[lmap side $audit(box) {expr {round($side / $scale)}}]
    foreach {message boxes} [drc listall why] {
        chan puts "CATEGORY [string map {\n { }} $message]"
        foreach box $boxes {chan puts "AT [lmap side $box {expr {$side * $scale}}]"}
    }
    chan puts DONE
}

if {[catch run cause]} {fail $cause}
exit 0
