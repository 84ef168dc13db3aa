/* How one format shows each kind of step. io/steps/working.c walks the steps and calls these, which
 * append whole lines to the output's buffer. */
#ifndef IO_STEPS_STYLE_H
#define IO_STEPS_STYLE_H

#include "io/format/output.h"
#include "io/format/sheet.h"

/* The steps on their way out. */
typedef struct Page {
    Output *out;
    Text *text; /* its buffer */
    size_t width;
    Error *err;
} Page;

typedef struct StepStyle {
    Status (*title)(const Page *page, const char *prose);
    Status (*note)(const Page *page, const char *prose);
    Status (*formula)(const Page *page, const char *formula);
    const char *formulas_open; /* around a run of formulas */
    const char *formulas_close;
    bool notes_are_blocks; /* a blank line sets each apart */
    Status (*table)(const Page *page, const Sheet *sheet);
    Status (*matrix)(const Page *page, const Sheet *sheet, size_t augmented);
    Status (*grid)(const Page *page, const Sheet *sheet);
    Status (*tree)(const Page *page, const Excerpt *nodes);
} StepStyle;

extern const StepStyle text_steps;
extern const StepStyle markdown_steps;
extern const StepStyle latex_steps;

/* JSON has no layout, and so no style: this appends all the steps as one object. */
Status json_add_steps(Output *out, const Recorder *steps, Error *err);

/* The shape of a tree, for drawing it line by line. Starts as {0}. */
typedef struct TreeShape {
    bool *has_sibling; /* for each node: a later one has the same parent */
    bool *open;        /* for each depth: the branch there goes on below the current node */
} TreeShape;

Status tree_shape_init(TreeShape *shape, const Excerpt *nodes, Error *err);
void tree_shape_clear(TreeShape *shape);

/* Makes a node the current one, in order, and gives its depth and its text. */
size_t tree_shape_enter(const char **label, TreeShape *shape, const Excerpt *nodes, size_t index);

#endif
