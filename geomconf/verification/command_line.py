"""A command line as words, and back, as the user's system reads it."""

import os
import re
import shlex
import subprocess

from geomconf.exact.errors import InputError

# On Windows a backslash is a plain character, except before a double quote. A word may also stand
# in single quotes, as it does in PowerShell; an apostrophe elsewhere is part of its word.
_WINDOWS_WORD = re.compile(
    r"""'(?P<single>[^']*)'(?!\S)
      | (?: \\[\\"] | "(?: \\[\\"] | [^"] )*+" | [^\s"] )+
      | (?P<unclosed>")""",
    re.VERBOSE,
)


def _on_windows() -> bool:
    return os.name == "nt"


def split(command: str) -> list[str]:
    try:
        if _on_windows():
            return list(map(_unquoted, _WINDOWS_WORD.finditer(command)))
        return shlex.split(command)
    except ValueError as error:
        raise InputError(f"The command cannot be split into words: {error}.") from None


def _unquoted(word: re.Match[str]) -> str:
    if word["unclosed"]:
        raise ValueError("No closing quotation")
    if word["single"] is not None:
        return word["single"]
    # Before a quote, each pair of backslashes stands for one, and one left over keeps the quote.
    return re.sub(r'(\\*)"', lambda m: "\\" * (len(m[1]) // 2) + '"' * (len(m[1]) % 2), word[0])


def join(words: list[str]) -> str:
    return subprocess.list2cmdline(words) if _on_windows() else shlex.join(words)
