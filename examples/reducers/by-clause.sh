#!/bin/sh
# Usage: by-clause.sh FORMULA.cnf INSTANCE.kcover
# A reduction of another kind than kcover's own: each clause picks one of its literals, and no two
# picks may be opposite. Clause c is a level with a hub for each literal, and weights of 2^(c-1).
awk '
  function edge(from, to, c) { line[++edges] = "e " from " " to " 2^" (c - 1) }
  function point(label) { name[++points] = label; return points }
  # Lets the latest point be held by any pick of clause c but the one at `place`.
  function unless_picked(c, place,    i) {
    for (i = 1; i <= width[c]; i++) if (i != place) edge(points, hub[c, i], c)
  }
  $1 ~ /^-?[0-9]/ {
    width[++k] = NF - 1
    for (i = 1; i < NF; i++) {
      literal[k, i] = $i
      hub[k, i] = point("C" k " picks " $i)
      for (j = 1; j < i; j++) edge(hub[k, j], points, k)
    }
  }
  END {
    for (c = 1; c <= k; c++) {
      # The guards of an empty clause have no hub, and so take more balls than there are to spare.
      for (g = 0; g <= c; g++) {
        point("guard of C" c)
        unless_picked(c, 0)
      }
      for (d = 1; d < c; d++) for (i = 1; i <= width[c]; i++) for (j = 1; j <= width[d]; j++) {
        if (literal[c, i] + literal[d, j] != 0) continue
        point("C" d " and C" c " agree on " literal[c, i])
        unless_picked(c, i)
        unless_picked(d, j)
      }
    }
    print "p kcover", points + 0, edges + 0, k + 0
    print "b 2^" (k + 0) "-1"
    for (i = 1; i <= edges; i++) print line[i]
    for (i = 1; i <= points; i++) print "l", i, name[i]
  }
' <"$1" >"$2"
