#include "commands/general/topics.h"
#include "eval/catalog.h"

const Topic topics[] = {
    {
        .aliases = "call command commands syntax arguments",
        .page.name = "calls",
        .page.usage = "gcd(57, 33)\n"
                      "gcd 57 33\n"
                      "gcd 57, 33",
        .page.summary =
            "Every built-in and function is called with brackets, or written as a command.",
        .page.details =
            "The command form works at the start of a statement, right of `=`, and after `steps`, "
            "`methods`, `time` or `assert`. Its arguments are separated by commas or by blanks, "
            "never a mix. A sign with a blank before it and none after starts a new argument. A "
            "newline or `;` ends a statement, and `#` starts a comment.",
        .page.example = "> gcd 12 -8\n"
                        "4\n"
                        "> isprime 2^61 - 1\n"
                        "true\n"
                        "> 1 + gcd(57, 33)\n"
                        "4\n",
    },
    {
        .aliases = "tex notation",
        .page.name = "latex",
        .page.usage =
            "\\equiv \\pmod \\bmod \\cdot \\times \\div \\le \\ge \\ne \\frac \\binom \\sqrt\n"
            "\\gcd \\det \\varphi \\operatorname \\lfloor \\lceil \\left \\right bmatrix pmatrix",
        .page.summary = "Mathematics can be pasted as LaTeX, with or without $...$ or \\[...\\].",
        .page.details = "Braces directly after ^ are brackets; elsewhere they make a list. Spacing "
                        "is ignored. `set format latex` writes results that way.",
        .page.example = "> \\frac{3}{4} \\cdot 2^{10} \\bmod 7\n"
                        "5 mod 7\n",
    },
    {
        .aliases = "operator + - * / // % ^ ** ! << >> == != < <= > >= precedence power",
        .page.name = "operators",
        .page.usage = "a + b, a - b, a * b, a / b, a // b, a % b, a ^ b, a << n, a >> n, n!\n"
                      "a == b, a != b, a < b, a <= b, a > b, a >= b",
        .page.summary = "Arithmetic is exact: `/` gives a fraction, and `//` and `%` round down.",
        .page.details =
            "Loosest first: `or`; `and`; `not`; comparisons; `mod` and `in`; `..`; `<<` and `>>`; "
            "`+` and `-`; `*`, `/`, `//` and `%`; signs; `^` (also `**`); calls, indices and `!`. "
            "A number directly before a name or a bracket multiplies, as in `3x^2`. On RNS numbers "
            "`+ - * / ^` work channel by channel, while `//`, `%` and comparisons go by the value.",
        .page.example = "> 7/2; 7 // 2; -7 % 2\n"
                        "7/2\n"
                        "3\n"
                        "1\n"
                        "> 2^10 + 5!\n"
                        "1144\n",
    },
    {
        .aliases = "number integer integers rational rationals fraction fractions string strings",
        .page.name = "numbers",
        .page.usage = "1234, 1_000_000, 0xff, 0b101, 1e9, 1.25, 3/4, \"text\"",
        .page.summary = "Integers and fractions have any size, and nothing is ever rounded.",
        .page.details =
            "A decimal is the fraction that it spells; `decimal` writes a fraction out in digits. "
            "Strings stand between single or double quotes and have no escapes.",
        .page.example = "> 0xff + 1e3\n"
                        "1255\n"
                        "> 0.1 + 0.2\n"
                        "3/10\n",
    },
    {
        .aliases = "residue modular",
        .page.name = "mod",
        .page.usage = "e mod m\n"
                      "e mod f mod p",
        .page.summary = "Works out the expression on its left modulo m, and gives a residue.",
        .page.details =
            "Exponents stay integers and powers are never expanded. A number next to a residue "
            "joins its ring; `lift` takes the modulus off. Lists, matrices and polynomials take "
            "`mod` too. With a polynomial f, `e mod f mod p` computes in (Z/p)[x]/(f), which is "
            "GF(p^k) when f is irreducible. For a plain remainder use `%`.",
        .page.example = "> 7^(10^100) mod 13\n"
                        "9 mod 13\n"
                        "> 3/4 mod 5\n"
                        "2 mod 5\n"
                        "> x^2 mod x^2 + x + 1 mod 2\n"
                        "x + 1 mod x^2 + x + 1 mod 2\n",
    },
    {
        .aliases = "",
        .page.name = "in",
        .page.usage = "n in B\n"
                      "(r1, r2...) in B",
        .page.summary = "Makes an RNS number in a base other than the current one.",
        .page.details = "`in` also belongs to `for` loops and list comprehensions.",
        .page.example = "> 29 in base(3, 5, 7)\n"
                        "(2, 4, 1) in base(3, 5, 7)\n",
    },
    {
        .aliases = "method",
        .page.name = "by",
        .page.usage = "COMMAND by METHOD\n"
                      "CALL(...) by METHOD",
        .page.summary = "Picks the algorithm. All methods give the same answer.",
        .page.details =
            "Without `by` the fastest is used, or under `steps` the one from the textbook. `help "
            "NAME` lists the methods of a built-in, and `methods` runs them side by side.",
        .page.example = "> gcd 57 33 by binary\n"
                        "3\n"
                        "> inv(3, 7) by fermat\n"
                        "5\n",
    },
    {
        .aliases = "variable = += ans assignment it",
        .page.name = "variables",
        .page.usage = "NAME = VALUE\n"
                      "NAME[i] = VALUE\n"
                      "NAME += VALUE\n"
                      "NAME, NAME = VALUE, VALUE",
        .page.summary = "Gives a name a value. `ans` is the last result printed.",
        .page.details = "Values are copied, so changing one variable never changes another. Names "
                        "are case-sensitive. `vars` lists them, `unset` removes one, and `save` "
                        "keeps them in a file. Under --each, `it` is the current line of input.",
        .page.example = "> a = gcd 12 18\n"
                        "> a^2\n"
                        "36\n"
                        "> ans + 1\n"
                        "37\n",
    },
    {
        .aliases = "list .. range index slice comprehension",
        .page.name = "lists",
        .page.usage = "[a, b...]\n"
                      "first..last\n"
                      "[EXPRESSION for NAME in LIST if CONDITION]\n"
                      "v[i]\n"
                      "v[first..last]",
        .page.summary = "Lists hold any values, and are indexed from 1.",
        .page.details = "Arithmetic and `mod` work entry by entry, and most built-ins of one "
                        "number also take a list of them.",
        .page.example = "> v = [n^2 for n in 1..5 if n != 2]\n"
                        "> v[2]; v + 1\n"
                        "9\n"
                        "[2, 10, 17, 26]\n",
    },
    {
        .aliases = "",
        .page.name = "matrices",
        .page.usage = "[a, b; c, d]\n"
                      "A[i, j]\n"
                      "A[i]",
        .page.summary =
            "Rows end at a semicolon or a line end; entries stand between commas or blanks.",
        .page.details = "Matrices have `+`, `-`, `*` and `^`, and a matrix times a list is a list. "
                        "`A[i]` is a row.",
        .page.example = "> A = [1 1; 1 0]\n"
                        "> A^10 mod 7\n"
                        "[5, 6; 6, 6] mod 7\n",
    },
    {
        .aliases = "polynomial x",
        .page.name = "polynomials",
        .page.usage = "3x^2 + 1\n"
                      "3x^2 + 1 mod 5",
        .page.summary =
            "`x` is the polynomial variable until it is assigned, and again after `unset x`.",
        .page.details = "Coefficients are fractions, or residues after `mod`. `//` and `%` divide "
                        "with a remainder, and `gcd`, `xgcd`, `factor`, `crt` and `rns base` take "
                        "polynomials as they take integers.",
        .page.example = "> (x + 1)^2\n"
                        "x^2 + 2*x + 1\n"
                        "> (x^3 + 1) % (x - 2)\n"
                        "9\n",
    },
    {
        .aliases = "else",
        .page.name = "if",
        .page.usage = "if CONDITION { ... } else { ... }",
        .page.summary = "Runs a block if the condition, a boolean, is true.",
        .page.details = "`else` is optional, may be followed by another `if`, and stands on the "
                        "line of the `}` before it.",
        .page.example = "> if isprime(91) { \"prime\" } else { factor 91 }\n"
                        "7 * 13\n",
    },
    {
        .aliases = "or not true false boolean booleans",
        .page.name = "and",
        .page.usage = "a and b\n"
                      "a or b\n"
                      "not a",
        .page.summary = "Combine booleans. The right side is worked out only if it matters.",
        .page.example = "> isprime(7) and not 7 < 5\n"
                        "true\n",
    },
    {
        .aliases = "loop loops",
        .page.name = "for",
        .page.usage = "for NAME in LIST { ... }",
        .page.summary = "Runs a block once for each entry of a list or a range.",
        .page.details = "The variable is local to the loop, and a range is never built as a list. "
                        "`break` leaves the loop, and `continue` goes on to the next entry.",
        .page.example = "> for n in 1..3 { n^2 }\n"
                        "1\n"
                        "4\n"
                        "9\n",
    },
    {
        .aliases = "break continue",
        .page.name = "while",
        .page.usage = "while CONDITION { ... }",
        .page.summary = "Runs a block as long as the condition is true.",
        .page.details = "`break` leaves a loop, and `continue` starts its next round. A loop that "
                        "fails or is interrupted keeps what its finished statements did.",
        .page.example = "> n = 1\n"
                        "> while n < 100 { n = 3n }\n"
                        "> n\n"
                        "243\n",
    },
    {
        .aliases = "return function functions",
        .page.name = "fn",
        .page.usage = "fn NAME(PARAMETERS) = EXPRESSION\n"
                      "fn NAME(PARAMETERS) { ... }",
        .page.summary = "Defines a function.",
        .page.details = "Its value is what `return` gives, or else its last statement. Names "
                        "assigned in it are local. It can be called with brackets or as a command.",
        .page.example = "> fn twice(a) = 2a\n"
                        "> twice 21\n"
                        "42\n"
                        "> fn first(v) { for e in v { if e > 0 { return e } }; return 0 }\n"
                        "> first([-1, 5, 7])\n"
                        "5\n",
    },
    {
        .aliases = "keys history tab fix",
        .page.name = "prompt",
        .page.usage = "Tab       completes names, methods after `by`, and file names\n"
                      "Up, Down  go through the history; Ctrl-R searches it\n"
                      "Ctrl-C    stops a computation, or drops the line\n"
                      "Ctrl-F    on an empty line, fetches the fix that was last offered\n"
                      "Ctrl-D    quits",
        .page.summary = "The keys of the interactive prompt.",
        .page.details =
            "An open bracket, or an operator or comma at the end of a line, continues the "
            "statement on the next. Huge results are shortened; `print ans` gives every digit.",
    },
};

const size_t topic_count = COUNT_OF(topics);

const Builtin *topic_find(const char *name) {
    for (size_t i = 0; i < topic_count; i++) {
        const Topic *topic = &topics[i];
        if (names_include(topic->page.name, name) || names_include(topic->aliases, name))
            return &topic->page;
    }
    return NULL;
}
