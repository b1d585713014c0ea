# The circumcentre O, the centroid G and the orthocentre H are collinear, and OG : GH = 1 : 2.
# Verdict: generically true
free A B C
given equidistant O A O B and equidistant O A O C
given midpoint B C M and midpoint C A N
given collinear A G M and collinear B G N
given perpendicular A H B C and perpendicular B H C A
show collinear O G H
show ratio O H G 1:2
