"""Problems on integers: arithmetic, Euclid, congruences, primes, roots and logarithms."""

import math

from problem import PSEUDOPRIMES, Draw, Problem, Problems, by_each, commas


def arithmetic(draw: Draw) -> Problems:
    a, b, c, m = draw.integer(), draw.integer(), draw.integer(), draw.modulus()
    e, shift = draw.randint(0, 5), draw.randint(0, 130)
    text = f"({a}) * ({b}) - ({c})^{e} + ({a})"
    yield Problem(text, text)
    yield Problem(f"{text} mod {m}", f"residue({text}, {m})")
    yield Problem(f"[({a}) / ({b}), ({a}) // ({b}), ({a}) % ({b})]", f"divisions({a}, {b})")
    yield Problem(f"[({a}) << {shift}, ({a}) >> {shift}]", f"[{a}*2^{shift}, floor({a}/2^{shift})]")
    yield Problem(f"({a}) / ({b}) mod {m}", f"residue(quotient({a}, {b}), {m})")
    exponent = draw.choice([0, c])
    yield Problem(f"powmod({a}, {exponent}, {m})", f"powmod({a}, {exponent}, {m})")
    yield Problem(f"({a})^{abs(c)} % {m}", f"powmod({a}, {abs(c)}, {m})")
    yield Problem(f"isqrt({a})", f"need({a} >= 0); sqrtint({a})")
    yield Problem(f"binomial({abs(a)}, {e})", f"binomial({abs(a)}, {e})")


def fractions(draw: Draw) -> Problems:
    p, q, r = (f"({draw.integer()}/{abs(draw.integer()) + 1})" for _ in range(3))
    text = f"[{p} + {q}, {p} - {q}, {p} * {q}, {p}^3]"
    yield Problem(text, text)
    yield Problem(f"sqrt({p}^2)", f"abs({p})")
    yield Problem(f"{p} / {q}", f"quotient({p}, {q})")
    updates = f"a = {p}; a += {q}; a *= {r}; a, b = a - 1, a; a * b"
    yield Problem(updates, f"my(a = ({p} + {q}) * {r}); a^2 - a")


def bits(draw: Draw) -> Problems:
    a, b, width = draw.integer(), draw.integer(), draw.choice([1, 8, 31, 63, 64, 65])
    n = abs(a)
    text = f"[bitand({a}, {b}), bitor({a}, {b}), bitxor({a}, {b})]"
    yield Problem(text, text)
    yield Problem(f"[bitnot({a}), popcount({n})]", f"[bitneg({a}), hammingweight({n})]")
    low_first = f"[bittest({n}, i) | i <- [0..{width - 1}]]"
    yield Problem(f"bitrev({n % 2**width}, {width})", f"fromdigits({low_first}, 2)")
    yield Problem(f"limbs({n + 1}, {width})", f"Vecrev(digits({n + 1}, 2^{width}))")
    yield Problem(f"fromlimbs({[a, b, n]}, {width})", f"fromdigits({[n, b, a]}, 2^{width})")
    yield Problem(f'fromhex("{n:x}")', str(n))
    f = draw.choice([0x11B, 2**64 + 27, 2**128 + 135])
    u, v = (draw.below(2 ** (f.bit_length() - 1)) for _ in range(2))
    product = f"Mod(1, 2) * Pol(binary({u})) * Pol(binary({v})) % Pol(binary({f}))"
    yield Problem(f"fromgf(gf({u}, {f}) * gf({v}, {f}))", f"subst(lift({product}), x, 2)")


def lists(draw: Draw) -> Problems:
    v, m = [draw.integer() for _ in range(draw.choice([1, 5, 70]))], draw.modulus()
    whole = "[vecsum(v), vecprod(v), vecmin(v), vecmax(v)]"
    yield Problem(f"v = {v}; [sum(v), prod(v), min(v), max(v)]", f"my(v = {v}); {whole}")
    yield Problem(f"sum({v} mod {m})", f"residue(vecsum({v}), {m})")
    yield Problem(f"prod({v} mod {m})", f"residue(vecprod({v}), {m})")
    mixed = f"[{commas([f'{n}/{draw.choice([1, 3, m])}' for n in v])}]"
    yield Problem(f"reverse(sort({mixed}))", f"Vecrev(vecsort({mixed}))")
    yield Problem(f"concat({v}, repeat({m}, 3))", f"concat({v}, vector(3, i, {m}))")
    digits = [n % (m + 1) for n in v]
    yield Problem(f"fromdigits({digits}, {m + 1})", f"fromdigits({digits}, {m + 1})")
    yield Problem(f"factorial({len(v)})", f"{len(v)}!")


