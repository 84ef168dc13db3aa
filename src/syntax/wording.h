/* Questions typed as a textbook asks them, such as "what is the inverse of 3 modulo 7?". They are
 * errors, whose fix is the command that they mean. */
#ifndef SYNTAX_WORDING_H
#define SYNTAX_WORDING_H

#include "syntax/source.h"

/* If the error that was just set, at `at`, lies in a known phrase, gives it a hint and the fix of
 * translating every such phrase in its statement. Tells whether it did. */
bool wording_offer(Error *err, const Source *source, Offset at);

#endif
