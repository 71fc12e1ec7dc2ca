/*
 * Writes to the standard error of the program's first Tcl process, from any of its processes, and
 * past Tcl's channels. A subprocess's own is no place for it: [exec] takes that for an error.
 *
 * XUPVAR_STDERR says how to get there: the first process's ID, a descriptor, and the device and
 * inode of the file. The descriptor is an inherited copy; but not of a pipe, which a daemon would
 * then keep open. That is opened anew through /proc.
 */

#include "run/errorOutput.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Far above those that the program's channels are named after. */
#define LOWEST_COPY 200

#ifdef _WIN32

void
XvClaimErrorOutput(void)
{
}

int
XvOpenErrorOutput(void)
{
    return dup(fileno(stderr));
}

#else

typedef struct Target {
    long process;
    long descriptor;
    unsigned long long device;
    unsigned long long inode;
} Target;

void
XvClaimErrorOutput(void)
{
    struct stat status;
    char setting[128];

    if (getenv("XUPVAR_STDERR") == NULL && fstat(STDERR_FILENO, &status) == 0) {
        const bool mayBeCopied = S_ISREG(status.st_mode) || S_ISCHR(status.st_mode);

        (void)snprintf(setting, sizeof setting, "XUPVAR_STDERR=%ld %d %llu %llu", (long)getpid(),
                       mayBeCopied ? fcntl(STDERR_FILENO, F_DUPFD, LOWEST_COPY) : -1,
                       (unsigned long long)status.st_dev, (unsigned long long)status.st_ino);
        (void)Tcl_PutEnv(setting);
    }
}

static bool
LeadsTo(int descriptor, const Target *targetPtr)
{
    struct stat status;

    return fstat(descriptor, &status) == 0 && status.st_dev == targetPtr->device
           && status.st_ino == targetPtr->inode;
}

/* A new descriptor, or -1. A program may have emptied its environment. */
static int
OpenTarget(void)
{
    char *setting = getenv("XUPVAR_STDERR"), path[64];
    Target target;

    if (setting == NULL) {
        return dup(STDERR_FILENO);
    }
    target.process = strtol(setting, &setting, 10);
    target.descriptor = strtol(setting, &setting, 10);
    target.device = strtoull(setting, &setting, 10);
    target.inode = strtoull(setting, &setting, 10);
    if (LeadsTo(STDERR_FILENO, &target) || target.process == (long)getpid()) {
        return LeadsTo(STDERR_FILENO, &target) ? dup(STDERR_FILENO) : -1;
    }
    if (LeadsTo((int)target.descriptor, &target)) {
        return dup((int)target.descriptor);
    }
    (void)snprintf(path, sizeof path, "/proc/%ld/fd/2", target.process);

    /* Without a reader, opening a pipe would wait for ever. */
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_NONBLOCK);

    if (descriptor >= 0 && LeadsTo(descriptor, &target)) {
        (void)fcntl(descriptor, F_SETFL, O_APPEND);
        return descriptor;
    }
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
    return open("/dev/tty", O_WRONLY | O_NOCTTY);
}

/* As OpenTarget. It is out of the way of the program's own, and no subprocess inherits it. */
int
XvOpenErrorOutput(void)
{
    const int descriptor = OpenTarget();
    const int copy = descriptor < 0 ? -1 : fcntl(descriptor, F_DUPFD_CLOEXEC, LOWEST_COPY);

    if (copy >= 0) {
        (void)close(descriptor);
    }
    return copy >= 0 ? copy : descriptor;
}

#endif

/* Takes the text as bytes. */
void
XvWriteErrorOutput(int descriptor, Tcl_Obj *textPtr)
{
    Tcl_Size length;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(textPtr, &length);

    for (ssize_t written = 0; descriptor >= 0 && length > 0 && written >= 0;
         length -= (Tcl_Size)written) {
        bytes += written;
        written = write(descriptor, bytes, (size_t)length);
    }
}

void
XvCloseErrorOutput(int descriptor)
{
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
}
