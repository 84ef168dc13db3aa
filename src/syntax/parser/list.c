/* Square brackets: lists, matrices and comprehensions; and entries with blanks between them. */
#include "syntax/parser/rules.h"

#include <string.h>

static bool at_row_end(const Parser *parser) {
    return parser_at(parser, TOKEN_CLOSE_SQUARE) ||
           (parser_at(parser, TOKEN_SEMICOLON) && !parser->around.in_command);
}

static Status refuse_mixture(Parser *parser, Offset blank_at) {
    const char first = *lexer_text(&parser->lexer, blank_at);
    const char *hint = first == '(' || first == '['
                           ? "a bracket after a blank starts a new entry: write f(a) and v[i]"
                       : first == '-' || first == '+'
                           ? "a sign after a blank starts a new entry: write a - b to subtract"
                           : "put a comma between every two of them, or none";
    parser_set_error(parser, blank_at, hint, "these %s are separated by a mix of commas and blanks",
                     parser->around.in_command ? "arguments" : "entries");
    if (first == '-' || first == '+') return mend(parser->err, blank_at + 1, blank_at + 1, " ");
    return STATUS_SYNTAX;
}

/* entries = expression, ( { ",", expression } | { blank, expression } ) */
Status parse_entries(Node *parent, Parser *parser) {
    bool has_comma = false;
    Offset blank_at = 0;
    for (;;) {
        Node *entry = NULL;
        TRY(parse_expression(&entry, parser));
        node_append(parent, entry);
        if (parser_at(parser, TOKEN_COMMA)) {
            TRY(parser_check_comma(parser));
            if (blank_at != 0) return refuse_mixture(parser, blank_at);
            has_comma = true;
            parser_pass_operator(parser);
            if (!parser->around.in_command && at_row_end(parser)) return STATUS_OK;
        } else if (parser->token.spaced && token_starts_expression(parser->token)) {
            blank_at = parser->token.start;
            if (has_comma) return refuse_mixture(parser, blank_at);
        } else {
            return STATUS_OK;
        }
    }
}

/* for clause = "for", name, "in", expression */
Status parse_for_clause(Node **node, Parser *parser) {
    Node *loop = *node = pool_node(&parser->pool, NODE_FOR, parser->token.start);
    Node *sequence = NULL;
    parser_advance(parser);
    TRY(parser_take_new_name(&loop->name, parser, "the name of the loop's variable"));
    if (!parser_at(parser, TOKEN_IN)) return parser_unexpected(parser, "'in'");
    parser_pass_operator(parser);
    TRY(parse_expression(&sequence, parser));
    node_append(loop, sequence);
    loop->name->bound_in = parser->lexer.symbols->statements;
    return STATUS_OK;
}

static Status parse_clause(Node **node, Parser *parser) {
    TRY(parser_nest(parser));
    if (parser_at(parser, TOKEN_FOR)) return parse_for_clause(node, parser);
    Node *condition = NULL;
    parser_advance(parser);
    TRY(parse_expression(&condition, parser));
    *node = pool_wrap(&parser->pool, NODE_IF, condition->at, condition);
    return STATUS_OK;
}

/* comprehension = "[", expression, for clause, { for clause | "if", expression }, "]"
 * It becomes loops and conditions around the collecting of the row's one entry. */
static Status parse_clauses(Node *comprehension, Node *row, Parser *parser) {
    if (row->count > 1)
        return REFUSE(parser, row->first->next->at,
                      "a sign or a bracket after a blank starts a new entry: write n - 1 and f(n)",
                      "there are %u entries before `for`, where one belongs", row->count);
    parser->around.blanks_separate = false;
    parser->around.joins_lines = true;
    comprehension->kind = NODE_COMPREHENSION;
    Node *innermost = comprehension;
    while (parser_at(parser, TOKEN_FOR) || parser_at(parser, TOKEN_IF)) {
        Node *clause = NULL;
        TRY(parse_clause(&clause, parser));
        node_append(innermost, clause);
        innermost = clause;
    }
    row->kind = NODE_COLLECT;
    node_append(innermost, row);
    return STATUS_OK;
}

