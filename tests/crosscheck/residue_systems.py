"""Problems on RNS numbers. PARI/GP works from the definitions, on the whole number."""

import math

from problem import Draw, Problem, Problems, by_each, commas

WIDTHS = [2, 8, 31, 32, 50, 52, 53, 63, 64, 65, 200]


def draw_base(draw: Draw) -> tuple[list[int], int]:
    widths = draw.choice([[draw.choice(WIDTHS)], WIDTHS, WIDTHS[:-2]])
    moduli = draw.coprime_moduli(draw.choice([1, 2, 3, 5, 8, 17, 40]), widths)
    return moduli, math.prod(moduli)


def given(moduli: list[int], x: int, y: int, problems: Problems, kind: str = "") -> Problems:
    """Sets the base, with a and b in it, and B, P, X and Y in PARI/GP."""
    ours = f"rns base {kind}{moduli}; a = rns({x}); b = rns({y}); "
    theirs = f"my(B = {moduli}, P = vecprod(B), X = {x}, Y = {y}); "
    return (Problem(ours + problem.script, theirs + problem.reference) for problem in problems)


def rns_conversion(draw: Draw) -> Problems:
    moduli, product = draw_base(draw)
    x = draw.below(product)
    others = draw.coprime_moduli(draw.randint(1, 4), WIDTHS, product)

    def problems() -> Problems:
        yield from by_each(f"rns({-x})", "direct tree", "tuple(-X, B)")
        yield from by_each("crt(a)", "classic garner tree newcrt1 newcrt2 fractions", "X")
        yield Problem("mrc(a)", "mixed_radix(X, B)")
        yield Problem("frommrc(mrc(a))", "tuple(X, B)")
        yield Problem("[weights(), orthobasis()]", "[weights(B), orthobasis(B)]")
        yield from by_each("rank(a)", "direct nullify", "(residues(X, B) * orthobasis(B)~ - X) / P")
        yield Problem("alpha(a)", "alpha(X, B)")
        yield Problem("interval(a)", "encloses(X / P, OURS)")
        longer = f"tuple_in(X, concat(B, {others}))"
        yield from by_each(f"extend(a, {commas(others)})", "mrc interval", longer)
        fast = f"residues(X + alpha(X, B) * P, {others})"
        yield Problem(f"residues(fastconv(a, base({others})))", fast)
        yield Problem(f"crt(convert(a, base({moduli + others})))", "X")

    return given(moduli, x, 0, problems())


def rns_arithmetic(draw: Draw) -> Problems:
    moduli, product = draw_base(draw)
    x, y, e = draw.below(product), draw.below(product), abs(draw.integer())
    k = draw.choice([1, 33053, abs(draw.integer()) + 1, product + 1, 3 * moduli[0]])

    def problems() -> Problems:
        yield Problem(f"a * b - a + b^{e}", f"tuple(X * Y - X + powmod(Y, {e}, P), B)")
        yield Problem("a / b", "tuple(X * powmod(Y, -1, P), B)")
        yield from by_each("inv(b)", "euclid fraction", "tuple(powmod(Y, -1, P), B)")
        yield from by_each("cmp(a, b)", "interval mrc fractions diagonal", "sign(X - Y)")
        yield Problem("[signed(a), sign(a)]", "my(s = if(2*X >= P, X - P, X)); [s, sign(s)]")
        yield Problem("addoverflow(a, b)", "truth(X + Y >= P)")
        yield Problem("muloverflow(a, b)", "truth(X * Y >= P)")
        yield Problem("crt([a // b, a % b])", "need(Y); [X \\ Y, X % Y]")
        yield Problem(f"a % {k}", f"X % {k}")
        scaled = f"tuple(X \\ {k}, B)"
        yield from by_each(f"scale(a, {k})", "crt", scaled)
        for method in ("interval", "extension"):
            yield Problem(f"scale(a, {k}) by {method}", f"need(gcd({k}, P) == 1); {scaled}")
        yield Problem("residues(rescale(a))", "need(#B > 1); rescale(X, B)")

    return given(moduli, x, y, problems())


def rns_lists(draw: Draw) -> Problems:
    """Long enough for the packed paths, and of lengths that do not fill a vector register."""
    moduli, product = draw_base(draw)
    moduli = moduli[:17]
    product = math.prod(moduli)
    bound = draw.choice([product, min(product, 2**64)])
    values = [draw.below(bound) for _ in range(draw.choice([1, 7, 33, 67, 130]))]
    k = draw.choice([33053, abs(draw.integer()) + 1])
    others = draw.coprime_moduli(2, [31, 50, 64], product)
    scaled = f"residues(X \\ {k}, B)"
    cases = [
        ("crt(v * v - v)", "(X^2 - X) % P"),
        (f"residues(scale(v, {k}))", scaled),
        (f"v % {k}", f"X % {k}"),
        (f"crt(extend(v, {commas(others)}))", "X"),
        (f"residues(fastconv(v, base({others})))", f"residues(X + alpha(X, B) * P, {others})"),
        ("residues(rescale(v))", "need(#B > 1); rescale(X, B)"),
        ("alpha(v)", "alpha(X, B)"),
    ]
    problems = (
        Problem(f"v = rns({values}); {call}", f"apply(X -> {each}, {values})")
        for call, each in cases
    )
    return given(moduli, 0, 0, problems)


