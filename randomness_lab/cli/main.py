"""The `randomness-lab` command."""

import io
import sys
from typing import Annotated

import typer

from randomness_core import InputError, __version__

from .compare import compare_command
from .fit import digits_command, fit_command
from .grade import grade_command
from .output import printable
from .serve import serve_command
from .stream import stream_command

app = typer.Typer(
    help="Is this really random? With no command, opens the app.",
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("serve")(serve_command)
app.command("grade")(grade_command)
app.command("fit")(fit_command)
app.command("digits")(digits_command)
app.command("compare")(compare_command)
app.command("stream")(stream_command)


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


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # an old console may lack a character of the user's
    try:
        app(prog_name="randomness-lab")
    except InputError as error:
        print(f"Error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
