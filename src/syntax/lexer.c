#include "syntax/lexer.h"

#include "support/cancel.h"
#include "syntax/character.h"
#include "syntax/latex.h"
#include "syntax/literal.h"

#include <string.h>

typedef struct Spelling {
    const char *text;
    TokenKind kind;
} Spelling;

/* A spelling stands before any shorter one that it starts with. */
static const Spelling spellings[] = {
    {"==", TOKEN_EQUAL},        {"=", TOKEN_ASSIGN},        {"**", TOKEN_POWER},
    {"*", TOKEN_TIMES},         {"//", TOKEN_DOUBLE_SLASH}, {"/", TOKEN_SLASH},
    {"..", TOKEN_RANGE},        {"<<", TOKEN_SHIFT_LEFT},   {"<=", TOKEN_LESS_EQUAL},
    {"<", TOKEN_LESS},          {">>", TOKEN_SHIFT_RIGHT},  {">=", TOKEN_GREATER_EQUAL},
    {">", TOKEN_GREATER},       {"!=", TOKEN_NOT_EQUAL},    {"!", TOKEN_BANG},
    {"−", TOKEN_MINUS},         {"–", TOKEN_MINUS},         {"×", TOKEN_TIMES},
    {"·", TOKEN_TIMES},         {"⋅", TOKEN_TIMES},         {"∙", TOKEN_TIMES},
    {"∗", TOKEN_TIMES},         {"÷", TOKEN_SLASH},         {"≡", TOKEN_CONGRUENT},
    {"≤", TOKEN_LESS_EQUAL},    {"⩽", TOKEN_LESS_EQUAL},    {"≥", TOKEN_GREATER_EQUAL},
    {"⩾", TOKEN_GREATER_EQUAL}, {"≠", TOKEN_NOT_EQUAL},     {"≢", TOKEN_NOT_EQUAL},
    {"&&", TOKEN_AMPERSAND},    {"&", TOKEN_AMPERSAND},     {"||", TOKEN_BAR},
    {"|", TOKEN_BAR},
};

/* The tokens of one character that start no other; TOKEN_INVALID for the rest. */
static TokenKind lone_character(char character) {
    switch (character) {
    case '\n': return TOKEN_NEWLINE;
    case ',': return TOKEN_COMMA;
    case ';': return TOKEN_SEMICOLON;
    case '+': return TOKEN_PLUS;
    case '-': return TOKEN_MINUS;
    case '%': return TOKEN_PERCENT;
    case '^': return TOKEN_POWER;
    case '?': return TOKEN_QUESTION;
    case '(': return TOKEN_OPEN_ROUND;
    case ')': return TOKEN_CLOSE_ROUND;
    case '[': return TOKEN_OPEN_SQUARE;
    case ']': return TOKEN_CLOSE_SQUARE;
    case '{': return TOKEN_OPEN_CURLY;
    case '}': return TOKEN_CLOSE_CURLY;
    default: return TOKEN_INVALID;
    }
}

/* The bytes of the blank at `text`, or 0. */
static uint32_t blank_length(const char *text) {
    if ((uint8_t)*text < 0x80) return *text == ' ' || *text == '\t' || *text == '\f';
    const Character character = character_at(text);
    return character_is_blank(character.code) ? character.length : 0;
}

/* The bytes of the letter, digit or underscore at `text`, or 0. */
static uint32_t name_part_length(const char *text) {
    const uint8_t byte = (uint8_t)*text;
    if (byte < 0x80) return (uint8_t)((byte | 0x20) - 'a') < 26 || is_digit(*text) || byte == '_';
    const Character character = character_at(text);
    return character_is_letter(character.code) ? character.length : 0;
}

