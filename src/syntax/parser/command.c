/* Calls, and commands in each of their forms. */
#include "syntax/parser/rules.h"

static Node *start_call(Parser *parser, NodeKind kind, Token name) {
    Node *call = pool_node(&parser->pool, kind, name.start);
    call->name = name.symbol;
    return call;
}

/* method = "by", name */
static Status parse_method(Node *call, Parser *parser) {
    if (!parser_accept(parser, TOKEN_BY)) return STATUS_OK;
    if (!parser_at(parser, TOKEN_NAME)) return parser_unexpected(parser, "the name of a method");
    call->method = parser->token.symbol;
    parser_advance(parser);
    return STATUS_OK;
}

static bool at_method_of_command(Parser *parser) {
    if (!parser->around.in_command || !parser_at(parser, TOKEN_BY)) return false;
    const Token method = parser_peek(parser, parser->token);
    return method.kind == TOKEN_NAME && token_ends_statement(parser_peek(parser, method));
}

/* Makes the residues of `name (a, b)` the arguments, to be joined again if they do not fit. */
static void spread_tuple(Node *call, const Node *tuple) {
    call->first = tuple->first;
    call->last = tuple->last;
    call->count = tuple->count;
    call->spread = true;
}

static bool is_condition(const Node *node) {
    return !node->bracketed && (node->kind == NODE_NOT ||
                                (node->kind == NODE_CHAIN && node->level <= LEVEL_COMPARISON));
}

/* For `x = 1 mod 3 and x = 2 mod 5`: the fix has a comma for every `and` from here on. */
static Status refuse_and(Parser *parser, const Node *chain) {
    const Offset start = chain->first->span.end;
    Token token = lexer_scan(&parser->lexer, chain->first->next->op_at);
    Offset copied = start;
    Offset last_end = start;
    LOCAL_TEXT(text);
    for (int32_t depth = 0;
         depth >= 0 && !token_ends_statement(token) && token.kind != TOKEN_INVALID;
         last_end = token.end, token = parser_peek(parser, token)) {
        depth += (token.kind == TOKEN_OPEN_ROUND) - (token.kind == TOKEN_CLOSE_ROUND);
        if (token.kind != TOKEN_AND || depth > 0) continue;
        text_add_bytes(&text, lexer_text(&parser->lexer, copied), last_end - copied);
        text_add_char(&text, ',');
        copied = token.end;
    }
    parser_set_error(parser, chain->first->next->op_at, NULL,
                     "in solve, commas separate the equations and bounds, and not `and`");
    return mend(parser->err, start, copied, text_string(&text));
}

static bool is_conjunction(const Node *node) {
    return node_is_chain(node, LEVEL_AND) && !node->bracketed;
}

/* equation = expression, ( "=" | "==" | "≡" ), expression | bound
 * Anything else is left as it is, for a function of the user's that has the same name. */
static Status parse_equation(Node **node, Parser *parser) {
    const uint16_t chained_in = parser->around.chains_in;
    Node *right = NULL;
    if (parser->around.in_equation) parser->around.chains_in = parser->around.brackets + 1U;
    TRY(parse_expression(node, parser));
    parser->around.chains_in = chained_in;
    if (parser->around.in_equation && is_conjunction(*node)) return refuse_and(parser, *node);
    if (!parser_at(parser, TOKEN_ASSIGN)) return STATUS_OK;
    if (is_condition(*node))
        return REFUSE(parser, parser->token.start, "put commas between equations and bounds",
                      "the left side of this `=` is a comparison");
    *node = pool_wrap(&parser->pool, NODE_EQUATION, (*node)->at, *node);
    parser_pass_operator(parser);
    TRY(parse_expression(&right, parser));
    if (is_conjunction(right)) return refuse_and(parser, right);
    node_append(*node, right);
    parser_span(parser, *node, (*node)->first->span.start);
    return STATUS_OK;
}

/* Whether the comparisons are `a == b`, or one or more bounds such as `0 <= x < 7`. */
static bool is_relation(const Node *chain) {
    for (const Node *side = chain->first->next; side != NULL; side = side->next)
        if (side->op < OP_LESS) return side->op == OP_EQUAL && chain->count == 2;
    return true;
}

/* The fixes are for `x, y > 0`, in which one bound is meant for several names, and for unknowns
 * that are listed after the equations, as in solve(3x = 6, x). `before` may be NULL. */
