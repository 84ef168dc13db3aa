/* The likely repair of a syntax error. One that does not parse is never shown, so these need only
 * be the best guess. */
#include "syntax/literal.h"
#include "syntax/parser/rules.h"
#include "syntax/wording.h"

#include <string.h>
#include <strings.h>

#define MOST_TOKENS 400

static bool is_operator(char c) {
    return c != '\0' && strchr("+-*/%^<>=,", c) != NULL;
}

/* Whether the blanks from `blank` to `next` stand between two arguments. */
static bool separates(const char *blank, const char *next) {
    const bool is_sign = (*next == '-' || *next == '+') && next[1] != ' ';
    return !is_operator(blank[-1]) && (is_sign || !is_operator(*next)) &&
           strncmp(next, "mod ", 4) != 0 && strncmp(blank - 3, "mod", 3) != 0;
}

Status parser_mend_call(Error *err, const Source *source, Span name) {
    const char *const first =
        source->text.data + name.end + strspn(source->text.data + name.end, " ");
    const char *at = first;
    LOCAL_TEXT(call);
    text_add_char(&call, '(');
    for (size_t depth = 0; *at != '\0' && strchr("\n#$", *at) == NULL; at++) {
        const char *next = at + strspn(at, " ");
        if (depth == 0 && (strchr(")]};{=<>#\n", *next) != NULL || strncmp(next, "for ", 4) == 0))
            break;
        depth += *at == '(' || *at == '[';
        depth -= *at == ')' || *at == ']';
        if (depth == 0 && next > at && at - source->text.data >= 3 && separates(at, next))
            text_add_char(&call, ',');
        text_add_char(&call, *at);
    }
    text_add_char(&call, ')');
    if (at == first) return err->status;
    return mend(err, name.end, (Offset)(at - source->text.data), call.data);
}

static bool is_word(Token token, const char *word) {
    return token.kind == TOKEN_NAME && strcasecmp(token.symbol->name, word) == 0;
}

/* Where an operand that is one token, or is in round brackets, starts and ends. */
static Span simple_operand(Parser *parser, Token token) {
    const Offset start = token.start;
    for (size_t depth = token.kind == TOKEN_OPEN_ROUND; depth > 0 && token.kind < TOKEN_NEWLINE;) {
        token = parser_peek(parser, token);
        depth += token.kind == TOKEN_OPEN_ROUND;
        depth -= token.kind == TOKEN_CLOSE_ROUND;
    }
    return (Span){start, token.end};
}

/* A word between two numbers or names, as in `10 choose 3`. */
static Status mend_infix_word(Parser *parser, const char *callee) {
    const Span left = {parser->previous.start, parser->previous.end};
    const Span right = simple_operand(parser, parser_peek(parser, parser->token));
    if (parser->previous.kind > TOKEN_NUMBER) return STATUS_SYNTAX;
    return fix_text(parser->err, (Span[]){{left.start, right.end}, left, right}, "%s($1, $2)",
                    callee);
}

static Status mend_second_operand(Parser *parser) {
    const Token token = parser->token;
    const Token before = parser->previous;
    const Symbol *name = before.kind == TOKEN_NAME ? before.symbol : NULL;

    if (is_word(token, "modulo")) return mend(parser->err, token.start, token.end, "mod");
    if (is_word(token, "xor")) return mend_infix_word(parser, "bitxor");
    if (is_word(token, "choose")) return mend_infix_word(parser, "binomial");
    if (is_word(token, "div")) return mend(parser->err, token.start, token.end, "//");
    if (token.kind == TOKEN_NAME && strncasecmp(token.symbol->name, "mod", 3) == 0 &&
        is_digit(token.symbol->name[3]))
        return mend(parser->err, token.start + 3, token.start + 3, " ");
    if (name != NULL && (name->builtin != NULL || name->function != NULL) &&
        !parser_is_variable(parser, name))
        return parser_mend_call(parser->err, parser->lexer.source,
                                (Span){before.start, before.end});
    if (is_word(token, "x") && before.kind != TOKEN_NAME &&
        parser_peek(parser, token).kind == TOKEN_NUMBER)
        return mend(parser->err, token.start, token.end, "*");
    if (token.kind == TOKEN_NUMBER && before.kind == TOKEN_NUMBER)
        return token.end - token.start == 3 ? mend(parser->err, before.end, token.start, "_")
                                            : STATUS_SYNTAX;
    const bool is_prose = token.kind == TOKEN_NAME && token.symbol->length > 2 &&
                          token.symbol->builtin == NULL &&
                          !parser_is_variable(parser, token.symbol);
    if (is_prose || token.kind == TOKEN_STRING || token.kind == TOKEN_FRACTION)
        return STATUS_SYNTAX;
    return mend(parser->err, before.end, token.start, "*");
}

