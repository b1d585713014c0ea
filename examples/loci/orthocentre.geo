# The orthocentre of a triangle whose third vertex runs round a circle.
given fixed A -3 0 and fixed B 3 0 and fixed O 0 4
given on-circle C O A
given perpendicular A H B C and perpendicular B H A C
trace H
