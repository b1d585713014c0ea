# Euler (1765): the circumradius is at least twice the inradius.
triangle A B C
show R >= 2*r
