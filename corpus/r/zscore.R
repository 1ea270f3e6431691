#' A roxygen line is plain code.
# # # Standard scores
# # $z = (x - \mu) / \sigma$
###BEGIN###
zscore <- function(x) (x - mean(x)) / sd(x)
###END###
