# The values that the ratio of the two radii can take.
triangle A B C
compare R/r
