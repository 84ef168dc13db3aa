/* Telling a command from an expression.
 *
 * `g -1` subtracts if g is a variable, and is a call if it is a function. Outside blocks and
 * functions the parser knows which. Inside them that can change before the statement runs, so the
 * tree keeps a reading for each meaning. */
#include "syntax/parser/rules.h"

#include <string.h>
#include <strings.h>

#define READING(meaning) (1U << (meaning))

/* The name at the start of a form, and how the form reads under each of its meanings. */
typedef struct Head {
    Token name;
    Token next;
    uint32_t readings;
    bool is_statement;
    bool function_is_plain; /* if the name is the user's function, the form is an expression */
} Head;

/* A state of the parser to go back to. */
typedef struct Mark {
    Token token;
    Token previous;
    Surroundings around;
    size_t capital_count;
} Mark;

static Mark mark_here(const Parser *parser) {
    return (Mark){parser->token, parser->previous, parser->around, parser->capital_count};
}

static void go_back(Parser *parser, const Mark *mark) {
    parser->token = mark->token;
    parser->previous = mark->previous;
    parser->around = mark->around;
    parser->capital_count = mark->capital_count;
}

/* Whether the current token, after a name, makes a command of it even if it is a variable. */
static bool at_certain_argument(Parser *parser, CommandForm form) {
    switch (parser->token.kind) {
    case TOKEN_STRING:
    case TOKEN_BY: return true;
    case TOKEN_NAME:
    case TOKEN_NUMBER:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_NOT: return parser->token.spaced;
    case TOKEN_OPEN_ROUND: return parser->token.spaced && !parser_at_bracketed_mod(parser);
    case TOKEN_FOR:
    case TOKEN_WHILE:
    case TOKEN_IF:
    case TOKEN_BREAK:
    case TOKEN_CONTINUE:
    case TOKEN_RETURN:
    case TOKEN_QUESTION:
    case TOKEN_FN: return form >= FORM_STEPS;
    default: return token_starts_notation(parser->token);
    }
}

static bool at_possible_argument(const Parser *parser) {
    return token_ends_statement(parser->token) || parser_at_leading_sign(parser) ||
           (parser_at(parser, TOKEN_OPEN_SQUARE) && parser->token.spaced);
}

/* Finds the readings, with the parser at the token after the name. None means an expression. */
static void find_readings(Head *head, Parser *parser) {
    const CommandForm form = head->name.symbol->form;
    const uint32_t callee =
        READING(MEANING_FUNCTION) | (form != FORM_ARGUMENTS ? READING(MEANING_BUILTIN) : 0);
    const bool at_call = parser_at(parser, TOKEN_OPEN_ROUND) && !parser->token.spaced;
    const bool takes_text = form == FORM_FILE_NAME || form == FORM_WORDS;
    if (at_certain_argument(parser, form)) {
        head->readings = callee;
    } else if (at_possible_argument(parser)) {
        head->readings = callee | READING(MEANING_VARIABLE);
    } else if (at_call ? form >= FORM_STEPS : takes_text && parser->token.spaced) {
        head->readings = callee | (at_call ? 0 : READING(MEANING_VARIABLE));
        head->function_is_plain = true;
    }
}

/* Passes the name, which is the current token, without scanning the next one again. */
static void pass_name(Parser *parser, const Head *head) {
    parser->previous = head->name;
    parser->token = head->next;
}

static Status parse_reading(Node **node, Parser *parser, const Head *head, Meaning meaning) {
    if (meaning == MEANING_VARIABLE || (meaning == MEANING_FUNCTION && head->function_is_plain)) {
        TRY(parse_plain(node, parser, head->is_statement));
    } else {
        const CommandForm form =
            meaning == MEANING_BUILTIN ? head->name.symbol->form : FORM_ARGUMENTS;
        pass_name(parser, head);
        TRY(parse_command(node, parser, head->name, form, head->is_statement));
    }
    if (token_ends_statement(parser->token)) return STATUS_OK;
    return parser_unexpected(parser, "the end of the statement");
}

static bool is_unknown(const Parser *parser, const Symbol *name) {
    return name->builtin == NULL && !parser_is_variable(parser, name) &&
           !parser_is_function(parser, name);
}

static Meaning present_meaning(const Parser *parser, const Head *head) {
    const Symbol *name = head->name.symbol;
    if ((head->readings & READING(MEANING_VARIABLE)) != 0 &&
        (parser_is_variable(parser, name) || is_unknown(parser, name)))
        return MEANING_VARIABLE;
    if ((head->readings & READING(MEANING_BUILTIN)) != 0 && !parser_is_function(parser, name))
        return MEANING_BUILTIN;
    return MEANING_FUNCTION;
}

/* Keeps the syntax error that was just found, to be raised if its reading is the one that runs. */
static Node *defer_fault(Parser *parser) {
    Node *fault = pool_node(&parser->pool, NODE_FAULT, parser->fault_at);
    fault->message = pool_string(&parser->pool, parser->err->message, strlen(parser->err->message));
    fault->hint = pool_string(&parser->pool, parser->err->hint, strlen(parser->err->hint));
    return fault;
}