/* A lone dollar sign may be an assembler's mark of hexadecimal. */
static bool is_paired_dollar(const Lexer *lexer, const char *text) {
    const char *before = text;
    while (before > lexer_text(lexer, 0) && before[-1] != '\n' && before[-1] != '$')
        before--;
    return lexer->display != 0 || text[1 + strcspn(text + 1, "$\n")] == '$' ||
           (before > lexer_text(lexer, 0) && before[-1] == '$');
}

/* The bytes of what LaTeX has at `text` that is no token, or 0. */
static size_t markup_length(Lexer *lexer, const char *text, bool *spaced) {
    const Offset offset = (Offset)(text - lexer_text(lexer, 0));
    if (*text == '$') return is_paired_dollar(lexer, text);
    if (*text == '\n') {
        *spaced |= lexer->display != 0 && offset >= lexer->display;
        return lexer->display != 0 && offset >= lexer->display;
    }
    if (*text != '\\') return 0;
    const LatexCommand command = latex_scan(text);
    *spaced |= command.role == LATEX_SPACE;
    if (command.role == LATEX_OPENS_DISPLAY) lexer->display = offset + 1;
    if (command.role == LATEX_CLOSES_DISPLAY) lexer->display = 0;
    return command.role == LATEX_TOKEN ? 0 : command.length;
}

/* Reads on if `offset` is the end of what has been read. False if nothing is there. */
static bool reach(Lexer *lexer, Offset offset, bool continuing) {
    Source *source = lexer->source;
    if (offset == source->ready && !lexer->frozen && lexer->halt == STATUS_OK) {
        lexer->halt = source_extend(source, continuing, &lexer->fault);
        lexer->unreadable = lexer->halt != STATUS_OK && source->ended;
    }
    return lexer->halt == STATUS_OK && offset < source->ready;
}

/* The common case of skip_blanks. False, with nothing changed, if there may be more to skip. */
static bool skip_one_space(const Lexer *lexer, Token *token) {
    if (token->start >= lexer->source->ready || lexer->halt != STATUS_OK) return false;
    const char *text = lexer_text(lexer, token->start);
    const bool spaced = *text == ' ';
    const uint8_t next = (uint8_t)text[spaced];
    if (next == '\n' ? lexer->display != 0 : next <= '$' || next >= 0x80 || next == '\\')
        return false;
    token->start += spaced;
    token->spaced = spaced;
    return true;
}

/* Moves the token's start past blanks, markup and a comment. False if the text ends first. */
static bool skip_blanks(Lexer *lexer, Token *token) {
    for (bool continuing = lexer->continuing; reach(lexer, token->start, continuing);) {
        const char *const from = lexer_text(lexer, token->start);
        const char *text = from;
        for (uint32_t length; (length = blank_length(text)) != 0;)
            text += length;
        if (*text == '#')
            while (*text != '\n')
                text++;
        token->spaced |= text != from;
        const size_t markup = markup_length(lexer, text, &token->spaced);
        token->start += (Offset)((size_t)(text - from) + markup);
        if (markup == 0) return true;
        continuing = true;
    }
    return false;
}

bool lexer_is_blank_at(const Lexer *lexer, Offset offset) {
    const char *text = lexer_text(lexer, offset);
    return blank_length(text) != 0 || *text == '\n' || *text == '#';
}

static void describe_stray(Error *fault, const char *text) {
    const Character stray = character_at(text);
    if (stray.code == CHARACTER_INVALID) {
        error_set(fault, STATUS_SYNTAX,
                  "the byte 0x%02x is not UTF-8: the text is damaged, or its encoding is a legacy "
                  "code page such as Windows-1252 or Windows-1251",
                  (uint8_t)*text);
        (void)error_hint(fault, "save the file as UTF-8");
    } else if (stray.code < ' ') {
        error_set(fault, STATUS_SYNTAX, "unexpected control character U+%04X", stray.code);
    } else {
        error_set(fault, STATUS_SYNTAX, "unexpected character '%.*s' (U+%04X)", (int)stray.length,
                  text, stray.code);
    }
    if (*text == '~') (void)error_hint(fault, "bitnot(n) flips the bits of a number");
    if (*text == '.')
        (void)error_hint(fault, is_digit(text[1]) ? "a decimal point has digits on both sides: 0.5"
                                                  : "the name of a file goes in quotes");
    if (*text == ':') (void)error_hint(fault, "assign with `=`; a range is 1..5, a block { ... }");
}

