# Where must P lie for its feet on the sides of ABC to be collinear?
# Verdict: false
free A B C P
given foot P B C D
given foot P C A E
given foot P A B F
show collinear D E F