static Status refuse_side(Parser *parser, const Node *before, const Node *side) {
    const Node *bound = side;
    bool are_unknowns = before != NULL;
    for (; bound != NULL && bound->kind == NODE_NAME; bound = bound->next)
        are_unknowns &= !parser_is_variable(parser, bound->name);
    parser_set_error(parser, side->at, "as in: solve 7x + 12y = 220, x > 0, y > 0",
                     "expected an equation, with `=` between its sides, or a bound");
    if (bound == NULL && are_unknowns)
        return mend(parser->err, before->span.end, parser->previous.end, "");
    if (bound == NULL || bound == side || !node_is_chain(bound, LEVEL_COMPARISON) ||
        bound->count != 2 || bound->first->kind != NODE_NAME || bound->last->op < OP_LESS)
        return STATUS_SYNTAX;
    LOCAL_TEXT(text);
    for (const Node *name = side; name != bound; name = name->next)
        text_format(&text, "%s %s $1, ", name->name->name,
                    operator_symbol((Operator)bound->last->op));
    return fix_text(parser->err,
                    (Span[FIX_SPANS]){{side->span.start, bound->span.start}, bound->last->span},
                    "%s", text_string(&text));
}

static Status require_equations(Node *call, Parser *parser) {
    if (parser_at(parser, TOKEN_INVALID)) return parser_unexpected(parser, "an equation");
    const Node *before = NULL;
    for (Node *equation = call->first; equation != NULL; equation = equation->next) {
        if (node_is_chain(equation, LEVEL_COMPARISON) && is_relation(equation))
            equation->kind = NODE_EQUATION;
        if (equation->kind != NODE_EQUATION) return refuse_side(parser, before, equation);
        before = equation;
    }
    call->kind = NODE_SOLVE;
    return STATUS_OK;
}

/* equations = equation, { ",", equation } */
static Status parse_equations(Node *call, Parser *parser, bool is_builtin) {
    const bool was_in_equation = parser->around.in_equation;
    parser->around.in_equation = is_builtin;
    for (;;) {
        Node *equation = NULL;
        TRY(parse_equation(&equation, parser));
        node_append(call, equation);
        is_builtin |= equation->kind == NODE_EQUATION;
        if (!parser_at(parser, TOKEN_COMMA)) break;
        TRY(parser_check_comma(parser));
        parser_pass_operator(parser);
    }
    parser->around.in_equation = was_in_equation;
    if (is_builtin && parser_at(parser, TOKEN_FOR)) return mend_unknowns(parser);
    return is_builtin ? require_equations(call, parser) : STATUS_OK;
}

static bool is_order(Token token) {
    return token.kind == TOKEN_LESS || token.kind == TOKEN_LESS_EQUAL ||
           token.kind == TOKEN_GREATER || token.kind == TOKEN_GREATER_EQUAL;
}

/* Whether there is `=`, `==`, `≡` or a bound in the round brackets at the current token; and, if
 * they are to be `whole`, nothing of the statement after them. */
static bool brackets_hold_equation(Parser *parser, const Symbol *name, bool whole) {
    const bool takes_bounds = !parser_is_function(parser, name);
    bool found = false;
    Token token = parser->token;
    for (size_t depth = 1; depth > 0;) {
        token = parser_peek(parser, token);
        found |= token.kind == TOKEN_ASSIGN || token.kind == TOKEN_EQUAL ||
                 token.kind == TOKEN_CONGRUENT || (takes_bounds && is_order(token));
        if ((found && !whole) || token.kind == TOKEN_END || token.kind == TOKEN_INVALID)
            return found;
        if (token.kind == TOKEN_OPEN_ROUND) depth++;
        if (token.kind == TOKEN_CLOSE_ROUND) depth--;
    }
    return found && token_ends_statement(parser_peek(parser, token));
}

static Status parse_bracketed_equations(Node *call, Parser *parser) {
    const Surroundings outside = parser->around;
    TRY(parser_open(parser, true));
    TRY(parse_equations(call, parser, !parser_is_function(parser, call->name)));
    return parser_close(parser, TOKEN_CLOSE_ROUND, &outside);
}

