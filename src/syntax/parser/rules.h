/* What the files of the parser share: the rules of the grammar, and moving over tokens.
 *
 * A rule starts at the current token, stores its tree in *node, and stops at the first token that
 * is not its own. */
#ifndef SYNTAX_PARSER_RULES_H
#define SYNTAX_PARSER_RULES_H

#include "support/fix.h"
#include "syntax/parser/parser.h"

Status parse_statement(Node **node, Parser *parser);
Status parse_statements(Node *block, Parser *parser, TokenKind closer);
Status parse_expression(Node **node, Parser *parser);
Status parse_primary(Node **node, Parser *parser);
Status parse_list(Node **node, Parser *parser);

/* What starts with a command of LaTeX, and `\pmod{m}`, which it adds to a chain. */
Status parse_latex(Node **node, Parser *parser);
Status parse_pmod(Node *chain, Parser *parser);

/* One expression between brackets of any kind. */
Status parse_enclosed(Node **node, Parser *parser, TokenKind closer);

/* What makes an assignment of *node, the start of a statement at `at`, if anything does. */
Status parse_assignment(Node **node, Parser *parser, Offset at);

/* A command or an expression; with `is_statement`, also an assignment. */
Status parse_form(Node **node, Parser *parser, bool is_statement);

/* The same, read with no command at its start. */
Status parse_plain(Node **node, Parser *parser, bool is_statement);

/* The rest of a command whose name has been passed, read in the given form. */
Status parse_command(Node **node, Parser *parser, Token name, CommandForm form, bool is_statement);

/* The rest of a call whose name has been passed. */
Status parse_call(Node **node, Parser *parser, Token name);

/* These append children: expressions between commas, up to and past the closing bracket, where
 * *dangling tells of a last comma; and the entries of a row or the arguments of a command. */
Status parse_bracketed(Node *parent, bool *dangling, Parser *parser, TokenKind closer);
Status parse_entries(Node *parent, Parser *parser);

/* `for NAME in EXPRESSION`, as a NODE_FOR that lacks its block. */
Status parse_for_clause(Node **node, Parser *parser);

static inline bool parser_at(const Parser *parser, TokenKind kind) {
    return parser->token.kind == kind;
}

/* Notes that the text of the node runs from `start` to the last token that was passed. */
static inline void parser_span(const Parser *parser, Node *node, Offset start) {
    node->span = (Span){start, parser->previous.end};
}

void parser_advance(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
void parser_skip_lines(Parser *parser);

/* Passes an operator, a comma or `=`, and the line ends that may follow it. */
void parser_pass_operator(Parser *parser);

/* The token after `token`, which is no line end. */
Token parser_peek(Parser *parser, Token token);

/* Whether the token ends a statement, and whether it can start an expression. */
bool token_ends_statement(Token token);
bool token_starts_expression(Token token);

/* Whether it starts a value in braces, or in LaTeX. */
bool token_starts_notation(Token token);

/* Whether the current token is a sign with a blank before it and none after. */
bool parser_at_leading_sign(const Parser *parser);

/* Whether `(mod` is next. */
bool parser_at_bracketed_mod(Parser *parser);

/* Takes a name that the statement gives a meaning to, which may be a keyword in capitals. */
Status parser_take_new_name(Symbol **name, Parser *parser, const char *expected);

/* Whether the name is a variable, or a function, here: by now, or earlier in this statement. */
bool parser_is_variable(const Parser *parser, const Symbol *name);
bool parser_is_function(const Parser *parser, const Symbol *name);

/* Passes an opening bracket, and its closing one, which brings back the surroundings. */
Status parser_open(Parser *parser, bool joins_lines);
Status parser_close(Parser *parser, TokenKind closer, const Surroundings *outside);

/* Counts one more operator around what follows. The caller restores the count. */
Status parser_nest(Parser *parser);

/* Refuses the last row of a matrix if it is not as long as the first. */
Status parser_check_row(const Node *matrix, Parser *parser);

/* Whether the current token is a comma between a group of up to three digits and exactly three, and
 * whether the one before it can end an operand. */
bool parser_at_thousands_comma(const Parser *parser);
bool parser_follows_operand(const Parser *parser);

/* Refuses the comma of 1,000 if that is the current token. */
Status parser_check_comma(Parser *parser);

/* The failure for a current token that is not what was `expected`. */
Status parser_unexpected(Parser *parser, const char *expected);

/* Makes *parser->err a syntax error at `at`. `hint` may be NULL. */
void parser_set_error(Parser *parser, Offset at, const char *hint, const char *format, ...);
#define REFUSE(parser, at, hint, ...)                                                              \
    (parser_set_error(parser, at, hint, __VA_ARGS__), STATUS_SYNTAX)

/* Each warns of what has just been read, if it probably means something else. */
void suspect_number(Parser *parser, Token number);
void suspect_file_name(Parser *parser, Token name);
void suspect_sign(Parser *parser, Token sign);
void suspect_list(Parser *parser, const Node *list);
void suspect_chain(Parser *parser, const Node *chain);
void suspect_statement(Parser *parser, Node *statement);

/* Whether a blank before a sign splits a polynomial among the arguments of a command. */
bool suspect_split(const Parser *parser, const Node *call);

/* Each adds a fix, if it finds one, to the syntax error that was just set, and returns its status:
 * for an unexpected token, in a statement that starts at `start`, and in a call that takes a file.
 */
Status mend_token(Parser *parser);
Status mend_statement(Parser *parser, Offset start);
Status mend_file_name(Parser *parser, Offset argument);

/* The error for a `for` at the current token, which names the unknowns of `solve`. */
Status mend_unknowns(Parser *parser);

/* The fix of replacing the text from `start` to `end`, which may be empty, with a pattern. */
static inline Status mend(Error *err, Offset start, Offset end, const char *pattern) {
    return fix_text(err, (Span[FIX_SPANS]){{start, end}}, "%s", pattern);
}

static inline Node *parser_chain(Parser *parser, Node *first, Level level) {
    Node *chain = pool_wrap(&parser->pool, NODE_CHAIN, first->at, first);
    chain->level = (uint8_t)level;
    return chain;
}

static inline void chain_extend(Node *chain, Node *operand, Operator op, Offset op_at) {
    operand->op = (uint8_t)op;
    operand->op_at = op_at;
    node_append(chain, operand);
}

/* The operator of a token such as TOKEN_PLUS. */
Operator token_operator(TokenKind kind);

/* A piece of the source, or "..." for a long one. In a message, "%.*s" takes QUOTE(piece). */
typedef struct Piece {
    int length;
    const char *text;
} Piece;

Piece parser_piece(const Parser *parser, Offset start, Offset end);
#define QUOTE(piece) (piece).length, (piece).text

#endif