/* Makes the token the invalid character at `text`. */
static void reject_stray(Lexer *lexer, Token *token, const char *text) {
    describe_stray(&lexer->fault, text);
    token->kind = TOKEN_INVALID;
    token->start = (Offset)(text - lexer_text(lexer, 0));
    token->end = token->start + character_at(text).length;
}

/* Strings and bare text may hold any character of UTF-8 but NUL. */
static void check_characters(Lexer *lexer, Token *token) {
    const Offset end = token->end;
    for (Offset offset = token->start; offset < end;) {
        const Character character = character_at(lexer_text(lexer, offset));
        if (character.code == CHARACTER_INVALID || character.code == 0) {
            reject_stray(lexer, token, lexer_text(lexer, offset));
            token->end = end;
            return;
        }
        offset += character.length;
    }
}

static bool has_meaning(const Lexer *lexer, const Symbol *symbol) {
    const uint64_t statement = lexer->symbols->statements;
    return symbol->value.kind != VALUE_NONE || symbol->function != NULL ||
           symbol->bound_in == statement || symbol->defined_in == statement;
}

/* Whether a call with a comma starts at `text`, as after the word in Mod(3, 7). */
static bool starts_arguments(const char *text) {
    for (size_t depth = *text == '('; depth > 0 && *++text != '\n' && *text != '\0';) {
        if (*text == ',' && depth == 1) return true;
        depth += *text == '(' || *text == '[' || *text == '{';
        depth -= *text == ')' || *text == ']' || *text == '}';
    }
    return false;
}

/* For a token whose end is set. */
static void name_token(Lexer *lexer, Token *token, const char *name, size_t length) {
    Symbol *symbol = symbols_intern(lexer->symbols, name, length);
    bool is_keyword = symbol->reserved || (symbol->keyword != KEYWORD_NONE &&
                                           !lexer->lower_keywords && !has_meaning(lexer, symbol));
    if (symbol->keyword == KEYWORD_MOD && starts_arguments(lexer_text(lexer, token->end)))
        is_keyword = false;
    token->kind = is_keyword ? (TokenKind)symbol->keyword : TOKEN_NAME;
    token->symbol = symbol;
}

static void scan_name(Lexer *lexer, Token *token, const char *text) {
    size_t length = 0;
    for (uint32_t part; (part = name_part_length(text + length)) != 0;)
        length += part;
    token->end = token->start + (Offset)length;
    name_token(lexer, token, text, length);
}

static void scan_latex(Lexer *lexer, Token *token, const char *text) {
    const LatexCommand command = latex_scan(text);
    token->end = token->start + (Offset)command.length;
    if (command.name != NULL) name_token(lexer, token, command.name, command.name_length);
    if (command.kind != TOKEN_NAME) token->kind = command.kind;
    if (command.kind != TOKEN_INVALID) return;
    error_set(&lexer->fault, STATUS_SYNTAX, "'%.*s' is not a command of LaTeX that can be read",
              (int)command.length, text);
    (void)error_hint(&lexer->fault, "`help latex` lists those that can");
}

/* A number that bc, the steps or LaTeX has cut goes on in the next line. */
static void join_cut_number(Lexer *lexer, Token *token) {
    const int32_t radix = literal_radix(lexer_text(lexer, token->start));
    for (size_t cut; (cut = literal_scan_cut(lexer_text(lexer, token->end))) != 0;) {
        const Offset line = token->end + (Offset)cut;
        if (!reach(lexer, line, true)) return;
        const size_t rest = literal_scan_rest(lexer_text(lexer, line), radix);
        if (rest == 0) return;
        token->end = line + (Offset)rest;
    }
}

