"""Remedies as the command's user knows them: as flags."""

import shlex

from randomness_core.notes import Option


def as_flag(option: Option) -> str:
    if option.name == "command":
        return f"randomness-lab {option.value}"
    flag = option.name.replace("_", "-")
    if option.value is False:
        return f"--no-{flag}"
    if option.value is None or option.value is True:
        return f"--{flag}"
    return f"--{flag} {shlex.quote(option.value)}"