/* A symbol that stands for a function, as in ~5 and √4. */
static Status mend_symbol(Parser *parser, bool is_root) {
    const Token token = parser->token;
    const Error fault = *parser->err;
    const Token next = parser_peek(parser, token);
    const Span operand = simple_operand(parser, next);
    *parser->err = fault;
    if (!token_starts_expression(next)) return STATUS_SYNTAX;
    const Span spans[FIX_SPANS] = {{token.start, operand.end}, operand};
    if (is_root)
        return fix_text(parser->err, spans, next.kind == TOKEN_OPEN_ROUND ? "sqrt$1" : "sqrt($1)");
    return parser_follows_operand(parser) ? STATUS_SYNTAX
                                          : fix_text(parser->err, spans, "bitnot($1)");
}

static Status mend_stray(Parser *parser) {
    const Token token = parser->token;
    const char *text = lexer_text(&parser->lexer, token.start);
    const char *after = lexer_text(&parser->lexer, token.end);
    const bool ends_line = after[strspn(after, " ")] == '\n';
    if (text[0] == '.' && is_digit(text[1]))
        return parser_follows_operand(parser) && !token.spaced
                   ? STATUS_SYNTAX
                   : mend(parser->err, token.start, token.start, "0");
    if (text[0] == ':' && text[1] == '=') return mend(parser->err, token.start, token.end, "");
    if (ends_line && after[-1] == '.') return mend(parser->err, token.end - 1, token.end, "");
    if (strncmp(text, "⊕", strlen("⊕")) == 0) return mend_infix_word(parser, "bitxor");
    const bool is_root = strncmp(text, "√", strlen("√")) == 0;
    return text[0] == '~' || is_root ? mend_symbol(parser, is_root) : STATUS_SYNTAX;
}

/* |a|, at its first bar. */
static Status mend_bars(Parser *parser) {
    const Offset start = parser->token.start;
    const Offset end = start + 1 + (Offset)strcspn(lexer_text(&parser->lexer, start + 1), "|#\n");
    if (*lexer_text(&parser->lexer, end) != '|' || end == start + 1) return STATUS_SYNTAX;
    return fix_text(parser->err, (Span[FIX_SPANS]){{start, end + 1}, {start + 1, end}}, "abs($1)");
}

/* Python's sum(e for n in v), at the `for`. */
static Status mend_generator(Parser *parser) {
    const Token opener = lexer_scan(&parser->lexer, parser->around.opener);
    if (opener.kind != TOKEN_OPEN_ROUND) return STATUS_SYNTAX;
    const Span all = simple_operand(parser, opener);
    if (all.end <= parser->token.end) return STATUS_SYNTAX;
    return fix_text(parser->err, (Span[FIX_SPANS]){{opener.end, all.end - 1}}, "[$0]");
}

/* The last name of `x, y` or `x and y`. One before an operator starts an equation instead. */
static Token last_listed_name(Parser *parser, Token last) {
    for (;;) {
        const Token joint = parser_peek(parser, last);
        if (joint.kind != TOKEN_COMMA && joint.kind != TOKEN_AND) return last;
        const Token name = parser_peek(parser, joint);
        if (name.kind != TOKEN_NAME) return last;
        const char after = *lexer_text(&parser->lexer, parser_peek(parser, name).start);
        if (after != ',' && is_operator(after)) return last;
        last = name;
    }
}

static bool follows_solve(const Parser *parser) {
    const Token before = parser->previous;
    return before.kind == TOKEN_NAME && before.symbol->form == FORM_EQUATIONS &&
           !parser_is_variable(parser, before.symbol);
}

