#include "syntax/wording.h"

#include "support/bigint.h"
#include "support/fix.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LONGEST_QUESTION 120
#define MOST_CAPTURES 2
#define WORD_DIGITS 19

/* The words of a phrase match in any case, and `|` parts the choices for one. In them, `*` captures
 * an operand without blanks or brackets, `#` digits, and `@` the digits of a prime. In the meaning,
 * a digit stands for a capture. */
typedef struct Phrase {
    const char *words;
    const char *meaning;
} Phrase;

/* The first that matches is taken. */
static const Phrase phrases[] = {
    {"what is|are", ""},
    {"find|compute|calculate|evaluate|simplify|the|all", ""},
    {"is * prime", "isprime 1"},
    {"is * a prime", "isprime 1"},
    {"a|least|smallest primitive root of|mod|modulo", "primroot"},
    {"primitive root of|mod|modulo", "primroot"},
    {"primitive roots of|mod|modulo", "primroots"},
    {"square root|roots of * mod|modulo", "sqrtmod 1 mod"},
    {"square root of", "sqrt"},
    {"prime factors|factorisation|factorization of", "factor"},
    {"multiplicative|modular inverse of", "inv"},
    {"greatest common divisor of * and", "gcd 1,"},
    {"least common multiple of * and", "lcm 1,"},
    {"* of * and", "1 2,"},
    {"of", ""},
    {"modulo", "mod"},
    {"over|in GF(@)|F@|F_@|Z#|Z_#|Z/#Z|Z/#", "mod 1"},
    {"ord#(*)|ord_*(*)|ord_{*}(*)", "order(2, 1)"},
};

typedef struct Captures {
    const char *start[MOST_CAPTURES];
    size_t length[MOST_CAPTURES];
    size_t count;
} Captures;

static bool is_in_name(char c) {
    return isalnum((uint8_t)c) || c == '_' || (uint8_t)c >= 0x80;
}

/* The length of what a wildcard matches, or 0. */
static size_t match_wildcard(char wildcard, const char *text) {
    if (wildcard == '*') return strcspn(text, " ,;()[]{}");
    const size_t length = strspn(text, "0123456789");
    if (wildcard == '#' || length == 0) return length;
    LOCAL_MPZ(n);
    mpz_set_ui(n, length <= WORD_DIGITS ? strtoul(text, NULL, 10) : 0);
    return mpz_probab_prime_p(n, 1) != 0 ? length : 0;
}

/* Each of these gives the end of the match, or NULL. */

static const char *match_choice(Captures *captures, const char *choice, const char *text) {
    for (; strchr("| ", *choice) == NULL; choice++) {
        if (strchr("*#@", *choice) == NULL) {
            if (strncasecmp(choice, text++, 1) != 0) return NULL;
            continue;
        }
        const size_t length = match_wildcard(*choice, text);
        if (length == 0 || captures->count == MOST_CAPTURES) return NULL;
        captures->start[captures->count] = text;
        captures->length[captures->count++] = length;
        text += length;
    }
    return is_in_name(*text) ? NULL : text;
}

static const char *match_word(Captures *captures, const char *word, const char *text) {
    for (const size_t count = captures->count;; word++, captures->count = count) {
        const char *end = match_choice(captures, word, text);
        word += strcspn(word, "| ");
        if (end != NULL || *word != '|') return end;
    }
}

static const char *match_phrase(Captures *captures, const char *words, const char *text) {
    for (;; words++, text += strspn(text, " ")) {
        text = match_word(captures, words, text);
        words += strcspn(words, " ");
        if (text == NULL || *words == '\0') return text;
    }
}

/* Also appends the meaning. Words with a bracket directly after them are a call. */
static const char *translate_phrase(Text *command, const char *text) {
    for (const Phrase *phrase = phrases; phrase < phrases + COUNT_OF(phrases); phrase++) {
        Captures captures = {0};
        const char *end = match_phrase(&captures, phrase->words, text);
        if (end == NULL || *end == '(') continue;
        for (const char *c = phrase->meaning; *c != '\0'; c++) {
            const size_t index = (size_t)(*c - '1');
            const bool is_capture = index < captures.count;
            text_add_bytes(command, is_capture ? captures.start[index] : c,
                           is_capture ? captures.length[index] : 1);
        }
        return *phrase->meaning == '\0' ? end + strspn(end, " ") : end;
    }
    return NULL;
}

/* Tells whether a phrase holds the byte at `fault`, or if that is past the end, whether there is
 * any. */
static bool translate(Text *command, const Text *question, size_t fault) {
    const char *const first = text_string(question);
    bool is_to_blame = false;
    for (const char *text = first; *text != '\0';) {
        const char *end =
            text == first || !is_in_name(text[-1]) ? translate_phrase(command, text) : NULL;
        if (end == NULL) {
            text_add_char(command, *text++);
            continue;
        }
        is_to_blame |= fault >= question->length || (text <= first + fault && first + fault < end);
        text = end;
    }
    return is_to_blame;
}

static int32_t depth_change(char c) {
    return (c == '[' || c == '{') - (c == ']' || c == '}');
}

/* The part of the statement around `at` that is on its line. */
static Span find_question(const char *text, Offset at) {
    Span span = {at, at};
    for (int32_t depth = 0; span.start > 0; span.start--) {
        const char before = text[span.start - 1];
        if (before == '\n' || (depth <= 0 && (before == ';' || before == '{'))) break;
        depth -= depth_change(before);
    }
    span.start += (Offset)strspn(text + span.start, " \t");
    for (int32_t depth = 0; strchr("\n#", text[span.end]) == NULL; span.end++) {
        depth += depth_change(text[span.end]);
        if (depth < 0 || (depth == 0 && text[span.end] == ';')) break;
    }
    while (span.end > span.start && text[span.end - 1] == ' ')
        span.end--;
    return span;
}

bool wording_offer(Error *err, const Source *source, Offset at) {
    const char *text = text_string(&source->text);
    const Span span = find_question(text, at);
    if (span.end <= at || span.start > at || span.end - span.start > LONGEST_QUESTION) return false;
    LOCAL_TEXT(question);
    LOCAL_TEXT(command);
    text_add_bytes(&question, text + span.start,
                   span.end - span.start - (text[span.end - 1] == '?'));
    if (strpbrk(text_string(&question), "\"'$") != NULL) return false;
    if (!translate(&command, &question, at - span.start) || command.length == 0) return false;
    (void)error_hint(err, "ask with a command, and give any modulus after `mod`");
    (void)fix_text(err, (Span[FIX_SPANS]){span}, "%s", command.data);
    return true;
}
