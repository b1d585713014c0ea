# Simson's line: the feet of the perpendiculars from a point of the circumcircle are collinear.
# Verdict: true
given not collinear A B C
given concyclic A B C P
given foot P B C D
given foot P C A E
given foot P A B F
show collinear D E F