/* call = name, "(", [ expression, { ",", expression }, [ "," ] ], ")", [ method ] */
Status parse_call(Node **node, Parser *parser, Token name) {
    Node *call = *node = start_call(parser, NODE_CALL, name);
    const Token opener = parser->token;
    if (name.symbol->form == FORM_EQUATIONS && brackets_hold_equation(parser, name.symbol, false)) {
        TRY(parse_bracketed_equations(call, parser));
    } else {
        bool dangling = false;
        TRY(parse_bracketed(call, &dangling, parser, TOKEN_CLOSE_ROUND));
        call->spread = opener.spaced && call->count > 1;
        if (opener.spaced && dangling) {
            call->kind = NODE_TUPLE;
            node_append(*node = start_call(parser, NODE_CALL, name), call);
        }
    }
    return at_method_of_command(parser) ? STATUS_OK : parse_method(*node, parser);
}

/* The only argument of the command starts with the round bracket at `opener`. */
static Status settle_bracket(Node *call, Parser *parser, Offset opener) {
    const Node *argument = call->first;
    if (argument->kind == NODE_TUPLE && argument->at == opener && argument->spread)
        spread_tuple(call, argument);
    const bool is_hidden = parser_is_function(parser, call->name) && !parser->restoring;
    if (argument->bracketed || (call->name->only_acts && !is_hidden)) return STATUS_OK;
    const Piece text = parser_piece(parser, opener, parser->previous.end);
    return REFUSE(parser, opener, "write the one you mean, with no blank before the bracket",
                  "this has two readings: %s%.*s and %s(%.*s)", call->name->name, QUOTE(text),
                  call->name->name, QUOTE(text));
}

static bool is_bare_mod(const Node *node) {
    return node_is_chain(node, LEVEL_MOD) && !node->bracketed && !node->last->after_in;
}

Status parser_refuse_final_mod(const Symbol *function, Error *err) {
    const char *name = function->name;
    error_set(err, STATUS_SYNTAX, "%s a mod m has two readings: %s(a mod m) and %s(a) mod m", name,
              name, name);
    return error_hint(err, "write the one you mean");
}

/* For `inv by euler 3 mod 7`, at the first argument. The fix puts the method last. */
static Status refuse_early_method(Parser *parser, Span method) {
    Span arguments = {parser->token.start, parser->token.end};
    int32_t depth = 0;
    for (Token token = parser->token; token.kind != TOKEN_INVALID;
         token = parser_peek(parser, token)) {
        if (token_ends_statement(token) && (depth == 0 || token.kind != TOKEN_SEMICOLON)) break;
        depth += (token.kind == TOKEN_OPEN_SQUARE) - (token.kind == TOKEN_CLOSE_SQUARE);
        arguments.end = token.end;
    }
    parser_set_error(parser, method.start, NULL, "the method comes after the arguments");
    return fix_text(parser->err,
                    (Span[FIX_SPANS]){{method.start, arguments.end}, arguments, method}, "$1 $2");
}

/* command = name, [ entries ], [ method ] */
static Status parse_arguments(Node *call, Parser *parser) {
    const Token first = parser->token;
    const Surroundings outside = parser->around;
    if (first.kind == TOKEN_OPEN_ROUND && parser_peek(parser, first).kind == TOKEN_CLOSE_ROUND) {
        parser_advance(parser);
        parser_advance(parser);
    } else if (!token_ends_statement(first) && first.kind != TOKEN_BY) {
        parser->around.blanks_separate = parser->around.in_command = true;
        TRY(parse_entries(call, parser));
        parser->around = outside;
        call->ends_in_mod = is_bare_mod(call->last);
        call->is_split = suspect_split(parser, call);
        if (call->count == 1 && first.kind == TOKEN_OPEN_ROUND)
            TRY(settle_bracket(call, parser, first.start));
        if (call->ends_in_mod && parser_is_function(parser, call->name) && !parser->restoring) {
            parser->fault_at = call->last->last->op_at;
            return parser_refuse_final_mod(call->name, parser->err);
        }
    }
    TRY(parse_method(call, parser));
    if (first.kind == TOKEN_BY && token_starts_expression(parser->token))
        return refuse_early_method(parser, (Span){first.start, parser->previous.end});
    return STATUS_OK;
}

/* Appends the bare text at the current token as a string. */
static Status parse_bare_text(Node *call, Parser *parser, bool one_word) {
    if (parser->token.start == parser->token.end) return parser_unexpected(parser, "a word");
    const Token text =
        lexer_scan_bare(&parser->lexer, parser->token.start, one_word, parser->around.in_block);
    if (text.start == text.end) return parser_unexpected(parser, "a word");
    parser->token = text;
    if (text.kind == TOKEN_INVALID) return parser_unexpected(parser, "a word");
    const Value string =
        value_from_string(lexer_text(&parser->lexer, text.start), text.end - text.start);
    node_append(call, pool_constant(&parser->pool, string, text.start));
    parser_advance(parser);
    parser_span(parser, call->last, text.start);
    if (!one_word) suspect_file_name(parser, text);
    return STATUS_OK;
}

