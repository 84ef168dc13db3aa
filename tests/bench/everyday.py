"""The jobs that people do every day, against PARI/GP, with their mean and their worst case."""

import matrices
import number_theory
import polynomials
from against_peers import TABLE as PEERS
from number_theory import loop_row, race_row
from report import Table

ARITHMETIC = [
    loop_row("loop-square", 2_000_000, "i^2 % 7", "i^2 % 7"),
    loop_row("loop-gcd", 1_000_000, "gcd(i, 720720)", "gcd(i, 720720)"),
    loop_row("loop-isqrt", 1_000_000, "isqrt(i * 1009)", "sqrtint(i * 1009)"),
    loop_row("loop-inverse", 500_000, "lift(inv(i mod 1000003))", "lift(1 / Mod(i, 1000003))"),
    loop_row("loop-power", 300_000, "lift(3^i mod 1000003)", "lift(Mod(3, 1000003)^i)"),
    loop_row("loop-jacobi", 1_000_000, "jacobi(i, 1000003)", "kronecker(i, 1000003)"),
    loop_row("loop-nextprime", 200_000, "nextprime(10^9 + i)", "nextprime(10^9 + i + 1)"),
    loop_row("loop-factors", 300_000, "len(factors(i + 1))", "#factor(i + 1)~"),
    loop_row("loop-divisors", 200_000, "len(divisors(i))", "#divisors(i)"),
    loop_row("loop-digits", 300_000, "sum(digits(i, 10))", "vecsum(digits(i, 10))"),
    loop_row("loop-binomial", 3_000, "binomial(2i, i) % 1000003", "binomial(2*i, i) % 1000003"),
    loop_row("loop-fractions", 500_000, "num(i/7 + 3/(i + 1))", "numerator(i/7 + 3/(i + 1))"),
    loop_row(
        "loop-contfrac",
        20_000,
        "len(contfrac((3^150 + i) / 5^100))",
        "#contfrac((3^150 + i) / 5^100)",
    ),
    loop_row("loop-bits", 30_000, "sum(digits(3^150 + i, 2))", "vecsum(digits(3^150 + i, 2))"),
    loop_row("tiny-factors", 5_000, "len(factors(x^4 - i))", "#factor(x^4 - i)~"),
    race_row(
        "harmonic",
        "the sum of 1/i for i up to 30,000",
        "s = 0; for i in 1..30000 { s = s + 1/i }; result = s * lcm(1..30000) % 1000003",
        "sum(i = 1, 30000, 1/i) * lcm([1..30000]) % 1000003",
    ),
    race_row(
        "rsa-power",
        "100 powers with a modulus and an exponent of 2,048 bits",
        "n = 3^1292 + 2; result = sum([lift(i^(n - 2) mod n) for i in 2..101])",
        "sum(i = 2, 101, lift(Mod(i, 3^1292 + 2)^(3^1292)))",
    ),
    race_row(
        "sort",
        "`sort` of 500,000 small numbers",
        "result = sort([i * i % 1000003 for i in 1..500000])[1000]",
        "vecsort(vector(500000, i, i * i % 1000003))[1000]",
    ),
]

TABLE = Table(
    "Everyday jobs",
    PEERS.columns,
    [*ARITHMETIC, *number_theory.ROWS, *polynomials.ROWS, *matrices.ROWS],
    averaged="Times faster",
)
