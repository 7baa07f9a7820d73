/* The progress bar. */
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "frame.h"

enum { BAR_WIDTH = 20 };
static const double QUIET_SECONDS = 0.5, REDRAW_SECONDS = 0.1;

double sbk_cli_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void sbk_cli_hide_progress(sbk_cli *cli) {
    if (cli->progress.visible) fputs("\r\033[K", stderr);
    cli->progress.visible = false;
}

void sbk_cli_draw_progress(const char *label, double done, double elapsed) {
    char bar[BAR_WIDTH + 1] = "", left[32] = "";
    for (int i = 0; i < BAR_WIDTH; i++) bar[i] = i + 1 <= done * BAR_WIDTH ? '#' : '-';
    double seconds = done > 0 ? elapsed * (1 - done) / done : 0;
    if (seconds >= 7200)
        snprintf(left, sizeof left, ", %.1f h left", seconds / 3600);
    else if (seconds >= 120)
        snprintf(left, sizeof left, ", %.0f min left", seconds / 60);
    else if (seconds >= 1)
        snprintf(left, sizeof left, ", %.0f s left", seconds);
    /* A line that wraps cannot be drawn over, so in a narrow window the bar gives way. */
    struct winsize window = {0};
    int room =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col - 1 : 99;
    char line[100];
    if (snprintf(line, sizeof line, "%.36s [%s] %.0f%%%s", label, bar, 100 * done, left) > room)
        snprintf(line, sizeof line, "%.36s, %.0f%%%s", label, 100 * done, left);
    fprintf(stderr, "\r%.*s\033[K", room, line);
}

bool sbk_cli_redraw_due(sbk_cli *cli, double *elapsed) {
    double now = sbk_cli_seconds();
    *elapsed = now - cli->progress.started;
    if (*elapsed < QUIET_SECONDS || now - cli->progress.shown < REDRAW_SECONDS) return false;
    cli->progress.shown = now;
    cli->progress.visible = isatty(STDERR_FILENO);
    return cli->progress.visible;
}

static bool report(void *context, double done) {
    sbk_cli *cli = context;
    double elapsed;
    if (sbk_cli_redraw_due(cli, &elapsed))
        sbk_cli_draw_progress(cli->progress.label, done, elapsed);
    return !sbk_cli_interrupted();
}

sbk_progress sbk_cli_progress(sbk_cli *cli, const char *label) {
    cli->progress.label = label;
    cli->progress.started = sbk_cli_seconds();
    return (sbk_progress){report, cli};
}
