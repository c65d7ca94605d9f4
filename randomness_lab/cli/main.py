"""The `randomness-lab` command. Each subcommand imports its work only once it is called, so that help is quick."""

import io
import sys
from itertools import takewhile
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from randomness_core import InputError, __version__
from randomness_core.errors import out_of_memory

from ..process import tune_for_cli
from .audit import audit_command
from .compare import compare_command
from .counts import counts_command
from .fit import digits_command, fit_command, order_command
from .grade import grade_command
from .serve import serve_command
from .stream import stream_command

app = typer.Typer(
    help="Is this really random? With no command, opens the app.",
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class _EachFlagOnce(TyperCommand):
    """Refuses a flag given twice with different values, where the first would otherwise be dropped."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        options = {name: option for option in self.params for name in (*option.opts, *option.secondary_opts)}
        seen: dict[str | None, str | None] = {}
        words = iter(args)
        for word in takewhile("--".__ne__, words):
            name, equals, value = word.partition("=")
            if name.startswith("--") and (option := options.get(name)):
                given = name if getattr(option, "is_flag", False) else value if equals else next(words, None)
                if seen.setdefault(option.name, given) != given and not option.multiple:
                    raise InputError(
                        f"{option.opts[0]} is given twice, as {seen[option.name]} and {given}. Give it once."
                    )
        return super().parse_args(ctx, args)


app.command("serve", cls=_EachFlagOnce)(serve_command)
app.command("grade", cls=_EachFlagOnce)(grade_command)
app.command("audit", cls=_EachFlagOnce)(audit_command)
app.command("fit", cls=_EachFlagOnce)(fit_command)
app.command("digits", cls=_EachFlagOnce)(digits_command)
app.command("order", cls=_EachFlagOnce)(order_command)
app.command("counts", cls=_EachFlagOnce)(counts_command)
app.command("compare", cls=_EachFlagOnce)(compare_command)
app.command("stream", cls=_EachFlagOnce)(stream_command)


@app.callback(invoke_without_command=True)
def _default(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    if version:
        print(f"randomness-lab {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        serve_command()
    elif context.invoked_subcommand != "serve" and "numpy" not in sys.modules:  # else the process is a caller's
        tune_for_cli()


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # an old console may lack a character of the user's
    try:
        app(prog_name="randomness-lab")
    except (InputError, MemoryError) as error:
        from .printing.errors import print_error

        print_error(error if isinstance(error, InputError) else out_of_memory(), sys.argv[1:])
        sys.exit(2)
