#include "long_run.h"

#include <string.h>

static const sbk_option long_options[] = {
    {"store", "FILE.db",
     "keep every result in SQLite, and go on from what it holds; --output FILE.db does the same",
     "Output", .kind = SBK_OPTION_OUTPUT_FILE, .offset = offsetof(sbk_cli_long_options, store)},
    {"csv", NULL, "write the table as CSV", "Output", .kind = SBK_OPTION_FLAG,
     .offset = offsetof(sbk_cli_long_options, csv)},
};
const sbk_option_table sbk_cli_long_table = {long_options, SBK_CLI_LENGTH(long_options)};

bool sbk_cli_names_store(const char *path) {
    return sbk_cli_has_suffix(path, ".db") || sbk_cli_has_suffix(path, ".sqlite") ||
           sbk_cli_has_suffix(path, ".sqlite3");
}

sbk_report_format sbk_cli_long_format(const sbk_cli *cli, const sbk_cli_long_options *options,
                                      sbk_report_format usual) {
    const char *output = cli->common.output;
    if (cli->common.json) return SBK_REPORT_JSON;
    if (options->csv || sbk_cli_has_suffix(output, ".csv")) return SBK_REPORT_CSV;
    bool json = sbk_cli_has_suffix(output, ".json") || sbk_cli_has_suffix(output, ".jsonl");
    return json ? SBK_REPORT_JSON : usual;
}

/* The bar and its time left cover what this run has to do, not what the store held. */
static bool report(void *context, double done) {
    sbk_cli_long_run *run = context;
    if (!run->begun) {
        run->begun = true;
        run->cli->progress.started = sbk_cli_seconds();
        run->resumed = done;
        sbk_cli_defer_interrupt();
    }
    double seconds;
    if (sbk_cli_redraw_due(run->cli, &seconds)) {
        char label[64];
        double rate = (done - run->resumed) * run->items / seconds;
        snprintf(label, sizeof label, "%.0f of %.0f, %.*f/s", done * run->items, run->items,
                 rate < 1 ? 2 : rate < 100, rate);
        sbk_cli_draw_progress(label, (done - run->resumed) / (1 - run->resumed), seconds);
    }
    return !sbk_cli_interrupted();
}

sbk_status sbk_cli_long_run_start(sbk_cli_long_run *run, sbk_cli *cli,
                                  const sbk_cli_long_options *options, uint64_t items,
                                  sbk_error *err) {
    *run = (sbk_cli_long_run){.cli = cli, .items = (double)items};
    sbk_run_options_init(&run->options, sizeof run->options);
    run->options.store = options->store;
    run->options.team = cli->team;
    run->options.progress = (sbk_progress){report, run};

    if (options->csv && cli->common.json)
        return SBK_CLI_FAIL(err, SBK_EINVAL, "--csv and --json are two formats: give one");
    if (options->store && strcmp(options->store, "-") == 0)
        return SBK_CLI_FAIL(err, SBK_EINVAL, "--store needs the name of a file");
    const char *output = cli->common.output;
    if (!sbk_cli_names_store(output)) return SBK_OK;
    if (options->store)
        return SBK_CLI_FAIL(err, SBK_EINVAL, "--store and --output %s both name a store: give one",
                            output);
    run->options.store = output;
    cli->common.output = NULL;
    return SBK_OK;
}
