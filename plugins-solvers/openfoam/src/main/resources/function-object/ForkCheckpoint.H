// Rollback on one rank. The process at a window's start is the checkpoint, and forks a child for each pass.
// A rejected child exits. An accepted one is the next checkpoint, and its parent exits. No state is named, so none is missed.
#pragma once

#include "Channel.H"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <map>

namespace Foam::waveloom {

class ForkCheckpoint {
public:
    // Returns in the child, and again in the parent if that child is not accepted.
    void fork(Channel& channel) {
        if (!supervised_) {
            supervise(channel);
        }
        flushOutput();
        const std::map<int, off_t> offsets = fileOffsets();
        int ends[2];
        if (::pipe2(ends, O_CLOEXEC) != 0) {
            fail("open a pipe");
        }
        const pid_t child = forkOrFail();
        if (child == 0) {
            ::close(ends[0]);
            verdict_ = ends[1];
            return;
        }
        ::close(ends[1]);
        char verdict = 0;
        while (::read(ends[0], &verdict, 1) < 0 && errno == EINTR) {
        }
        if (verdict == accepted) {
            ::_exit(0);
        }
        ::close(ends[0]);
        int status = 0;
        ::waitpid(child, &status, 0);
        // The child shared these offsets. Waveloom cuts the files back to them.
        for (const auto& [file, offset] : offsets) {
            ::lseek(file, offset, SEEK_SET);
        }
        if (verdict != rejected) {
            channel.send(Type::exited, scalarList(1, scalar(shellStatus(status))));
        }
    }

    void accept() {
        tell(accepted);
        ::close(verdict_);
    }

    [[noreturn]] void reject() {
        tell(rejected);
        quit(0);
    }

private:
    static constexpr char accepted = 'a';
    static constexpr char rejected = 'r';

    // The first process stays to adopt and reap the others, and ends as the last of them does.
    void supervise(Channel& channel) {
        supervised_ = true;
        ::prctl(PR_SET_CHILD_SUBREAPER, 1);
        flushOutput();
        if (forkOrFail() == 0) {
            return;
        }
        channel.close();
        int worst = 0;
        for (int status = 0; ::wait(&status) > 0 || errno == EINTR;) {
            worst = std::max(worst, shellStatus(status));
        }
        ::_exit(worst);
    }

    void tell(char verdict) const {
        if (::write(verdict_, &verdict, 1) != 1) {
            fail("reach its checkpoint");
        }
    }

    static pid_t forkOrFail() {
        const pid_t child = ::fork();
        if (child < 0) {
            fail("fork a checkpoint");
        }
        return child;
    }

    static int shellStatus(int status) { return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status); }

    // Those of the open files other than the log, which keeps every pass.
    static std::map<int, off_t> fileOffsets() {
        std::map<int, off_t> offsets;
        DIR* folder = ::opendir("/proc/self/fd");
        if (!folder) {
            fail("list its open files");
        }
        while (const dirent* entry = ::readdir(folder)) {
            const int file = std::atoi(entry->d_name);
            struct stat info;
            if (file > STDERR_FILENO && ::fstat(file, &info) == 0 && S_ISREG(info.st_mode)) {
                offsets[file] = ::lseek(file, 0, SEEK_CUR);
            }
        }
        ::closedir(folder);
        return offsets;
    }

    bool supervised_ = false;
    int verdict_ = -1;
};

}  // namespace Foam::waveloom
