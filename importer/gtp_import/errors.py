"""The one error that the user is meant to see."""


class BadInput(Exception):
    """Its text is shown as it is, so it names the file or object, and the cause."""
