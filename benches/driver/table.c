/* One group's results in Markdown. */
#include "driver.h"

static void print_result(const Comparison *comparison, int side, double value, int decimals) {
    static const char *const WORDS[] = {
        [NOT_RUN] = "", [MEASURED] = "", [UNSUPPORTED] = "unsupported", [FAILED] = "failed"};
    Status status = comparison->results[side].status;
    if (status == MEASURED && !comparison->frames_differ) printf(" %11.*f |", decimals, value);
    else printf(" %11s |", WORDS[status]);
}

static void print_row(const Comparison *comparison) {
    const Result *results = comparison->results;
    printf("| %-18s |", comparison->name);
    for (int side = 0; side < SIDES; side++)
        print_result(comparison, side, results[side].ms, results[side].ms < 1 ? 3 : 2);
    if (ratio_of(comparison)) printf(" %7.2fx |", ratio_of(comparison));
    else printf(" %8s |", comparison->frames_differ ? "frames differ" : "");
    for (int side = 0; comparison->group->shows_memory && side < SIDES; side++)
        print_result(comparison, side, results[side].mib, 1);
    if (comparison->group->sides[SUBJECT].simulated_threads)
        print_result(comparison, SUBJECT, 100 * results[SUBJECT].serial_share, 1);
    putchar('\n');
}

static void print_mean(const Comparison *comparisons, int count) {
    const Comparison *lowest = NULL;
    int ratios = 0;
    for (const Comparison *comparison = comparisons; comparison < comparisons + count;
         comparison++) {
        if (!ratio_of(comparison)) continue;
        if (!lowest || ratio_of(comparison) < ratio_of(lowest)) lowest = comparison;
        ratios++;
    }
    if (ratios > 1 && mean_ratio(comparisons, count))
        printf("\nGeometric mean of %d: **%.2fx**. Lowest: %.2fx, `%s`.\n", ratios,
               mean_ratio(comparisons, count), ratio_of(lowest), lowest->name);
}

void print_table(const Comparison *comparisons, int count) {
    const Group *group = comparisons->group;
    const char *baseline = group->sides[BASELINE].heading, *subject = group->sides[SUBJECT].heading;
    printf("\n### %s\n\n%s\n\n", group->name, group->caption);
    printf("| %-18s | %7s, ms | %7s, ms | %8s |", "Workload", baseline, subject,
           group->ratio_heading);
    if (group->shows_memory) printf(" %6s, MiB | %6s, MiB |", baseline, subject);
    const bool simulated = group->sides[SUBJECT].simulated_threads;
    if (simulated) printf(" %11s |", "Serial, %");
    printf("\n|---|--:|--:|--:|%s%s\n", group->shows_memory ? "--:|--:|" : "",
           simulated ? "--:|" : "");
    for (int i = 0; i < count; i++) print_row(&comparisons[i]);
    if (group->shows_mean) print_mean(comparisons, count);
}