def euclid(draw: Draw) -> Problems:
    shared = draw.choice([1, draw.smooth(), draw.integer()])
    a, b, c = (shared * draw.integer() for _ in range(3))
    yield from by_each(f"gcd({a}, {b})", "euclid binary shift", f"gcd({a}, {b})")
    yield Problem(f"gcd([{a}, {b}, {c}])", f"gcd([{a}, {b}, {c}])")
    yield Problem(f"lcm({a}, {b}, {c})", f"abs(lcm([{a}, {b}, {c}]))")
    yield from by_each(f"xgcd({a}, {b})", "euclid substitution", f"is_bezout({a}, {b}, OURS)")
    yield Problem(f"contfrac({a} / {abs(b) + 1})", f"contfrac({a} / {abs(b) + 1})")


def inverses(draw: Draw) -> Problems:
    a, m = draw.integer(), draw.choice([draw.modulus(), draw.choice(PSEUDOPRIMES)])
    inverse = f"powmod({a}, -1, {m})"
    yield from by_each(f"inv({a}, {m})", "euclid fraction substitution", inverse)
    yield Problem(f"inv({a} mod {m})", f"residue({inverse}, {m})")
    yield Problem(f"inv({a}, {m}) by fermat", f"need(ispseudoprime({m})); {inverse}")
    yield Problem(f"inv({a}, {m}) by wilson", f"need({m} <= 10^9 && isprime({m})); {inverse}")
    small = draw.randint(3, 3000)
    yield Problem(f"inv({a}, {small}) by euler", f"powmod({a}, -1, {small})")
    yield Problem(f"ratrecon({a}, {small})", f"is_reconstruction({a}, {small}, OURS)")


def congruences(draw: Draw) -> Problems:
    count = draw.choice([1, 2, 3, 5, 17])
    moduli = [draw.modulus() for _ in range(count)]
    if draw.random() < 0.3:
        moduli = draw.coprime_moduli(count, [8, 62, 64, 100])
    value = draw.below(math.prod(moduli))
    residues = [value % m + m * draw.randint(-2, 2) + (draw.random() < 0.1) for m in moduli]
    reference = f"congruences({residues}, {moduli})"
    yield from by_each(f"crt({residues}, {moduli})", "classic garner tree", reference)
    yield Problem(f"crt({commas([f'{r} mod {m}' for r, m in zip(residues, moduli)])})", reference)


def primes(draw: Draw) -> Problems:
    n = draw.choice([draw.integer(), draw.prime(), draw.prime() ** 2, draw.choice(PSEUDOPRIMES)])
    methods = "bpsw trial" if n < 10**13 else "bpsw"
    yield from by_each(f"isprime({n})", methods, f"truth({n} > 1 && ispseudoprime({n}))")
    yield Problem(f"nextprime({n})", f"nextprime({n} + 1)")
    yield Problem(f"prevprime({n})", f"need({n} > 2); precprime({n} - 1)")
    limit = draw.choice([draw.small_prime() ** 2 + draw.randint(-1, 1), draw.randint(-2, 40)])
    yield from by_each(f"primes({limit})", "sieve", f"primes_in(0, {limit})")
    yield from by_each(f"primepi({limit})", "sieve", f"primepi({limit})")
    high = draw.choice([limit, 65521**2, 2**32 + 15, 1000003**2, draw.getrandbits(40)])
    low = high - draw.randint(0, 500)
    yield from by_each(f"primes({low}, {high})", "sieve", f"primes_in({low}, {high})")


def factoring(draw: Draw) -> Problems:
    semiprime = (draw.getrandbits(30) | 1) * (draw.getrandbits(36) | 1)
    power = draw.prime() ** draw.randint(1, 4)
    core = draw.choice(
        [0, 1, 1, semiprime, semiprime**2, power, power, draw.choice(PSEUDOPRIMES)]
    )
    n = core * draw.smooth() * draw.choice([1, 1, -1])
    yield Problem(f"factor({n})", f"need({n}); factor_text({n})")
    yield Problem(f"factors({abs(n)})", f"need({n}); [Vec(f) | f <- Vec(factor({abs(n)})~)]")
    yield Problem(f"phi({n})", f"need({n}); eulerphi({n})")
    methods = "factor trial" if abs(n) < 10**12 else "factor"
    yield from by_each(f"tau({n})", methods, f"need({n}); numdiv({n})")
    yield from by_each(f"sigma({n})", methods, f"need({n}); sigma({n})")
    few, p, k = draw.smooth(), draw.small_prime(), draw.randint(0, 600)
    yield Problem(f"divisors({-few})", f"divisors({few})")
    yield Problem(f"valuation({n}, {p})", f"need({n}); valuation({n}, {p})")
    yield Problem(f"factval({k}, {p})", f"valuation({k}!, {p})")


