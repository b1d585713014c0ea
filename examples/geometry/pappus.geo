# Pappus: the opposite sides of a hexagon on two lines meet in collinear points.
# Verdict: generically true
free A B D E
given collinear A B C
given collinear D E F
given collinear A E X and collinear B D X
given collinear A F Y and collinear C D Y
given collinear B F Z and collinear C E Z
show collinear X Y Z
