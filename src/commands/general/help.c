/* `help`: pages of 80 columns, made from the records of the built-ins and from the topics. */
#include "commands/general/topics.h"
#include "commands/table.h"
#include "eval/catalog.h"
#include "eval/nearest.h"
#include "eval/session.h"
#include "io/format/result.h"
#include "support/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    PAGE_COLUMNS = 80,
    INDENT = 2,
    METHOD_COLUMN = 14,
    SHORTEST_SEARCH = 3,
    MOST_WORDS_IN_NAME = 3,
};

static const char introduction[] =
    "Type an expression such as 2^100 + 1 or 3/4 mod 5, or a command:\n"
    "\n"
    "  rns base 3 5 7              choose the moduli\n"
    "  a = rns 29                  convert: a is (2, 4, 1)\n"
    "  crt a * a by garner         compute and convert back, by a method you choose\n"
    "  scale a 4                   divide by 4, rounding down\n"
    "  gauss [1 2; 3 4] [5 6] mod 7\n"
    "  steps xgcd 57 33            show the working\n";

static size_t current_column(const Text *page) {
    size_t start = page->length;
    while (start > 0 && page->data[start - 1] != '\n')
        start--;
    return page->length - start;
}

/* Adds a word to the current line, or to a new one that starts in column `indent`. */
static void add_word(Text *page, const char *word, size_t length, size_t indent) {
    size_t column = current_column(page);
    if (column > indent && column + 1 + length > PAGE_COLUMNS) {
        text_add_char(page, '\n');
        column = 0;
    }
    text_add_repeated(page, ' ', column < indent ? indent - column : column > indent);
    text_add_bytes(page, word, length);
}

/* Fills lines with the words of `prose`, whose own line ends are kept, and ends the last. */
static void add_prose(Text *page, const char *prose, size_t indent) {
    while (*prose != '\0') {
        const size_t length = strcspn(prose, " \n");
        if (length > 0) add_word(page, prose, length, indent);
        prose += length;
        if (prose[0] == '\n' && prose[1] != '\0') text_add_char(page, '\n');
        if (*prose != '\0') prose++;
    }
    text_add_char(page, '\n');
}

static void add_listed_name(Text *page, const char *name, bool is_first) {
    if (!is_first) text_add_char(page, ',');
    const bool fits = current_column(page) + 1 + strlen(name) < PAGE_COLUMNS; /* with its comma */
    if (!fits) text_add_char(page, '\n');
    add_word(page, name, strlen(name), INDENT);
}

static void add_overview(Text *page, const CommandTable *table) {
    text_add(page, introduction);
    for (size_t i = 0; i < table->count; i++) {
        const Family *family = table->families[i];
        const bool starts = catalog_starts_section(table, i);
        if (starts) text_format(page, "%s\n%s\n", i > 0 ? "\n" : "", family->title);
        for (size_t j = 0; j < family->count; j++) {
            add_listed_name(page, family->builtins[j].name, starts && j == 0);
        }
    }
    text_add(page, "\n\nThe language\n");
    for (size_t i = 0; i < topic_count; i++)
        add_listed_name(page, topics[i].page.name, i == 0);
    text_add(page, "\n\n`help NAME` or `?NAME` explains any of these, with an example.\n");
}

static void add_method(Text *page, const char *label, const char *summary) {
    text_add_repeated(page, ' ', INDENT);
    text_format(page, "%s", label);
    add_prose(page, summary != NULL ? summary : "", METHOD_COLUMN);
}

static void add_page(Text *page, const Builtin *builtin) {
    builtin_add_usage(page, builtin);
    text_add_char(page, '\n');
    add_prose(page, builtin->summary, INDENT);
    if (builtin->details != NULL) {
        text_add_char(page, '\n');
        add_prose(page, builtin->details, INDENT);
    }
    if (builtin->synonyms != NULL) {
        text_add(page, "\nAlso called:\n");
        add_prose(page, builtin->synonyms, INDENT);
    }
    const size_t methods = builtin_method_count(builtin);
    if (methods > 0) text_add(page, "\nMethods, chosen with `by`:\n");
    for (size_t i = 0; i < methods; i++) {
        add_method(page, builtin->methods[i].name, builtin->methods[i].summary);
    }
    if (builtin->example == NULL) return;
    text_add(page, "\nExample:\n");
    catalog_add_example(page, builtin, INDENT);
}

/* Lists the built-ins that have a method of this name, if any do. */
static void add_method_page(Text *page, const CommandTable *table, const char *name) {
    const Builtin *builtin = NULL;
    for (size_t i = 0; (builtin = catalog_at(table, i)) != NULL; i++) {
        for (size_t j = 0; j < builtin_method_count(builtin); j++) {
            const Method *method = &builtin->methods[j];
            if (strcasecmp(method->name, name) != 0) continue;
            if (page->length == 0) text_format(page, "`by %s` is a method of:\n", method->name);
            add_method(page, builtin->name, method->summary);
        }
    }
}

