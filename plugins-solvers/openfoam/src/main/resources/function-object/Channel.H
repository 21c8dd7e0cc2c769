// The connection to Waveloom. Only the master rank has the socket; what it receives goes to all ranks.
#pragma once

#include "Pstream.H"
#include "scalarList.H"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <string>

namespace Foam::waveloom {

// In the order of MessageType.java, which says what each carries.
enum class Type {
    describe, geometry, outputs, stepSize, step, fork, accept, reject, save, stop, finish,
    reply, proposal, exited
};

struct Message {
    Type type = Type::reply;
    scalarList values;
    std::string text;
};

inline void flushOutput() {
    std::cout.flush();
    std::fflush(nullptr);
}

// Ends the process at once. Destructors would write files, and those of a state that nobody has accepted.
[[noreturn]] inline void quit(int status) {
    flushOutput();
    ::_exit(status);
}

[[noreturn]] inline void fail(const std::string& what) {
    std::cerr << "Waveloom's function object cannot " << what << ": " << std::strerror(errno) << std::endl;
    quit(1);
}

// The values of all ranks in turn, on the master.
inline scalarList gather(const scalarList& own) {
    List<scalarList> parts(UPstream::nProcs());
    parts[UPstream::myProcNo()] = own;
    Pstream::gatherList(parts);
    scalarList all;
    for (const scalarList& part : parts) {
        all.append(part);
    }
    return all;
}

class Channel {
public:
    Channel() {
        if (!UPstream::master()) {
            return;
        }
        const char* address = std::getenv("WAVELOOM_OPENFOAM_SOCKET");
        sockaddr_un target{};
        target.sun_family = AF_UNIX;
        std::strncpy(target.sun_path, address ? address : "", sizeof target.sun_path - 1);
        socket_ = ::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (::connect(socket_, reinterpret_cast<sockaddr*>(&target), sizeof target) != 0) {
            fail("reach Waveloom, which must be what starts this case");
        }
    }

    void close() { ::close(socket_); }

    void send(Type type, const scalarList& values = {}, const std::string& text = {}) const {
        if (UPstream::master()) {
            flushOutput();
            std::int32_t header[] = {std::int32_t(type), std::int32_t(values.size()), std::int32_t(text.size())};
            transfer(::write, reinterpret_cast<const char*>(header), sizeof header);
            transfer(::write, values.cdata_bytes(), values.size_bytes());
            transfer(::write, text.data(), text.size());
        }
    }

    Message receive() const {
        Message message;
        label type = 0;
        if (UPstream::master()) {
            std::int32_t header[3];
            transfer(::read, reinterpret_cast<char*>(header), sizeof header);
            type = header[0];
            message.values.resize(header[1]);
            transfer(::read, message.values.data_bytes(), message.values.size_bytes());
        }
        awaitMaster();
        Pstream::broadcast(type);
        Pstream::broadcast(message.values);
        message.type = Type(type);
        return message;
    }

private:
    // A rank that waits in MPI spins, and would take a core from the solver whose turn it is.
    static void awaitMaster() {
        UPstream::Request arrival;
        UPstream::barrier(UPstream::worldComm, &arrival);
        while (!UPstream::finishedRequest(arrival)) {
            ::usleep(500);
        }
    }

    template <class Call, class Byte>
    void transfer(Call call, Byte* bytes, std::size_t size) const {
        while (size > 0) {
            const ssize_t done = call(socket_, bytes, size);
            if (done > 0) {
                bytes += done;
                size -= done;
            } else if (done == 0 || errno != EINTR) {
                quit(1);  // Waveloom has gone.
            }
        }
    }

    int socket_ = -1;
};

}  // namespace Foam::waveloom
