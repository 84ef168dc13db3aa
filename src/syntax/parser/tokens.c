/* Moving over tokens and brackets. */
#include "syntax/parser/rules.h"

#include "support/memory.h"
#include "support/stack.h"
#include "syntax/literal.h"

#include <string.h>
#include <strings.h>

/* What a saved value may need of its own, at the bottom of the deepest list. */
#define SAVED_VALUE_BRACKETS 4

static bool is_keyword_in_capitals(Token token) {
    return token.kind < TOKEN_NAME && !token.symbol->reserved;
}

static void note_capitals(Parser *parser) {
    parser->capitals = memory_make_room(parser->capitals, parser->capital_count,
                                        &parser->capital_capacity, sizeof(Offset));
    parser->capitals[parser->capital_count++] = parser->token.start;
}

void parser_skip_lines(Parser *parser) {
    while (parser_at(parser, TOKEN_NEWLINE)) {
        lexer_scan_into(&parser->token, &parser->lexer, parser->token.end);
        parser->token.spaced = true;
    }
}

void parser_advance(Parser *parser) {
    if (is_keyword_in_capitals(parser->token)) note_capitals(parser);
    parser->previous = parser->token;
    lexer_scan_into(&parser->token, &parser->lexer, parser->token.end);
    if (parser->around.joins_lines) parser_skip_lines(parser);
}

bool parser_accept(Parser *parser, TokenKind kind) {
    if (!parser_at(parser, kind)) return false;
    parser_advance(parser);
    return true;
}

void parser_pass_operator(Parser *parser) {
    parser_advance(parser);
    parser_skip_lines(parser);
}

Token parser_peek(Parser *parser, Token token) {
    return lexer_scan(&parser->lexer, token.end);
}

bool token_ends_statement(Token token) {
    return token.kind == TOKEN_NEWLINE || token.kind == TOKEN_SEMICOLON ||
           token.kind == TOKEN_CLOSE_CURLY || token.kind == TOKEN_END;
}

bool token_starts_notation(Token token) {
    return token.kind == TOKEN_OPEN_CURLY || token.kind == TOKEN_FRACTION ||
           token.kind == TOKEN_BRACED_CALL || token.kind == TOKEN_OPEN_CALL ||
           token.kind == TOKEN_BEGIN_MATRIX;
}

bool token_starts_expression(Token token) {
    switch (token.kind) {
    case TOKEN_NAME:
    case TOKEN_NUMBER:
    case TOKEN_STRING:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_NOT:
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case TOKEN_OPEN_ROUND:
    case TOKEN_OPEN_SQUARE: return true;
    default: return token_starts_notation(token);
    }
}

bool parser_at_leading_sign(const Parser *parser) {
    return (parser_at(parser, TOKEN_MINUS) || parser_at(parser, TOKEN_PLUS)) &&
           parser->token.spaced && !lexer_is_blank_at(&parser->lexer, parser->token.end);
}

/* `(mod198)`, unless that is a variable or may yet become one. */
static bool is_joined_mod(Parser *parser, Token word) {
    const bool runs_later = parser->around.in_block || parser->around.in_function;
    if (word.kind != TOKEN_NAME || (runs_later && !parser->around.in_equation)) return false;
    const Symbol *name = word.symbol;
    return name->length > 3 && strncasecmp(name->name, "mod", 3) == 0 &&
           strspn(name->name + 3, "0123456789") == name->length - 3 &&
           !parser_is_variable(parser, name) && parser_peek(parser, word).kind == TOKEN_CLOSE_ROUND;
}

bool parser_at_bracketed_mod(Parser *parser) {
    if (!parser_at(parser, TOKEN_OPEN_ROUND)) return false;
    if (is_digit(*lexer_text(&parser->lexer, parser->token.end))) return false;
    const Token word = parser_peek(parser, parser->token);
    if (word.kind != TOKEN_MOD) return is_joined_mod(parser, word);
    if (word.symbol->reserved) return true;
    /* In f(MOD - 1) it is a variable that has no value yet. */
    const TokenKind next = parser_peek(parser, word).kind;
    return next == TOKEN_NAME || next == TOKEN_NUMBER || next == TOKEN_OPEN_ROUND;
}

Status parser_take_new_name(Symbol **name, Parser *parser, const char *expected) {
    if (is_keyword_in_capitals(parser->token)) parser->token.kind = TOKEN_NAME;
    if (parser->token.kind < TOKEN_NAME)
        return REFUSE(parser, parser->token.start, "choose another name, or write it in capitals",
                      "'%s' is a reserved keyword, so it cannot be a name",
                      parser->token.symbol->name);
    if (!parser_at(parser, TOKEN_NAME)) return parser_unexpected(parser, expected);
    *name = parser->token.symbol;
    parser_advance(parser);
    return STATUS_OK;
}

static bool names_hide(const Parser *parser) {
    return !parser->restoring || parser->around.in_function;
}

bool parser_is_variable(const Parser *parser, const Symbol *name) {
    return names_hide(parser) &&
           (name->value.kind != VALUE_NONE || name->bound_in == parser->lexer.symbols->statements);
}

bool parser_is_function(const Parser *parser, const Symbol *name) {
    return names_hide(parser) &&
           (name->function != NULL || name->defined_in == parser->lexer.symbols->statements);
}

Status parser_open(Parser *parser, bool joins_lines) {
    Surroundings *around = &parser->around;
    parser->fault_at = parser->token.start;
    const size_t most = PARSER_MAX_BRACKETS + (parser->restoring ? SAVED_VALUE_BRACKETS : 0);
    if (++around->brackets > most)
        return FAIL_WITH(STATUS_LIMIT, parser->err,
                         "brackets and blocks are nested past the limit of %d deep",
                         PARSER_MAX_BRACKETS);
    TRY(stack_check(parser->err));
    around->opener = parser->token.start;
    around->joins_lines = joins_lines;
    around->blanks_separate = around->in_command = around->in_cells = false;
    parser_pass_operator(parser);
    return STATUS_OK;
}

Status parser_close(Parser *parser, TokenKind closer, const Surroundings *outside) {
    static const char *const spellings[TOKEN_KINDS] = {
        [TOKEN_CLOSE_ROUND] = "')'",
        [TOKEN_CLOSE_SQUARE] = "']'",
        [TOKEN_CLOSE_CURLY] = "'}'",
        [TOKEN_CLOSE_CALL] = "'\\rfloor' or '\\rceil'",
        [TOKEN_END_MATRIX] = "'&', '\\\\' or '\\end'",
    };
    if (!parser_at(parser, closer)) return parser_unexpected(parser, spellings[closer]);
    parser->around = *outside;
    parser_advance(parser);
    return STATUS_OK;
}

Status parser_nest(Parser *parser) {
    parser->fault_at = parser->token.start;
    if (++parser->around.operators > PARSER_MAX_OPERATORS)
        return FAIL_WITH(STATUS_LIMIT, parser->err,
                         "operators are nested past the limit of %d deep", PARSER_MAX_OPERATORS);
    return stack_check(parser->err);
}
