/* Operators, by precedence climbing. */
#include "syntax/literal.h"
#include "syntax/parser/regroup.h"
#include "syntax/parser/rules.h"

typedef struct Infix {
    Level level;
    Operator op;
} Infix;

/* The operators that group to the left. */
static const Infix infixes[TOKEN_KINDS] = {
    [TOKEN_OR] = {.level = LEVEL_OR},
    [TOKEN_AND] = {.level = LEVEL_AND},
    [TOKEN_EQUAL] = {LEVEL_COMPARISON, OP_EQUAL},
    [TOKEN_CONGRUENT] = {LEVEL_COMPARISON, OP_EQUAL},
    [TOKEN_NOT_EQUAL] = {LEVEL_COMPARISON, OP_NOT_EQUAL},
    [TOKEN_LESS] = {LEVEL_COMPARISON, OP_LESS},
    [TOKEN_LESS_EQUAL] = {LEVEL_COMPARISON, OP_LESS_EQUAL},
    [TOKEN_GREATER] = {LEVEL_COMPARISON, OP_GREATER},
    [TOKEN_GREATER_EQUAL] = {LEVEL_COMPARISON, OP_GREATER_EQUAL},
    [TOKEN_MOD] = {.level = LEVEL_MOD},
    [TOKEN_IN] = {.level = LEVEL_MOD},
    [TOKEN_PMOD] = {.level = LEVEL_MOD},
    [TOKEN_RANGE] = {.level = LEVEL_RANGE},
    [TOKEN_AMPERSAND] = {.level = LEVEL_RANGE},
    [TOKEN_BAR] = {.level = LEVEL_RANGE},
    [TOKEN_SHIFT_LEFT] = {LEVEL_SHIFT, OP_SHIFT_LEFT},
    [TOKEN_SHIFT_RIGHT] = {LEVEL_SHIFT, OP_SHIFT_RIGHT},
    [TOKEN_PLUS] = {LEVEL_SUM, OP_ADD},
    [TOKEN_MINUS] = {LEVEL_SUM, OP_SUBTRACT},
    [TOKEN_TIMES] = {LEVEL_PRODUCT, OP_MULTIPLY},
    [TOKEN_SLASH] = {LEVEL_PRODUCT, OP_DIVIDE},
    [TOKEN_DOUBLE_SLASH] = {LEVEL_PRODUCT, OP_QUOTIENT},
    [TOKEN_PERCENT] = {LEVEL_PRODUCT, OP_REMAINDER},
};

static Status parse_level(Node **node, Parser *parser, Level least);

Operator token_operator(TokenKind kind) {
    return infixes[kind].op;
}

/* What a name or a bracket multiplies if it stands directly after it. A name comes before a bracket
 * only if it was not taken for a call. */
static bool may_end_factor(TokenKind kind, TokenKind next) {
    return kind == TOKEN_NUMBER || kind == TOKEN_CLOSE_ROUND || kind == TOKEN_CLOSE_CURLY ||
           kind == TOKEN_SUPERSCRIPT || kind == TOKEN_BANG ||
           (kind == TOKEN_NAME && next == TOKEN_OPEN_ROUND);
}

/* The operator that is next, which may be the unwritten one of 3x or the `mod` of `(mod m)`. */
static Infix next_infix(Parser *parser) {
    const Token token = parser->token;
    if (token.kind == TOKEN_NAME || token.kind == TOKEN_OPEN_ROUND) {
        if (parser_at_bracketed_mod(parser)) return infixes[TOKEN_MOD];
        if (!token.spaced && may_end_factor(parser->previous.kind, token.kind))
            return infixes[TOKEN_TIMES];
    }
    if (token.kind == TOKEN_AMPERSAND && parser->around.in_cells) return (Infix){0};
    if (parser->around.blanks_separate && parser_at_leading_sign(parser)) return (Infix){0};
    return infixes[token.kind];
}

static bool at_index(const Parser *parser) {
    return parser_at(parser, TOKEN_OPEN_SQUARE) &&
           !(parser->token.spaced && parser->around.blanks_separate);
}

/* index = "[", expression, { ",", expression }, "]" */
static Status parse_indices(Node **node, Parser *parser) {
    *node = pool_wrap(&parser->pool, NODE_INDEX, parser->token.start, *node);
    while (at_index(parser)) {
        const Node *before = (*node)->last;
        bool dangling = false;
        TRY(parse_bracketed(*node, &dangling, parser, TOKEN_CLOSE_SQUARE));
        if (dangling || (*node)->last == before)
            return REFUSE(parser, parser->previous.start, NULL, "expected an index, found ']'");
        before->next->starts_index = true;
    }
    return STATUS_OK;
}

