/* Warnings of input that the text alone shows to mean something else, most likely. */
#include "support/memory.h"
#include "syntax/literal.h"
#include "syntax/parser/rules.h"

#include <ctype.h>
#include <string.h>

#define MOST_WARNINGS 8
#define MOST_DIGITS 64
#define SHORT_MODULUS 255

/* Adds a warning to the statement, once for each place, and lends it for a hint or a fix. */
static Error *parser_warn(Parser *parser, Offset at, const char *format, ...) {
    size_t index = 0;
    while (index < parser->warning_count && parser->warnings[index].at != at)
        index++;
    parser->warnings = memory_make_room(parser->warnings, parser->warning_count,
                                        &parser->warning_capacity, sizeof(Warning));
    /* A session was warned of when it was typed. One that is not counted is only filled in. */
    if (index == parser->warning_count && index < MOST_WARNINGS && !parser->restoring)
        parser->warning_count++;
    LOCAL_TEXT(message);
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    parser->warnings[index].at = at;
    error_set(&parser->warnings[index].what, STATUS_OK, "%s", text_string(&message));
    return &parser->warnings[index].what;
}

/* 413_7 is how base 7 is written on paper. */
void suspect_number(Parser *parser, Token number) {
    const char *text = lexer_text(&parser->lexer, number.start);
    const size_t length = number.end - number.start;
    const size_t last = text[length - 2] == '_' ? 1 : text[length - 3] == '_' ? 2 : 0;
    if (last == 0 || strspn(text, "0123456789_") < length) return;
    const int32_t base = text[length - 1] - '0' + (last == 2 ? 10 * (text[length - 2] - '0') : 0);
    Error *warning =
        parser_warn(parser, number.start, "an underscore only groups digits, and gives no base");
    (void)error_hint(warning, "fromdigits reads digits in another base");
    LOCAL_TEXT(digits);
    for (size_t i = 0; i < length - last - 1; i++) {
        if (text[i] == '_') continue;
        if (text[i] - '0' >= base || base < 2 || length > MOST_DIGITS) return;
        text_format(&digits, i > 0 ? ", %c" : "%c", text[i]);
    }
    (void)fix_text(warning, (Span[FIX_SPANS]){{number.start, number.end}}, "fromdigits([%s], %d)",
                   digits.data, base);
}

void suspect_file_name(Parser *parser, Token name) {
    const char *rest = lexer_text(&parser->lexer, name.end);
    const size_t length = strcspn(rest, " \t;\n\"$");
    if (*rest != '#' || length < 2 || parser->lexer.frozen) return;
    const Piece piece = parser_piece(parser, name.start, name.end);
    Error *warning =
        parser_warn(parser, name.end, "`#` starts a comment, so the file is '%.*s'", QUOTE(piece));
    (void)mend(warning, name.start, name.end + (Offset)length, "\"$0\"");
}

static bool is_power_of_bits(const Node *node) {
    if (!node_is_chain(node, LEVEL_POWER) || !node->first->in_bits) return false;
    return node->last->in_bits || is_power_of_bits(node->last);
}

/* A power that is reduced at once, as in RSA, is meant. */
static void suspect_powers(Parser *parser, const Node *node, bool is_reduced) {
    if (node->kind == NODE_CONSTANT || node->kind == NODE_BLOCK) return;
    if (is_power_of_bits(node) && (!is_reduced || node->bracketed)) {
        Error *warning = parser_warn(parser, node->last->op_at, "^ is a power, not exclusive or");
        (void)fix_operation(warning, "bitxor($1, $2)");
        return;
    }
    for (const Node *child = node->first; child != NULL; child = child->next) {
        const bool reduces = node->kind == NODE_CHAIN && child == node->first &&
                             (node->level == LEVEL_MOD || child->next->op == OP_REMAINDER);
        suspect_powers(parser, child, reduces);
    }
}

/* Whether its arithmetic has a name without a value: x, or if `any` another that looks like one. */
static bool has_unknown(const Parser *parser, const Node *node, bool any) {
    if (node->kind == NODE_NAME) {
        const Symbol *name = node->name;
        const bool is_short = name->length == 1 || (name->length == 2 && is_digit(name->name[1]));
        return !parser_is_variable(parser, name) && (any ? is_short : strcmp(name->name, "x") == 0);
    }
    if (node->kind != NODE_CHAIN && node->kind != NODE_NEGATE) return false;
    for (const Node *child = node->first; child != NULL; child = child->next) {
        if (has_unknown(parser, child, any)) return true;
        if (node_is_chain(node, LEVEL_MOD)) break;
    }
    return false;
}

/* Whether it divides with a remainder, or reads a polynomial: then polynomials are the subject. */
static bool is_about_polynomials(const Parser *parser, const Node *node) {
    if (node->kind == NODE_NAME) return node->name->value.kind == VALUE_POLY;
    if (node->kind != NODE_CHAIN && node->kind != NODE_NEGATE) return false;
    for (const Node *child = node->first; child != NULL; child = child->next) {
        const bool is_later = node->kind == NODE_CHAIN && child != node->first;
        if (is_later && node->level == LEVEL_MOD && has_unknown(parser, child, false)) return true;
        if (is_later && node->level == LEVEL_PRODUCT && child->op >= OP_QUOTIENT &&
            has_unknown(parser, child, false))
            return true;
        if (is_about_polynomials(parser, child)) return true;
    }
    return false;
}

