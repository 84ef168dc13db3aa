/* Steps as one JSON object. */
#include "io/format/json.h"
#include "io/steps/style.h"

#include <inttypes.h>

static const char *const kind_names[] = {
    [STEP_TITLE] = "title", [STEP_NOTE] = "note",     [STEP_FORMULA] = "formula",
    [STEP_TABLE] = "table", [STEP_MATRIX] = "matrix", [STEP_GRID] = "grid",
    [STEP_TREE] = "tree",
};

typedef Status (*ItemWriter)(Output *out, StepKind kind, const void *item, Error *err);

/* An object {"omitted":"12"} stands where items were left out. */
static Status add_excerpt(Output *out, StepKind kind, const Excerpt *excerpt, ItemWriter add_item,
                          Error *err) {
    Text *text = &out->pending;
    text_add_char(text, '[');
    for (size_t i = 0; i < excerpt->count; i++) {
        if (i > 0) text_add_char(text, ',');
        TRY(add_item(out, kind, excerpt_at(excerpt, i), err));
        if (excerpt->omitted > 0 && i + 1 == excerpt->head)
            text_format(text, ",{\"omitted\":\"%" PRIu64 "\"}", excerpt->omitted);
    }
    text_add_char(text, ']');
    return STATUS_OK;
}

static Status add_cell(Output *out, StepKind kind, const void *item, Error *err) {
    const char *cell = item;
    const bool struck = kind == STEP_GRID && cell[0] == STEP_STRUCK[0];
    if (struck) text_add(&out->pending, "{\"struck\":");
    json_add_string(&out->pending, cell + struck);
    if (struck) text_add_char(&out->pending, '}');
    return output_drain(out, err);
}

static Status add_row(Output *out, StepKind kind, const void *item, Error *err) {
    const StepRow *row = item;
    if (kind != STEP_TREE) return add_excerpt(out, kind, &row->cells, add_cell, err);
    text_format(&out->pending, "{\"depth\":%zu,\"text\":", row->depth);
    TRY(add_cell(out, kind, row->cells.count > 0 ? excerpt_at(&row->cells, 0) : "", err));
    text_add_char(&out->pending, '}');
    return STATUS_OK;
}

static Status add_step(Output *out, UNUSED StepKind outer, const void *item, Error *err) {
    const Step *step = item;
    Text *text = &out->pending;
    text_format(text, "{\"kind\":\"%s\"", kind_names[step->kind]);
    if (step->kind == STEP_MATRIX) text_format(text, ",\"augmented\":%zu", step->augmented);
    if (step->text != NULL) {
        json_add_key(text, "text");
        json_add_string(text, step->text);
    } else {
        json_add_key(text, step->kind == STEP_TREE ? "nodes" : "rows");
        TRY(add_excerpt(out, step->kind, &step->rows, add_row, err));
    }
    text_add_char(text, '}');
    return output_drain(out, err);
}

Status json_add_steps(Output *out, const Recorder *steps, Error *err) {
    text_add(&out->pending, "{\"type\":\"steps\",\"steps\":");
    TRY(add_excerpt(out, STEP_NOTE, &steps->steps, add_step, err));
    text_format(&out->pending, ",\"shortened\":%s}", steps->shortened ? "true" : "false");
    return STATUS_OK;
}
