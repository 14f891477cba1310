# Usage: tclsh check-syntax.tcl FILE...
# Compiles Tcl files without running them, prints each syntax error, and exits with 1 if there is one.
#
# Tcl compiles a body only when it first runs, and turns a syntax error into an instruction that raises
# it. So this compiles each body itself, and looks for that instruction. The compiler descends into
# if, foreach, expr and their like. This script descends into proc, namespace eval, and any procedure
# of these files whose last parameter is named "body".

proc read_text {path} {
    set channel [open $path]
    fconfigure $channel -encoding utf-8
    try {read $channel} finally {close $channel}
}

proc report {place cause text} {
    puts "$place: $cause: [string range [lindex [split [string trim $text] \n] 0] 0 99]"
    set ::status 1
}

proc check {script place} {
    set code [tcl::unsupported::getbytecode lambda [list {} $script]]
    dict for {address instruction} [dict get $code instructions] {
        if {[lindex $instruction 0] ne "syntax"} continue
        # Commands are listed from the outside in, so the last one that holds the address is to blame.
        set culprit $script
        foreach command [dict get $code commands] {
            if {[dict get $command codefrom] <= $address && $address <= [dict get $command codeto]} {
                set culprit [dict get $command script]
            }
        }
        report $place "syntax error" $culprit
    }
    foreach command [dict get $code commands] {
        set text [dict get $command script]
        regexp {^\S*} $text name
        if {$name in {else elseif finally}} {report $place "\"$name\" starts a command" $text}
        set takes_body [expr {$name in $::body_takers || [string match "namespace eval *" $text]}]
        if {!$takes_body || [string index $text end] ne "\}"} continue
        # The body is the last word: it starts at the first brace before which the command is complete.
        foreach match [regexp -all -inline -indices {\s\{} $text] {
            set start [lindex $match 1]
            set body [string range $text $start end]
            if {![info complete [string range $text 0 $start-1]]} continue
            if {![string is list $body] || [llength $body] != 1} continue
            check [lindex $body 0] "$place, [join [lrange [split $text] 0 1]]"
            break
        }
    }
}

set status 0
set body_takers proc
foreach path $argv {
    set pattern {proc (\S+) \{[^\n]*\mbody(?: \{\}\})?\} \{}
    foreach {- name} [regexp -all -inline $pattern [read_text $path]] {lappend body_takers $name}
}
foreach path $argv {check [read_text $path] $path}
exit $status