/* postfix = primary, { index | "!" } */
static Status parse_postfixes(Node **node, Parser *parser, Offset start) {
    for (;;) {
        parser_span(parser, *node, start);
        if (!at_index(parser) && !parser_at(parser, TOKEN_BANG)) return STATUS_OK;
        TRY(parser_nest(parser));
        if (at_index(parser)) {
            TRY(parse_indices(node, parser));
            continue;
        }
        if (parser->previous.kind == TOKEN_BANG)
            return REFUSE(parser, parser->previous.start, "write (n!)! for the first",
                          "n!! has two readings: the factorial of n!, and the double factorial");
        *node = pool_wrap(&parser->pool, NODE_FACTORIAL, parser->token.start, *node);
        parser_advance(parser);
    }
}

static Status parse_superscript(Node **node, Parser *parser) {
    const Token token = parser->token;
    Value exponent = value_none();
    parser->fault_at = token.start;
    TRY(literal_superscript(&exponent, lexer_text(&parser->lexer, token.start),
                            token.end - token.start, parser->err));
    *node = pool_constant(&parser->pool, exponent, token.start);
    parser_advance(parser);
    return STATUS_OK;
}

/* power = postfix, [ superscript | ( "^" | "**" ), signed ] */
static Status parse_exponent(Node **node, Parser *parser) {
    const Offset at = parser->token.start;
    Node *exponent = NULL;
    if (parser_at(parser, TOKEN_SUPERSCRIPT)) {
        TRY(parse_superscript(&exponent, parser));
    } else {
        TRY(parser_nest(parser));
        parser_pass_operator(parser);
        TRY(parse_level(&exponent, parser, LEVEL_SIGN));
        /* A superscript and braces show where the exponent ends. */
        if (parser->previous.kind != TOKEN_CLOSE_CURLY) parser->exponent_end = parser->previous.end;
    }
    *node = parser_chain(parser, *node, LEVEL_POWER);
    chain_extend(*node, exponent, OP_POWER, at);
    return STATUS_OK;
}

/* negation = "not", negation | comparison
 * signed = ( "+" | "-" ), signed | power */
static Status parse_prefix(Node **node, Parser *parser) {
    const Token prefix = parser->token;
    TRY(parser_nest(parser));
    parser_advance(parser);
    TRY(parse_level(node, parser, prefix.kind == TOKEN_NOT ? LEVEL_NOT : LEVEL_SIGN));
    suspect_sign(parser, prefix);
    Node *operand = *node;
    const bool is_small = operand->kind == NODE_CONSTANT && operand->constant.kind == VALUE_SMALL;
    if (prefix.kind == TOKEN_MINUS && is_small) {
        operand->constant.small = -operand->constant.small;
        operand->at = prefix.start;
    } else if (prefix.kind != TOKEN_PLUS) {
        const NodeKind kind = prefix.kind == TOKEN_NOT ? NODE_NOT : NODE_NEGATE;
        *node = pool_wrap(&parser->pool, kind, prefix.start, operand);
    }
    return STATUS_OK;
}

static Status parse_operand(Node **node, Parser *parser, Level least) {
    const bool is_sign = parser_at(parser, TOKEN_MINUS) || parser_at(parser, TOKEN_PLUS);
    if (is_sign || (parser_at(parser, TOKEN_NOT) && least <= LEVEL_NOT))
        return parse_prefix(node, parser);
    const Offset start = parser->token.start;
    TRY(parse_primary(node, parser));
    TRY(parse_postfixes(node, parser, start));
    if (!parser_at(parser, TOKEN_POWER) && !parser_at(parser, TOKEN_SUPERSCRIPT)) return STATUS_OK;
    return parse_exponent(node, parser);
}

/* The `mod198` of `(mod198)`, which the lexer took for a name. */
static Status parse_joined_mod(Node *chain, Parser *parser) {
    const Token word = parser->token;
    const Offset digits = word.start + 3;
    Value modulus = value_none();
    parser->fault_at = digits;
    TRY(literal_number(&modulus, lexer_text(&parser->lexer, digits), word.end - digits,
                       parser->err));
    chain_extend(chain, pool_constant(&parser->pool, modulus, digits), OP_ADD, word.start);
    chain->last->in_mod_brackets = true;
    parser_advance(parser);
    parser_span(parser, chain->last, digits);
    return STATUS_OK;
}

/* "(", "mod", range, { "mod", range }, ")" */
static Status parse_bracketed_mod(Node *chain, Parser *parser) {
    const Surroundings outside = parser->around;
    TRY(parser_open(parser, true));
    if (parser_at(parser, TOKEN_NAME)) TRY(parse_joined_mod(chain, parser));
    while (parser_at(parser, TOKEN_MOD)) {
        const Offset at = parser->token.start;
        Node *modulus = NULL;
        parser_advance(parser);
        TRY(parse_level(&modulus, parser, LEVEL_RANGE));
        modulus->in_mod_brackets = true;
        chain_extend(chain, modulus, OP_ADD, at);
    }
    return parser_close(parser, TOKEN_CLOSE_ROUND, &outside);
}

