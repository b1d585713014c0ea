# A median is shorter than the mean of the two sides beside it.
triangle A B C
given midpoint B C M
show 2*AM < AB + AC
