/* For the tests that go through the kernels. */
#ifndef TESTS_KERNELS_H
#define TESTS_KERNELS_H

#include "harness.h"
#include "math/kernel/choice.h"

#include <stdlib.h>
#include <string.h>

/* Forces the kernel, unless the processor lacks it or RNSCALC_KERNEL names another. */
static inline bool test_use_kernel(Kernel kernel) {
    const char *only = getenv("RNSCALC_KERNEL");
    const bool is_wanted = only == NULL || *only == '\0' || strcmp(only, kernel_name(kernel)) == 0;
    if (!is_wanted || !kernel_is_available(kernel)) return false;
    EXPECT_OK(kernel_force(kernel_name(kernel), test_error));
    return true;
}

#endif
