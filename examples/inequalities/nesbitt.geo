# Nesbitt's sum is less than 2 for the sides of a triangle.
triangle A B C
show a/(b + c) + b/(c + a) + c/(a + b) < 2