/* Another reading of the text from `start`, which must end where the parser now is. */
static Status parse_alternative(Node **node, Parser *parser, const Head *head, Meaning meaning,
                                const Mark *start) {
    const Mark end = mark_here(parser);
    const bool was_frozen = parser->lexer.frozen;
    const size_t warnings = parser->warning_count; /* only the present reading is warned of */
    go_back(parser, start);
    parser->capital_count = end.capital_count;
    parser->lexer.frozen = true;
    Status status = parse_reading(node, parser, head, meaning);
    if (status == STATUS_OK && parser->token.start != end.token.start)
        status = REFUSE(parser, head->name.start, NULL,
                        "'%s' has changed its meaning since this statement was read",
                        head->name.symbol->name);
    parser->lexer.frozen = was_frozen;
    parser->warning_count = warnings;
    go_back(parser, &end);
    if (status != STATUS_SYNTAX && status != STATUS_UNFINISHED) return status;
    *node = defer_fault(parser);
    return STATUS_OK;
}

/* After the present meaning gave a syntax error, looks for one that the name may yet be given. */
static Status parse_any_reading(Node **node, Meaning *meaning, Parser *parser, const Head *head,
                                const Mark *start) {
    const Node *fault = defer_fault(parser);
    const Fix fix = parser->err->fix;
    const Mark reached = mark_here(parser);
    for (Meaning other = MEANING_VARIABLE; other < MEANING_KINDS; other++) {
        if (other == *meaning || (head->readings & READING(other)) == 0) continue;
        go_back(parser, start);
        const Status status = parse_reading(node, parser, head, other);
        if (status == STATUS_SYNTAX) continue;
        *meaning = other;
        return status;
    }
    go_back(parser, &reached);
    parser_set_error(parser, fault->at, fault->hint, "%s", fault->message);
    parser->err->fix = fix;
    return STATUS_SYNTAX;
}

static Status parse_readings(Node **node, Parser *parser, const Head *head) {
    const Mark start = mark_here(parser);
    const bool runs_later = parser->around.in_block || parser->around.in_function;
    Meaning first = present_meaning(parser, head);
    /* By the time a function runs, the user may have hidden a built-in that has its own syntax. */
    const bool may_change =
        parser->restoring || is_unknown(parser, head->name.symbol) ||
        (parser->around.in_function && head->name.symbol->form != FORM_ARGUMENTS);
    Node *reading = NULL;
    Status status = parse_reading(&reading, parser, head, first);
    if (status == STATUS_SYNTAX && may_change)
        status = parse_any_reading(&reading, &first, parser, head, &start);
    TRY(status);
    *node = reading;
    if (!runs_later || head->readings == READING(first)) return STATUS_OK;

    Node *choice = *node = pool_node(&parser->pool, NODE_CHOICE, head->name.start);
    choice->name = head->name.symbol;
    choice->readings = (uint8_t)head->readings;
    for (Meaning meaning = MEANING_VARIABLE; meaning < MEANING_KINDS; meaning++) {
        if ((head->readings & READING(meaning)) == 0) continue;
        Node *other = reading;
        if (meaning != first) TRY(parse_alternative(&other, parser, head, meaning, &start));
        node_append(choice, other);
    }
    return STATUS_OK;
}

/* Whether the token after `rns base` is the word `signed`, and not the start of a value. */
static bool is_signed_word(Parser *parser, Token token) {
    if (token.kind != TOKEN_NAME || strcasecmp(token.symbol->name, "signed") != 0) return false;
    if (parser_is_variable(parser, token.symbol) || parser_is_function(parser, token.symbol))
        return false;
    const Token next = parser_peek(parser, token);
    return next.spaced || token_ends_statement(next);
}

/* The built-in that `?` or a name of several words stands for. No variable or function can hide it.
 */
static Symbol *find_unhidden(Parser *parser, const Head *head) {
    const char *name = NULL;
    if (head->name.kind == TOKEN_QUESTION) {
        name = "?";
    } else if (head->next.kind == TOKEN_NAME && head->name.symbol->length == 3 &&
               strcasecmp(head->name.symbol->name, "rns") == 0) {
        if (strcasecmp(head->next.symbol->name, "base") == 0)
            name = is_signed_word(parser, parser_peek(parser, head->next)) ? "rns base signed"
                                                                           : "rns base";
        if (strcasecmp(head->next.symbol->name, "info") == 0) name = "rns info";
    }
    return name != NULL ? symbols_intern(parser->lexer.symbols, name, strlen(name)) : NULL;
}

/* form = command | expression */
Status parse_form(Node **node, Parser *parser, bool is_statement) {
    if (!parser_at(parser, TOKEN_NAME) && !parser_at(parser, TOKEN_QUESTION))
        return parse_plain(node, parser, is_statement);
    Head head = {.name = parser->token,
                 .next = parser_peek(parser, parser->token),
                 .is_statement = is_statement};
    if (head.next.kind == TOKEN_ASSIGN || head.next.kind == TOKEN_UPDATE)
        return parse_plain(node, parser, is_statement);

    const Token before = parser->previous;
    Symbol *unhidden = find_unhidden(parser, &head);
    pass_name(parser, &head);
    if (unhidden != NULL) {
        for (const char *c = unhidden->name; *c != '\0'; c++)
            if (*c == ' ') parser_advance(parser);
        head.name.symbol = unhidden;
        return parse_command(node, parser, head.name, unhidden->form, is_statement);
    }
    find_readings(&head, parser);
    parser->previous = before;
    parser->token = head.name;
    if (head.readings == 0) return parse_plain(node, parser, is_statement);
    return parse_readings(node, parser, &head);
}
