/* Tokens. The lexer keeps no position of its own, so the parser can look ahead and go back. */
#ifndef SYNTAX_LEXER_H
#define SYNTAX_LEXER_H

#include "syntax/source.h"
#include "syntax/symbol.h"

typedef enum TokenKind {
    /* The keywords come first, in the order of syntax/keyword.h. */
    TOKEN_AND = KEYWORD_AND,
    TOKEN_BREAK,
    TOKEN_BY,
    TOKEN_CONTINUE,
    TOKEN_ELSE,
    TOKEN_FALSE,
    TOKEN_FN,
    TOKEN_FOR,
    TOKEN_IF,
    TOKEN_IN,
    TOKEN_MOD,
    TOKEN_NOT,
    TOKEN_OR,
    TOKEN_RETURN,
    TOKEN_TRUE,
    TOKEN_WHILE,
    TOKEN_NAME = KEYWORD_NONE,
    TOKEN_NUMBER,
    TOKEN_SUPERSCRIPT,
    TOKEN_STRING,
    TOKEN_BARE_TEXT,
    TOKEN_PLUS, /* from here to TOKEN_ASSIGN: what stands between two operands */
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_SLASH,
    TOKEN_DOUBLE_SLASH,
    TOKEN_PERCENT,
    TOKEN_POWER,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_RANGE,
    TOKEN_EQUAL,
    TOKEN_CONGRUENT,
    TOKEN_NOT_EQUAL,
    TOKEN_LESS,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER,
    TOKEN_GREATER_EQUAL,
    TOKEN_AMPERSAND, /* no operator, but people try it and the next as ones */
    TOKEN_BAR,
    TOKEN_UPDATE, /* += and the like */
    TOKEN_ASSIGN,
    TOKEN_BANG,
    TOKEN_QUESTION,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_OPEN_ROUND,
    TOKEN_CLOSE_ROUND,
    TOKEN_OPEN_SQUARE,
    TOKEN_CLOSE_SQUARE,
    TOKEN_OPEN_CURLY,
    TOKEN_CLOSE_CURLY,
    TOKEN_PMOD, /* from here to TOKEN_END_MATRIX: LaTeX */
    TOKEN_FRACTION,
    TOKEN_BRACED_CALL, /* such as \binom; `symbol` is what it calls */
    TOKEN_OPEN_CALL,   /* such as \lfloor; likewise */
    TOKEN_CLOSE_CALL,
    TOKEN_BEGIN_MATRIX,
    TOKEN_END_ROW,
    TOKEN_END_MATRIX,
    TOKEN_NEWLINE,
    TOKEN_END,
    TOKEN_INVALID, /* the lexer's `fault` says why */
    TOKEN_KINDS,
} TokenKind;

typedef struct Token {
    TokenKind kind;
    bool spaced;        /* a blank stands before it */
    uint8_t updates_by; /* of a TOKEN_UPDATE: the kind of its operator */
    Offset start;
    Offset end;
    Symbol *symbol; /* of a name or a keyword */
} Token;

typedef struct Lexer {
    Source *source;
    Symbols *symbols;
    bool continuing;     /* a statement has begun */
    bool frozen;         /* the text ends with the lines that have been read */
    bool lower_keywords; /* only the lower-case spellings are keywords */
    bool unreadable;     /* the source has failed for good */
    Offset display;      /* past the start of LaTeX's \[, in which lines are joined; else 0 */
    Status halt;         /* unless OK, every token is invalid: after that failure, or Ctrl-C */
    Error fault;
} Lexer;

/* The first token at or after `offset`. It reads more of the source only when `offset` is at the
 * end of what has been read. A keyword in capitals is a name once the user has given it a meaning.
 */
Token lexer_scan(Lexer *lexer, Offset offset);

/* The same in place. Copying a token that was just stored field by field stalls the processor. */
void lexer_scan_into(Token *token, Lexer *lexer, Offset offset);

/* The bare text from `offset`, where a token starts, to the end of the statement; or only to the
 * next blank or comma, if `one_word`. A `}` ends it only `in_block`. */
Token lexer_scan_bare(Lexer *lexer, Offset offset, bool one_word, bool in_block);

/* Whether a blank, a comment or the end of the line is at `offset`. */
bool lexer_is_blank_at(const Lexer *lexer, Offset offset);

/* The text at an offset, borrowed until the next scan. */
static inline const char *lexer_text(const Lexer *lexer, Offset offset) {
    return lexer->source->text.data + offset;
}

#endif
