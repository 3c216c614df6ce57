// Where a command's file goes: through chains of links, over an old file, onto an input, or onto a
// disk that fills. The right file gets all the bytes or none, and nothing else changes.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fuzz/checks/output/tries.h"

enum { DEPTH = 3, MOST_LINKS = 4, PATH_SIZE = 96 };
static const char OLD_TEXT[] = "the old file, which is longer than the least of the new ones\n";

// Nested directories, with a file and a chain of links to it, each at some depth.
typedef struct {
  char directories[DEPTH][PATH_SIZE], names[MOST_LINKS + 1][2 * PATH_SIZE];
  uint32_t link_count;
  mode_t mode;
  bool has_old_file;
} Site;

static void insist(bool has_worked) {
  if (!has_worked) die("cannot make a temporary directory");
}

static void add_link(Site *site, uint32_t link, uint32_t from, uint32_t to, bool is_absolute) {
  const char *name = site->names[link - 1];
  char *relative = format_text("%.*s%s", from > to ? 3 * (int)(from - to) : 0, "../../",
                               name + strlen(site->directories[from < to ? from : to]) + 1);
  insist(symlink(is_absolute ? name : relative, site->names[link]) == 0);
  free(relative);
}

static Site site_open(Random *random) {
  Site site = {{"/dev/shm/tf2m-XXXXXX"}, .link_count = random_below(random, MOST_LINKS + 1)};
  if (!mkdtemp(site.directories[0])) {
    (void)snprintf(site.directories[0], PATH_SIZE, "%s/tf2m-XXXXXX", P_tmpdir);
    insist(mkdtemp(site.directories[0]));
  }
  for (int i = 1; i < DEPTH; i++) {
    char *top = format_text("%s", site.directories[0]);
    (void)snprintf(site.directories[i], PATH_SIZE, "%.64s%.*s", top, 4 * i, "/a.b/c d");
    free(top);
    insist(mkdir(site.directories[i], 0700) == 0);
  }
  for (uint32_t i = 0, last = 0; i <= site.link_count; i++) {
    const uint32_t depth = random_below(random, DEPTH);
    char *name = format_text("%s/%u.csv", site.directories[depth], i);
    (void)snprintf(site.names[i], sizeof *site.names, "%s", name);
    free(name);
    if (i > 0) add_link(&site, i, depth, last, random_one_in(random, 3));
    last = depth;
  }
  const mode_t mask = umask(0);
  umask(mask);
  site.has_old_file = !random_one_in(random, 3);
  site.mode = site.has_old_file ? 0600 | random_below(random, 0200) : 0666 & ~mask;
  const int old = site.has_old_file ? creat(site.names[0], 0600) : -1;
  insist(!site.has_old_file || (old >= 0 && write(old, OLD_TEXT, strlen(OLD_TEXT)) > 0 &&
                                fchmod(old, site.mode) == 0 && close(old) == 0));
  return site;
}

// Returns how many files and links it had.
static uint32_t site_close(const Site *site) {
  uint32_t count = 0;
  for (int i = DEPTH; i-- > 0;) {
    DIR *directory = unless_null(opendir(site->directories[i]));
    for (const struct dirent *entry = NULL; (entry = readdir(directory));)
      count += unlinkat(dirfd(directory), entry->d_name, 0) == 0;
    closedir(directory);
    rmdir(site->directories[i]);
  }
  return count;
}

// `wanted` is the text that the file must have, or NULL if there must be none.
static const char *fault_at(const Site *site, const char *wanted) {
  struct stat status;
  for (uint32_t i = 1; i <= site->link_count; i++)
    if (lstat(site->names[i], &status) != 0 || !S_ISLNK(status.st_mode)) return "a link is gone";
  if (lstat(site->names[0], &status) != 0) return wanted ? "the file is missing" : NULL;
  if ((status.st_mode & 0777) != site->mode) return "the file has other permissions";
  const Bytes text = file_text(site->names[0]);
  const bool is_right = wanted && strcmp(text.data, wanted) == 0;
  free(text.data);
  return is_right ? NULL : "the file has other bytes than it should";
}

// A command that dies frees nothing, so it runs in a child.
static void run_to_its_death(const Stage *stage, const char *const *words, rlim_t most_bytes) {
  const pid_t child = fork();
  if (child == 0) {
    (void)signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){most_bytes, most_bytes});
    free(run_command(stage, EXIT_ERROR, words).data);
    _exit(stage->judge->findings->failed);
  }
  int status = 0;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  expect(stage->judge, CHECK_OUTPUT, status == 0, "refusal",
         "tf2m %s does not refuse a file that it cannot or may not write", words[0]);
}

void try_destinations(Stage *stage) {
  enum { DISK_FILLS, ONE_FILE_TWICE, ONTO_AN_INPUT, KINDS = 6 };
  const Site site = site_open(&stage->random);
  const char *path = site.names[site.link_count], *graph = stage->graph.path,
             *other = site.names[random_below(&stage->random, site.link_count + 1)];
  const char *const convert[] = {"convert", graph, "-o", path, NULL};
  const Bytes text =
      run_command(stage, EXIT_PROVED, (const char *[]){"convert", graph, "--to", "csv", NULL});
  const char *wanted = site.has_old_file ? OLD_TEXT : NULL;
  const uint32_t kind = random_below(&stage->random, KINDS);
  if (kind == DISK_FILLS) {
    run_to_its_death(stage, convert, random_below(&stage->random, text.size));
  } else if (kind == ONE_FILE_TWICE) {
    run_to_its_death(
        stage, (const char *[]){"solve", graph, "--eps=0.9", "-o", path, "--export", other, NULL},
        RLIM_INFINITY);
  } else {
    free(run_command(stage, EXIT_PROVED, convert).data);
    wanted = text.data;
    if (kind == ONTO_AN_INPUT)
      run_to_its_death(stage,
                       (const char *[]){"solve", other, "--eps=0.9",
                                        random_one_in(&stage->random, 2) ? "-o" : "--export", path,
                                        NULL},
                       RLIM_INFINITY);
  }
  const char *fault = fault_at(&site, wanted);
  if (site_close(&site) != site.link_count + (wanted != NULL) && !fault)
    fault = "another file is left behind";
  expect(stage->judge, CHECK_OUTPUT, !fault, "destination", "through %u links, %s", site.link_count,
         fault);
  free(text.data);
}
