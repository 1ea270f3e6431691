# The C markers as a script: enough for well-formed input such as the benchmarks write.
function put(line) {
    if (parted && last != "" && line != "") print ""
    print line
    last = line
    parted = 0
}
inside == "code" { if (index($0, "///END///") == 1) { inside = ""; parted = 1 } else put(">     " $0); next }
inside == "prose" { if ($0 == "***/") inside = ""; else put($0); next }
index($0, "// // ") == 1 { put(substr($0, 7)); next }
$0 == "/***" { inside = "prose"; next }
{ parted = 1; if (index($0, "///BEGIN///") == 1) inside = "code" }