def roots(draw: Draw) -> Problems:
    m = draw.choice([draw.randint(1, 2000), 1 << draw.randint(1, 11), draw.smooth() % 2000 + 1])
    a, g = draw.choice([draw.integer(), draw.integer() ** 2]), draw.integer()
    yield Problem(f"sqrtmod({a}, {m})", f"[r | r <- [0..{m - 1}], (r^2 - ({a})) % {m} == 0]")
    power = draw.choice([a, pow(g, draw.randrange(m), m)])
    yield Problem(f"dlog({power}, {g}, {m})", f"least_logarithm({power}, {g}, {m})")
    large = draw.choice(
        [draw.smooth(), 2**61 - 1, 2**64 - 2**32 + 1, 1 << 70, 2 * 40487**2]
    )
    yield Problem(
        f"order({g}, {large})", f"need(gcd({g}, {large}) == 1); znorder(Mod({g}, {large}))"
    )
    yield Problem(f"primroot({large})", f"least_primitive_root({large})")
    yield Problem(f"jacobi({a}, {large})", f"need({large} % 2); kronecker({a}, {large})")
    if math.gcd(g, large) == 1:
        e = draw.randrange(large)
        yield Problem(
            f"dlog({pow(g, e, large)}, {g}, {large})", f"{e} % znorder(Mod({g}, {large}))"
        )
        yield Problem(f"sqrtmod({g * g}, {large})", f"are_unit_roots({g * g}, {large}, OURS)")


def first_course(draw: Draw) -> Problems:
    m, n, a = draw.randint(2, 600), draw.smooth(), draw.integer()
    units = f"[r | r <- [0..{m - 1}], gcd(r, {m}) == 1]"
    generates = f"znorder(Mod(r, {m})) == eulerphi({m})"
    yield Problem(f"units({m})", units)
    yield Problem(f"squares({m})", f"Set([r^2 % {m} | r <- [0..{m}]])")
    yield Problem(f"primroots({m})", f"[r | r <- {units}, {generates}]")
    chosen = f"[r for r in 0..{m - 1} if isprimroot(r, {m})]"
    yield Problem(chosen, f"[r | r <- {units}, {generates}]")
    yield Problem(f"[carmichael({n}), moebius({n})]", f"[lcm(znstar({n}).cyc), moebius({n})]")
    odd = draw.choice([*PSEUDOPRIMES, draw.prime() | 1, 2 * m + 1])
    power = f"Mod({a}, {odd})^({odd} >> valuation({odd} - 1, 2))"
    strong = f"{power} == 1 || #[r | r <- [0..valuation({odd} - 1, 2) - 1], ({power})^2^r == -1]"
    yield Problem(f"len([0 for b in [{a}] if millerrabin({odd}, b)])", f"({strong}) != 0")
    weak = f"Mod({a}, {odd})^({odd} - 1) == 1"
    yield Problem(f"len([0 for b in [{a}] if fermat({odd}, b)])", weak)
    q, b = f"({a})/{abs(draw.integer()) + 1}", abs(draw.integer()) + 2
    yield Problem(f"[floor({q}), ceil({q}), round({q})]", f"[floor({q}), ceil({q}), round({q})]")
    table = f"Vec(contfracpnqn(contfrac({q}), #contfrac({q})))"
    yield Problem(f"convergents({q})", f"[c[1] / c[2] | c <- {table}]")
    yield Problem(f"fromcontfrac(contfrac({q}))", q)
    large = (abs(a) + 1) ** draw.randint(1, 9)
    yield Problem(f"digits({large}, {b})", f"digits({large}, {b})")
    yield Problem(f"ilog({large}, {b})", f"logint({large}, {b})")


def semiprimes(draw: Draw) -> Problems:
    """Across the sizes at which the method changes."""
    x, y = (draw.getrandbits(draw.randint(12, 70)) for _ in range(2))
    yield Problem(
        f"factor(nextprime({x}) * nextprime({y}))",
        f"factor_text(nextprime({x + 1}) * nextprime({y + 1}))",
    )


FAMILIES = [
    arithmetic,
    fractions,
    bits,
    lists,
    euclid,
    inverses,
    congruences,
    primes,
    factoring,
    semiprimes,
    roots,
    first_course,
]
