/* How a program that is started by hand finds Waveloom, or launches it. docs/protocol.md describes the files. */
#pragma once

/* Reads the configuration, and prepares the exchange directory. */
void wl_rendezvous_begin(const char *participant, const char *configuration);
/* Waits for an address to try, and launches Waveloom if none runs. Called again if nobody answers there. */
const char *wl_rendezvous_next_address(void);
/* Called once Waveloom has answered. Returns 0 if it runs another configuration. */
int wl_rendezvous_join(void);
/* Lets a Waveloom that this process launched know that the participant is gone. */
void wl_rendezvous_leave(void);
/* After the loss of the connection: the error that a launched Waveloom has ended with, or null. */
const char *wl_rendezvous_error(void);
/* Waits for a launched Waveloom to write its results and exit: without limit only if the coupling has ended well. */
void wl_rendezvous_await_end(int ended_well);