/* Refuses an unwritten product after ^ / // or %, which people read in two ways. */
static Status check_implied_product(const Node *chain, Parser *parser) {
    const bool after_power = parser->exponent_end == parser->previous.end;
    if (!after_power && (chain->count == 1 || chain->last->op == OP_MULTIPLY)) return STATUS_OK;
    const char *symbol = operator_symbol(after_power ? OP_POWER : (Operator)chain->last->op);
    const Node *last = chain->last;
    while (after_power && last->count > 0 && !last->bracketed && last->kind != NODE_CALL)
        last = last->last;
    const Piece left = parser_piece(parser, last->span.start, parser->previous.end);
    const Piece factor = parser_at(parser, TOKEN_NAME)
                             ? parser_piece(parser, parser->token.start, parser->token.end)
                             : (Piece){5, "(...)"};
    parser_set_error(parser, parser->token.start, "write the one you mean, with brackets or `*`",
                     "a %s %.*s%.*s has two readings: (a %s %.*s)*%.*s and a %s (%.*s*%.*s)",
                     symbol, QUOTE(left), QUOTE(factor), symbol, QUOTE(left), QUOTE(factor), symbol,
                     QUOTE(left), QUOTE(factor));
    /* (x + 1)^2(x + 2) and x^2y are how products of powers come out of print. */
    const bool is_printed = after_power && last->kind == NODE_CONSTANT && chain->last->count > 0 &&
                            chain->last->first->kind != NODE_CONSTANT;
    return is_printed ? mend(parser->err, parser->token.start, parser->token.start, "*")
                      : STATUS_SYNTAX;
}

/* `&` and `|`, alone or doubled, from other languages. */
static Status refuse_foreign(const Node *chain, Parser *parser) {
    const Token token = parser->token;
    const bool is_and = token.kind == TOKEN_AMPERSAND;
    const bool is_logic = token.end - token.start == 2;
    Node *right = NULL;
    parser_pass_operator(parser);
    const bool has_right = !is_logic && parse_level(&right, parser, LEVEL_SHIFT) == STATUS_OK;
    const Piece spelling = parser_piece(parser, token.start, token.end);
    parser_set_error(parser, token.start,
                     is_and
                         ? "bitand works on bits, and `and` on conditions"
                         : "bitor works on bits, and `or` on conditions; a divides b if b % a == 0",
                     "there is no operator %.*s", QUOTE(spelling));
    if (is_logic) return mend(parser->err, token.start, token.end, is_and ? "and" : "or");
    if (!has_right) return STATUS_SYNTAX;
    const Span left = {chain->first->span.start, chain->last->span.end};
    return fix_text(parser->err, (Span[]){{left.start, right->span.end}, left, right->span},
                    "%s($1, $2)", is_and ? "bitand" : "bitor");
}

static Status parse_link(Node *chain, Parser *parser, Infix infix) {
    const Token token = parser->token;
    const bool is_written = infixes[token.kind].level != LEVEL_NONE;
    if (infix.level == LEVEL_MOD && !is_written) return parse_bracketed_mod(chain, parser);
    if (token.kind == TOKEN_PMOD) return parse_pmod(chain, parser);
    if (token.kind == TOKEN_AMPERSAND || token.kind == TOKEN_BAR)
        return refuse_foreign(chain, parser);
    if (infix.level == LEVEL_COMPARISON && chain->count == 2 &&
        parser->around.chains_in != parser->around.brackets + 1)
        return REFUSE(parser, token.start, "join two comparisons with `and`: a < b and b < c",
                      "comparisons do not chain");
    if (is_written)
        parser_pass_operator(parser);
    else
        TRY(check_implied_product(chain, parser));
    Node *operand = NULL;
    TRY(parse_level(&operand, parser, (Level)(infix.level + 1)));
    operand->after_in = token.kind == TOKEN_IN;
    chain_extend(chain, operand, infix.op, token.start);
    return STATUS_OK;
}

/* An expression whose operators, outside brackets, are all of level `least` or tighter. */
static Status parse_level(Node **node, Parser *parser, Level least) {
    const uint16_t operators = parser->around.operators;
    const Offset start = parser->token.start;
    TRY(parse_operand(node, parser, least));
    parser_span(parser, *node, start);
    parser->around.operators = operators;
    for (Infix infix = next_infix(parser); infix.level >= least;) {
        const Level level = infix.level;
        *node = parser_chain(parser, *node, level);
        for (; infix.level == level; infix = next_infix(parser))
            TRY(parse_link(*node, parser, infix));
        parser_span(parser, *node, start);
        suspect_chain(parser, *node);
        if (level == LEVEL_SUM) regroup_sum(*node, &parser->pool);
    }
    return STATUS_OK;
}

Status parse_expression(Node **node, Parser *parser) {
    return parse_level(node, parser, LEVEL_OR);
}