/* Ends a literal that one of the scanners of syntax/literal.h has measured. */
static void end_literal(Token *token, TokenKind kind, Status status, size_t length) {
    token->kind = status == STATUS_OK ? kind : TOKEN_INVALID;
    token->end = token->start + (Offset)length;
}

static bool scan_operator(Token *token, const char *text) {
    for (const Spelling *known = spellings; known < spellings + COUNT_OF(spellings); known++) {
        Offset length = 0;
        while (known->text[length] != '\0' && known->text[length] == text[length])
            length++;
        if (known->text[length] != '\0') continue;
        token->kind = known->kind;
        token->end = token->start + length;
        return true;
    }
    return false;
}

static void scan_token(Lexer *lexer, Token *token, const char *text) {
    size_t length = 0;
    token->kind = lone_character(*text);
    token->end = token->start + 1;
    if (token->kind != TOKEN_INVALID) return;
    if (is_digit(*text)) {
        const Status status = literal_scan_number(&length, text, &lexer->fault);
        end_literal(token, TOKEN_NUMBER, status, length);
        if (status == STATUS_OK && text[length] == '\\') join_cut_number(lexer, token);
    } else if (*text == '\\') {
        scan_latex(lexer, token, text);
    } else if (name_part_length(text) != 0) {
        scan_name(lexer, token, text);
    } else if (scan_operator(token, text)) {
        return;
    } else if (character_quote(character_at(text).code) != 0) {
        const Status status = literal_scan_string(&length, text, &lexer->fault);
        end_literal(token, TOKEN_STRING, status, length);
        if (status == STATUS_OK) check_characters(lexer, token);
    } else if ((length = literal_scan_superscript(text)) != 0) {
        end_literal(token, TOKEN_SUPERSCRIPT, STATUS_OK, length);
    } else {
        reject_stray(lexer, token, text);
    }
}

/* Not ^=, which is exclusive or to those who would write it. */
static void scan_update(const Lexer *lexer, Token *token) {
    if (token->kind < TOKEN_PLUS || token->kind > TOKEN_SHIFT_RIGHT || token->kind == TOKEN_POWER)
        return;
    if (*lexer_text(lexer, token->end) != '=') return;
    token->updates_by = (uint8_t)token->kind;
    token->kind = TOKEN_UPDATE;
    token->end++;
}

void lexer_scan_into(Token *token, Lexer *lexer, Offset offset) {
    *token = (Token){.kind = TOKEN_INVALID, .start = offset};
    const bool has_text = skip_one_space(lexer, token) || skip_blanks(lexer, token);
    token->end = token->start;
    if (!has_text && lexer->halt == STATUS_OK) token->kind = TOKEN_END;
    if (has_text) lexer->halt = cancel_poll(&lexer->fault);
    if (!has_text || lexer->halt != STATUS_OK) return;
    scan_token(lexer, token, lexer_text(lexer, token->start));
    scan_update(lexer, token);
}

Token lexer_scan(Lexer *lexer, Offset offset) {
    Token token;
    lexer_scan_into(&token, lexer, offset);
    return token;
}

Token lexer_scan_bare(Lexer *lexer, Offset offset, bool one_word, bool in_block) {
    Token token = {.kind = TOKEN_BARE_TEXT, .spaced = true, .start = offset, .end = offset};
    for (;;) {
        const char *text = lexer_text(lexer, offset);
        const bool blank = blank_length(text) != 0;
        if (*text == '\n' || *text == ';' || *text == '#' || (in_block && *text == '}')) break;
        if (one_word && (blank || *text == ',')) break;
        offset += character_at(text).length;
        if (!blank) token.end = offset;
    }
    check_characters(lexer, &token);
    return token;
}
