# # # Newton's method
# # Stops when |Δx| ≤ ε.
#= A block comment is plain code. =#
###BEGIN###
function newton(f, f′, x; ε = 1e-12)
    Δx = f(x) / f′(x)
    abs(Δx) ≤ ε ? x : newton(f, f′, x - Δx; ε)
end
###END###
