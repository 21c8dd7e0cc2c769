#define _DEFAULT_SOURCE
#include "connection.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "buffer.h"

static int connect_to(int family, const struct sockaddr *address, socklen_t length) {
  int candidate = socket(family, SOCK_STREAM, 0);
  if (candidate >= 0 && connect(candidate, address, length) != 0) {
    int cause = errno;
    close(candidate);
    errno = cause;
    return -1;
  }
  return candidate;
}

static int connect_unix(const char *path) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
  return connect_to(AF_UNIX, (struct sockaddr *)&address, sizeof address);
}

static int connect_tcp(const char *location) {
  const char *colon = strrchr(location, ':');
  char host[256];
  snprintf(host, sizeof host, "%.*s", colon ? (int)(colon - location) : 0, location);
  struct addrinfo wanted = {.ai_socktype = SOCK_STREAM}, *found;
  if (getaddrinfo(host, colon ? colon + 1 : "", &wanted, &found) != 0) {
    errno = EHOSTUNREACH;
    return -1;
  }
  int candidate = -1, on = 1;
  for (struct addrinfo *next = found; next && candidate < 0; next = next->ai_next) {
    candidate = connect_to(next->ai_family, next->ai_addr, next->ai_addrlen);
  }
  freeaddrinfo(found);
  if (candidate >= 0) {
    setsockopt(candidate, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(candidate, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
  }
  return candidate;
}

int wl_open_socket(const char *address, char **secret) {
  const char *colon = strchr(address, ':'), *at = colon ? strchr(colon, '@') : NULL;
  errno = EINVAL;
  int connection = !at ? -1 : strncmp(address, "tcp:", 4) == 0 ? connect_tcp(at + 1) : connect_unix(at + 1);
  if (connection < 0) return -1;
  fcntl(connection, F_SETFD, FD_CLOEXEC);
  Buffer text = {0};
  wl_append(&text, colon + 1, (size_t)(at - colon - 1));
  wl_append(&text, "", 1);
  *secret = text.bytes;
  return connection;
}
