" " # Trimming
" "
" " `:Trim` removes the blanks at the ends of lines.
"""BEGIN"""
command! Trim %s/\s\+$//e
"""END"""
