/* Runs the registered cases, each in a process of its own, and reports them one by one. */
#include "harness.h"
#include "outcome.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const char usage[] =
    "usage: %s [OPTION]... [PART]...\n"
    "Runs the cases whose names contain any PART, or all of them.\n"
    "  --except=PART   leave out the cases whose names contain PART\n"
    "  --list          print each case's name and section, and run nothing\n"
    "  --jobs=N        cases to run at once (default: the CPUs, at most 8)\n"
    "  --seconds=N     time limit of a case (default: 60)\n";

/* A case with its full name and, while it runs, its process. */
typedef struct {
    TestCase test;
    char name[160];
    pid_t process;
    FILE *output;
} Entry;

static Entry *entries;
static int entry_count, passed, failed, skipped;

void register_case(TestCase test) {
    entries = realloc(entries, sizeof *entries * (size_t)(entry_count + 1));
    if (!entries) abort();
    Entry *entry = &entries[entry_count++];
    *entry = (Entry){.test = test};
    int stem = (int)(strlen(test.file) - strlen(".c"));
    snprintf(entry->name, sizeof entry->name, "%.*s/%s", stem, test.file, test.name);
}

static int by_source_line(const void *left, const void *right) {
    const TestCase *a = &((const Entry *)left)->test, *b = &((const Entry *)right)->test;
    int order = strcmp(a->file, b->file);
    return order ? order : a->line - b->line;
}

static const char *option_value(const char *argument, const char *option) {
    return strncmp(argument, option, strlen(option)) ? NULL : argument + strlen(option);
}

static bool is_selected(const Entry *entry, char **arguments) {
    bool filtered = false, matched = false;
    for (; *arguments; arguments++) {
        const char *excepted = option_value(*arguments, "--except=");
        if (excepted && strstr(entry->name, excepted)) return false;
        if (**arguments == '-') continue;
        filtered = true;
        matched |= strstr(entry->name, *arguments) != NULL;
    }
    return matched || !filtered;
}

static void start(Entry *entry, int seconds) {
    fflush(NULL);
    entry->output = tmpfile();
    entry->process = entry->output ? fork() : -1;
    if (entry->process < 0) {
        perror("cannot start a case");
        exit(2);
    }
    if (entry->process > 0) return;
    setpgid(0, 0);
    dup2(fileno(entry->output), STDOUT_FILENO);
    dup2(fileno(entry->output), STDERR_FILENO);
    alarm((unsigned)seconds);
    entry->test.body();
    exit(EXIT_SUCCESS);
}

static void report(Entry *entry, int status) {
    char line[1024] = "";
    rewind(entry->output);
    if (status == 0) {
        passed++;
        printf("ok    %s\n", entry->name);
    } else if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_SKIPPED) {
        skipped++;
        while (fgets(line, sizeof line, entry->output)) continue; /* the reason comes last */
        printf("skip  %s: %.*s\n", entry->name, (int)strcspn(line, "\n"), line);
    } else {
        failed++;
        printf("FAIL  %s (%s)\n", entry->name, entry->test.section);
        while (fgets(line, sizeof line, entry->output))
            printf("        %.*s\n", (int)strcspn(line, "\n"), line);
        if (WIFSIGNALED(status))
            printf("        %s\n",
                   WTERMSIG(status) == SIGALRM ? "Out of time" : strsignal(WTERMSIG(status)));
    }
    fclose(entry->output);
}

static void finish_one(void) {
    /* The case stays a zombie, and so keeps its number, until all that it started is killed. */
    siginfo_t ended;
    int status;
    if (waitid(P_ALL, 0, &ended, WEXITED | WNOWAIT) != 0) abort();
    kill(-ended.si_pid, SIGKILL);
    waitpid(ended.si_pid, &status, 0);
    for (Entry *entry = entries; entry < entries + entry_count; entry++) {
        if (entry->process != ended.si_pid) continue;
        entry->process = 0;
        report(entry, status);
    }
}

int main(int count, char **arguments) {
    long cpus = sysconf(_SC_NPROCESSORS_ONLN);
    int jobs = cpus < 8 ? (int)cpus : 8, seconds = 60, running = 0;
    bool list = false, any_selected = false;
    for (int i = 1; i < count; i++) {
        const char *argument = arguments[i], *value;
        bool understood = true;
        if ((value = option_value(argument, "--jobs="))) jobs = atoi(value);
        else if ((value = option_value(argument, "--seconds="))) seconds = atoi(value);
        else if (!strcmp(argument, "--list")) list = true;
        else understood = *argument != '-' || option_value(argument, "--except=");
        if (understood && jobs > 0 && seconds > 0) continue;
        fprintf(stderr, usage, arguments[0]);
        return 2;
    }
    if (entries) qsort(entries, (size_t)entry_count, sizeof *entries, by_source_line);
    for (Entry *entry = entries; entry < entries + entry_count; entry++) {
        if (!is_selected(entry, arguments + 1)) continue;
        any_selected = true;
        if (list) {
            printf("%s (%s)\n", entry->name, entry->test.section);
            continue;
        }
        if (running == jobs) finish_one();
        else running++;
        start(entry, seconds);
    }
    while (running--) finish_one();
    if (!list) printf("%d passed, %d failed, %d skipped\n", passed, failed, skipped);
    if (!any_selected) fputs("no case has such a name\n", stderr);
    return failed || !any_selected ? EXIT_FAILURE : EXIT_SUCCESS;
}