/* words = { string | word } */
static Status parse_words(Node *call, Parser *parser) {
    while (!token_ends_statement(parser->token)) {
        if (parser_at(parser, TOKEN_STRING)) {
            Node *string = NULL;
            TRY(parse_primary(&string, parser));
            parser_span(parser, string, string->at);
            node_append(call, string);
        } else {
            TRY(parse_bare_text(call, parser, true));
        }
        if (parser_at(parser, TOKEN_COMMA)) parser_pass_operator(parser);
    }
    return STATUS_OK;
}

static bool at_quote(const Parser *parser) {
    const char first = *lexer_text(&parser->lexer, parser->token.start);
    return parser_at(parser, TOKEN_STRING) || first == '"' || first == '\'';
}

static Status check_explained(const Node *node, Parser *parser) {
    const Node *statement = node->first;
    if (statement->kind == NODE_ASSIGN || statement->kind == NODE_UNPACK)
        statement = statement->last;
    if (statement->kind <= NODE_CHOICE) return STATUS_OK;
    return REFUSE(parser, statement->at, "as in: steps gcd 57 33, or: methods gcd 57 33",
                  "expected a command, a call or an operation after %s",
                  node->kind == NODE_STEPS ? "steps" : "methods");
}

/* ( "steps" | "methods" | "time" ), statement | "assert", form */
static Status parse_prefixed(Node **node, Parser *parser, Token name, bool is_statement) {
    static const NodeKind kinds[] = {
        [FORM_STEPS] = NODE_STEPS,
        [FORM_METHODS] = NODE_METHODS,
        [FORM_TIME] = NODE_TIME,
        [FORM_ASSERT] = NODE_ASSERT,
    };
    const NodeKind kind = kinds[name.symbol->form];
    const Offset start = parser->token.start;
    Node *inner = NULL;
    TRY(parser_nest(parser));
    TRY(is_statement && kind != NODE_ASSERT ? parse_statement(&inner, parser)
                                            : parse_form(&inner, parser, false));
    parser->around.operators--;
    *node = pool_wrap(&parser->pool, kind, name.start, inner);
    if (kind == NODE_ASSERT) {
        const Piece text = parser_piece(parser, start, parser->previous.end);
        (*node)->message = text.text == lexer_text(&parser->lexer, start)
                               ? pool_string(&parser->pool, text.text, (size_t)text.length)
                               : "the condition";
    }
    return kind == NODE_STEPS || kind == NODE_METHODS ? check_explained(*node, parser) : STATUS_OK;
}

static Status parse_in_form(Node **node, Parser *parser, Token name, CommandForm form,
                            bool is_statement) {
    /* With nothing after it, the call of the built-in shows what it takes. */
    if (token_ends_statement(parser->token)) form = FORM_ARGUMENTS;
    if (form >= FORM_STEPS) return parse_prefixed(node, parser, name, is_statement);
    const bool at_bracket = parser_at(parser, TOKEN_OPEN_ROUND);
    if (form == FORM_EQUATIONS && at_bracket && brackets_hold_equation(parser, name.symbol, true))
        return parse_call(node, parser, name);

    Node *call = *node = start_call(parser, NODE_CALL, name);
    if (form == FORM_EQUATIONS) {
        TRY(parse_equations(call, parser, true));
        return parse_method(call, parser);
    }
    if (form == FORM_WORDS && !at_bracket) return parse_words(call, parser);
    if (form == FORM_FILE_NAME && !at_bracket && !at_quote(parser))
        return parse_bare_text(call, parser, false);
    return parse_arguments(call, parser);
}

Status parse_command(Node **node, Parser *parser, Token name, CommandForm form, bool is_statement) {
    const Offset argument = parser->token.start;
    Status status = parse_in_form(node, parser, name, form, is_statement);
    if (name.symbol->takes_file && status == STATUS_OK && !token_ends_statement(parser->token))
        status = parser_unexpected(parser, "the end of the statement");
    if (name.symbol->takes_file && status == STATUS_SYNTAX) return mend_file_name(parser, argument);
    TRY(status);
    parser_span(parser, *node, name.start);
    return STATUS_OK;
}
