/* Sorting lists. */
#ifndef VALUE_LIST_SORT_H
#define VALUE_LIST_SORT_H

#include "value/value.h"

/* In the order of value_order. Equal entries keep theirs. */
Status list_sort(Value *result, Value list, Error *err);

#endif
