" udev and polkit have .rules files too, in folders named rules.d.
autocmd BufRead,BufNewFile *.rules if expand("%:p:h:t") !=# "rules.d" | set filetype=rulec | endif
