# Padoa (1925): the product of the sides.
triangle A B C
show a*b*c >= (a + b - c)*(b + c - a)*(c + a - b)
