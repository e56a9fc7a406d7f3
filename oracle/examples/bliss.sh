#!/bin/sh
# The oracle's file protocol for the command `bliss`, which reads the oracle's files as they are:
#
#   conauto-oracle check --command "sh bliss.sh" --supports directed,loops,vertex_colors \
#       --operations order,generators,canonical_key,is_isomorphic
set -eu

solve() {  # FILE [FLAG]: run bliss, and leave what it prints in FILE.out
    read -r _ direction < "$1"
    if [ "$direction" = directed ]; then flag=-directed; else flag=; fi
    bliss $flag ${2:+"$2"} "$1" > "$1.out"
}

canonical_form() {
    solve "$1" -ocan="$1.can"
    sort "$1.can"
}

case $1 in
order)
    solve "$2"
    awk '$1 == "|Aut|:" { print $2 }' "$2.out"
    ;;
generators)  # from cycles, such as (1,2)(3,4), to the image of each vertex
    solve "$2"
    awk '$1 == "p" { n = $3 }
         $1 == "Generator:" {
             for (v = 1; v <= n; v++) image[v] = v
             cycles = split($2, cycle, /[()]+/)
             for (c = 1; c <= cycles; c++) {
                 size = split(cycle[c], point, ",")
                 for (i = 1; i <= size; i++) image[point[i]] = point[i % size + 1]
             }
             for (v = 1; v <= n; v++) printf "%d%s", image[v], (v < n ? " " : "\n")
         }' "$2" "$2.out"
    ;;
canonical_key)
    canonical_form "$2"
    ;;
is_isomorphic)
    first=$(canonical_form "$2")
    second=$(canonical_form "$3")
    if [ "$first" = "$second" ]; then echo yes; else echo no; fi
    ;;
*)
    echo "unknown operation: $1" >&2
    exit 2
    ;;
esac