static Status parse_row(Node **row, Parser *parser) {
    *row = pool_node(&parser->pool, NODE_LIST, parser->token.start);
    TRY(parse_entries(*row, parser));
    if (!at_row_end(parser) && !parser_at(parser, TOKEN_NEWLINE) && !parser_at(parser, TOKEN_FOR))
        return parser_unexpected(parser, "',' or ']'");
    parser_skip_lines(parser);
    return STATUS_OK;
}

Status parser_check_row(const Node *matrix, Parser *parser) {
    const Node *row = matrix->last;
    if (row->count == matrix->first->count || parser_at(parser, TOKEN_END)) return STATUS_OK;
    return REFUSE(
        parser, row->at,
        parser->around.in_cells ? NULL : "a line end starts a new row, unless a comma is before it",
        "row %u of this matrix has %u %s, but row 1 has %u", matrix->count, row->count,
        row->count == 1 ? "entry" : "entries", matrix->first->count);
}

/* NumPy prints a list of rows with a line for each, and no commas. */
static void settle_rows(Node *matrix) {
    for (const Node *row = matrix->first; row != NULL; row = row->next)
        if (row->count != 1 || row->first->kind != NODE_LIST) return;
    const Node *row = matrix->first;
    *matrix = (Node){.kind = NODE_LIST, .at = matrix->at};
    for (; row != NULL; row = row->next)
        node_append(matrix, row->first);
}

/* matrix = "[", row, row end, [ row, { row end, row }, [ row end ] ], "]" */
static Status parse_rows(Node *matrix, Node *first, Parser *parser) {
    bool has_semicolon = false;
    node_append(matrix, first);
    for (;;) {
        has_semicolon |= parser_at(parser, TOKEN_SEMICOLON);
        if (parser_at(parser, TOKEN_SEMICOLON)) parser_pass_operator(parser);
        if (parser_at(parser, TOKEN_CLOSE_SQUARE)) break;
        Node *row = NULL;
        TRY(parse_row(&row, parser));
        node_append(matrix, row);
        TRY(parser_check_row(matrix, parser));
    }
    if (!has_semicolon) settle_rows(matrix);
    return STATUS_OK;
}

/* Whether the row is only an array of LaTeX, to which the square brackets around it belong. */
static bool is_bare_array(const Node *row, const Parser *parser) {
    const char *text = lexer_text(&parser->lexer, row->at);
    return row->count == 1 && row->first->kind == NODE_MATRIX &&
           (strncmp(text, "\\begin{array}", 13) == 0 || strncmp(text, "\\begin{matrix}", 14) == 0);
}

/* list = "[", [ row ], "]" | matrix | comprehension */
Status parse_list(Node **node, Parser *parser) {
    const Surroundings outside = parser->around;
    const Offset at = parser->token.start;
    TRY(parser_open(parser, false));
    parser->around.blanks_separate = true;
    Node *row = NULL;
    if (parser_at(parser, TOKEN_CLOSE_SQUARE))
        row = pool_node(&parser->pool, NODE_LIST, at);
    else
        TRY(parse_row(&row, parser));

    if (parser_at(parser, TOKEN_CLOSE_SQUARE)) {
        *node = is_bare_array(row, parser) ? row->first : row;
        row->at = at;
    } else {
        *node = pool_node(&parser->pool, NODE_MATRIX, at);
        TRY(parser_at(parser, TOKEN_FOR) ? parse_clauses(*node, row, parser)
                                         : parse_rows(*node, row, parser));
    }
    TRY(parser_close(parser, TOKEN_CLOSE_SQUARE, &outside));
    if ((*node)->kind == NODE_LIST) suspect_list(parser, *node);
    return STATUS_OK;
}
