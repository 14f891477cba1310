if exists("b:current_syntax")
  finish
endif

syntax keyword rulecControl if else for use import override disable when require parameter
syntax keyword rulecStatement rule note example draw let layer section columns group template option
syntax keyword rulecStatement variants default variant technology language connect disconnect label join labels
syntax keyword rulecStatement conductor dielectric database unit manufacturing boundary
syntax keyword rulecCheck width space enclosure extension overlap area length size density antenna
syntax keyword rulecCheck distance grid angle rectangle forbid permitted unchecked
syntax keyword rulecOperator and or not wider grown shrunk interacting inside outside overlapping
syntax keyword rulecOperator holes extent count along array boxes corners edges enclosed ends facing gaps
syntax keyword rulecOperator having inner inward labelled narrower outer outward rectangles squares strips
syntax keyword rulecClause abutting allow also at between by cif crossing drc excluding gds in lvs
syntax keyword rulecClause marker mean net nets of on one opposite other past permittivity purpose refused
syntax keyword rulecClause resistance severity shown sides step steps thickness to with
syntax keyword rulecClause horizontal lef offset pitch vertical window
syntax keyword rulecClause all every from least long over per point run spaced under where within
syntax keyword rulecConstant true false unset limit error warning passes fails solid hatched
syntax keyword rulecConstant backhatched crossed dotted hollow number flag lambda um nm mm
syntax match rulecConstant "\<n/a\>"
syntax match rulecNumber "\<\d\+\(\.\d\+\)\=\( *\(%\|\(lambda\|λ\|[uµμnm]m\)\(\^\=2\|²\)\=\)\)\="
syntax match rulecNumber "\<0x\x\{6}\>"
syntax region rulecString start=+"+ skip=+\\.+ end=+"+ oneline
syntax region rulecString start=+“+ skip=+\\.+ end=+”+ oneline
syntax match rulecComment "#.*"

highlight default link rulecControl Conditional
highlight default link rulecStatement Type
highlight default link rulecCheck Function
highlight default link rulecOperator Operator
highlight default link rulecClause Keyword
highlight default link rulecConstant Constant
highlight default link rulecNumber Number
highlight default link rulecString String
highlight default link rulecComment Comment

let b:current_syntax = "rulec"
