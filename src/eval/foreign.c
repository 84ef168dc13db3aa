#include "eval/foreign.h"

#include "eval/catalog.h"
#include "support/fix.h"

typedef struct Foreign {
    const char *names;
    const char *hint;
    const char *pattern; /* of fix_call, or NULL */
} Foreign;

static const Foreign foreigners[] = {
    {"gcdext bezout gcdex igcdex ExtendedGCD", "xgcd gives the gcd first: [g, u, v]", "xgcd($*)"},
    {"factorint FactorInteger", "factors gives pairs of a prime and its exponent", "factors($1)"},
    {"primefactors prime_factors prime_divisors", "factors gives each prime with its exponent",
     "[pair[1] for pair in factors($1)]"},
    {"factormod polfactormod", "a polynomial carries its modulus", "factor($1 mod $2)"},
    {"polrootsmod", "a polynomial carries its modulus", "roots($1 mod $2)"},
    {"znlog", "dlog takes the power, the base and the modulus",
     "dlog(lift($1), lift($2), modulus($2))"},
    {"discrete_log", "dlog takes the power, the base and the modulus",
     "dlog($2, $3, $1)\ndlog(lift($1), lift($2), modulus($2))"},
    {"log log2 ln", "there are no real logarithms; ilog rounds one down, and dlog is modular",
     NULL},
    {"znprimroot", "primroot gives an integer", "primroot($1) mod $1"},
    {"sqrt_mod modsqrt tonelli", "sqrtmod lists every root", "sqrtmod($*)"},
    {"nthroot_mod", "solve finds roots of any degree", "solve(x^$2 = $1 mod $3)"},
    {"ChineseRemainder solve_congruence", "crt takes residues that carry their moduli",
     "crt($1 mod $2)"},
    {"matsolvemod", "gauss takes the modulus on an argument", "gauss($1, $3 mod $2)"},
    {"matsolve linsolve LinearSolve", "gauss gives the set of solutions", "gauss($*)"},
    {"matker ker", "kernel gives the vectors as rows", "kernel($1)"},
    {"IntegerDigits", "digits takes the number and the base", "digits($*)"},

    {"range", "a range includes its end", "$1..$2 - 1\n0..$1 - 1"},
    {"divmod divrem", "// and % give the quotient and the remainder", "[$1 // $2, $1 % $2]"},
    {"zeros", "repeat makes a list or a matrix of one value", "repeat(0, $*)"},
    {"eval polyval", "subst evaluates a polynomial", "subst($*)"},
    {"coprime", "two numbers are coprime if their gcd is 1", "gcd($*) == 1"},
    {"exp sin cos tan", "every result here is exact, so there are no real functions", NULL},
};

bool foreign_explain(const char *name, Error *err) {
    for (const Foreign *next = foreigners; next < foreigners + COUNT_OF(foreigners); next++) {
        if (!names_include(next->names, name)) continue;
        (void)error_hint(err, "%s", next->hint);
        if (next->pattern != NULL) (void)fix_call(err, "%s", next->pattern);
        return true;
    }
    return false;
}