def rns_redundancy(draw: Draw) -> Problems:
    kept, redundant = draw.randint(1, 8), draw.randint(1, 9)
    moduli = sorted(draw.coprime_moduli(kept + redundant, draw.sample(WIDTHS, 2)))
    x = draw.below(math.prod(moduli[:kept]))
    residues = [x % m for m in moduli]
    for place in draw.sample(range(len(moduli)), draw.randint(0, redundant // 2)):
        residues[place] = draw.randrange(moduli[place])
    yield Problem(
        f"rns base {moduli}; correct(({commas(residues)}), {kept})", f"tuple({x}, {moduli})"
    )
    implied = f"lift(chinese([Mod(r[i], B[i]) | i <- [1..{kept}]]))"
    yield Problem(
        f"rns base {moduli}; syndrome(({commas(residues)}), {kept})",
        f"my(B = {moduli}, r = {residues}); [(r[j] - {implied}) % B[j] | j <- [{kept + 1}..#B]]",
    )
    bits, width = draw.randint(1, 400), draw.choice([12, 31, 50, 64, 70])
    yield Problem(f"moduli(primebase({bits}, {width}))", f"prime_base({bits}, {width})")
    n, sizes = 1 << draw.randint(1, 14), draw.choices([30, 40, 60], k=draw.randint(1, 5))
    yield Problem(f"moduli(nttbase({n}, {sizes}))", f"ntt_base({n}, {sizes})")


def rns_signed(draw: Draw) -> Problems:
    moduli, product = draw_base(draw)
    x, y, *rest = (draw.below(product) - draw.choice([0, product]) for _ in range(40))
    x, y, *rest = ((v + product // 2) % product - product // 2 for v in (x, y, *rest))
    k = draw.choice([33053, abs(draw.integer()) + 1])
    own = math.prod(m for m in moduli if draw.randint(0, 2) == 0)
    m = draw.coprime_moduli(1, WIDTHS, product)[0]

    def problems() -> Problems:
        yield from by_each("crt(a)", "classic garner tree newcrt1 newcrt2 fractions", "X")
        yield from by_each("cmp(a, b)", "interval mrc fractions diagonal", "sign(X - Y)")
        yield from by_each("sign(a)", "mrc fractions", "sign(X)")
        yield Problem("sign(a) by parity", "need(P % 2); sign(X)")
        yield from by_each(f"scale(a, {own})", "crt moduli", f"tuple(X \\ {own}, B)")
        yield Problem(f"scale(a, {k}) by interval", f"need(gcd({k}, P) == 1); tuple(X \\ {k}, B)")
        yield Problem(f"crt(extend(a, {m}) by interval)", "X")
        yield Problem("crt(abs(a))", "need(2 * X != -P); abs(X)")
        wrapped = "(floor(X / Y) + P \\ 2) % P - P \\ 2"
        yield Problem("crt([a // b, a % b])", f"need(Y); [{wrapped}, X - floor(X / Y) * Y]")
        yield Problem("diagonal(a)", "vecsum([(X % P) \\ p | p <- B])")
        yield Problem("parity(a)", "X % P % 2")
        yield Problem(f"crt(sort(rns({rest})))", f"vecsort({rest})")
        yield Problem(f"crt(scale(rns({rest}), {k}))", f"[v \\ {k} | v <- {rest}]")

    return given(moduli, x, y, problems(), "signed ")


def rns_montgomery(draw: Draw) -> Problems:
    width, count = draw.choice([20, 32, 64]), draw.randint(2, 9)
    n = draw.randrange(2, 1 << (width - 1))  # below every modulus, and so coprime to them
    x, y = draw.randrange(n), draw.randrange(n)
    bits = 2 * count * width - 1
    ours = f"m = moduli(primebase({bits}, {width})); rns base m[1..{count}]; "
    call = f"montmul(rns({x}), rns({y}), {n}, base(m[{count + 1}..len(m)]))"
    theirs = f"lift(Mod({x * y}, {n}) / vecprod(prime_base({bits}, {width})[1..{count}]))"
    for method in ("mrc", "kawamura", "bajard"):
        yield Problem(f"{ours}crt({call} by {method})", theirs)


FAMILIES = [rns_conversion, rns_arithmetic, rns_lists, rns_redundancy, rns_signed, rns_montgomery]
