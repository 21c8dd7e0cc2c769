"""What the client raises."""


class Error(RuntimeError):
    """A call that is wrong or out of order, or the loss of Waveloom."""


class Unsupported(Error, NotImplementedError):
    """A call of preCICE's that Waveloom does not offer."""

    def __init__(self, call: str, remedy: str) -> None:
        super().__init__(f"Waveloom does not support {call}; {remedy}")


def malformed(why: str) -> Error:
    """The error for a message from Waveloom that breaks the protocol."""
    return Error(f"Waveloom sent a malformed message: {why}")
