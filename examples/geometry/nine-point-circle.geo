# The midpoints of the sides, the feet of the altitudes and the midpoints between the orthocentre
# and the vertices lie on one circle.
# Verdict: true
free A B C
given not collinear A B C
given midpoint B C Ma and midpoint C A Mb and midpoint A B Mc
given foot A B C Ha and foot B C A Hb and foot C A B Hc
given collinear A Ha H and collinear B Hb H and collinear C Hc H
given midpoint A H Ea and midpoint B H Eb and midpoint C H Ec
show concyclic Ma Mb Mc Ha Hb Hc Ea Eb Ec
