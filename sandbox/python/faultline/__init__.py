"""The Python side of the sandbox. It uses only the standard library of Python 3.9."""