/* Whether a word of the text starts with `word`, or with all but its final s. */
static bool mentions(const char *text, const char *word) {
    size_t length = strlen(word);
    if (length > SHORTEST_SEARCH && (word[length - 1] | 0x20) == 's') length--;
    for (const char *at = text; at != NULL && *at != '\0'; at++)
        if ((at == text || !isalpha((uint8_t)at[-1])) && strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

/* Whether it mentions each of the words, in its summary or, if `anywhere`, in the rest too. */
static bool matches(const Builtin *builtin, const Call *call, bool anywhere) {
    for (size_t i = 0; i < call->count; i++) {
        const char *word = value_string(call->args[i]);
        bool found = mentions(builtin->name, word) || mentions(builtin->summary, word) ||
                     mentions(builtin->synonyms, word);
        found |= anywhere && mentions(builtin->details, word);
        for (size_t j = 0; anywhere && j < builtin_method_count(builtin); j++)
            found |= mentions(builtin->methods[j].summary, word);
        if (!found) return false;
    }
    return true;
}

/* Lists the built-ins and topics that speak of the words: first those whose summary does. */
static void add_search(Text *page, const Call *call) {
    const CommandTable *table = session_commands(call->session);
    const size_t count = catalog_count(table);
    const size_t start = page->length;
    if (value_string_length(call->args[0]) < SHORTEST_SEARCH) return;
    for (size_t i = 0; i < 2 * (count + topic_count); i++) {
        const size_t index = i % (count + topic_count);
        const Builtin *entry =
            index < count ? catalog_at(table, index) : &topics[index - count].page;
        const bool in_summary = matches(entry, call, false);
        if (i == index ? !in_summary : in_summary || !matches(entry, call, true)) continue;
        if (page->length == start) text_add(page, start > 0 ? "\nSee also:\n" : "See:\n");
        add_method(page, entry->name, entry->summary);
    }
}

static Binding find_binding(const Session *session, const char *name) {
    Binding binding;
    for (size_t cursor = 0; session_next_binding(session, &cursor, &binding);) {
        if (strcmp(binding.name, name) == 0) return binding;
    }
    return (Binding){0};
}

static Status refuse_unknown(const CommandTable *table, const char *name, Error *err) {
    Nearest nearest = {.wanted = name};
    catalog_offer_names(&nearest, table);
    for (size_t i = 0; i < topic_count; i++)
        nearest_offer(&nearest, topics[i].page.name);
    error_set(err, STATUS_INVALID, "there is no help on '%.60s'", name);
    if (nearest.best == NULL) return error_hint(err, "`help` lists the built-ins and the topics");
    (void)error_hint(err, "did you mean '%s'?", nearest.best);
    return fix_call(err, "help %s", nearest.best);
}

/* A function of the user's comes first, as it does in a call. */
static Status add_subject(Text *page, const Call *call, const char *name) {
    const Session *session = call->session;
    const CommandTable *table = session_commands(session);
    const Binding binding = find_binding(session, name);
    const Builtin *builtin = catalog_find(table, name);
    if (binding.definition != NULL) {
        text_format(page, "%s\n", binding.definition);
        if (builtin != NULL) text_add(page, "\nThis function hides a built-in:\n\n");
    } else if (builtin == NULL) {
        builtin = topic_find(name);
    }
    if (builtin != NULL) add_page(page, builtin);
    if (page->length > 0) return STATUS_OK;
    add_method_page(page, table, name);
    if (page->length == 0 && binding.value.kind != VALUE_NONE) {
        text_format(page, "%s is a variable that holds %s.\n", name,
                    value_kind_name(binding.value.kind));
    }
    if (binding.value.kind == VALUE_NONE) add_search(page, call);
    return page->length > 0 ? STATUS_OK : refuse_unknown(table, name, call->err);
}

/* People also ask with the whole call, as in `help gcd(12, 18)`, or as `help by garner`. */
static void choose_subject(Text *subject, const Call *call) {
    if (call->count == 0) return;
    for (size_t words = size_min(call->count, MOST_WORDS_IN_NAME); words > 1; words--) {
        for (size_t i = 0; i < words; i++)
            text_format(subject, i > 0 ? " %s" : "%s", value_string(call->args[i]));
        if (catalog_find(session_commands(call->session), text_string(subject)) != NULL) return;
        text_truncate(subject, 0);
    }
    const char *first = value_string(call->args[0]);
    if (call->count > 1 && strcasecmp(first, "by") == 0) first = value_string(call->args[1]);
    text_add_bytes(subject, first, first[0] == '(' ? strlen(first) : strcspn(first, "("));
}

static Status run_help(const Call *call, UNUSED Value *result) {
    LOCAL_TEXT(subject);
    choose_subject(&subject, call);
    LOCAL_TEXT(page);
    if (subject.length == 0) {
        add_overview(&page, session_commands(call->session));
    } else {
        TRY(add_subject(&page, call, subject.data));
    }
    return output_page(session_output(call->session), page.data, call->err);
}

static const Builtin builtins[] = {
    {
        .name = "help",
        .parameters = {{"NAME", TAKES_STRING}},
        .flags = BUILTIN_VARIADIC | BUILTIN_WORDS | BUILTIN_NO_RESULT,
        .usage = "help\nhelp NAME\n?NAME",
        .summary = "Lists the built-ins, or explains one, with its methods and an example.",
        .details = "NAME may also be a keyword, an operator, a method or a function of yours. Any "
                   "other words are searched for.",
        .example = "> fn twice(a) = 2a\n"
                   "> help twice\n"
                   "fn twice(a) = 2a\n",
        .run = run_help,
    },
};

const Family help_family = {.title = "General", .builtins = builtins, .count = COUNT_OF(builtins)};