Status mend_unknowns(Parser *parser) {
    const Token word = parser->token;
    const Token before = parser->previous;
    const Token first = parser_peek(parser, word);
    const Token last = first.kind == TOKEN_NAME ? last_listed_name(parser, first) : word;
    const Token next = parser_peek(parser, last);
    const char mark = *lexer_text(&parser->lexer, next.start);
    parser_set_error(parser, word.start, "the unknowns are all the names that have no value",
                     "solve takes no `for`");
    if (first.kind != TOKEN_NAME) return STATUS_SYNTAX;
    if (follows_solve(parser)) {
        const bool ends_list = mark == ':' || mark == ',' || next.kind == TOKEN_IN;
        return mend(parser->err, before.end, ends_list ? next.end : last.end, "");
    }
    /* In `for x > 0`, a bound follows. */
    if (mark != ',' && is_operator(mark)) return mend(parser->err, before.end, word.end, ",");
    return next.kind == TOKEN_IN ? STATUS_SYNTAX : mend(parser->err, before.end, last.end, "");
}

Status mend_token(Parser *parser) {
    const Token token = parser->token;
    const bool follows_operand = parser_follows_operand(parser);
    if (token.kind == TOKEN_INVALID) return mend_stray(parser);
    if (parser_at_thousands_comma(parser)) return mend(parser->err, token.start, token.end, "_");
    if (token.kind == TOKEN_BAR && !follows_operand) return mend_bars(parser);
    if (token.kind == TOKEN_FOR && follows_solve(parser)) return mend_unknowns(parser);
    if (token.kind == TOKEN_FOR && follows_operand && parser->around.brackets > 0)
        return mend_generator(parser);
    if (token.kind == TOKEN_GREATER && parser->previous.kind == TOKEN_LESS)
        return mend(parser->err, parser->previous.start, token.end, "!=");
    if (token.kind == TOKEN_BANG && !follows_operand)
        return mend(parser->err, token.start, token.end, "not ");
    if (token.kind == TOKEN_QUESTION && follows_operand)
        return mend(parser->err, parser->previous.end, token.end, "");
    if (token.kind == TOKEN_ASSIGN && follows_operand)
        return mend(parser->err, token.start, token.end, "==");
    if (follows_operand && token_starts_expression(token)) return mend_second_operand(parser);
    return STATUS_SYNTAX;
}

/* What the tokens of a statement show, up to the end of its line. */
typedef struct Outline {
    Token sign;        /* the first `=` or `≡` outside brackets; its end is 0 if there is none */
    Token before_sign; /* the last token before that */
    Token after_sign;
    bool has_unknown;
    bool has_mod;
    bool only_names; /* before the sign, there are only names, commas and brackets */
    size_t commas;   /* before the sign */
} Outline;

static bool is_unknown(const Parser *parser, Token token) {
    return token.kind == TOKEN_NAME && token.symbol->builtin == NULL &&
           token.symbol->value.kind == VALUE_NONE && !parser_is_function(parser, token.symbol);
}

static bool is_bracket(TokenKind kind, bool opens) {
    return kind >= TOKEN_OPEN_ROUND && kind <= TOKEN_CLOSE_CURLY &&
           ((kind - TOKEN_OPEN_ROUND) % 2 == 0) == opens;
}

static Outline find_outline(Parser *parser, Token token) {
    Outline outline = {.only_names = true};
    size_t depth = 0;
    for (size_t count = 0; count < MOST_TOKENS && token.kind < TOKEN_NEWLINE; count++) {
        const Token next = parser_peek(parser, token);
        if (depth == 0 && token_ends_statement(token)) break;
        depth += is_bracket(token.kind, true);
        depth -= is_bracket(token.kind, false) && depth > 0;
        outline.has_mod |= token.kind == TOKEN_MOD || token.kind == TOKEN_PMOD;
        outline.has_unknown |= is_unknown(parser, token);
        const bool is_sign = token.kind == TOKEN_ASSIGN || token.kind == TOKEN_CONGRUENT;
        if (outline.sign.end == 0 && depth == 0 && is_sign) {
            outline.sign = token;
            outline.after_sign = next;
        } else if (outline.sign.end == 0) {
            outline.before_sign = token;
            outline.commas += token.kind == TOKEN_COMMA;
            outline.only_names &= token.kind == TOKEN_NAME || token.kind == TOKEN_COMMA ||
                                  is_bracket(token.kind, true) || is_bracket(token.kind, false);
        }
        token = next;
    }
    return outline;
}

