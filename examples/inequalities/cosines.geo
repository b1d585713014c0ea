# The cosines of the angles add up to at most 3/2.
triangle A B C
show cos(B, A, C) + cos(A, B, C) + cos(A, C, B) <= 3/2
