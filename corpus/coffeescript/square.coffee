# # # Squares
# #
# # In prose, `###` opens no comment.
# ###BEGIN###
square = (x) -> x * x
console.log "#{square 7}"
# ###END###