/* Of a statement with `=` in it that is no assignment. */
static Status mend_equality(Parser *parser, Token first, const Outline *outline) {
    const Token sign = outline->sign;
    const Token last = outline->before_sign;
    const bool is_closed = outline->only_names && is_bracket(last.kind, false);
    if (token_ends_statement(outline->after_sign) || outline->after_sign.kind == TOKEN_QUESTION)
        return mend(parser->err, last.end,
                    outline->after_sign.kind == TOKEN_QUESTION ? outline->after_sign.end : sign.end,
                    "");
    if (is_closed && first.kind == TOKEN_NAME && first.symbol->builtin == NULL)
        return mend(parser->err, first.start, first.start, "fn ");
    if (is_closed && is_bracket(first.kind, true) && outline->commas > 0)
        return fix_text(parser->err,
                        (Span[FIX_SPANS]){{first.start, last.end}, {first.end, last.start}}, "$1");
    if (outline->has_unknown) return mend(parser->err, first.start, first.start, "solve ");
    if (first.start == last.start && first.kind == TOKEN_NAME) return STATUS_SYNTAX;
    return mend(parser->err, sign.start, sign.end, "==");
}

/* Whether C's `i++` or `i--` has just been read. */
static bool follows_increment(const Parser *parser) {
    const Token sign = parser->previous;
    if ((sign.kind != TOKEN_PLUS && sign.kind != TOKEN_MINUS) || sign.start < 2) return false;
    const char *text = lexer_text(&parser->lexer, sign.start);
    return sign.end == sign.start + 1 && text[-1] == *text && text[-2] != *text;
}

static Status mend_increment(Parser *parser) {
    const Token sign = parser->previous;
    const char c = *lexer_text(&parser->lexer, sign.start);
    (void)error_hint(parser->err, "there is no `%c%c`; `%c= 1` is a statement of its own", c, c, c);
    return mend(parser->err, sign.start - 1, sign.end, c == '+' ? " += 1" : " -= 1");
}

Status mend_statement(Parser *parser, Offset start) {
    if (follows_increment(parser)) return mend_increment(parser);
    if (wording_offer(parser->err, parser->lexer.source, parser->fault_at)) return STATUS_SYNTAX;
    const Error fault = *parser->err;
    const bool was_frozen = parser->lexer.frozen;
    parser->lexer.frozen = true;
    const Token first = lexer_scan(&parser->lexer, start);
    const Token at_fault = lexer_scan(&parser->lexer, parser->fault_at);
    const Outline outline = find_outline(parser, first);
    const bool assigns_again =
        at_fault.kind == TOKEN_COMMA && !outline.has_mod && outline.before_sign.start == start &&
        parser_peek(parser, parser_peek(parser, at_fault)).kind == TOKEN_ASSIGN;
    parser->lexer.frozen = was_frozen;
    *parser->err = fault;
    /* Those that start with a keyword or a prefix hold other statements, which have had their turn.
     */
    const bool is_compound = first.kind < TOKEN_NAME ||
                             (first.kind == TOKEN_NAME && first.symbol->form != FORM_ARGUMENTS);
    const bool is_about_sign = at_fault.kind == TOKEN_ASSIGN || at_fault.kind == TOKEN_QUESTION ||
                               (at_fault.kind == TOKEN_COMMA && fault.fix.target == FIX_NONE);
    if (is_compound || outline.sign.end == 0 || !is_about_sign) return STATUS_SYNTAX;
    if (assigns_again) return mend(parser->err, at_fault.start, at_fault.end, ";");
    return mend_equality(parser, first, &outline);
}

Status mend_file_name(Parser *parser, Offset argument) {
    const char *name = lexer_text(&parser->lexer, argument);
    const Offset end = argument + (Offset)strcspn(name, " ,;)\n\"'$");
    if (end == argument || parser->fault_at > end) return STATUS_SYNTAX;
    (void)error_hint(parser->err, "the name of a file goes in quotes");
    return mend(parser->err, argument, end, "\"$0\"");
}
