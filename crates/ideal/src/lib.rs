//! Polynomial ideals over the rationals: operations, radicals and minimal primes.
