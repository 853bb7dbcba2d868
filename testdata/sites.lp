\ Open depots that cover a demand of 10. First the cost, of which 2 may be given up; then the risk.
Minimize multi-objectives
 cost: Priority=2 AbsTol=2
  6 north + 5 south + 4 east + 7 west
 risk: Priority=1
  north + 4 south + 3 east + 2 west
Subject To
 demand: 6 north + 5 south + 5 east + 7 west >= 10
Binaries
 north south east west
End