/* With `==` and x on both sides, an identity is being tested. */
static void suspect_comparison(Parser *parser, Node *node) {
    const Node *right = node->last;
    if (right->op != OP_EQUAL || !has_unknown(parser, node, true)) return;
    if (is_about_polynomials(parser, node)) return;
    const bool is_congruence = lexer_scan(&parser->lexer, right->op_at).kind == TOKEN_CONGRUENT;
    node->may_be_equation = is_congruence || !has_unknown(parser, node->first, false) ||
                            !has_unknown(parser, right, false);
}

static void suspect_assignment(Parser *parser, const Node *node) {
    const Node *value = node->last;
    if (node->count != 1 || node->updates || !node_is_chain(value, LEVEL_MOD)) return;
    if (!value->last->in_mod_brackets || value->bracketed) return;
    if (strcmp(node->name->name, "x") != 0 && value->first->kind != NODE_CONSTANT) return;
    Error *warning =
        parser_warn(parser, node->at, "this assigns %s, and solves nothing", node->name->name);
    (void)error_hint(warning, "to assign without a warning, leave the brackets out");
    /* By the time of the fix the name has a value, and so is no unknown. */
    (void)fix_text(warning, (Span[FIX_SPANS]){node->span}, "unset %s; solve $0", node->name->name);
}

/* In `gcd x^2 -1 x+1` a blank has split a polynomial. */
bool suspect_split(const Parser *parser, const Node *call) {
    for (const Node *left = call->first; left->next != NULL; left = left->next) {
        const char *gap = lexer_text(&parser->lexer, left->span.end);
        gap += strspn(gap, " \t");
        if ((*gap == '+' || *gap == '-') &&
            (has_unknown(parser, left, false) || has_unknown(parser, left->next, false)))
            return true;
    }
    return false;
}

/* (\frac{a}{p}) on its own is Legendre's symbol. */
static void suspect_fraction(Parser *parser, const Node *node) {
    const Node *below = node->last;
    if (lexer_scan(&parser->lexer, node->span.start).kind != TOKEN_OPEN_ROUND) return;
    if (lexer_scan(&parser->lexer, below->op_at).kind != TOKEN_FRACTION) return;
    Error *warning = parser_warn(parser, below->op_at, "this is read as a fraction");
    const Span above = node->first->span;
    (void)fix_text(warning,
                   (Span[]){node->span,
                            {above.start + 1, above.end - 1},
                            {below->span.start + 1, below->span.end - 1}},
                   "jacobi($1, $2)");
}

/* Finds the first unknown that ends in a digit, and tells whether there is another. */
static bool find_numbered(const Node **first, const Parser *parser, const Node *node) {
    if (node->kind == NODE_NAME && is_digit(node->name->name[node->name->length - 1]) &&
        !parser_is_variable(parser, node->name)) {
        if (*first == NULL) *first = node;
        return (*first)->name != node->name;
    }
    for (const Node *child = node->count > 0 ? node->first : NULL; child != NULL;
         child = child->next)
        if (find_numbered(first, parser, child)) return true;
    return false;
}

/* Copying from a page turns x² into x2. Without an x1, that is what has happened. */
static void suspect_equations(Parser *parser, const Node *solve) {
    const Node *unknown = NULL;
    if (find_numbered(&unknown, parser, solve) || unknown == NULL) return;
    const char *name = unknown->name->name;
    if (unknown->name->length != 2 || name[1] < '2') return;
    Error *warning =
        parser_warn(parser, unknown->at, "`%s` is an unknown of its own, and not %c^%c", name,
                    name[0], name[1]);
    (void)mend(warning, unknown->at + 1, unknown->at + 1, "^");
}

static bool follows_word(const Parser *parser, Offset at, const char *word) {
    while (at > 0 && strchr(" (", *lexer_text(&parser->lexer, at - 1)) != NULL)
        at--;
    const size_t length = strlen(word);
    return at >= length && strncmp(lexer_text(&parser->lexer, at) - length, word, length) == 0;
}

/* In PARI/GP, Sage and Haskell, [1..5] is the range itself. */
void suspect_list(Parser *parser, const Node *list) {
    if (list->count != 1 || !node_is_chain(list->first, LEVEL_RANGE) || list->first->bracketed)
        return;
    if (follows_word(parser, list->at, "matrix")) return; /* which takes a list of rows */
    Error *warning =
        parser_warn(parser, list->at, "a range is a list already, so this is a list of one list");
    (void)error_hint(warning, "if that is meant, write [(a..b)]");
    const Span whole = {list->at, parser->previous.end};
    (void)fix_text(warning, (Span[FIX_SPANS]){whole, list->first->span}, "($1)");
}

