# Of all triangles with one perimeter, the equilateral one has the greatest area.
triangle A B C
show s^2 >= 3*sqrt(3)*S
