"""An audit in the terminal."""

from randomness_core.common.wording import count

from ...audit.audited import SHORT_LIST, Audited, standing
from .output import bears_on_verdict, print_notes, print_table, print_verdict, say


def print_audit(audited: Audited, verbose: bool) -> None:
    report = audited.report
    print_verdict(report)
    findings = report.findings if verbose else report.findings[:SHORT_LIST]
    for rank, finding in enumerate(findings, 1):
        say("")
        say(f"{rank}. {finding.summary} ({standing(finding)})", "bold" if finding.counts else "")
        say(f"   Where: {audited.where(finding)}")
        if finding.innocent and (verbose or finding.counts):
            say(f"   Innocent explanations: {finding.innocent}")
    say("")
    if verbose:
        print_table(("Table", "Column", "Role"), audited.roles())
    notes = [note for note in report.typed_notes if verbose or bears_on_verdict(note)]
    print_notes(notes)
    if not verbose:
        hidden = ((len(report.findings) - len(findings), "more finding"), (len(report.notes) - len(notes), "more note"))
        more = "".join(f"{count(*pair)}, " for pair in hidden if pair[0])
        say(f"--verbose shows {more}{'and ' if more else ''}each column's role.", "dim")