/* After its operand. In C, the signs of `++i` and of `i++ + 1` change i. */
void suspect_sign(Parser *parser, Token sign) {
    const char *text = lexer_text(&parser->lexer, sign.start);
    if (*text != '+' && *text != '-') return;
    const bool trails = sign.start >= 2 && text[-1] == *text && text[1] == ' ' &&
                        (isalpha((uint8_t)text[-2]) || text[-2] == ']');
    const bool leads = text[1] == *text && isalpha((uint8_t)text[2]);
    const Token name = leads ? lexer_scan(&parser->lexer, sign.end + 1) : sign;
    if (!trails && (name.kind != TOKEN_NAME || !parser_is_variable(parser, name.symbol))) return;
    Error *warning = parser_warn(parser, sign.start - trails,
                                 "`%c%c` is two signs, and changes no variable", *text, *text);
    (void)error_hint(warning, "`%c= 1` does, as a statement of its own", *text);
    if (trails || !token_ends_statement(parser->token)) return;
    const Offset end = parser->previous.end;
    (void)fix_text(warning, (Span[FIX_SPANS]){{sign.start, end}, {name.start, end}}, "$1 %c= 1",
                   *text);
}

static bool may_be_count(const Parser *parser, const Node *node) {
    if (node->kind == NODE_LIST || node->kind == NODE_MATRIX) return false;
    const Value value = node->kind == NODE_NAME ? node->name->value : value_none();
    return (value.kind == VALUE_NONE || value.kind == VALUE_SMALL) &&
           !has_unknown(parser, node, false);
}

/* In Python, [0] * 5 is five zeros. */
static void suspect_repetition(Parser *parser, const Node *product) {
    const Node *list = product->first;
    if (list->kind != NODE_LIST || list->count != 1 || list->first->kind != NODE_CONSTANT) return;
    if (*lexer_text(&parser->lexer, list->span.start) != '[') return;
    if (product->count != 2 || product->last->op != OP_MULTIPLY ||
        !may_be_count(parser, product->last))
        return;
    Error *warning = parser_warn(parser, product->last->op_at,
                                 "this multiplies the one entry, and does not repeat it");
    (void)fix_text(warning, (Span[]){product->span, list->first->span, product->last->span},
                   "repeat($1, $2)");
}

static bool is_spelled_alike(const Parser *parser, const Node *a, const Node *b) {
    const size_t length = a->span.end - a->span.start;
    return length == b->span.end - b->span.start &&
           memcmp(lexer_text(&parser->lexer, a->span.start),
                  lexer_text(&parser->lexer, b->span.start), length) == 0;
}

/* Nobody writes a modulus as 26 + 1, as they do 1e9 + 7. */
static bool is_short_sum(const Node *node) {
    const Node *first = node->first;
    return node->level == LEVEL_SUM && node->count == 2 && node->last->kind == NODE_CONSTANT &&
           first->kind == NODE_CONSTANT && first->constant.kind == VALUE_SMALL &&
           first->constant.small <= SHORT_MODULUS && !first->in_bits;
}

/* Where `mod` is taken to bind as tightly as %, as in `n mod 26 + 1` and `a mod m * b mod m`. */
static void suspect_modulus(Parser *parser, const Node *chain) {
    const Node *modulus = chain->first->next;
    if (modulus->after_in || modulus->in_mod_brackets || modulus->bracketed) return;
    if (!node_is_chain(modulus, LEVEL_SUM) && !node_is_chain(modulus, LEVEL_PRODUCT)) return;
    if (has_unknown(parser, modulus, false)) return;
    const Node *meant = modulus->first;
    if (modulus->next != NULL ? !is_spelled_alike(parser, meant, modulus->next)
                              : !is_short_sum(modulus))
        return;
    const Piece whole = parser_piece(parser, modulus->span.start, modulus->span.end);
    Error *warning =
        parser_warn(parser, modulus->op_at, "the modulus is the whole of %.*s", QUOTE(whole));
    (void)error_hint(warning, "if that is meant, put it in brackets");
    const Span spans[] = {{chain->span.start, meant->span.end}, chain->first->span, meant->span};
    (void)fix_text(warning, spans, modulus->next != NULL ? "($1 mod $2)" : "($1) %% $2");
}

void suspect_chain(Parser *parser, const Node *chain) {
    if (chain->level == LEVEL_PRODUCT) suspect_repetition(parser, chain);
    if (chain->level == LEVEL_MOD) suspect_modulus(parser, chain);
}

void suspect_statement(Parser *parser, Node *statement) {
    if (parser->has_bits) suspect_powers(parser, statement, false);
    if (parser->around.in_function || parser->around.in_block) return;
    if (node_is_chain(statement, LEVEL_COMPARISON)) suspect_comparison(parser, statement);
    if (node_is_chain(statement, LEVEL_PRODUCT) && statement->bracketed)
        suspect_fraction(parser, statement);
    if (statement->kind == NODE_SOLVE) suspect_equations(parser, statement);
    if (statement->kind == NODE_ASSIGN) suspect_assignment(parser, statement);
}
